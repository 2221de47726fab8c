import { cellLat, cellLon, type Bounds, type Grid } from '../geo/grid.ts';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { fromRows, type Matrix } from '../numerics/matrix.ts';
import { createProjection, type Origin } from './samples.ts';

/** The tracer cannot move in longitude and latitude beyond this. */
const MAX_LATITUDE = 89;
/** A grid round particles may have this many cells whose current is evaluated, and this many in all. */
const [MAX_EVALUATED_CELLS, MAX_CELLS] = [2500, 40_000];

type Place = Record<'lon' | 'lat', number>;

export const kmPerDegreeLon = (lat: number): number =>
  KM_PER_DEGREE * Math.cos(lat * RADIANS_PER_DEGREE);

export const measureSidesKm = ({ west, east, south, north }: Bounds): [number, number] => [
  (east - west) * kmPerDegreeLon((south + north) / 2),
  (north - south) * KM_PER_DEGREE,
];

export function enclosePlaces(places: readonly Place[], marginKm = 0): Bounds {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { lon, lat } of places) {
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  }
  const clampLatitude = (lat: number): number =>
    Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, lat));
  const lonMargin = Math.min(45, marginKm / kmPerDegreeLon(clampLatitude((south + north) / 2)));
  return {
    west: west - lonMargin,
    east: east + lonMargin,
    south: Math.min(MAX_LATITUDE - 1e-3, clampLatitude(south - marginKm / KM_PER_DEGREE)),
    north: Math.max(1e-3 - MAX_LATITUDE, clampLatitude(north + marginKm / KM_PER_DEGREE)),
  };
}

/** Encloses places with a margin that is a share of the longer side, and at least `minKm`. */
export function encloseWithMargin(places: readonly Place[], share: number, minKm: number): Bounds {
  const longerSideKm = Math.max(...measureSidesKm(enclosePlaces(places)));
  return enclosePlaces(places, Math.max(minKm, share * longerSideKm));
}

/** Returns the south-west and north-east corners of the box round some positions, ignoring NaN. */
export function findExtremeCorners({ lon, lat }: Record<keyof Place, Float64Array>): Place[] {
  const findExtreme = (values: Float64Array, sign: number): number =>
    values.reduce((far, value) => (sign * value > sign * far ? value : far), -sign * Infinity);
  return [-1, 1].map((sign) => ({ lon: findExtreme(lon, sign), lat: findExtreme(lat, sign) }));
}

export const sizeGrid = (bounds: Bounds, spacingKm: number): Pick<Grid, 'rows' | 'columns'> => {
  const [columns, rows] = measureSidesKm(bounds).map(
    (km) => 1 + Math.max(1, Math.ceil(km / spacingKm)),
  );
  return { rows, columns };
};

/** Returns the index of the nearest node of an evenly spaced axis, which may lie beyond its ends. */
export const findNearestIndex = (axis: Float64Array, value: number): number =>
  Math.round((value - axis[0]) / (axis[1] - axis[0]));

/** Spans the bounds from edge to edge, with cells at most `spacingKm` apart at the middle latitude. */
export function layOutGrid(bounds: Bounds, spacingKm: number): Grid {
  const { rows, columns } = sizeGrid(bounds, spacingKm);
  const axis = (from: number, to: number, length: number): Float64Array =>
    Float64Array.from({ length }, (_, i) => from + ((to - from) * i) / (length - 1));
  const lon = axis(bounds.west, bounds.east, columns);
  const lat = axis(bounds.south, bounds.north, rows);
  return { rows, columns, lon, lat, curvilinear: false, wraps: false };
}

/** Projects cells on to the plane of the reconstruction, with a row of x and y in km for each. */
export function projectCells(grid: Grid, cells: readonly number[], origin: Origin): Matrix {
  const project = createProjection(origin);
  return fromRows(
    cells.map((cell) => project(cellLon(grid, cell), cellLat(grid, cell)).slice(0, 2)),
    2,
  );
}

/**
 * Lays a grid round some particles, and lists the cells that they can reach or that cubic
 * interpolation needs there. It is coarser than `finestKm` only if it would be too large.
 */
export function layOutGridAround(
  particles: readonly Place[],
  reachKm: number,
  finestKm: number,
): { grid: Grid; cells: number[]; spacingKm: number } {
  for (let spacingKm = finestKm; ; spacingKm *= 1.2) {
    const bounds = enclosePlaces(particles, reachKm + 2 * spacingKm);
    const { rows, columns } = sizeGrid(bounds, spacingKm);
    if (rows * columns > MAX_CELLS) continue;
    const grid = layOutGrid(bounds, spacingKm);
    const radius = Math.ceil(reachKm / spacingKm) + 2;
    const isNear = new Uint8Array(rows * columns);
    for (const { lon, lat } of particles) {
      const [row, column] = [findNearestIndex(grid.lat, lat), findNearestIndex(grid.lon, lon)];
      const [first, end] = [Math.max(0, column - radius), Math.min(columns, column + radius + 1)];
      for (let r = Math.max(0, row - radius); r <= Math.min(rows - 1, row + radius); r++)
        isNear.fill(1, r * columns + first, r * columns + end);
    }
    const cells = [...isNear.keys()].filter((cell) => isNear[cell]);
    if (cells.length <= MAX_EVALUATED_CELLS) return { grid, cells, spacingKm };
  }
}
