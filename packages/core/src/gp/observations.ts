import { SeamendError } from '../contracts/errors.ts';
import { checkKeys, checkName, checkPositive, checkVector } from '../numerics/arguments.ts';
import { rowProducts, solveLower, solveUpper } from '../numerics/dense.ts';
import { refuse } from '../numerics/failures.ts';
import {
  fromRows,
  type Matrix,
  type MatrixLike,
  viewRow,
  viewRows,
  toMatrix,
  transposed,
} from '../numerics/matrix.ts';
import { orthonormalise } from '../numerics/orthogonal.ts';
import { sum } from '../numerics/statistics.ts';
import { addScaled, norm } from '../numerics/vector.ts';
import type { Nugget } from './covariance-matrix.ts';
import type { Kernel } from './kernel.ts';

/** The values are one series, or several at the same points, such as east and north velocity. */
export type Values = ArrayLike<number> | readonly ArrayLike<number>[];

/** Evaluates, at one point, the functions of which the mean is an unknown combination. */
export type MeanBasis = (point: Float64Array) => ArrayLike<number>;

export interface Data<V extends Values = Values> {
  /** Each observation has a row of coordinates. */
  points: MatrixLike;
  values: V;
  /** `linear` has the value at the centroid, then a slope for each axis. The default is `constant`. */
  mean?: 'zero' | 'constant' | 'linear' | MeanBasis;
  /** The noise variance of each point is multiplied by this. The default is 1. */
  relativeNoise?: ArrayLike<number>;
  /** Each point may have a known standard deviation, in the values' unit, besides the noise. */
  errors?: ArrayLike<number>;
}

/** The values have the covariance variance · (kernel + noise · relativeNoise) + errors². */
export interface Covariance {
  kernel: Kernel;
  noise: number;
  /** Without it, each series gets the variance that suits it best. */
  variance?: number;
}

function chooseMeanBasis(mean: Data['mean'] = 'constant', points: Matrix): MeanBasis {
  if (typeof mean === 'function') return mean;
  const name = checkName('mean', mean, ['zero', 'constant', 'linear']);
  if (name !== 'linear') return () => (name === 'zero' ? [] : [1]);
  const centroid = viewRows(transposed(points)).map((axis) => sum(axis) / points.rows);
  return (point) => [1, ...point.map((value, axis) => value - centroid[axis])];
}

function checkPerPoint(
  name: string,
  given: ArrayLike<number> | undefined,
  count: number,
): Float64Array | undefined {
  if (given === undefined) return undefined;
  return checkVector(name, given, count).map((value, i) =>
    checkPositive(`${name}[${i}]`, value, { orZero: true }),
  );
}

/** Checks the data, and takes an orthonormal mean basis out of them so that no digits are lost. */
export class Observations {
  readonly points: Matrix;
  readonly isList: boolean;
  readonly basisSize: number;
  /** It has a row for each function of the orthonormal basis, then one for each series' residual. */
  readonly columns: Matrix;
  /** Each series has a row of the least-squares coefficients that were taken out of it. */
  readonly offsets: Matrix;
  /** It is true if the mean alone explains a series, to within rounding. */
  readonly hasFlatSeries: boolean;
  readonly #mean: MeanBasis;
  readonly #factor: Matrix;
  readonly #relativeNoise?: Float64Array;
  readonly #errors?: Float64Array;

  constructor(data: Data) {
    checkKeys('key of the data', data, ['points', 'values', 'mean', 'relativeNoise', 'errors']);
    this.points = toMatrix(data.points, 'points');
    const count = this.points.rows;
    if (this.points.data.length === 0)
      throw new SeamendError('no-data', 'There are no points to fit.');
    this.isList = Array.isArray(data.values) && typeof data.values[0] === 'object';
    const list = (this.isList ? data.values : [data.values]) as ArrayLike<number>[];
    const values = list.map((series) => checkVector('values', series, count));
    this.#relativeNoise = checkPerPoint('relativeNoise', data.relativeNoise, count);
    this.#errors = checkPerPoint('errors', data.errors, count);

    this.#mean = chooseMeanBasis(data.mean, this.points);
    const raw = this.#rawBasis(this.points);
    this.basisSize = raw.columns;
    if (count <= this.basisSize) {
      throw new SeamendError(
        'no-data',
        `A mean of ${this.basisSize} terms needs more points than ${count}.`,
      );
    }
    const { basis, factor } =
      orthonormalise(raw) ??
      refuse(
        'The terms of the mean cannot be told apart at these points. Leave one out, or centre the coordinates.',
        'mean',
      );
    this.#factor = factor;
    const functions = transposed(basis);
    this.offsets = rowProducts(fromRows(values, count), functions);
    const fitted = rowProducts(this.offsets, basis);
    const residuals = values.map((series, s) => addScaled(series.slice(), -1, viewRow(fitted, s)));
    this.hasFlatSeries = residuals.some((residual, s) => norm(residual) <= 1e-13 * norm(values[s]));
    this.columns = fromRows([...viewRows(functions), ...residuals], count);
  }

  /** Evaluates the orthonormal basis at other points, with a row for each point. */
  evaluateBasis(points: Matrix): Matrix {
    const raw = this.#rawBasis(points);
    if (raw.columns !== this.basisSize)
      refuse(`The mean gave ${raw.columns} terms, and ${this.basisSize} before.`, 'mean');
    return solveLower(this.#factor, raw);
  }

  /** Converts the coefficients that were fitted to the residuals into those of the caller's basis. */
  coefficientsFrom(fitted: Matrix): Matrix {
    return solveUpper(this.#factor, {
      ...fitted,
      data: addScaled(fitted.data.slice(), 1, this.offsets.data),
    });
  }

  nugget({ noise, variance }: Covariance): Nugget {
    checkPositive('noise', noise, { orZero: true });
    if (variance !== undefined) checkPositive('variance', variance);
    const [relative, errors] = [this.#relativeNoise, this.#errors];
    if (!errors) return relative?.map((value) => noise * value) ?? noise;
    if (variance === undefined) {
      refuse(
        'With known errors the variance cannot be profiled out. Give variance a value or a prior.',
        'errors',
      );
    }
    return errors.map((error, i) => noise * (relative?.[i] ?? 1) + error ** 2 / variance);
  }

  #rawBasis(points: Matrix): Matrix {
    return toMatrix(
      viewRows(points).map((point) => this.#mean(point.slice())),
      'The mean basis',
    );
  }
}
