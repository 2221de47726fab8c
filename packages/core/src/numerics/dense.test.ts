import fc from 'fast-check';
import { CholeskyDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { cholesky, choleskySolve, gram, product } from './dense.ts';
import { identity, tabulate, transposed } from './matrix.ts';
import { orthonormalise } from './orthogonal.ts';
import { expectClose, randomCovariance, randomMatrix, reference } from './testing/fixtures.ts';

describe('dense algebra', () => {
  it('multiplies matrices of any shape as ml-matrix does', () => {
    const side = fc.integer({ min: 1, max: 70 });
    const examples: [number, number, number][] = [
      [9, 515, 131],
      [133, 258, 3],
    ];
    const check = (rows: number, depth: number, columns: number) => {
      const [a, b] = [randomMatrix(rows, depth, 1), randomMatrix(depth, columns, 2)];
      expectClose(product(a, b).data, reference(a).mmul(reference(b)).to1DArray(), 1e-12);
      expectClose(gram(a).data, reference(a).mmul(reference(a).transpose()).to1DArray(), 1e-12);
    };
    fc.assert(fc.property(side, side, side, check), { examples });
  });

  it.each([1, 2, 5, 97, 301])('factorises and solves a system of order %i', (size) => {
    const [a, b] = [randomCovariance(size), randomMatrix(37, size)];
    const factor = cholesky(a)!;
    const expected = new CholeskyDecomposition(reference(a)).lowerTriangularMatrix;
    expectClose(factor.data, expected.to1DArray(), 1e-12);
    expectClose(product(choleskySolve(factor, b), a).data, b.data, 1e-11);
    expect(cholesky({ ...a, data: a.data.with(-1, 0) })).toBeUndefined();
  });

  it.each([
    ['powers up to the 13th', tabulate(200, 14, (i, j) => (i / 199) ** j)],
    [
      'columns whose small overlaps add up',
      tabulate(90, 90, (i, j) => (i === j ? 1 : i < j ? -0.9 / Math.sqrt(j) : 0)),
    ],
    ['a constant on many points', tabulate(300_000, 1, () => 0.1)],
  ])('orthonormalises %s', (_, columns) => {
    const { basis, factor } = orthonormalise(columns)!;
    expectClose(gram(transposed(basis)).data, identity(columns.columns).data, 1e-12);
    expectClose(product(basis, transposed(factor)).data, columns.data, 1e-12);
  });
});
