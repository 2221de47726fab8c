// All that the covariance and the mean of a few points need besides the parameters. The fit keeps
// thousands of these, and tries many parameters on each.
import { DOUBLE_BYTES, Workspace } from '../../numerics/workspace.ts';
import { placeOfDistance, SPACE_ROWS } from './covariance.ts';
import { MAX_PATTERNS, WAVES, wavesAt } from './history.ts';
import type { Locator, Points } from './points.ts';
import type { Sea } from './sea.ts';
import type { Season } from './season.ts';

export interface Neighbourhood {
  size: number;
  /** How far history counts here. */
  trust: number;
  /** For each component of each point: its velocity, its mean and its tide. */
  values: Float32Array;
  /**
   * For each pair of points i ≥ j, row by row: the row of their distance, with its fraction; the
   * row of their lag; and three 2 × 2 blocks, the products of their variability, of their
   * roughness and of their patterns.
   */
  pairs: Float32Array;
}

export const [DISTANCE, LAG, VARIABILITY, ROUGHNESS, PATTERNS, PAIR_LENGTH] = [0, 1, 2, 6, 10, 14];
export const MAX_POINTS = 64;

export const emptyNeighbourhood = (points: number): Neighbourhood => ({
  size: 0,
  trust: 0,
  values: new Float32Array(6 * points),
  pairs: new Float32Array((PAIR_LENGTH * points * (points + 1)) / 2),
});

const STRIDE = 2 * MAX_POINTS + 2;
const IDENTITY = Float32Array.of(1, 0, 1);

/** Describes neighbourhoods in one season. */
export class Survey {
  readonly #sea: Sea;
  readonly #season: Season;
  readonly #locate: Locator;
  readonly #waves: Float64Array;
  readonly #positions = new Float64Array(3 * MAX_POINTS);
  /** For each point, the roots of its variability and of its roughness. */
  readonly #roots = new Float64Array(6 * MAX_POINTS);
  readonly #workspace = new Workspace(2 * MAX_POINTS * (MAX_PATTERNS + STRIDE));
  readonly #patterns = this.#workspace.doubles(2 * MAX_POINTS * MAX_PATTERNS);
  readonly #products = this.#workspace.doubles(2 * MAX_POINTS * STRIDE);

  constructor(sea: Sea, season: Season, locate: Locator) {
    this.#sea = sea;
    this.#season = season;
    this.#locate = locate;
    this.#waves = Float64Array.from(Array.from(season.hours).flatMap(wavesAt));
  }

  trustAt(cell: number): number {
    const slot = this.#sea.slotOf[cell];
    return slot < 0 ? 0 : this.#season.history.trust[slot];
  }

  describe(points: Points, trust: number, out: Neighbourhood): Neighbourhood {
    const size = (out.size = points.size);
    out.trust = trust;
    for (let i = 0; i < size; i++) this.#describePoint(i, points.cells[i], points.frames[i], out.values);
    const products = this.#products.fill(0, 0, 2 * size * STRIDE);
    const depth = trust > 0 ? this.#season.history.patterns.columns : 0;
    this.#workspace.simd.addLowerProducts(
      products.byteOffset,
      STRIDE * DOUBLE_BYTES,
      this.#patterns.byteOffset,
      MAX_PATTERNS * DOUBLE_BYTES,
      2 * size,
      depth,
      1,
    );

    const { pairs } = out;
    const { ticks } = this.#season;
    const positions = this.#positions;
    const roots = this.#roots;
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j <= i; j++, at += PAIR_LENGTH) {
        const x = positions[3 * i] - positions[3 * j];
        const y = positions[3 * i + 1] - positions[3 * j + 1];
        const z = positions[3 * i + 2] - positions[3 * j + 2];
        pairs[at + DISTANCE] = SPACE_ROWS * placeOfDistance(Math.sqrt(x * x + y * y + z * z));
        pairs[at + LAG] = Math.abs(ticks[points.frames[i]] - ticks[points.frames[j]]);
        writeProduct(roots, 6 * i, 6 * j, pairs, at + VARIABILITY);
        writeProduct(roots, 6 * i + 3, 6 * j + 3, pairs, at + ROUGHNESS);
        const corner = 2 * (i * STRIDE + j);
        pairs[at + PATTERNS] = products[corner];
        pairs[at + PATTERNS + 1] = products[i === j ? corner + STRIDE : corner + 1];
        pairs[at + PATTERNS + 2] = products[corner + STRIDE];
        pairs[at + PATTERNS + 3] = products[corner + STRIDE + 1];
      }
    }
    return out;
  }

  #describePoint(i: number, cell: number, frame: number, values: Float32Array): void {
    const { velocity, roughness, history } = this.#season;
    const { mean, tides, patterns, variability } = history;
    const slot = this.#sea.slotOf[cell];
    const place = frame * this.#sea.cells.length + slot;
    this.#locate(cell, this.#positions, 3 * i);
    for (let k = 0; k < 3; k++) {
      this.#roots[6 * i + k] = slot < 0 ? IDENTITY[k] : variability[3 * slot + k];
      this.#roots[6 * i + 3 + k] = slot < 0 ? IDENTITY[k] : roughness[3 * place + k];
    }
    if (slot < 0) {
      values.fill(0, 6 * i, 6 * i + 6);
      this.#patterns.fill(0, 2 * i * MAX_PATTERNS, 2 * (i + 1) * MAX_PATTERNS);
      return;
    }
    for (let side = 0; side < 2; side++) {
      const row = 2 * slot + side;
      let tide = 0;
      for (let k = 0; k < WAVES; k++) tide += tides.data[row * WAVES + k] * this.#waves[frame * WAVES + k];
      values[6 * i + 3 * side] = velocity[2 * place + side];
      values[6 * i + 3 * side + 1] = mean[row];
      values[6 * i + 3 * side + 2] = tide;
      for (let k = 0; k < patterns.columns; k++) {
        this.#patterns[(2 * i + side) * MAX_PATTERNS + k] = patterns.data[row * patterns.columns + k];
      }
    }
  }
}

/** The product of two symmetric 2 × 2 matrices, each given by three numbers. */
function writeProduct(roots: Float64Array, a: number, b: number, out: Float32Array, at: number): void {
  out[at] = roots[a] * roots[b] + roots[a + 1] * roots[b + 1];
  out[at + 1] = roots[a] * roots[b + 1] + roots[a + 1] * roots[b + 2];
  out[at + 2] = roots[a + 1] * roots[b] + roots[a + 2] * roots[b + 1];
  out[at + 3] = roots[a + 1] * roots[b + 1] + roots[a + 2] * roots[b + 2];
}
