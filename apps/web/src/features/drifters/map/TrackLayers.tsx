import { sum } from '@seamend/core/contracts';
import { findRuns, selectAllFixes, type Fixes } from '@seamend/core/drifter/editing/index';
import { unwrapLon } from '@seamend/core/geo/sphere';
import { useCallback, useEffect, useMemo, useRef, type ReactNode } from 'react';
import { CanvasLayer, type Draw } from '../../../map/CanvasLayer.tsx';
import { focusOnPositions, type Focus } from '../../../map/focus.ts';
import { flyToData, useGlobeTool } from '../../../map/map-state.ts';
import { buildLinePath, buildRingPath, strokeWithHalo } from '../../../map/overlay/marks.ts';
import type { Box } from '../../../map/projection.ts';
import { select, useEditor } from '../editor/editor.ts';
import type { TrackView } from '../editor/track-view.ts';
import { useTrackView } from '../queries.ts';
import { groupRunsByIssue, usePendingSuggestions } from '../suggestions.ts';
import {
  drawIssues,
  drawRange,
  drawSections,
  drawTrack,
  findNearestFix,
  useTrackColours,
} from './draw-track.ts';

/** The camera takes in this many fixes on either side of the active range. */
const CONTEXT_FIXES = 5;
const REFIT_RATIO = 3;
const EMPTY_BOX = 'No fix lies in that box.';

export function TrackLayers(): ReactNode {
  const view = useTrackView();
  return (
    view && (
      <>
        <Track view={view} />
        <Cursor working={view.working} />
      </>
    )
  );
}

function Track({ view }: { view: TrackView }): ReactNode {
  const { working } = view;
  const range = useEditor((editor) => editor.range);
  const compared = useEditor((editor) => editor.compared);
  const { open } = usePendingSuggestions(view);
  const own = useTrackColours();
  const focus = useMemo(() => focusOnRange(view, range.from, range.to), [view, range]);

  useGlobeTool({
    focus,
    isBusy: useEditor((editor) => editor.pendingChanges > 0),
    onHover: (pixel, projection) =>
      useEditor.setState({ hover: pixel && findNearestFix(working, projection, pixel) }),
    onPick(pixel, projection, { shiftKey }) {
      const fix = findNearestFix(working, projection, pixel);
      if (fix === undefined) return;
      select(shiftKey ? (fix < range.from ? range.to : range.from) : fix, fix);
    },
    boxTool: {
      prompt: 'Drag a box: the longest stretch inside it becomes the range.',
      onDraw: (box) => selectInside(working, box),
    },
  });

  useRefit(view);

  const isPart = range.to - range.from + 1 < working.time.length;
  // Only the middle layer is drawn again while a range is dragged out.
  const below = useCallback<Draw>(
    (ctx, projection) => {
      drawSections(ctx, view, projection, own.section);
      if (isPart) drawTrack(ctx, view, projection, own.rest);
    },
    [view, own, isPart],
  );
  const active = useCallback<Draw>(
    (ctx, projection, colours) => drawRange(ctx, view, range, projection, { ...colours, ...own }),
    [view, range, own],
  );
  const faults = useMemo(() => groupRunsByIssue(open), [open]);
  const above = useCallback<Draw>(
    (ctx, projection, colours) => {
      drawIssues(ctx, working, faults, projection);
      for (const { series } of compared?.comparisons.flatMap((each) => each.separations) ?? []) {
        const path = buildLinePath(
          series.lon.map((lon, i) => [lon, series.lat[i]]),
          projection,
        );
        strokeWithHalo(ctx, path, [own.virtual, colours.paper], 2);
      }
    },
    [working, faults, own, compared],
  );
  return (
    <>
      <CanvasLayer draw={below} />
      <CanvasLayer draw={active} />
      <CanvasLayer draw={above} />
    </>
  );
}

/** Moves the camera when an operation changes the track's extent greatly, as when a far spike goes. */
function useRefit(view: TrackView): void {
  const last = useRef<number>(undefined);
  useEffect(() => {
    const focus = focusOnRange(view, 0, view.working.time.length - 1);
    const [before, km] = [last.current, focus && Math.max(focus.widthKm, focus.heightKm)];
    last.current = km;
    if (before && km && Math.max(before / km, km / before) > REFIT_RATIO) flyToData();
  }, [view]);
}

function Cursor({ working: { lon, lat } }: { working: Fixes }): ReactNode {
  const fix = useEditor((editor) => editor.hover);
  const draw: Draw = (ctx, projection, { ink, paper }) => {
    if (fix !== undefined)
      strokeWithHalo(ctx, buildRingPath([lon[fix], lat[fix]], projection), [ink, paper], 2);
  };
  return <CanvasLayer draw={draw} />;
}

/** Finds the box round the active range, with the sections too if the range is the whole track. */
function focusOnRange(
  { working, sections }: TrackView,
  from: number,
  to: number,
): Focus | undefined {
  const POINTS = 4000;
  const isWhole = to - from + 1 >= working.time.length;
  const near = (values: Float64Array): Float64Array =>
    values.subarray(Math.max(0, from - CONTEXT_FIXES), to + 1 + CONTEXT_FIXES);
  const parts = [{ lon: near(working.lon), lat: near(working.lat) }, ...(isWhole ? sections : [])];
  const stride = Math.ceil(sum(parts.map(({ lon }) => lon.length)) / POINTS);
  const [lon, lat] = (['lon', 'lat'] as const).map((axis) =>
    parts.flatMap(({ [axis]: values }) =>
      Array.from({ length: Math.ceil(values.length / stride) }, (_, i) => values[i * stride]),
    ),
  );
  return lon.length > 0 ? focusOnPositions(lon, lat) : undefined;
}

function selectInside(fixes: Fixes, { west, east, south, north }: Box): void {
  const middle = (west + east) / 2;
  const runs = findRuns(selectAllFixes(fixes), (i) => {
    const [lon, lat] = [unwrapLon(fixes.lon[i], middle), fixes.lat[i]];
    return lon >= west && lon <= east && lat >= south && lat <= north;
  });
  const longest = runs.sort(([a, b], [c, d]) => d - c - (b - a)).at(0);
  if (longest) select(...longest);
  else useEditor.setState({ typed: undefined, rangeError: EMPTY_BOX, error: EMPTY_BOX });
}
