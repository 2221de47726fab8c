import { selectAllFixes, type Range } from '@seamend/core/drifter/editing/index';
import { scaleLinear } from 'd3-scale';
import { ChevronDown, ChevronUp, Maximize2, ZoomIn } from 'lucide-react';
import { memo, useMemo, useState, type ReactNode } from 'react';
import { flyToData } from '../../../map/map-state.ts';
import { IconButton } from '../../../ui/controls.tsx';
import { formatCount, formatInstant, formatPosition } from '../../../ui/format.ts';
import { useWidth, useWindowEvent } from '../../../ui/hooks.ts';
import { redo, undo, useEditor, zoomTo } from '../editor/editor.ts';
import type { PendingSuggestion, TrackView } from '../editor/track-view.ts';
import { useInputs } from '../inputs.ts';
import { useDepths, useFeedEditor, useTrackView } from '../queries.ts';
import { ISSUE_COLOURS, usePendingSuggestions } from '../suggestions.ts';
import { Brush, toChartShare } from './Brush.tsx';
import { StripChart } from './StripChart.tsx';
import { listStrips } from './strips.ts';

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
const WIDE_WINDOW_PIXELS = 640;
const UNKNOWN: number[] = [];

/** Shows the charts. It is mounted while the tab has the map, so it also feeds the editor. */
export function Charts(): ReactNode {
  useFeedEditor();
  const view = useTrackView();
  useUndoKeys(view !== undefined);
  const [isOpen, setOpen] = useState(() => innerWidth >= WIDE_WINDOW_PIXELS);
  const range = useEditor((editor) => editor.range);
  const zoom = useEditor((editor) => editor.zoom);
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
            flyToData();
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

/** Describes the fix under the pointer, or else the last operation. */
function Readout({ view: { working } }: { view: TrackView }): ReactNode {
  const fix = useEditor((editor) => editor.hover);
  const lastEdit = useEditor(({ pendingChanges, lastEdit }) =>
    pendingChanges > 0 ? 'Working…' : lastEdit,
  );
  return (
    <>
      <p role="status" className={fix === undefined ? 'quiet' : 'unseen'}>
        {lastEdit ?? 'Drag across the charts to choose the range, and scroll to zoom.'}
      </p>
      {fix !== undefined && (
        <p>
          <strong>Fix {formatCount(fix)}</strong> · {formatInstant(working.time[fix])} UTC ·{' '}
          {formatPosition([working.lon[fix], working.lat[fix]])}
        </p>
      )}
    </>
  );
}

/** Plots against the number of the fix, since the times of a raw track may be in any order. */
const Plots = memo(function Plots({ view, zoom }: { view: TrackView; zoom: Range }): ReactNode {
  const [width, ref] = useWidth();
  const hasBathymetry = useInputs((inputs) => inputs.bathymetry !== undefined);
  // The chart keeps its place while its depths are on their way, so that the globe keeps its size.
  const depths = useDepths().depths ?? (hasBathymetry ? UNKNOWN : undefined);
  const strips = useMemo(() => listStrips(view, depths), [view, depths]);
  const { open } = usePendingSuggestions(view);
  const { time } = view.working;
  const ticks = scaleLinear([zoom.from, zoom.to], [0, 1])
    .ticks(width / PIXELS_PER_TICK)
    .filter(Number.isInteger)
    .map((fix) => ({
      fix,
      left: width * toChartShare(fix + 0.5, zoom),
      when: TICK_TIME.format(time[fix]),
    }))
    .filter(
      ({ fix, left, when }) =>
        left + PIXELS_PER_LETTER * `${formatCount(fix)} · ${when}`.length < width,
    );

  return (
    <div className="plots">
      <svg className="plot-marks" aria-hidden>
        {[...buildIssueMarks(open, zoom, width)].map(([fill, d]) => (
          <path key={fill} d={d} fill={fill} />
        ))}
        <path
          className="plot-splits"
          d={[...new Set(view.breaks.map((fix) => Math.round(width * toChartShare(fix, zoom))))]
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
            <strong>{formatCount(fix)}</strong> · {when}
          </p>
        ))}
      </div>
      <Brush ref={ref} time={time} />
    </div>
  );
});

/** Builds, for each colour, a path over the columns of pixels that hold an issue of that kind. */
function buildIssueMarks(
  open: readonly PendingSuggestion[],
  zoom: Range,
  width: number,
): Map<string, string> {
  const columns = new Map<string, Uint8Array>();
  for (const { fault, runs } of open) {
    const marked = columns.get(ISSUE_COLOURS[fault]) ?? new Uint8Array(Math.ceil(width));
    columns.set(ISSUE_COLOURS[fault], marked);
    for (const [from, to] of runs) {
      if (to < zoom.from || from > zoom.to) continue;
      const [left, right] = [width * toChartShare(from, zoom), width * toChartShare(to + 1, zoom)];
      marked.fill(1, Math.max(0, left - 0.5), right + 2);
    }
  }
  const buildPath = (marked: Uint8Array): string =>
    Array.from(
      marked.join('').matchAll(/1+/g),
      ({ 0: run, index }) => `M${index} 0h${run.length}v6H${index}z`,
    ).join('');
  return new Map([...columns].map(([colour, marked]) => [colour, buildPath(marked)]));
}

/** Undoes with Ctrl or ⌘ and Z, and redoes with Shift+Z or Y. A text box keeps those keys. */
function useUndoKeys(isReady: boolean): void {
  useWindowEvent('keydown', (event) => {
    const key = event.key.toLowerCase();
    if (!isReady || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    if (key !== 'z' && key !== 'y') return;
    if (event.target instanceof HTMLInputElement && event.target.type === 'text') return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) redo();
    else undo();
  });
}
