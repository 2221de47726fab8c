import { selectAllFixes, type Range } from '@seamend/core/drifter/editing/index';
import { scaleLinear } from 'd3-scale';
import { ChevronDown, ChevronUp, Maximize2, ZoomIn } from 'lucide-react';
import { memo, useMemo, useState, type ReactNode } from 'react';
import { update } from '../../session/session.ts';
import { countText, instantText, positionText } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { useWidth } from '../../ui/use-width.ts';
import { useBench, zoomTo } from '../bench/bench.ts';
import type { Offered, View } from '../bench/view.ts';
import { useDesk } from '../desk.ts';
import { FAULT_COLOURS, useOffered } from '../faults.ts';
import { useBenchFeed, useDepths, useView } from '../questions.ts';
import { useUndoKeys } from '../use-undo-keys.ts';
import { Brush, shareOf } from './Brush.tsx';
import './charts.css';
import { StripChart } from './StripChart.tsx';
import { stripsOf } from './strips.ts';

const PIXELS_PER_TICK = 220;
const PIXELS_PER_LETTER = 6;
const TICK_TIME = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
  timeZone: 'UTC',
});
/** In a narrower window the panel lies under the globe, and the charts wait to be asked for. */
const ROOMY_PIXELS = 640;
const UNKNOWN: number[] = [];

/** Mounted for as long as the tool has the stage, so it also keeps the bench fed. */
export function Charts(): ReactNode {
  useBenchFeed();
  const view = useView();
  useUndoKeys(view !== undefined);
  const [isOpen, setOpen] = useState(() => innerWidth >= ROOMY_PIXELS);
  const range = useBench((bench) => bench.range);
  const zoom = useBench((bench) => bench.zoom);
  if (!view?.working.time.length) return null;
  const whole = selectAllFixes(view.working);

  return (
    <section className="charts" aria-label="Charts">
      <header>
        <Readout view={view} />
        <IconButton
          label="Zoom to the range"
          icon={ZoomIn}
          onClick={() => {
            zoomTo(range.from, range.to);
            update({ camera: undefined });
          }}
        />
        <IconButton
          label="Chart the whole track"
          icon={Maximize2}
          disabled={zoom.from === whole.from && zoom.to === whole.to}
          onClick={() => zoomTo(whole.from, whole.to)}
        />
        <IconButton
          label={isOpen ? 'Hide the charts' : 'Show the charts'}
          icon={isOpen ? ChevronDown : ChevronUp}
          onClick={() => setOpen(!isOpen)}
        />
      </header>
      {isOpen && <Plots view={view} zoom={zoom} />}
    </section>
  );
}

/** Of the fix under the pointer, or else of the last operation. */
function Readout({ view: { working } }: { view: View }): ReactNode {
  const fix = useBench((bench) => bench.hover);
  const deed = useBench(({ changes, deed }) => (changes > 0 ? 'Working…' : deed));
  return (
    <>
      <p role="status" className={fix === undefined ? 'quiet' : 'unseen'}>
        {deed ?? 'Drag across the charts to choose the range, and scroll to zoom.'}
      </p>
      {fix !== undefined && (
        <p>
          <strong>Fix {countText(fix)}</strong> · {instantText(working.time[fix])} UTC ·{' '}
          {positionText([working.lon[fix], working.lat[fix]])}
        </p>
      )}
    </>
  );
}

/** Against the number of the fix, since the times of a raw track may go any way. */
const Plots = memo(function Plots({ view, zoom }: { view: View; zoom: Range }): ReactNode {
  const [width, ref] = useWidth();
  const hasBathymetry = useDesk((desk) => desk.bathymetry !== undefined);
  // The chart keeps its place while its depths are on their way, so that the globe keeps its size.
  const depths = useDepths().depths ?? (hasBathymetry ? UNKNOWN : undefined);
  const strips = useMemo(() => stripsOf(view, depths), [view, depths]);
  const { open } = useOffered(view);
  const { time } = view.working;
  const ticks = scaleLinear([zoom.from, zoom.to], [0, 1])
    .ticks(width / PIXELS_PER_TICK)
    .filter(Number.isInteger)
    .map((fix) => ({
      fix,
      left: width * shareOf(fix + 0.5, zoom),
      when: TICK_TIME.format(time[fix]),
    }))
    .filter(
      ({ fix, left, when }) =>
        left + PIXELS_PER_LETTER * `${countText(fix)} · ${when}`.length < width,
    );

  return (
    <div className="plots">
      <svg className="plot-marks" aria-hidden>
        {[...marksOf(open, zoom, width)].map(([fill, d]) => (
          <path key={fill} d={d} fill={fill} />
        ))}
        <path
          className="plot-splits"
          d={[...new Set(view.breaks.map((fix) => Math.round(width * shareOf(fix, zoom))))]
            .filter((x) => x > 0 && x < width)
            .map((x) => `M${x} 0v400`)
            .join('')}
        />
      </svg>
      {strips.map((strip) => (
        <StripChart key={strip.title} strip={strip} zoom={zoom} width={width} />
      ))}
      <p className="plot-axis-title">Fix · time, UTC</p>
      <div className="plot-axis">
        {ticks.map(({ fix, left, when }) => (
          <p key={fix} style={{ left }}>
            <strong>{countText(fix)}</strong> · {when}
          </p>
        ))}
      </div>
      <Brush ref={ref} time={time} />
    </div>
  );
});

/** For each colour, a path of the columns of pixels that hold a fault of that kind. */
function marksOf(open: readonly Offered[], zoom: Range, width: number): Map<string, string> {
  const columns = new Map<string, Uint8Array>();
  for (const { fault, runs } of open) {
    const marked = columns.get(FAULT_COLOURS[fault]) ?? new Uint8Array(Math.ceil(width));
    columns.set(FAULT_COLOURS[fault], marked);
    for (const [from, to] of runs) {
      if (to < zoom.from || from > zoom.to) continue;
      const [left, right] = [width * shareOf(from, zoom), width * shareOf(to + 1, zoom)];
      marked.fill(1, Math.max(0, left - 0.5), right + 2);
    }
  }
  const pathOf = (marked: Uint8Array): string =>
    Array.from(
      marked.join('').matchAll(/1+/g),
      ({ 0: run, index }) => `M${index} 0h${run.length}v6H${index}z`,
    ).join('');
  return new Map([...columns].map(([colour, marked]) => [colour, pathOf(marked)]));
}
