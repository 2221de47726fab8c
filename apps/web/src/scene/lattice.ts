import { EARTH_RADIUS_KM, unwrapLon, RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import type { Position } from '../session/session.ts';

export const EARTH_RADIUS_M = 1000 * EARTH_RADIUS_KM;

/** A column and a row, with fractions. Whole numbers are the centres of cells. */
export type Spot = [x: number, y: number];
/** Metres east and north for one step along a row, then the same for one step up a column. */
export type Steps = [number, number, number, number];

/** Where a position lies as seen from straight above another: metres east, north and up. */
export function offsetOf([lon, lat]: Position, [lon0, lat0]: Position): [number, number, number] {
  const [sin, cos] = [Math.sin(lat * RADIANS_PER_DEGREE), Math.cos(lat * RADIANS_PER_DEGREE)];
  const [sin0, cos0] = [Math.sin(lat0 * RADIANS_PER_DEGREE), Math.cos(lat0 * RADIANS_PER_DEGREE)];
  const turn = (lon - lon0) * RADIANS_PER_DEGREE;
  return [
    EARTH_RADIUS_M * cos * Math.sin(turn),
    EARTH_RADIUS_M * (cos0 * sin - sin0 * cos * Math.cos(turn)),
    EARTH_RADIUS_M * (sin0 * sin + cos0 * cos * Math.cos(turn)),
  ];
}

/** The columns and rows that so many metres east and north come to. */
export function inCells([ex, nx, ey, ny]: Steps, east: number, north: number): Spot {
  const area = ex * ny - ey * nx;
  return [(east * ny - north * ey) / area, (north * ex - east * nx) / area];
}

/** The cells on show, and the way between them and the Earth. */
export class Lattice {
  readonly rows: number;
  readonly columns: number;
  readonly #lon: Float64Array;
  readonly #lat: Float64Array;
  readonly #curvilinear: boolean;
  readonly #steps: Float32Array;
  /** Where the last search on a curvilinear lattice ended. The next is usually close by. */
  #lastFound = 0;

  /** @param lon One value for each column, ascending; or on a curvilinear lattice, for each cell. */
  constructor(size: { rows: number; columns: number }, lon: Float64Array, lat: Float64Array) {
    this.rows = size.rows;
    this.columns = size.columns;
    this.#lon = lon;
    this.#lat = lat;
    this.#curvilinear = lon.length > size.columns;
    this.#steps = new Float32Array(4 * size.rows * size.columns).fill(NaN);
  }

  /** −1 beyond the edge. */
  cellAt(x: number, y: number): number {
    const [column, row] = [Math.round(x), Math.round(y)];
    const isWithin = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
    return isWithin ? row * this.columns + column : -1;
  }

  spotOf(cell: number): Spot {
    return [cell % this.columns, Math.floor(cell / this.columns)];
  }

  centreOf(cell: number): Position {
    if (this.#curvilinear) return [this.#lon[cell], this.#lat[cell]];
    return [this.#lon[cell % this.columns], this.#lat[Math.floor(cell / this.columns)]];
  }

  positionOf([x, y]: Spot): Position {
    const column = clamp(Math.floor(x), this.columns - 2);
    const row = clamp(Math.floor(y), this.rows - 2);
    const [first] = this.centreOf(row * this.columns + column);
    const position: Position = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const [right, up] = [corner & 1, corner >> 1];
      const [lon, lat] = this.centreOf((row + up) * this.columns + column + right);
      const weight = (right ? x - column : column + 1 - x) * (up ? y - row : row + 1 - y);
      position[0] += weight * unwrapLon(lon, first);
      position[1] += weight * lat;
    }
    return position;
  }

  stepsAt(cell: number): Steps {
    const steps = this.#steps;
    if (Number.isNaN(steps[4 * cell])) {
      const [x, y] = this.spotOf(cell);
      this.#measure(cell, 4 * cell, Number(x > 0), Number(x < this.columns - 1), 1);
      this.#measure(cell, 4 * cell + 2, Number(y > 0), Number(y < this.rows - 1), this.columns);
    }
    return [steps[4 * cell], steps[4 * cell + 1], steps[4 * cell + 2], steps[4 * cell + 3]];
  }

  /** Stores the mean step from a cell's neighbour before it, if it has one, to that after it. */
  #measure(cell: number, at: number, back: number, on: number, stride: number): void {
    const centre = this.centreOf(cell);
    const from = offsetOf(this.centreOf(cell - back * stride), centre);
    const to = offsetOf(this.centreOf(cell + on * stride), centre);
    this.#steps[at] = (to[0] - from[0]) / (back + on);
    this.#steps[at + 1] = (to[1] - from[1]) / (back + on);
  }

  /** Beyond the edge the lattice is continued. Undefined where that is too far to make sense. */
  locate(position: Position): Spot | undefined {
    if (!this.#curvilinear) {
      const middle = (this.#lon[0] + this.#lon[this.columns - 1]) / 2;
      return [along(this.#lon, unwrapLon(position[0], middle)), along(this.#lat, position[1])];
    }
    const near = this.#walk(position, this.#lastFound);
    if (near && this.cellAt(...near) >= 0) return near;
    return this.#walk(position, this.#landmarkNear(position));
  }

  /** Newton's method, from cell to cell. */
  #walk(position: Position, start: number): Spot | undefined {
    const MAX_MOVES = 12;
    let spot: Spot | undefined;
    for (let move = 0, cell = start; move < MAX_MOVES; move++) {
      const [east, north, up] = offsetOf(position, this.centreOf(cell));
      const [dx, dy] = inCells(this.stepsAt(cell), east, north);
      if (up <= 0 || !Number.isFinite(dx + dy)) return undefined;
      const [x, y] = this.spotOf(cell);
      spot = [x + dx, y + dy];
      const next = this.cellAt(clamp(spot[0], this.columns - 1), clamp(spot[1], this.rows - 1));
      this.#lastFound = next;
      if (next === cell) return spot;
      // A walk that steps to and fro between two neighbours has arrived at their border.
      if (move > 2 && Math.hypot(dx, dy) < 1) return spot;
      cell = next;
    }
    return undefined;
  }

  /** The nearest of a few cells that are spread over the lattice. */
  #landmarkNear(position: Position): number {
    const SIDE = 5;
    let [nearest, highest] = [0, -Infinity];
    for (let i = 0; i < SIDE ** 2; i++) {
      const [x, y] = [(i % SIDE) + 0.5, Math.floor(i / SIDE) + 0.5];
      const cell = this.cellAt((x / SIDE) * (this.columns - 1), (y / SIDE) * (this.rows - 1));
      const [, , up] = offsetOf(position, this.centreOf(cell));
      if (up > highest) [nearest, highest] = [cell, up];
    }
    return nearest;
  }
}

const clamp = (value: number, most: number): number => Math.max(0, Math.min(most, value));

/** The fractional index of a value on an ascending axis. */
function along(axis: Float64Array, value: number): number {
  let [low, high] = [0, axis.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (axis[middle] <= value) low = middle;
    else high = middle;
  }
  return low + (value - axis[low]) / (axis[high] - axis[low]);
}
