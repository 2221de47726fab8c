// These functions evaluate kernels between points, which are the rows of a matrix.
import { CholeskySystem } from '../numerics/cholesky-system.ts';
import { measureExtents } from '../numerics/kd-tree.ts';
import { type Matrix, zeros } from '../numerics/matrix.ts';
import { type CompiledKernel, allocateLags } from './compiled-kernel.ts';

/** The nugget is the noise variance in the kernel's units, given for all points or for each. */
export type Nugget = number | Float64Array;

export function readNugget(nugget: Nugget, point: number): number {
  return typeof nugget === 'number' ? nugget : nugget[point];
}

/** Writes the kernel between each left and each right point, or just the lower triangle. */
export function fillCovariance(
  kernel: CompiledKernel,
  left: Matrix,
  right: Matrix,
  out: Pick<Matrix, 'columns' | 'data'>,
  { lowerOnly = false } = {},
): void {
  const axes = left.columns;
  const lags = allocateLags(axes, right.rows);
  for (let i = 0; i < left.rows; i++) {
    const count = lowerOnly ? i + 1 : right.rows;
    for (let axis = 0; axis < axes; axis++) {
      const [lag, origin] = [lags[axis], left.data[i * axes + axis]];
      for (let j = 0; j < count; j++) lag[j] = origin - right.data[j * axes + axis];
    }
    kernel.evaluate(lags, out.data.subarray(i * out.columns), count);
  }
}

export function crossCovariance(kernel: CompiledKernel, left: Matrix, right: Matrix): Matrix {
  const result = zeros(left.rows, right.rows);
  fillCovariance(kernel, left, right, result);
  return result;
}

export function countPairs(size: number): number {
  return (size * (size - 1)) / 2;
}

/** Builds and factorises the covariance of one small set of points after another. */
export class LocalCovariance extends CholeskySystem {
  readonly #points: Matrix;
  readonly #lags: Float64Array[];
  readonly #values: Float64Array;

  constructor(points: Matrix, maxSize: number, maxVectors: number) {
    super(maxSize, maxVectors);
    this.#points = points;
    this.#lags = allocateLags(points.columns, countPairs(maxSize));
    this.#values = new Float64Array(countPairs(maxSize));
  }

  /** Returns the lags of the pairs (1, 0), (2, 0), (2, 1), …. The next call overwrites them. */
  computeLags(members: ArrayLike<number>): readonly Float64Array[] {
    const { columns, data } = this.#points;
    for (let axis = 0; axis < columns; axis++) {
      const lag = this.#lags[axis];
      for (let i = 1, pair = 0; i < members.length; i++) {
        const origin = data[members[i] * columns + axis];
        for (let j = 0; j < i; j++) lag[pair++] = origin - data[members[j] * columns + axis];
      }
    }
    return this.#lags;
  }

  /** Writes the kernel below the diagonal. */
  fill(kernel: CompiledKernel, members: ArrayLike<number>): void {
    const { matrix, stride } = this;
    const values = this.#values;
    kernel.evaluate(this.computeLags(members), values, countPairs(members.length));
    for (let i = 1, pair = 0; i < members.length; i++) {
      for (let j = 0; j < i; j++) matrix[i * stride + j] = values[pair++];
    }
  }

  /** Writes the diagonal and factorises the matrix. Returns false if it is singular. */
  complete(kernel: CompiledKernel, nugget: Nugget, members: ArrayLike<number>): boolean {
    for (let i = 0; i < members.length; i++) {
      this.matrix[i * this.stride + i] = kernel.variance + readNugget(nugget, members[i]);
    }
    return this.factorise(members.length);
  }

  /** Copies the members' entries of each row of `columns` to the vectors. */
  gather(columns: Matrix, members: ArrayLike<number>): void {
    const { vectors, stride } = this;
    for (let row = 0; row < columns.rows; row++) {
      const start = row * columns.columns;
      for (let i = 0; i < members.length; i++)
        vectors[row * stride + i] = columns.data[start + members[i]];
    }
  }
}

/**
 * Finds, along each axis, about the lag at which the kernel first falls to half. Distances in these
 * units say which points are neighbours.
 */
export function findHalfWidths(kernel: CompiledKernel, points: Matrix): number[] {
  const lagCount = 240;
  return measureExtents(points).map((extent, axis) => {
    const lags = allocateLags(points.columns, lagCount);
    // The lags run from 2⁻³⁰ to 2¹⁰ times the extent.
    for (let k = 0; k < lagCount; k++) lags[axis][k] = (extent || 1) * 2 ** (k / 6 - 30);
    const values = new Float64Array(lagCount);
    kernel.evaluate(lags, values);
    const first = values.findIndex((value) => value < kernel.variance / 2);
    return lags[axis][first < 0 ? lagCount - 1 : first];
  });
}
