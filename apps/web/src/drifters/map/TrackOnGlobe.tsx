import { findRuns, selectAllFixes, type Fixes } from '@seamend/core/drifter/editing/index';
import { unwrapLon } from '@seamend/core/geo/sphere';
import { useCallback, useEffect, useMemo, useRef, type ReactNode } from 'react';
import { linePath, ringPath, strokeWithHalo, type Box } from '../../globe/overlay/marks.ts';
import { Sketch, type Draw } from '../../globe/Sketch.tsx';
import { useGlobeTool } from '../../globe/use-globe-tool.ts';
import { focusAround, type Focus } from '../../scene/focus.ts';
import { update } from '../../session/session.ts';
import { useTheme } from '../../shell/theme.ts';
import { select, useBench } from '../bench/bench.ts';
import type { View } from '../bench/view.ts';
import { runsByFault, useOffered } from '../faults.ts';
import { useView } from '../questions.ts';
import { drawFaults, drawRange, drawSections, drawTrack, fixNear, TRACK_COLOURS } from './draw.ts';

/** The camera takes in this many fixes on either side of the active range. */
const CONTEXT_FIXES = 5;
const REFIT_RATIO = 3;

export function TrackOnGlobe(): ReactNode {
  const view = useView();
  return (
    view && (
      <>
        <Track view={view} />
        <Cursor working={view.working} />
      </>
    )
  );
}

function Track({ view }: { view: View }): ReactNode {
  const { working } = view;
  const range = useBench((bench) => bench.range);
  const compared = useBench((bench) => bench.compared);
  const { open } = useOffered(view);
  const own = TRACK_COLOURS[useTheme()];
  const focus = useMemo(() => focusOf(view, range.from, range.to), [view, range]);

  useGlobeTool({
    focus,
    isBusy: useBench((bench) => bench.changes > 0),
    onHover: (pixel, projection) =>
      useBench.setState({ hover: pixel && fixNear(working, projection, pixel) }),
    onPick(pixel, projection, { shiftKey }) {
      const fix = fixNear(working, projection, pixel);
      if (fix === undefined) return;
      select(shiftKey ? (fix < range.from ? range.to : range.from) : fix, fix);
    },
    box: {
      prompt: 'Drag a box: the longest stretch inside it becomes the range.',
      onDraw: (box) => selectInside(working, box),
    },
  });

  useRefit(view);

  const isPart = range.to - range.from + 1 < working.time.length;
  // Only the middle one is drawn again while a range is dragged out.
  const below = useCallback<Draw>(
    (pen, projection) => {
      drawSections(pen, view, projection, own.section);
      if (isPart) drawTrack(pen, view, projection, own.rest);
    },
    [view, own, isPart],
  );
  const active = useCallback<Draw>(
    (pen, projection, colours) => drawRange(pen, view, range, projection, { ...colours, ...own }),
    [view, range, own],
  );
  const faults = useMemo(() => runsByFault(open), [open]);
  const above = useCallback<Draw>(
    (pen, projection, colours) => {
      drawFaults(pen, working, faults, projection);
      for (const { series } of compared?.comparisons.flatMap((each) => each.separations) ?? []) {
        const path = linePath(
          series.lon.map((lon, i) => [lon, series.lat[i]]),
          projection,
        );
        strokeWithHalo(pen, path, [own.virtual, colours.paper], 2);
      }
    },
    [working, faults, own, compared],
  );
  return (
    <>
      <Sketch draw={below} />
      <Sketch draw={active} />
      <Sketch draw={above} />
    </>
  );
}

/** The camera follows an operation that leaves the track a speck, as when a far spike goes, or undoes one. */
function useRefit(view: View): void {
  const last = useRef<number>(undefined);
  useEffect(() => {
    const focus = focusOf(view, 0, view.working.time.length - 1);
    const [before, km] = [last.current, focus && Math.max(focus.widthKm, focus.heightKm)];
    last.current = km;
    if (before && km && Math.max(before / km, km / before) > REFIT_RATIO)
      update({ camera: undefined });
  }, [view]);
}

function Cursor({ working: { lon, lat } }: { working: Fixes }): ReactNode {
  const fix = useBench((bench) => bench.hover);
  const draw: Draw = (pen, projection, { ink, paper }) => {
    if (fix !== undefined)
      strokeWithHalo(pen, ringPath([lon[fix], lat[fix]], projection), [ink, paper], 2);
  };
  return <Sketch draw={draw} />;
}

/** The active range, or when that is all that is left, the sections too. */
function focusOf({ working, sections }: View, from: number, to: number): Focus | undefined {
  const POINTS = 4000;
  const isWhole = to - from + 1 >= working.time.length;
  const near = (values: Float64Array): Float64Array =>
    values.subarray(Math.max(0, from - CONTEXT_FIXES), to + 1 + CONTEXT_FIXES);
  const parts = [{ lon: near(working.lon), lat: near(working.lat) }, ...(isWhole ? sections : [])];
  const stride = Math.ceil(parts.reduce((sum, { lon }) => sum + lon.length, 0) / POINTS);
  const [lon, lat] = (['lon', 'lat'] as const).map((axis) =>
    parts.flatMap(({ [axis]: values }) =>
      Array.from({ length: Math.ceil(values.length / stride) }, (_, i) => values[i * stride]),
    ),
  );
  return lon.length > 0 ? focusAround(lon, lat) : undefined;
}

function selectInside(fixes: Fixes, { west, east, south, north }: Box): void {
  const middle = (west + east) / 2;
  const runs = findRuns(selectAllFixes(fixes), (i) => {
    const [lon, lat] = [unwrapLon(fixes.lon[i], middle), fixes.lat[i]];
    return lon >= west && lon <= east && lat >= south && lat <= north;
  });
  const longest = runs.sort(([a, b], [c, d]) => d - c - (b - a)).at(0);
  if (longest) select(...longest);
  else
    useBench.setState({
      typed: undefined,
      rangeFault: 'No fix lies in that box.',
      failure: 'No fix lies in that box.',
    });
}
