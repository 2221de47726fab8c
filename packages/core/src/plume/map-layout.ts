import type { TrackCurrents } from '../adcp/survey.ts';
import { SeamendError } from '../contracts/errors.ts';
import { MASK } from '../contracts/mask.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import { STEP_MS } from '../field/time-axis.ts';
import { checkLimit, type LimitContext } from '../formats/limits.ts';
import { cellIndex, cellCount, type Bounds, type Grid } from '../geo/grid.ts';
import { unwrapLon } from '../geo/sphere.ts';
import type { RestoredFrame } from '../restore/restored-frame.ts';
import { parseSeedBox } from '../trace/seeds.ts';
import { CELLS_PER_LENGTH, findShortestLengthScale } from './advection.ts';
import { findPredictionPeriod } from './schedule.ts';
import { maskLandCells, type Coast } from './stranding.ts';
import { focusOnPeriod, type CurrentModel } from './reconstruction.ts';
import { enclosePlaces, layOutGrid, sizeGrid, measureSidesKm } from './local-grid.ts';
import type { MapsBlock } from './current-maps.ts';
import type { Prediction } from './predict.ts';
import type { Scenario } from './scenario.ts';

/** Along the longer side, unless a spacing is given. */
const [LEAST_CELLS, MOST_CELLS] = [32, 64];
const MARGIN = 0.06;
/** The most that a block has: maps, values of a layer unless one map is more, and time. */
const [BLOCK_MAPS, BLOCK_VALUES, BLOCK_MS] = [100, 200_000, 24 * STEP_MS.hours];
/** Of a layer. More would take hours, and far more detail than a survey holds. */
const MAX_VALUES = 200_000_000;

/** Where and when the current is mapped. */
export interface MapLayout {
  grid: Grid;
  times: number[];
  /** The `MASK` of each cell. */
  mask: Int8Array;
}

/** All that an ensemble reaches. */
export function findExtremeCorners({
  lon,
  lat,
}: Record<'lon' | 'lat', Float64Array>): Record<'lon' | 'lat', number>[] {
  const end = (values: Float64Array, sign: number): number =>
    values.reduce((far, value) => (sign * value > sign * far ? value : far), -sign * Infinity);
  return [-1, 1].map((sign) => ({ lon: end(lon, sign), lat: end(lat, sign) }));
}

/** @param prediction Without it, the atlas is the least that it can be, which tries the options and the limits. */
export async function planMapLayout(
  ship: TrackCurrents,
  { schedule: clock, surveyPeriod: pings, coastline, releases }: Scenario,
  { box, spacingKm, mapEvery, mapHours }: PlumeOptions,
  context: LimitContext,
  prediction?: Prediction,
): Promise<MapLayout> {
  const [start, end] = findPredictionPeriod(clock);
  const step = Math.round(mapEvery * 60) * 1000;
  const from = Math.min(start, Math.max(pings[0], start - mapHours * STEP_MS.hours));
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
      ? enclosePlaces(
          places,
          Math.max(0.5, MARGIN * Math.max(...measureSidesKm(enclosePlaces(places)))),
        )
      : shiftBoundsNear(parseSeedBox(box), places[0].lon);
  const side = Math.max(...measureSidesKm(bounds));
  const fine = prediction
    ? findShortestLengthScale(prediction.current) / CELLS_PER_LENGTH
    : Infinity;
  const spacing =
    spacingKm ?? Math.min(side / LEAST_CELLS, Math.max(side / (MOST_CELLS - 1.001), fine));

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

/** 1 for each cell whose centre is on land, unless a current was measured somewhere in it. */
async function findLandCells(grid: Grid, coast: Coast): Promise<Uint8Array> {
  const land = await maskLandCells(grid, coast);
  const findIndex = (axis: ArrayLike<number>, value: number): number =>
    Math.round((value - axis[0]) / (axis[1] - axis[0]));
  coast.sailed.lon.forEach((lon, i) => {
    const column = findIndex(grid.lon, unwrapLon(lon, grid.lon[0]));
    const cell = cellIndex(grid, findIndex(grid.lat, coast.sailed.lat[i]), column);
    if (cell >= 0) land[cell] = 0;
  });
  return land;
}

function shiftBoundsNear(bounds: Bounds, lon: number): Bounds {
  const shift = unwrapLon(bounds.west, lon) - bounds.west;
  return { ...bounds, west: bounds.west + shift, east: bounds.east + shift };
}

/** The frames of an atlas, a block at a time and in order. */
export async function* computeMapFrames(
  { grid, times, mask }: MapLayout,
  current: CurrentModel,
  runMaps: (blocks: Iterable<MapsBlock>, count: number) => AsyncIterable<Float32Array[][]>,
): AsyncGenerator<RestoredFrame[]> {
  const cells = Int32Array.from(mask.keys()).filter((cell) => mask[cell] !== MASK.land);
  const most = Math.min(BLOCK_MAPS, BLOCK_VALUES / cells.length, BLOCK_MS / (times[1] - times[0]));
  const count = Math.ceil(times.length / Math.max(1, Math.floor(most)));
  function* blocks(): Generator<MapsBlock> {
    for (let block = 0; block < count; block++) {
      const [first, end] = [block, block + 1].map((edge) =>
        Math.round((edge * times.length) / count),
      );
      const period = [times[first], times[end - 1]] as const;
      yield {
        current: focusOnPeriod(current, period),
        grid,
        cells,
        times: times.slice(first, end),
      };
    }
  }
  const whole = (values: Float32Array): Float64Array => {
    const layer = new Float64Array(mask.length).fill(NaN);
    cells.forEach((cell, i) => (layer[cell] = values[i]));
    return layer;
  };
  for await (const maps of runMaps(blocks(), count))
    yield maps.map((layers) => ({ mask, layers: layers.map(whole) }));
}
