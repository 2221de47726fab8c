import {
  cholesky,
  choleskySolve,
  gram,
  product,
  rowProducts,
  solveLower,
  solveUpper,
} from '../../numerics/dense.ts';
import { fail } from '../../numerics/failures.ts';
import { type Matrix, viewRow, rowRange, tabulate, zeros } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { addScaled } from '../../numerics/vector.ts';
import { type CompiledKernel, compileKernel } from '../compiled-kernel.ts';
import { crossCovariance, fillCovariance } from '../covariance-matrix.ts';
import { type Data, Observations } from '../observations.ts';
import type { Expansion } from './expansion.ts';
import { evaluateFeatures, drawFourierFeatures } from './fourier-features.ts';
import { buildSumKernel, type SeparableTerm } from './terms.ts';
import { splitIntoTiles } from './tiles.ts';

/** A symmetric 2 × 2 covariance is stored as its two variances, and then their covariance. */
export type Covariance2x2 = [xx: number, yy: number, xy: number];

const throwSingular = (): never =>
  fail('The covariance is singular to working precision. Raise the noise.');

function sumRowSquares({ columns, data }: Matrix, row: number): number {
  let sum = 0;
  for (let at = row * columns, end = at + columns; at < end; at++) sum += data[at] * data[at];
  return sum;
}

/**
 * Kriges two components over (x, y, t). Their covariance is B k, where B is a 2 × 2 matrix between
 * the components and k is the sum of the terms (intrinsic coregionalisation). The mean and the draws
 * are functions, which can be mapped anywhere and at any time, piece by piece. No term of the mean
 * may depend on both place and time.
 */
export class VectorField {
  /** It has a row for each component. */
  readonly mean: Expansion;
  readonly #observations: Observations;
  readonly #kernel: CompiledKernel;
  readonly #noise: ArrayLike<number>;
  /** This is L, where L Lᵀ is the covariance of the data. */
  readonly #factor: Matrix;
  /** These are L⁻¹ times each term of the mean, and the Cholesky factor of their products. */
  readonly #basis: Matrix;
  readonly #basisFactor: Matrix;

