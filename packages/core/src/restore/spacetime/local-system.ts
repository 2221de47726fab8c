// The joint distribution of both components at the points of a neighbourhood. With trust λ, and
// k the product of each term's two tables, the 2 × 2 covariance of two points is
//
//   flow · ((1 − γλ) I + γλ V) + k_noise R + λ k_patterns P + I, plus the scatter if they are one,
//   flow = k_eddies + k_background + k_oscillation + (1 − λ) k_unseen,
//
// where V, R and P are the pair's blocks and γ the share of variability. The last I leaves the local
// mean free, so that a gap takes its level from the data round it and not from the whole map.
import { CholeskySystem } from '../../numerics/cholesky-system.ts';
import {
  EVEN_SCATTER,
  LOCAL_SCATTER,
  MEAN_SHARE,
  SPACE_TABLE,
  TERM_COUNT,
  TIDE_SHARE,
  TIME_TABLE,
  VARIABILITY_SHARE,
} from './covariance.ts';
import {
  DISTANCE,
  LAG,
  MAX_POINTS,
  PAIR_LENGTH,
  PATTERNS,
  ROUGHNESS,
  VARIABILITY,
  type Neighbourhood,
} from './neighbourhood.ts';

/** Makes up for the rounding of the blocks and of the tables, as a share of each variance. */
const JITTER = 2e-6;
const OFFSET = Number(process.env.OFFSET ?? 1);

export class LocalSystem extends CholeskySystem {
  constructor() {
    super(2 * MAX_POINTS, 4);
  }

  /** What history adds to the mean of one component of one point, counted together as `row`. */
  static expected({ values, trust }: Neighbourhood, tables: Float64Array, row: number): number {
    return trust * (tables[MEAN_SHARE] * values[3 * row + 1] + tables[TIDE_SHARE] * values[3 * row + 2]);
  }

  /**
   * Factorises the covariance, and leaves the whitened anomalies of the first `known` points in the
   * first vector. False if the covariance is singular.
   */
  condition(neighbourhood: Neighbourhood, tables: Float64Array, known: number, jitter = JITTER): boolean {
    const { size, trust, pairs, values } = neighbourhood;
    const { matrix, vectors, stride } = this;
    const varied = trust * tables[VARIABILITY_SHARE];
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j <= i; j++, at += PAIR_LENGTH) {
        const row = pairs[at + DISTANCE] | 0;
        const far = pairs[at + DISTANCE] - row;
        const s = SPACE_TABLE + row * TERM_COUNT;
        const t = TIME_TABLE + (pairs[at + LAG] | 0) * TERM_COUNT;
        const flow =
          term(tables, s, far, t) +
          term(tables, s + 1, far, t + 1) +
          term(tables, s + 2, far, t + 2) +
          (1 - trust) * term(tables, s + 3, far, t + 3);
        const even = (1 - varied) * flow + OFFSET + (i === j ? tables[EVEN_SCATTER] : 0);
        const v = varied * flow;
        const r = term(tables, s + 4, far, t + 4) + (i === j ? tables[LOCAL_SCATTER] : 0);
        const p = trust * term(tables, s + 5, far, t + 5);
        const corner = 2 * (i * stride + j);
        matrix[corner] = mix(pairs, at, v, r, p) + even;
        matrix[corner + 1] = mix(pairs, at + 1, v, r, p);
        matrix[corner + stride] = mix(pairs, at + 2, v, r, p);
        matrix[corner + stride + 1] = mix(pairs, at + 3, v, r, p) + even;
      }
    }
    for (let row = 0; row < 2 * size; row++) {
      matrix[row * (stride + 1)] *= 1 + jitter;
      vectors[row] = row < 2 * known ? values[3 * row] - LocalSystem.expected(neighbourhood, tables, row) : 0;
    }
    if (!this.factorise(2 * size)) return false;
    this.solveLower(1);
    return true;
  }

  /**
   * Adds to `slopes` the derivatives, with respect to the tables, of a function whose derivative
   * with respect to the covariance is the symmetric Σ left_k right_kᵀ over three vectors.
   * @param left Laid out as `vectors`, whose rows 1 to 3 are `right`.
   */
  addSlopes({ size, trust, pairs }: Neighbourhood, tables: Float64Array, left: Float64Array, slopes: Float64Array): void {
    const { vectors, stride } = this;
    const varied = trust * tables[VARIABILITY_SHARE];
    let variabilitySlope = 0;
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j <= i; j++, at += PAIR_LENGTH) {
        const uu = outer(left, vectors, stride, 2 * i, 2 * j);
        const uv = outer(left, vectors, stride, 2 * i, 2 * j + 1);
        const vu = outer(left, vectors, stride, 2 * i + 1, 2 * j);
        const vv = outer(left, vectors, stride, 2 * i + 1, 2 * j + 1);
        const count = i === j ? 1 : 2;
        const even = count * (uu + vv);
        const v = count * contract(pairs, at + VARIABILITY, uu, uv, vu, vv);
        const r = count * contract(pairs, at + ROUGHNESS, uu, uv, vu, vv);
        const p = count * contract(pairs, at + PATTERNS, uu, uv, vu, vv);
        if (i === j) {
          slopes[EVEN_SCATTER] += even;
          slopes[LOCAL_SCATTER] += r;
        }
        const row = pairs[at + DISTANCE] | 0;
        const far = pairs[at + DISTANCE] - row;
        const s = SPACE_TABLE + row * TERM_COUNT;
        const t = TIME_TABLE + (pairs[at + LAG] | 0) * TERM_COUNT;
        const flowSlope = (1 - varied) * even + varied * v;
        let flow = 0;
        for (let k = 0; k < TERM_COUNT; k++) {
          const inSpace = tables[s + k] + far * (tables[s + k + TERM_COUNT] - tables[s + k]);
          const weight = k < 3 ? 1 : k === 3 ? 1 - trust : 0;
          const slope = k < 4 ? weight * flowSlope : k === 4 ? r : trust * p;
          flow += weight * inSpace * tables[t + k];
          slopes[t + k] += slope * inSpace;
          slopes[s + k] += slope * tables[t + k] * (1 - far);
          slopes[s + k + TERM_COUNT] += slope * tables[t + k] * far;
        }
        variabilitySlope += flow * (v - even);
      }
    }
    slopes[VARIABILITY_SHARE] += trust * variabilitySlope;
  }
}

const term = (tables: Float64Array, inSpace: number, far: number, inTime: number): number =>
  (tables[inSpace] + far * (tables[inSpace + TERM_COUNT] - tables[inSpace])) * tables[inTime];

const mix = (pairs: Float32Array, at: number, v: number, r: number, p: number): number =>
  v * pairs[at + VARIABILITY] + r * pairs[at + ROUGHNESS] + p * pairs[at + PATTERNS];

const outer = (left: Float64Array, right: Float64Array, stride: number, i: number, j: number): number =>
  left[stride + i] * right[stride + j] +
  left[2 * stride + i] * right[2 * stride + j] +
  left[3 * stride + i] * right[3 * stride + j];

const contract = (pairs: Float32Array, at: number, uu: number, uv: number, vu: number, vv: number): number =>
  uu * pairs[at] + uv * pairs[at + 1] + vu * pairs[at + 2] + vv * pairs[at + 3];
