import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { type Bands, golubKahan, lanczos } from './lanczos.ts';
import { Random } from './random.ts';
import {
  expectClose,
  expectRefusal,
  randomCovariance,
  randomMatrix,
  reference,
} from './testing/fixtures.ts';

function bidiagonal({ diagonal, offDiagonal }: Bands) {
  const matrix = Matrix.diag(diagonal);
  offDiagonal.forEach((entry, i) => matrix.set(i, i + 1, entry));
  return matrix;
}

const eigenvalues = (matrix: Matrix) => new EigenvalueDecomposition(matrix).realEigenvalues;
const singularValues = (matrix: Matrix) =>
  new SingularValueDecomposition(matrix, { autoTranspose: true }).diagonal;
const ritzValues = (bands: Bands) =>
  eigenvalues(
    bidiagonal(bands).add(bidiagonal(bands).transpose()).sub(Matrix.diag(bands.diagonal)),
  );

const start = new Random(0).normals(40);
const a = reference(randomCovariance(40));

describe('lanczos', () => {
  it('keeps the whole spectrum with full reorthogonalisation, and repeats values without', () => {
    expectClose(ritzValues(lanczos(a, start)), eigenvalues(a), 1e-11);
    const largest = eigenvalues(a)[39];
    const copies = (reorthogonalise: 'none' | number) =>
      ritzValues(lanczos(a, start, { reorthogonalise })).filter(
        (value) => Math.abs(value - largest) < 1e-8,
      ).length;
    expect(copies('none')).toBeGreaterThan(1);
    expect(copies(40)).toBe(1);
  });

  it('looks back as many vectors as it is told', () => {
    const [full, partial] = ['full' as const, 12].map(
      (reorthogonalise) => lanczos(a, start, { reorthogonalise }).diagonal,
    );
    expect(partial.slice(0, 13)).toEqual(full.slice(0, 13));
    expect(partial[13]).not.toBe(full[13]);
  });

  it('names a bad argument', () => {
    expectRefusal(() => lanczos(a, new Float64Array(40)), 'The start vector is zero');
    expectRefusal(() => lanczos(reference(randomMatrix(40, 40)), start), 'A must be symmetric');
    expectRefusal(() => lanczos(a, start, { steps: 0 }), 'steps must be a whole number');
    expectRefusal(() => lanczos(a, start, { reorthogonalise: -1 }), 'reorthogonalise must be');
  });
});

describe('golubKahan', () => {
  it.each([55, 40, 25])('keeps the singular values of a matrix of %i × 40', (rows) => {
    const matrix = reference(randomMatrix(rows, 40, 1));
    const rank = Math.min(rows, 40);
    const found = singularValues(bidiagonal(golubKahan(matrix, start)));
    expectClose(found.slice(0, rank), singularValues(matrix).slice(0, rank), 1e-11);
  });

  it('needs the transposed product', () => {
    const operator = { rows: 40, columns: 40, multiply: (vector: Float64Array) => vector };
    expectRefusal(() => golubKahan(operator, start), 'needs multiplyTransposed');
  });
});

describe.each(['none', 2, 'full'] as const)('with reorthogonalisation %s', (reorthogonalise) => {
  it.each([1e-200, 1, 1e200])('both stop at the three distinct values of order %d', (unit) => {
    const multiply = (vector: Float64Array) =>
      vector.map((value, i) => unit * (1 + (i % 3)) * value);
    const operator = { rows: 40, columns: 40, multiply, multiplyTransposed: multiply };
    const [tridiagonal, upper] = [lanczos, golubKahan].map((run) => {
      const { diagonal, offDiagonal } = run(operator, start, { reorthogonalise });
      return {
        diagonal: diagonal.map((d) => d / unit),
        offDiagonal: offDiagonal.map((d) => d / unit),
      };
    });
    expectClose(ritzValues(tridiagonal), [1, 2, 3], 1e-12);
    expectClose(singularValues(bidiagonal(upper)), [3, 2, 1], 1e-12);
  });

  it('both take one step on the identity', () => {
    for (const run of [lanczos, golubKahan]) {
      expectClose(run(Matrix.eye(40), start, { reorthogonalise }).diagonal, [1], 1e-14);
    }
  });
});
