import { cellLat, cellLon, type Bounds, type Grid } from '../geo/grid.ts';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { fromRows, type Matrix } from '../numerics/matrix.ts';
import { createProjection, type Origin } from './samples.ts';

/** The tracer cannot move in longitude and latitude beyond this. */
const MAX_LATITUDE = 89;
/** What a lattice round particles may hold: cells whose current is worked out, and cells in all. */
const [MOST_NEAR, MOST_CELLS] = [2500, 40_000];

type Place = Record<'lon' | 'lat', number>;

/** Of a degree of longitude. */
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
  const within = (lat: number): number => Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, lat));
  const lonMargin = Math.min(45, marginKm / kmPerDegreeLon(within((south + north) / 2)));
  return {
    west: west - lonMargin,
    east: east + lonMargin,
    south: Math.min(MAX_LATITUDE - 1e-3, within(south - marginKm / KM_PER_DEGREE)),
    north: Math.max(1e-3 - MAX_LATITUDE, within(north + marginKm / KM_PER_DEGREE)),
  };
}

export const sizeGrid = (bounds: Bounds, spacingKm: number): Pick<Grid, 'rows' | 'columns'> => {
  const [columns, rows] = measureSidesKm(bounds).map(
    (km) => 1 + Math.max(1, Math.ceil(km / spacingKm)),
  );
  return { rows, columns };
};

/** From edge to edge, with its cells at most `spacingKm` apart at the middle latitude. */
export function layOutGrid(bounds: Bounds, spacingKm: number): Grid {
  const { rows, columns } = sizeGrid(bounds, spacingKm);
  const axis = (from: number, to: number, length: number): Float64Array =>
    Float64Array.from({ length }, (_, i) => from + ((to - from) * i) / (length - 1));
  const [lon, lat] = [
    axis(bounds.west, bounds.east, columns),
    axis(bounds.south, bounds.north, rows),
  ];
  return { rows, columns, lon, lat, curvilinear: false, wraps: false };
}

/** Some cells on the plane of the reconstruction. */
export function projectCells(grid: Grid, cells: readonly number[], origin: Origin): Matrix {
  const project = createProjection(origin);
  return fromRows(
    cells.map((cell) => project(cellLon(grid, cell), cellLat(grid, cell)).slice(0, 2)),
    2,
  );
}

/**
 * A grid round some particles, and those of its cells that are within their reach or that a cubic
 * needs there. It is coarser than `finestKm` only where it would otherwise be too large.
 */
export function layOutGridAround(
  particles: readonly Place[],
  reachKm: number,
  finestKm: number,
): { grid: Grid; cells: number[]; spacingKm: number } {
  for (let spacingKm = finestKm; ; spacingKm *= 1.2) {
    const bounds = enclosePlaces(particles, reachKm + 2 * spacingKm);
    const { rows, columns } = sizeGrid(bounds, spacingKm);
    if (rows * columns > MOST_CELLS) continue;
    const grid = layOutGrid(bounds, spacingKm);
    const nearest = (axis: Float64Array, value: number): number =>
      Math.round((value - axis[0]) / (axis[1] - axis[0]));
    const radius = Math.ceil(reachKm / spacingKm) + 2;
    const isNear = new Uint8Array(rows * columns);
    for (const { lon, lat } of particles) {
      const [row, column] = [nearest(grid.lat, lat), nearest(grid.lon, lon)];
      const [first, end] = [Math.max(0, column - radius), Math.min(columns, column + radius + 1)];
      for (let r = Math.max(0, row - radius); r <= Math.min(rows - 1, row + radius); r++)
        isNear.fill(1, r * columns + first, r * columns + end);
    }
    const cells = [...isNear.keys()].filter((cell) => isNear[cell]);
    if (cells.length <= MOST_NEAR) return { grid, cells, spacingKm };
  }
}
