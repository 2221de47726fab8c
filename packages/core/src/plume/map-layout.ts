import type { TrackCurrents } from '../adcp/survey.ts';
import { SeamendError } from '../contracts/errors.ts';
import { MASK } from '../contracts/mask.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import { MS_PER_HOUR } from '../contracts/time.ts';
import { checkLimit, type LimitContext } from '../formats/limits.ts';
import { cellCount, cellIndex, type Bounds, type Grid } from '../geo/grid.ts';
import { unwrapLon } from '../geo/sphere.ts';
import type { RestoredFrame } from '../restore/restored-frame.ts';
import { parseSeedBox } from '../trace/seeds.ts';
import { CELLS_PER_LENGTH, findShortestLengthScale } from './advection.ts';
import type { MapsBlock } from './current-maps.ts';
import {
  encloseWithMargin,
  findExtremeCorners,
  findNearestIndex,
  layOutGrid,
  measureSidesKm,
  sizeGrid,
} from './local-grid.ts';
import type { Prediction } from './predict.ts';
import { focusOnPeriod, type CurrentModel } from './reconstruction.ts';
import type { Scenario } from './scenario.ts';
import { findPredictionPeriod } from './schedule.ts';
import { maskLandCells, type Coast } from './stranding.ts';

/** The longer side of a map has between these numbers of cells, unless a spacing is given. */
const [MIN_CELLS, MAX_CELLS] = [32, 64];
const MARGIN = 0.06;
/** A block has at most this many maps, values per layer (but one map at least) and milliseconds. */
const [BLOCK_MAPS, BLOCK_VALUES, BLOCK_MS] = [100, 200_000, 24 * MS_PER_HOUR];
/** More values in a layer would take hours, and show far more detail than a survey holds. */
const MAX_VALUES = 200_000_000;

/** A layout says where and when the current is mapped. */
export interface MapLayout {
  grid: Grid;
  times: number[];
  /** Each cell has a `MASK` code. */
  mask: Int8Array;
}

/**
 * Chooses the grid and the times of the maps. Without a prediction it gives the smallest layout
 * that is possible, so that the options and the limits can be checked before any long work.
 */
export async function planMapLayout(
  ship: TrackCurrents,
  { schedule, surveyPeriod, coastline, releases }: Scenario,
  { box, spacingKm, mapEvery, mapHours }: PlumeOptions,
  context: LimitContext,
  prediction?: Prediction,
): Promise<MapLayout> {
  const [start, end] = findPredictionPeriod(schedule);
  const step = Math.round(mapEvery * 60) * 1000;
  const from = Math.min(start, Math.max(surveyPeriod[0], start - mapHours * MS_PER_HOUR));
  const first = Math.floor(from / step);
  const length = Math.ceil(end / step) - first + 1;

  const sailed = [...ship.time.keys()]
    .filter((i) => ship.time[i] >= from && ship.time[i] <= end)
    .map((i) => ({ lon: ship.lon[i], lat: ship.lat[i] }));
  const reached = [prediction?.best, prediction?.members].flatMap((paths) =>
    paths ? findExtremeCorners(paths) : [],
  );
  const places = [...sailed, ...releases.flatMap(({ starts }) => starts), ...reached];
  const bounds =
    box === undefined
      ? encloseWithMargin(places, MARGIN, 0.5)
      : shiftBoundsNear(parseSeedBox(box), places[0].lon);
  const side = Math.max(...measureSidesKm(bounds));
  const eddySpacing = prediction
    ? findShortestLengthScale(prediction.current) / CELLS_PER_LENGTH
    : Infinity;
  const spacing =
    spacingKm ?? Math.min(side / MIN_CELLS, Math.max(side / (MAX_CELLS - 1.001), eddySpacing));

  const cells = cellCount(sizeGrid(bounds, spacing));
  checkLimit(context, 'cells', cells, `A map of ${cells} cells`, { option: 'spacingKm' });
  checkLimit(context, 'frames', length, `A series of ${length} maps`, { option: 'mapEvery' });
  if (cells * length > MAX_VALUES) {
    throw new SeamendError(
      'too-large',
      `${length} maps of ${cells} cells make more than ${MAX_VALUES} vectors; widen their spacing or their interval.`,
      { option: 'spacingKm' },
    );
  }
  const grid = layOutGrid(bounds, spacing);
  const land = coastline === 'off' ? new Uint8Array(cells) : await findLandCells(grid, coastline);
  if (!land.includes(0))
    throw new SeamendError('no-data', 'The map of the current lies wholly on land.', {
      option: 'box',
    });
  return {
    grid,
    times: Array.from({ length }, (_, i) => (first + i) * step),
    mask: Int8Array.from(land, (isLand) => (isLand ? MASK.land : MASK.filled)),
  };
}

/** Marks with 1 each cell whose centre is on land, unless a current was measured somewhere in it. */
async function findLandCells(grid: Grid, coast: Coast): Promise<Uint8Array> {
  const land = await maskLandCells(grid, coast);
  coast.sailed.lon.forEach((lon, i) => {
    const column = findNearestIndex(grid.lon, unwrapLon(lon, grid.lon[0]));
    const cell = cellIndex(grid, findNearestIndex(grid.lat, coast.sailed.lat[i]), column);
    if (cell >= 0) land[cell] = 0;
  });
  return land;
}

function shiftBoundsNear(bounds: Bounds, lon: number): Bounds {
  const shift = unwrapLon(bounds.west, lon) - bounds.west;
  return { ...bounds, west: bounds.west + shift, east: bounds.east + shift };
}

/** Yields the maps in order of time, one block at a time. */
export async function* computeMapFrames(
  { grid, times, mask }: MapLayout,
  current: CurrentModel,
  runMaps: (blocks: Iterable<MapsBlock>, count: number) => AsyncIterable<Float32Array[][]>,
): AsyncGenerator<RestoredFrame[]> {
  const cells = Int32Array.from(mask.keys()).filter((cell) => mask[cell] !== MASK.land);
  const step = times[1] - times[0];
  const mapsPerBlock = Math.min(BLOCK_MAPS, BLOCK_VALUES / cells.length, BLOCK_MS / step);
  const count = Math.ceil(times.length / Math.max(1, Math.floor(mapsPerBlock)));
  function* blocks(): Generator<MapsBlock> {
    for (let block = 0; block < count; block++) {
      const [first, end] = [block, block + 1].map((edge) =>
        Math.round((edge * times.length) / count),
      );
      const focused = focusOnPeriod(current, [times[first], times[end - 1]]);
      yield { current: focused, grid, cells, times: times.slice(first, end) };
    }
  }
  const expandToGrid = (values: Float32Array): Float64Array => {
    const layer = new Float64Array(mask.length).fill(NaN);
    cells.forEach((cell, i) => (layer[cell] = values[i]));
    return layer;
  };
  for await (const maps of runMaps(blocks(), count))
    yield maps.map((layers) => ({ mask, layers: layers.map(expandToGrid) }));
}
