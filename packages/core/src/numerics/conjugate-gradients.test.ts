import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { conjugateGradients } from './conjugate-gradients.ts';
import { Random } from './random.ts';
import { expectClose, expectRefusal, nested, randomCovariance } from './testing/fixtures.ts';

const diagonalOperator = (entries: number[]) => ({
  rows: entries.length,
  columns: entries.length,
  multiply: (vector: Float64Array) => vector.map((value, i) => value * entries[i]),
});

describe('conjugateGradients', () => {
  const a = nested(randomCovariance(60));
  const b = new Random(1).normals(60);
  const expected = solve(a, Matrix.columnVector(b)).to1DArray();

  it('solves nested arrays and an ml-matrix, and changes neither', () => {
    const matrix = new Matrix(a);
    for (const A of [a, matrix]) expectClose(conjugateGradients(A, b).solution, expected, 1e-8);
    expect(matrix.to2DArray()).toEqual(nested(randomCovariance(60)));
  });

  it.each([1e-200, 1e200])('solves for a right side of order %d', (unit) => {
    const { solution } = conjugateGradients(
      a,
      b.map((value) => value * unit),
    );
    expectClose(
      solution.map((value) => value / unit),
      expected,
      1e-8,
    );
  });

  it('takes one step for each distinct eigenvalue, after preconditioning', () => {
    const entries = Array.from(b, (_, i) => 1 + (i % 4));
    const A = diagonalOperator(entries);
    expect(conjugateGradients(A, b).steps).toBe(4);
    const precondition = diagonalOperator(entries.map((entry) => 1 / entry)).multiply;
    const { solution, steps } = conjugateGradients(A, b, { precondition });
    expect(steps).toBe(1);
    expectClose(solution, precondition(b), 1e-14);
    expect(conjugateGradients(A, new Float64Array(60))).toEqual({
      solution: new Float64Array(60),
      steps: 0,
    });
  });

  it('names what stops it', () => {
    expectRefusal(() => conjugateGradients(a, b, { steps: 2 }), 'after 2 steps');
    expectRefusal(
      () => conjugateGradients(diagonalOperator([1, -2]), [1, 1]),
      'matrix is not positive definite',
    );
    expectRefusal(
      () => conjugateGradients(diagonalOperator([1, 0]), [1, 1]),
      'Conjugate gradients',
    );
    expectRefusal(
      () => conjugateGradients(diagonalOperator([1, NaN]), [1, 1]),
      'A v must be finite',
    );
    expectRefusal(() => conjugateGradients(a, [1]), 'b must have 60 entries, not 1');
    expectRefusal(() => conjugateGradients([[1, 2]], [1]), 'A must be square');
    expectRefusal(() => conjugateGradients(null as never, [1]), 'A must be an array of rows');
  });
});
