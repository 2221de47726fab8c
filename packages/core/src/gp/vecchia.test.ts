import { CholeskyDecomposition, Matrix as Reference } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { fromRows, type Matrix, viewRow, tabulate } from '../numerics/matrix.ts';
import {
  expectClose,
  expectRefusal,
  randomMatrix,
  reference,
} from '../numerics/testing/fixtures.ts';
import { compileKernel } from './compiled-kernel.ts';
import { crossCovariance } from './covariance-matrix.ts';
import { restrictedLikelihood } from './likelihood.ts';
import { type ConditioningSet, findConditioningSets, Vecchia } from './vecchia.ts';

const kernel = compileKernel({ type: 'Matern32', scale: [2, 1], angle: 0.4 }, 2);
const range = (length: number) => Array.from({ length }, (_, i) => i);

/** Computes ln det K and Z K⁻¹ Zᵀ among some of the points, with ml-matrix. */
function direct(points: Matrix, nugget: Float64Array, columns: Matrix, members: number[]) {
  if (members.length === 0) return { logdet: 0, gram: Reference.zeros(columns.rows, columns.rows) };
  const some = fromRows(
    members.map((i) => viewRow(points, i)),
    2,
  );
  const noise = Reference.diag(members.map((i) => nugget[i]));
  const factor = new CholeskyDecomposition(
    reference(crossCovariance(kernel, some, some)).add(noise),
  );
  const z = reference(columns).subMatrixColumn(members);
  const logdet = factor.lowerTriangularMatrix.diag().reduce((sum, l) => sum + 2 * Math.log(l), 0);
  return { logdet, gram: z.mmul(factor.solve(z.transpose())) };
}

const lower = (data: ArrayLike<number>, size: number) =>
  Array.from(data).filter((_, k) => k % size <= k / size);

describe('Vecchia', () => {
  const grid = tabulate(48, 2, (i, axis) => (axis ? i % 8 : i >> 3) / 2);
  const nugget = Float64Array.from(range(48), (i) => 0.05 + i / 200);

  it.each([1, 2, 3, 4, 7])(
    'is exact for %i rows when every earlier point is a neighbour',
    (rows) => {
      const columns = randomMatrix(rows, 48, 1);
      const whitened = new Vecchia(grid, findConditioningSets(grid, [1, 1], 47, 0)).whiten(
        kernel,
        nugget,
        columns,
      )!;
      const { logdet, gram } = direct(grid, nugget, columns, range(48));
      expectClose([whitened.count, whitened.logdet], [48, logdet], 1e-11);
      expectClose(lower(whitened.gram.data, rows), lower(gram.to1DArray(), rows), 1e-10);
    },
  );

  it('sums the density of the targets given their neighbours', () => {
    const [points, columns] = [randomMatrix(48, 2), randomMatrix(3, 48, 1)];
    const sets = [
      { members: [4, 9, 30, 2], targets: 1 },
      { members: [40, 1, 7, 9, 12, 13, 20], targets: 3 },
      { members: [5, 6], targets: 2 },
    ];
    let logdet = 0;
    const gram = Reference.zeros(3, 3);
    for (const { members, targets } of sets) {
      const joint = direct(points, nugget, columns, members);
      const given = direct(points, nugget, columns, members.slice(0, -targets));
      logdet += joint.logdet - given.logdet;
      gram.add(joint.gram).sub(given.gram);
    }
    const whitened = new Vecchia(points, sets).whiten(kernel, nugget, columns)!;
    expectClose([whitened.count, whitened.logdet], [6, logdet], 1e-12);
    expectClose(lower(whitened.gram.data, 3), lower(gram.to1DArray(), 3), 1e-11);
  });

  it('gives the same without a table of lags, when they are too many for one', () => {
    const [points, columns] = [randomMatrix(1500, 2), randomMatrix(1, 1500, 1)];
    const sets = range(3).map((k) => ({
      members: range(750).map((i) => (i * (k + 1) + k) % 1499),
    }));
    const logdetOf = (some: ConditioningSet[]) =>
      new Vecchia(points, some).whiten(kernel, 0.1, columns)!.logdet;
    expectClose([logdetOf(sets)], [sets.reduce((sum, set) => sum + logdetOf([set]), 0)], 1e-13);
  });

  it('gives the likelihood of a first-order autoregression from one neighbour', () => {
    const [rho, values] = [Math.exp(-1 / 3), randomMatrix(1, 48)];
    const sets = range(48).map((i) => ({ members: i > 0 ? [i - 1, i] : [0] }));
    const markov = compileKernel({ type: 'Exponential', scale: 3 }, 1);
    const whitened = new Vecchia(
      tabulate(48, 1, (i) => i),
      sets,
    ).whiten(markov, 0, values)!;
    const expected = values.data.reduce((sum, z, i) => {
      const [mean, variance] = i > 0 ? [rho * values.data[i - 1], 2 * (1 - rho * rho)] : [0, 2];
      return sum - (Math.log(2 * Math.PI * variance) + (z - mean) ** 2 / variance) / 2;
    }, 0);
    expectClose([restrictedLikelihood(whitened, 0, 2)!.logLikelihood], [expected], 1e-13);
  });

  it('has no likelihood for a repeated point without noise', () => {
    const vecchia = new Vecchia(
      tabulate(2, 2, () => 1),
      [{ members: [0, 1] }],
    );
    expect(vecchia.whiten(kernel, 0, randomMatrix(1, 2))).toBeUndefined();
  });

  it('refuses sets and points that would give a wrong sum', () => {
    for (const members of [[], [0, 48], [-1], [0.5], [3, 3]]) {
      expectRefusal(() => new Vecchia(grid, [{ members }]), 'Set 0 needs a target');
    }
    expectRefusal(
      () =>
        new Vecchia(
          tabulate(1, 2, () => NaN),
          [],
        ),
      'must be finite',
    );
  });
});
