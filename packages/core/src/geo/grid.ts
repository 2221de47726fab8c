import { upperMedian } from '../numerics/statistics.ts';
import { distanceKm, RADIANS_PER_DEGREE, unwrapLon } from './sphere.ts';

/**
 * A structured grid of cells on the sphere. Cell `row * columns + column` is the index into every
 * frame. It is plain data, so that it can cross threads.
 */
export interface Grid {
  rows: number;
  columns: number;
  /**
   * If false, `lon` has one value for each column and `lat` one for each row, both ascending, and
   * longitude runs on past 180° without a jump. If true, both have one value for each cell.
   */
  curvilinear: boolean;
  lon: Float64Array;
  lat: Float64Array;
  /** If true, the grid is periodic in longitude: its last column lies next to its first. */
  wraps: boolean;
  /**
   * This is 1 for each cell of a curvilinear grid that has no position in the file, if any. Such a
   * cell is never measured or filled, and its `lon` and `lat` are only extrapolated.
   */
  outside?: Uint8Array;
}

export interface Bounds {
  west: number;
  /** This is greater than `west`, even across the dateline. */
  east: number;
  south: number;
  north: number;
}

export const cellCount = (grid: Pick<Grid, 'rows' | 'columns'>): number => grid.rows * grid.columns;

export const cellLon = (grid: Grid, cell: number): number =>
  grid.lon[grid.curvilinear ? cell : cell % grid.columns];

export const cellLat = (grid: Grid, cell: number): number =>
  grid.lat[grid.curvilinear ? cell : Math.floor(cell / grid.columns)];

export const cellDistanceKm = (grid: Grid, a: number, b: number): number =>
  distanceKm(cellLon(grid, a), cellLat(grid, a), cellLon(grid, b), cellLat(grid, b));

/** Returns the cell at a row and a column, or −1 beyond the edge of the grid. */
export function cellIndex({ rows, columns, wraps }: Grid, row: number, column: number): number {
  if (row < 0 || row >= rows) return -1;
  if (column >= 0 && column < columns) return row * columns + column;
  return wraps ? row * columns + (((column % columns) + columns) % columns) : -1;
}

/** Returns the cells as x, y and z on the unit sphere, in one flat array. */
export function unitVectors(grid: Grid, cells: ArrayLike<number>): Float64Array {
  const vectors = new Float64Array(3 * cells.length);
  for (let i = 0; i < cells.length; i++) {
    const lon = cellLon(grid, cells[i]) * RADIANS_PER_DEGREE;
    const lat = cellLat(grid, cells[i]) * RADIANS_PER_DEGREE;
    vectors[3 * i] = Math.cos(lat) * Math.cos(lon);
    vectors[3 * i + 1] = Math.cos(lat) * Math.sin(lon);
    vectors[3 * i + 2] = Math.sin(lat);
  }
  return vectors;
}

/** Returns the longer side of a typical cell, as the median of a sample from the whole grid. */
export function cellSizeKm(grid: Grid): number {
  const SAMPLES = 9;
  const sides: number[] = [];
  for (let i = 0; i < SAMPLES ** 2; i++) {
    const row = Math.floor(((Math.floor(i / SAMPLES) + 0.5) / SAMPLES) * (grid.rows - 1));
    const column = Math.floor((((i % SAMPLES) + 0.5) / SAMPLES) * (grid.columns - 1));
    const cell = row * grid.columns + column;
    const along = cellDistanceKm(grid, cell, cell + 1);
    sides.push(Math.max(along, cellDistanceKm(grid, cell, cell + grid.columns)));
  }
  return upperMedian(sides);
}

/** Computes the box round the centres of the cells that have a position. */
export function computeGridBounds({ lon, lat, curvilinear, rows, columns, outside }: Grid): Bounds {
  const middle = curvilinear ? lon[(rows >> 1) * columns + (columns >> 1)] : undefined;
  const bounds = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  lon.forEach((stored, cell) => {
    if (outside?.[cell]) return;
    const value = middle === undefined ? stored : unwrapLon(stored, middle);
    bounds.west = Math.min(bounds.west, value);
    bounds.east = Math.max(bounds.east, value);
  });
  lat.forEach((value, cell) => {
    if (outside?.[cell]) return;
    bounds.south = Math.min(bounds.south, value);
    bounds.north = Math.max(bounds.north, value);
  });
  return bounds;
}

export function formatBounds(bounds: Bounds): string {
  const round = (side: keyof Bounds): number => Number(bounds[side].toFixed(4));
  return `${round('west')} to ${round('east')}°E and ${round('south')} to ${round('north')}°N`;
}

/** Makes a grid of some rows and columns. Columns past the last continue round the globe. */
export function pickCells(grid: Grid, rows: readonly number[], columns: readonly number[]): Grid {
  const size = { rows: rows.length, columns: columns.length };
  const pick = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from({ length: cellCount(size) }, (_, i) => {
      return values[cellIndex(grid, rows[Math.floor(i / size.columns)], columns[i % size.columns])];
    });
  const findColumnLon = (column: number): number =>
    grid.lon[column % grid.columns] + 360 * Math.floor(column / grid.columns);
  return {
    ...size,
    curvilinear: grid.curvilinear,
    lon: grid.curvilinear ? pick(grid.lon) : Float64Array.from(columns, findColumnLon),
    lat: grid.curvilinear ? pick(grid.lat) : Float64Array.from(rows, (row) => grid.lat[row]),
    wraps: grid.wraps && columns.length === grid.columns,
    ...(grid.outside && { outside: Uint8Array.from(pick(grid.outside)) }),
  };
}

/** Returns the cosine and sine of the angle from east to the grid's x axis. */
export function columnDirection(grid: Grid, cell: number): [number, number] {
  const column = cell % grid.columns;
  const [from, to] = [column > 0 ? cell - 1 : cell, column < grid.columns - 1 ? cell + 1 : cell];
  const [x0, y0, z0, x1, y1, z1] = unitVectors(grid, [from, to]);
  const lon = cellLon(grid, cell) * RADIANS_PER_DEGREE;
  const lat = cellLat(grid, cell) * RADIANS_PER_DEGREE;
  const east = (y1 - y0) * Math.cos(lon) - (x1 - x0) * Math.sin(lon);
  const outward = (x1 - x0) * Math.cos(lon) + (y1 - y0) * Math.sin(lon);
  const north = (z1 - z0) * Math.cos(lat) - outward * Math.sin(lat);
  const length = Math.hypot(east, north);
  return length > 0 ? [east / length, north / length] : [1, 0];
}
