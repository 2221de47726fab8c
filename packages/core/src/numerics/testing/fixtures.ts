import { Matrix as Reference } from 'ml-matrix';
import { expect } from 'vitest';
import { SeamendError } from '../../contracts/errors.ts';
import { type Matrix, viewRows, tabulate } from '../matrix.ts';
import { Random } from '../random.ts';

export function randomMatrix(rows: number, columns: number, seed = 0) {
  const random = new Random(seed);
  return tabulate(rows, columns, () => random.normal());
}

/** Builds a dense, positive-definite matrix: an exponential covariance of random points, with noise. */
export function randomCovariance(size: number, seed = 0) {
  const x = new Random(seed).normals(size);
  return tabulate(size, size, (i, j) => Math.exp(-Math.abs(x[i] - x[j])) + (i === j ? 0.1 : 0));
}

export const nested = (matrix: Matrix) => viewRows(matrix).map((row) => [...row]);

export const reference = ({ rows, columns, data }: Matrix) =>
  Reference.from1DArray(rows, columns, data);

/** Expects each entry within `tolerance` times the expected one, or times `floor` if that is larger. */
export function expectClose(
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance: number,
  floor = 1,
) {
  expect(actual.length).toBe(expected.length);
  const wrong = Array.from(expected).findIndex(
    (value, i) =>
      actual[i] !== value &&
      !(Math.abs(actual[i] - value) / Math.max(floor, Math.abs(value)) <= tolerance),
  );
  expect(wrong, `entry ${wrong} is ${actual[wrong]}, not ${expected[wrong]}`).toBe(-1);
}

export function expectRefusal(work: () => unknown, message: string | RegExp) {
  expect(work).toThrow(SeamendError);
  expect(work).toThrow(message);
}
