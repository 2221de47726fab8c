import { Matrix, QrDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { hasPython, python } from '../testing/environment.ts';
import { loggdet, LOGGDET_METHODS, logpdet } from './loggdet.ts';
import {
  expectClose,
  expectRefusal,
  nested,
  randomCovariance,
  randomMatrix,
} from './testing/fixtures.ts';

/** The script follows the definitions: two determinants, and the eigenvalues of M that are not zero. */
const NUMPY = `
import json
import numpy as np
random = np.random.default_rng(0)
cases = []
for n, p in [(1, 1), (2, 1), (7, 0), (7, 3), (7, 7), (40, 39), (67, 20), (131, 101)]:
    for definite in (True, False):
        for orthonormal in (True, False):
            A, X = random.normal(size=(n, n)), random.normal(size=(n, p))
            if definite: A = A @ A.T + np.eye(n)
            if orthonormal and p: X = np.linalg.qr(X)[0]
            B = np.linalg.inv(A)
            (s, d), (t, e) = np.linalg.slogdet(A), np.linalg.slogdet(X.T @ B @ X)
            M = B - B @ X @ np.linalg.inv(X.T @ B @ X) @ X.T @ B
            kept = np.array(sorted(np.linalg.eigvals(M), key=abs)[p:])
            cases.append(dict(A=A.tolist(), X=X.tolist(), claims=dict(positiveDefinite=definite, orthonormal=orthonormal),
                expected=[d + e, s * t, np.log(abs(kept)).sum(), np.sign(np.prod(kept / abs(kept)).real)]))
print(json.dumps(cases))
`;
const cases = hasPython('numpy') ? python(NUMPY) : undefined;

describe.each(LOGGDET_METHODS)('by %s', (method) => {
  const [a, x] = [nested(randomCovariance(30)), nested(randomMatrix(30, 4))];

  it.runIf(cases)('agrees with NumPy, with and without the claims', () => {
    for (const { A, X, claims, expected } of cases) {
      for (const options of [{ method }, { method, ...claims }]) {
        const found = [loggdet(A, X, options), logpdet(A, X, options)];
        expectClose(
          found.flatMap(({ logdet, sign }) => [logdet, sign]),
          expected,
          1e-10,
        );
      }
    }
  });

  it('takes an ml-matrix, and changes neither argument', () => {
    const [A, X] = [new Matrix(a), new Matrix(x)];
    expect(loggdet(A, X, { method })).toEqual(loggdet(a, x, { method }));
    expect([A.to2DArray(), X.to2DArray()]).toEqual([a, x]);
  });

  it.each([1e-200, 1e200])('scales exactly when A is multiplied by %d', (unit) => {
    const { logdet } = loggdet(Matrix.mul(a, unit), x, { method });
    expectClose([logdet], [loggdet(a, x).logdet + 26 * Math.log(unit)], 1e-13);
  });

  it('takes columns that are nearly dependent', () => {
    const powers = a.map((_, i) => Array.from({ length: 12 }, (_, j) => (i / 29) ** j));
    const { orthogonalMatrix, upperTriangularMatrix } = new QrDecomposition(powers);
    const volume = upperTriangularMatrix.diag().reduce((sum, r) => sum + Math.log(r * r), 0);
    const expected = loggdet(a, orthogonalMatrix, { orthonormal: true }).logdet + volume;
    expectClose([loggdet(a, powers, { method }).logdet], [expected], 1e-9);
  });

  it('says when there is no finite result', () => {
    const lowRank = new Matrix(x).mmul(new Matrix(x).transpose());
    const other = nested(randomMatrix(30, 2, 1));
    expectRefusal(() => loggdet(lowRank, other, { method }), 'singular to working precision');
    expectRefusal(() => loggdet(Matrix.zeros(30, 30), x, { method }), 'singular to working');
    expectRefusal(
      () => loggdet(lowRank, other, { method, positiveDefinite: true }),
      'to working precision',
    );
    for (const last of [() => 0, (row: number[]) => row[0] / 3 - row[2]]) {
      const dependent = x.map((row) => [...row, last(row)]);
      expectRefusal(() => loggdet(a, dependent, { method }), 'columns of X are dependent');
    }
  });
});

describe('loggdet', () => {
  const [A, X] = [
    [
      [0, 0],
      [0, -3],
    ],
    [[2], [0]],
  ];

  it('needs the inverse of A for legacy alone', () => {
    for (const method of ['proj', 'comp'] as const) {
      const { logdet, sign } = loggdet(A, X, { method });
      expectClose([logdet, sign], [Math.log(12), -1], 1e-15);
    }
    expectRefusal(() => loggdet(A, X, { method: 'legacy' }), 'Use proj or comp');
  });

  it('names a bad argument', () => {
    expectRefusal(() => loggdet(X, X), 'A must be square, not 2 × 1');
    expectRefusal(() => loggdet(A, [[1]]), "X must have A's 2 rows");
    expectRefusal(() => loggdet([[1, 2], [3]], X), 'A has 2 entries in row 0 but 1 in row 1');
    expectRefusal(() => loggdet(A, [[1], [NaN]]), 'X must be finite, but entry (1, 0) is NaN');
    expectRefusal(() => loggdet(A, [1, 2] as never), 'X must be an array of rows');
    expectRefusal(() => loggdet(A, X, { method: 'LU' as never }), 'Unknown method "LU"');
    expectRefusal(() => loggdet(A, X, { ortho: true } as never), 'Unknown option "ortho"');
    expectRefusal(() => loggdet(A, X, { orthonormal: true }), 'XᵀX is not the identity');
    expectRefusal(
      () =>
        loggdet(
          [
            [2, 1],
            [0, 2],
          ],
          X,
          { positiveDefinite: true },
        ),
      '(1, 0) and (0, 1) differ',
    );
  });
});
