import { CholeskyDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { CholeskySystem } from './cholesky-system.ts';
import { type Matrix, viewRows, tabulate } from './matrix.ts';
import {
  expectClose,
  expectRefusal,
  randomCovariance,
  randomMatrix,
  reference,
} from './testing/fixtures.ts';

/** NaN stands wherever the solver must not read. */
function factorise(system: CholeskySystem, matrix: Matrix) {
  system.matrix.fill(NaN);
  viewRows(matrix).forEach((row, i) =>
    system.matrix.set(row.subarray(0, i + 1), i * system.stride),
  );
  return system.factorise(matrix.rows);
}

describe('CholeskySystem', () => {
  it('solves systems of every size in turn, as ml-matrix does', () => {
    const system = new CholeskySystem(203, 8);
    for (const size of [203, ...Array.from({ length: 40 }, (_, i) => i + 1), 95, 96, 97, 130]) {
      const count = 1 + (size % 7);
      const [a, b] = [randomCovariance(size, size), randomMatrix(count, size, size)];
      const expected = new CholeskyDecomposition(reference(a));
      const solutions = expected.solve(reference(b).transpose());
      expect(factorise(system, a)).toBe(true);
      expectClose(
        Array.from({ length: size }, (_, i) => system.pivot(i)),
        expected.lowerTriangularMatrix.diag(),
        1e-12,
      );
      system.vectors.fill(7);
      viewRows(b).forEach((row, k) => system.vectors.set(row, k * system.stride));
      system.solveLower(count);
      expectClose(
        [system.dot(0, count - 1)],
        [
          reference(b)
            .mmul(solutions)
            .get(0, count - 1),
        ],
        1e-10,
      );
      for (let k = 0; k < count; k++) {
        system.solveUpper(k);
        const solution = system.vectors.subarray(k * system.stride, k * system.stride + size);
        expectClose(solution, solutions.getColumn(k), 1e-10);
      }
      expect(new Set(system.vectors.subarray(count * system.stride))).toEqual(new Set([7]));
    }
  });

  it.each([2, 7, 64, 150])('reports a repeated row, a negative pivot or NaN at size %i', (size) => {
    const system = new CholeskySystem(size, 1);
    const { data } = randomCovariance(size);
    const twin = (i: number) => i % (size - 1);
    expect(
      factorise(
        system,
        tabulate(size, size, (i, j) => data[twin(i) * size + twin(j)]),
      ),
    ).toBe(false);
    for (const fault of [-1, NaN, Infinity]) {
      expect(factorise(system, { rows: size, columns: size, data: data.with(-1, fault) })).toBe(
        false,
      );
    }
    expect(factorise(system, randomCovariance(size))).toBe(true);
  });

  it('does not reach beyond its memory', () => {
    const system = new CholeskySystem(4, 2);
    expect(() => system.factorise(5)).toThrow('no room for 5 rows');
    expect(() => system.solveLower(3)).toThrow('no room for 3 vectors');
    expect(() => system.solveUpper(2)).toThrow('no room for 3 vectors');
    expectRefusal(() => new CholeskySystem(30_000, 1), 'need 6.7 GiB');
  });
});
