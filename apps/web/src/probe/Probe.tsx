import { MASK, readErrorMessage, type CellSeries } from '@seamend/core/contracts';
import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { ORIGIN_COLOURS } from '../scene/colour-maps.ts';
import { labelOf, unitOf } from '../scene/layers.ts';
import { useScene } from '../scene/Scene.tsx';
import { update, useSession, type Position } from '../session/session.ts';
import { countText, positionText } from '../ui/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import './probe.css';
import { saveSeries } from './series-csv.ts';
import { SeriesChart } from './SeriesChart.tsx';
import { useSeries } from './use-series.ts';

/** The time series of the cell that was clicked. */
export function Probe(): ReactNode {
  const position = useSession((state) => state.probe);
  const { picture } = useScene();
  return position && picture && <ProbeCard position={position} index={picture.index} />;
}

function ProbeCard({ position, index }: { position: Position; index: number }): ReactNode {
  const { series, outline, error } = useSeries(position);
  const isLoaded = series && outline;
  const place = positionText(series ? [series.lon, series.lat] : position);
  return (
    <section className="probe card" aria-label="Probe">
      <header>
        <strong>{place}</strong>
        {isLoaded && <Key series={series} frames={outline.times.length} />}
        {isLoaded && (
          <button
            className="button plain"
            aria-label="Download the series as CSV"
            onClick={() => saveSeries(series, outline)}
          >
            <Download /> CSV
          </button>
        )}
        <IconButton label="Close the probe" icon={X} onClick={() => update({ probe: undefined })} />
      </header>
      {error ? (
        <Notice tone="error">{readErrorMessage(error)}</Notice>
      ) : !isLoaded ? (
        <Notice tone="busy">Reading this cell’s series…</Notice>
      ) : series.entries.every((entry) => !entry) ? (
        <Notice tone="info">This cell has no value in any frame. Click a coloured one.</Notice>
      ) : (
        <div className="probe-charts">
          {(['east', 'north'] as const).map((name, side) => (
            <SeriesChart
              key={name}
              title={`${labelOf(name, outline)}, ${unitOf(name, outline)}`}
              {...{ series, outline, side, index }}
            />
          ))}
        </div>
      )}
    </section>
  );
}

function Key({
  series: { entries, start },
  frames,
}: {
  series: CellSeries;
  frames: number;
}): ReactNode {
  const countOf = (mask: number): number => entries.filter((entry) => entry?.mask === mask).length;
  const filled = countOf(MASK.filled);
  return (
    <p className="probe-key quiet">
      <span>
        <span
          className="probe-dot"
          style={{ color: ORIGIN_COLOURS.measured, background: 'currentColor' }}
        />
        {countText(countOf(MASK.measured))} measured
      </span>
      {filled > 0 && (
        <span>
          <span className="probe-dot" style={{ color: ORIGIN_COLOURS.filled }} />
          {countText(filled)} filled
        </span>
      )}
      {entries.some((entry) => entry?.values.at(2)) && (
        <span>
          <span className="swatch" style={{ background: `${ORIGIN_COLOURS.filled}55` }} />
          95% band
        </span>
      )}
      {entries.length < frames && (
        <span>
          Frames {countText(start + 1)} to {countText(start + entries.length)} only
        </span>
      )}
    </p>
  );
}