  /** @param noise It gives the variance of each datum's error, in the unit of the terms' weights. */
  constructor(
    data: Pick<Data<ArrayLike<number>[]>, 'points' | 'values' | 'mean'>,
    terms: readonly SeparableTerm[],
    noise: ArrayLike<number>,
  ) {
    const observations = (this.#observations = new Observations(data));
    const { points, columns, basisSize } = observations;
    this.#kernel = compileKernel(buildSumKernel(terms), 3);
    this.#noise = noise;
    const covariance = zeros(points.rows, points.rows);
    fillCovariance(this.#kernel, points, points, covariance, { lowerOnly: true });
    for (let i = 0; i < points.rows; i++) covariance.data[i * (points.rows + 1)] += noise[i];
    this.#factor = cholesky(covariance, 1e-13) ?? throwSingular();
    this.#basis = solveLower(this.#factor, rowRange(columns, 0, basisSize));
    this.#basisFactor = cholesky(gram(this.#basis)) ?? throwSingular();
    const kriged = this.#krige(rowRange(columns, basisSize));
    this.mean = { observations, terms, ...kriged, features: [], featureWeights: zeros(2, 0) };
  }

  /** Returns the B that maximises the restricted likelihood. */
  get componentCovariance(): Covariance2x2 {
    const { columns, basisSize, points } = this.#observations;
    const { data } = rowProducts(this.mean.weights, rowRange(columns, basisSize));
    const freedom = points.rows - basisSize;
    return [data[0] / freedom, data[3] / freedom, data[1] / freedom];
  }

  /** Returns a row for each component, with a column for each point. */
  meanAt(points: Matrix): Matrix {
    const cross = crossCovariance(this.#kernel, points, this.#observations.points);
    const values = rowProducts(this.mean.weights, cross);
    const basis = this.#observations.evaluateBasis(points);
    addScaled(values.data, 1, rowProducts(this.mean.trend, basis).data);
    return values;
  }

  /** Returns the covariance of the kriging errors at some points, as a multiple of B. */
  covarianceAt(points: Matrix): Matrix {
    const cross = crossCovariance(this.#kernel, points, this.#observations.points);
    const { explained, added } = this.#errors(cross, this.#observations.evaluateBasis(points));
    const covariance = crossCovariance(this.#kernel, points, points);
    addScaled(covariance.data, -1, gram(explained).data);
    addScaled(covariance.data, 1, gram(added).data);
    return covariance;
  }

  /** Maps the kriging variance over the places at each time, as a multiple of B. */
  varianceMaps(places: Matrix, times: ArrayLike<number>): Float64Array[] {
    const maps = Array.from(times, () => new Float64Array(places.rows));
    const { tiles } = splitIntoTiles(this.mean, places, times);
    for (const { first, computeCovariances, evaluateBasis } of tiles) {
      maps.forEach((map, k) => {
        const { explained, added } = this.#errors(computeCovariances(k), evaluateBasis(k));
        for (let i = 0; i < explained.rows; i++) {
          const left = this.#kernel.variance - sumRowSquares(explained, i);
          map[first + i] = Math.max(0, left) + sumRowSquares(added, i);
        }
      });
    }
    return maps;
  }

  /**
   * Draws from the posterior, with two rows for each draw. By Matheron's rule, a conditional draw is
   * an unconditional one, plus the kriging of the differences between the data and that draw's own
   * simulated measurements.
   */
  draws(count: number, [xx, yy, xy]: Covariance2x2, random: Random): Expansion {
    const { points, columns, basisSize } = this.#observations;
    const l11 = Math.sqrt(xx);
    const l21 = l11 > 0 ? xy / l11 : 0;
    const l22 = Math.sqrt(Math.max(0, yy - l21 ** 2));
    const drawCorrelated = (length: number): Matrix => {
      const pairs = zeros(2 * count, length);
      for (let draw = 0; draw < count; draw++) {
        const first = random.normals(length);
        addScaled(viewRow(pairs, 2 * draw), l11, first);
        const second = addScaled(viewRow(pairs, 2 * draw + 1), l21, first);
        addScaled(second, l22, random.normals(length));
      }
      return pairs;
    };
    const features = drawFourierFeatures(this.mean.terms, random);
    const featureWeights = drawCorrelated(2 * features.length);
    const unconditional = rowProducts(featureWeights, evaluateFeatures(features, points));
    const errors = drawCorrelated(points.rows);
    const misfits = tabulate(2 * count, points.rows, (row, i) => {
      const at = row * points.rows + i;
      const measured = columns.data[(basisSize + (row % 2)) * points.rows + i];
      return measured - unconditional.data[at] - Math.sqrt(this.#noise[i]) * errors.data[at];
    });
    return { ...this.mean, ...this.#krige(misfits), features, featureWeights };
  }

  /** Returns square roots of what the data take off the covariance, and of what the unknown mean adds. */
  #errors(cross: Matrix, basis: Matrix): Record<'explained' | 'added', Matrix> {
    const explained = solveLower(this.#factor, cross);
    addScaled(basis.data, -1, rowProducts(explained, this.#basis).data);
    return { explained, added: solveLower(this.#basisFactor, basis) };
  }

  /** Does universal kriging of rows that alternate between the components, each less its offset. */
  #krige(values: Matrix): Pick<Expansion, 'weights' | 'trend'> {
    const whitened = solveLower(this.#factor, values);
    const trend = choleskySolve(this.#basisFactor, rowProducts(whitened, this.#basis));
    addScaled(whitened.data, -1, product(trend, this.#basis).data);
    for (let row = 0; row < trend.rows; row++)
      addScaled(viewRow(trend, row), 1, viewRow(this.#observations.offsets, row % 2));
    return { weights: solveUpper(this.#factor, whitened), trend };
  }
}
