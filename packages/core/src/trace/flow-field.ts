import { cellIndex, type Grid } from '../geo/grid.ts';
import { RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import {
  chooseProjection,
  EARTH_RADIUS,
  METRES_PER_DEGREE,
  projectPositions,
  type MapProjection,
} from './map-projection.ts';
import { createKernel, type Kernel } from './kernel.ts';

/** How many particles move in step. So few stay in the processor's cache. */
export const SLOTS = 256;
/** The most arrays of states that `states()` can give. */
const STATE_ARRAYS = 12;
/** The doubles of a spot, and where its 32-bit integers are. See `assembly/spot.ts`. */
const SPOT = { doubles: 10, corner: 2, words: 20, column: 12, row: 13, isOutside: 14 };
/** A search on a mesh starts from the nearest of this many nodes each way. */
const LANDMARKS = 24;

export interface FlowSettings {
  interpolation: 'bilinear' | 'bicubic';
  /** Whether states hold the deformation as well as the position. */
  deforms: boolean;
}

/** The velocity between two maps, at the particles that are in its slots. */
export class FlowField {
  readonly grid: Grid;
  readonly chart: MapProjection;
  /** The doubles in a state. `assembly/motion.ts` lays them out. */
  readonly width: number;
  /** For each slot, the start and the length of its step, as shares of the interval. */
  readonly clocks: Float64Array;
  readonly sizes: Float64Array;
  /** For each slot, the velocity gradient of the last `slopes`, column by column, in 1/s. */
  readonly gradients: Float64Array;

  readonly #kernel: Kernel;
  readonly #allocate: (length: number) => Float64Array;
  readonly #isCubic: boolean;
  readonly #places: Float64Array;
  readonly #spots: Int32Array;
  readonly #positions: Float64Array | undefined;
  readonly #maps: Float64Array[];

  constructor(grid: Grid, { interpolation, deforms }: FlowSettings) {
    this.grid = grid;
    this.chart = chooseProjection(grid);
    this.width = deforms ? 8 : 2;
    this.#isCubic = interpolation === 'bicubic';
    const { rows, curvilinear, wraps } = grid;
    const columns = grid.columns + Number(wraps);
    const mapLength = rows * columns * (this.#isCubic ? 8 : 2);
    const perSlot = STATE_ARRAYS * this.width + SPOT.doubles + 6;
    const [kernel, allocate] = createKernel(
      (curvilinear ? 3 : 2) * mapLength + 9 * rows + columns + SLOTS * perSlot,
    );
    [this.#kernel, this.#allocate] = [kernel, allocate];

    const copy = (values: ArrayLike<number>): number => {
      const array = allocate(values.length);
      array.set(values);
      return array.byteOffset;
    };
    const numbers = (length: number): number[] => Array.from({ length }, (_, i) => i);
    const columnAxis = copy(curvilinear ? numbers(columns) : [...grid.lon, grid.lon[0] + 360]);
    const rowAxis = copy(curvilinear ? numbers(rows) : grid.lat);
    const parallels = curvilinear ? 0 : copy(tabulateScaleFactors(grid.lat));
    const mesh = curvilinear ? allocate(mapLength) : undefined;
    kernel.setLattice(
      columns,
      rows,
      columnAxis,
      rowAxis,
      parallels,
      mesh?.byteOffset ?? 0,
      wraps,
      this.#isCubic,
    );
    if (mesh) this.#write(mesh, (this.#positions = projectPositions(this.chart, grid)));

    this.#maps = [allocate(mapLength), allocate(mapLength)];
    this.#places = allocate(SLOTS * SPOT.doubles);
    this.#spots = new Int32Array(this.#places.buffer, this.#places.byteOffset, SLOTS * SPOT.words);
    this.clocks = allocate(SLOTS);
    this.sizes = allocate(SLOTS);
    this.gradients = allocate(4 * SLOTS);
    const [spots, clocks, sizes] = [this.#spots, this.clocks, this.sizes].map((a) => a.byteOffset);
    kernel.setParticles(
      EARTH_RADIUS,
      spots,
      clocks,
      sizes,
      deforms ? this.gradients.byteOffset : 0,
    );
  }

  /** A new array with a state for each slot. */
  states(): Float64Array {
    return this.#allocate(SLOTS * this.width);
  }

  /**
   * Moves on to the next interval, which starts with the map that ended the last.
   * @param velocity Of each cell in m/s along the chart's axes, as x, y, x, y, …; NaN in gaps.
   * @param seconds Negative when going backward.
   */
  extendTo(velocity: Float64Array, seconds: number): void {
    const [before, after] = this.#maps.reverse();
    this.#write(after, velocity);
    this.#kernel.setInterval(before.byteOffset, after.byteOffset, seconds);
  }

  /** What each state would change by in its step, at the rate at `stage` of the way through. */
  slopes(states: Float64Array, changes: Float64Array, count: number, stage: number): void {
    this.#kernel.slopes(states.byteOffset, changes.byteOffset, count, stage);
  }

  /** sum = base + factor · term */
  addScaled(
    sum: Float64Array,
    base: Float64Array,
    factor: number,
    term: Float64Array,
    count: number,
  ): void {
    this.#kernel.addScaled(
      sum.byteOffset,
      base.byteOffset,
      factor,
      term.byteOffset,
      count * this.width,
    );
  }

  hasNaN(states: Float64Array, count: number): boolean {
    return this.#kernel.hasNaN(states.byteOffset, count * this.width) !== 0;
  }

  /** A cell from which the search for a point on the chart will succeed. */
  cellNear(x: number, y: number): number {
    const positions = this.#positions;
    const { rows, columns, lon, lat } = this.grid;
    if (!positions) return guessIndex(lat, y) * columns + guessIndex(lon, x);
    let [nearest, least] = [0, Infinity];
    for (let row = 0; row < rows - 1; row += Math.ceil(rows / LANDMARKS)) {
      for (let column = 0; column < columns - 1; column += Math.ceil(columns / LANDMARKS)) {
        const cell = row * columns + column;
        const squared = (positions[2 * cell] - x) ** 2 + (positions[2 * cell + 1] - y) ** 2;
        if (squared < least) [nearest, least] = [cell, squared];
      }
    }
    return nearest;
  }

  /** Has a slot's next search start from a cell. */
  seat(slot: number, cell: number): void {
    const at = slot * SPOT.words;
    const row = (cell / this.grid.columns) | 0;
    this.#places[slot * SPOT.doubles] = this.#places[slot * SPOT.doubles + SPOT.corner] = NaN;
    this.#spots[at + SPOT.column] = cell - row * this.grid.columns;
    this.#spots[at + SPOT.row] = row;
    this.#spots[at + SPOT.isOutside] = 0;
  }

  /** Of the four cells between which a slot was last found, the first. */
  cellOf(slot: number): number {
    const at = slot * SPOT.words;
    return this.#spots[at + SPOT.row] * this.grid.columns + this.#spots[at + SPOT.column];
  }

  /** Of those four, the nearest. */
  nearestCellOf(slot: number): number {
    const [at, place] = [slot * SPOT.words, slot * SPOT.doubles];
    const column = this.#spots[at + SPOT.column] + Number(this.#places[place] > 0.5);
    return cellIndex(
      this.grid,
      this.#spots[at + SPOT.row] + Number(this.#places[place + 1] > 0.5),
      column,
    );
  }

  isOutside(slot: number): boolean {
    return this.#spots[slot * SPOT.words + SPOT.isOutside] !== 0;
  }

  /** Exchanges all that the flow knows of two slots. */
  swap(a: number, b: number): void {
    swapEntries(this.#spots, SPOT.words, a, b);
    swapEntries(this.clocks, 1, a, b);
    swapEntries(this.sizes, 1, a, b);
    swapEntries(this.gradients, 4, a, b);
  }

  #write(map: Float64Array, pairs: Float64Array): void {
    const { rows, columns, wraps } = this.grid;
    const stride = this.#isCubic ? 8 : 2;
    for (let row = 0, to = 0; row < rows; row++) {
      for (let column = 0; column < columns + Number(wraps); column++, to += stride) {
        const from = 2 * (row * columns + (column < columns ? column : 0));
        map[to] = pairs[from];
        map[to + 1] = pairs[from + 1];
      }
    }
    if (this.#isCubic) this.#kernel.differentiate(map.byteOffset);
  }
}

/** The interval of an axis that would hold a value if its steps were even. */
function guessIndex(axis: Float64Array, value: number): number {
  const last = axis.length - 1;
  const index = Math.floor((last * (value - axis[0])) / (axis[last] - axis[0]));
  return Math.max(0, Math.min(last - 1, index));
}

/**
 * The metres in a degree of longitude and of latitude between each parallel and the next, as
 * Hermite's cubic. For rows 1° apart it is right to 2e-10, and far quicker than a cosine.
 */
function tabulateScaleFactors(lat: Float64Array): Float64Array {
  const terms = new Float64Array(8 * (lat.length - 1));
  for (let row = 0; row < lat.length - 1; row++) {
    const [south, north] = [lat[row] * RADIANS_PER_DEGREE, lat[row + 1] * RADIANS_PER_DEGREE];
    const rise = Math.cos(north) - Math.cos(south);
    const [a, b] = [south, north].map((angle) => (south - north) * Math.sin(angle));
    terms.set([Math.cos(south), 1, a, 0, 3 * rise - 2 * a - b, 0, a + b - 2 * rise, 0], 8 * row);
  }
  return terms.map((term) => term * METRES_PER_DEGREE);
}

export function swapEntries(
  values: Float64Array | Int32Array,
  length: number,
  a: number,
  b: number,
): void {
  for (let i = 0; i < length; i++) {
    const kept = values[a * length + i];
    values[a * length + i] = values[b * length + i];
    values[b * length + i] = kept;
  }
}
