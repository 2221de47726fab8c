import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE, unwrapLon } from '@seamend/core/geo/sphere';
import { clamp } from '../../ui/numbers.ts';
import type { Position } from '../projection.ts';

export const EARTH_RADIUS_M = 1000 * EARTH_RADIUS_KM;

/** A point is a column and a row, with fractions. Whole numbers are the centres of cells. */
export type GridPoint = [x: number, y: number];
/** These are the metres east and north of one step along a row, and then of one step up a column. */
type CellSteps = [number, number, number, number];

/** Returns where a position lies as seen from straight above another, in metres east, north and up. */
export function computeLocalOffset(
  [lon, lat]: Position,
  [lon0, lat0]: Position,
): [number, number, number] {
  const [sin, cos] = [Math.sin(lat * RADIANS_PER_DEGREE), Math.cos(lat * RADIANS_PER_DEGREE)];
  const [sin0, cos0] = [Math.sin(lat0 * RADIANS_PER_DEGREE), Math.cos(lat0 * RADIANS_PER_DEGREE)];
  const turn = (lon - lon0) * RADIANS_PER_DEGREE;
  return [
    EARTH_RADIUS_M * cos * Math.sin(turn),
    EARTH_RADIUS_M * (cos0 * sin - sin0 * cos * Math.cos(turn)),
    EARTH_RADIUS_M * (sin0 * sin + cos0 * cos * Math.cos(turn)),
  ];
}

export function toCellUnits([ex, nx, ey, ny]: CellSteps, east: number, north: number): GridPoint {
  const area = ex * ny - ey * nx;
  return [(east * ny - north * ey) / area, (north * ex - east * nx) / area];
}

/** Converts between the cells on show and positions on the Earth. */
export class CellGrid {
  readonly rows: number;
  readonly columns: number;
  readonly #lon: Float64Array;
  readonly #lat: Float64Array;
  readonly #curvilinear: boolean;
  readonly #steps: Float32Array;
  /** The last search of a curvilinear grid ended at this cell. The next is usually close by. */
  #lastFound = 0;

  /** `lon` ascends with one value for each column, or on a curvilinear grid has one for each cell. */
  constructor(size: { rows: number; columns: number }, lon: Float64Array, lat: Float64Array) {
    this.rows = size.rows;
    this.columns = size.columns;
    this.#lon = lon;
    this.#lat = lat;
    this.#curvilinear = lon.length > size.columns;
    this.#steps = new Float32Array(4 * size.rows * size.columns).fill(NaN);
  }

  /** Returns −1 beyond the edge. */
  findCell(x: number, y: number): number {
    const [column, row] = [Math.round(x), Math.round(y)];
    const isWithin = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
    return isWithin ? row * this.columns + column : -1;
  }

  toGridPoint(cell: number): GridPoint {
    return [cell % this.columns, Math.floor(cell / this.columns)];
  }

  findCentre(cell: number): Position {
    if (this.#curvilinear) return [this.#lon[cell], this.#lat[cell]];
    return [this.#lon[cell % this.columns], this.#lat[Math.floor(cell / this.columns)]];
  }

  toPosition([x, y]: GridPoint): Position {
    const column = clamp(Math.floor(x), 0, this.columns - 2);
    const row = clamp(Math.floor(y), 0, this.rows - 2);
    const [first] = this.findCentre(row * this.columns + column);
    const position: Position = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const [right, up] = [corner & 1, corner >> 1];
      const [lon, lat] = this.findCentre((row + up) * this.columns + column + right);
      const weight = (right ? x - column : column + 1 - x) * (up ? y - row : row + 1 - y);
      position[0] += weight * unwrapLon(lon, first);
      position[1] += weight * lat;
    }
    return position;
  }

  measureSteps(cell: number): CellSteps {
    const steps = this.#steps;
    if (Number.isNaN(steps[4 * cell])) {
      const [x, y] = this.toGridPoint(cell);
      this.#measure(cell, 4 * cell, Number(x > 0), Number(x < this.columns - 1), 1);
      this.#measure(cell, 4 * cell + 2, Number(y > 0), Number(y < this.rows - 1), this.columns);
    }
    return [steps[4 * cell], steps[4 * cell + 1], steps[4 * cell + 2], steps[4 * cell + 3]];
  }

  /** Stores the mean step from a cell's neighbour before it, if it has one, to that after it. */
  #measure(cell: number, at: number, back: number, on: number, stride: number): void {
    const centre = this.findCentre(cell);
    const from = computeLocalOffset(this.findCentre(cell - back * stride), centre);
    const to = computeLocalOffset(this.findCentre(cell + on * stride), centre);
    this.#steps[at] = (to[0] - from[0]) / (back + on);
    this.#steps[at + 1] = (to[1] - from[1]) / (back + on);
  }

  /** Extrapolates beyond the edge, and returns undefined where that is too far to make sense. */
  locate(position: Position): GridPoint | undefined {
    if (!this.#curvilinear) {
      const middle = (this.#lon[0] + this.#lon[this.columns - 1]) / 2;
      return [
        findFractionalIndex(this.#lon, unwrapLon(position[0], middle)),
        findFractionalIndex(this.#lat, position[1]),
      ];
    }
    const near = this.#search(position, this.#lastFound);
    if (near && this.findCell(...near) >= 0) return near;
    return this.#search(position, this.#findStartCell(position));
  }

  /** Searches from cell to cell by Newton's method. */
  #search(position: Position, start: number): GridPoint | undefined {
    const MAX_MOVES = 12;
    let point: GridPoint | undefined;
    for (let move = 0, cell = start; move < MAX_MOVES; move++) {
      const [east, north, up] = computeLocalOffset(position, this.findCentre(cell));
      const [dx, dy] = toCellUnits(this.measureSteps(cell), east, north);
      if (up <= 0 || !Number.isFinite(dx + dy)) return undefined;
      const [x, y] = this.toGridPoint(cell);
      point = [x + dx, y + dy];
      const next = this.findCell(
        clamp(point[0], 0, this.columns - 1),
        clamp(point[1], 0, this.rows - 1),
      );
      this.#lastFound = next;
      if (next === cell) return point;
      // A walk that steps to and fro between two neighbours has arrived at their border.
      if (move > 2 && Math.hypot(dx, dy) < 1) return point;
      cell = next;
    }
    return undefined;
  }

  /** Finds the nearest of a few cells that are spread over the grid. */
  #findStartCell(position: Position): number {
    const SIDE = 5;
    let [nearest, highest] = [0, -Infinity];
    for (let i = 0; i < SIDE ** 2; i++) {
      const [x, y] = [(i % SIDE) + 0.5, Math.floor(i / SIDE) + 0.5];
      const cell = this.findCell((x / SIDE) * (this.columns - 1), (y / SIDE) * (this.rows - 1));
      const [, , up] = computeLocalOffset(position, this.findCentre(cell));
      if (up > highest) [nearest, highest] = [cell, up];
    }
    return nearest;
  }
}

function findFractionalIndex(axis: Float64Array, value: number): number {
  let [low, high] = [0, axis.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (axis[middle] <= value) low = middle;
    else high = middle;
  }
  return low + (value - axis[low]) / (axis[high] - axis[low]);
}
