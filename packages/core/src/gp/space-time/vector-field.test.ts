import { describe, expect, it } from 'vitest';
import { fromRows, viewRow, viewRows } from '../../numerics/matrix.ts';
import { Random } from '../../numerics/random.ts';
import { hasPython, python } from '../../testing/environment.ts';
import { evaluateExpansion } from './expansion.ts';
import type { SpaceKernel, SeparableTerm } from './terms.ts';
import { VectorField } from './vector-field.ts';

const termsOf = (type: SpaceKernel): SeparableTerm[] => [
  { type, weight: 1, length: 2, duration: 3 },
  { type, weight: 0.7, length: 9, duration: 40, period: 12.42 },
];
const random = new Random(5);
const points = Array.from({ length: 60 }, (_, i) => [
  5 * Math.sin(i / 4),
  4 * Math.cos(i / 7),
  i / 4,
]);
const values = [0, 1].map((side) =>
  points.map(([x, , t]) => Math.sin(t / 2 + side) + x / 9 + 0.3 * random.normal()),
);
const noise = points.map((_, i) => 0.02 + 0.01 * (i % 3));
const fieldOf = (type: SpaceKernel) =>
  new VectorField(
    { points, values, mean: ([x, , t]) => [1, x, Math.cos(t / 2)] },
    termsOf(type),
    noise,
  );

// The targets lie on the track, beside it and far off, and in the record, just after and long after.
const places = [points[59].slice(0, 2), [1, 1], [14, -3]];
const times = [14.75, 16, 21];
const targets = times.flatMap((t) => places.map(([x, y]) => [x, y, t]));

describe('a vector field in space and time', () => {
  it.skipIf(!hasPython('numpy'))(
    'has the mean, covariance and scatter of universal kriging',
    () => {
      const expected = python(
        `
import json, sys, numpy as np
X, Y, noise, Z = map(np.array, json.loads(sys.argv[1]))
def k(a, b):
    r = np.hypot(a[:, None, 0] - b[:, 0], a[:, None, 1] - b[:, 1]); t = abs(a[:, None, 2] - b[:, 2])
    m = lambda l: (1 + 3 ** .5 * r / l) * np.exp(-3 ** .5 * r / l)
    return m(2) * np.exp(-t / 3) + .7 * m(9) * np.exp(-t / 40) * np.cos(2 * np.pi * t / 12.42)
h = lambda a: np.c_[np.ones(len(a)), a[:, 0], np.cos(a[:, 2] / 2)]
A = np.linalg.inv(np.block([[k(X, X) + np.diag(noise), h(X)], [h(X).T, np.zeros((3, 3))]]))
B = np.c_[k(Z, X), h(Z)]; n = len(X); S = Y @ A[:n, :n] @ Y.T / (n - 3)
print(json.dumps([(Y @ A[:n] @ B.T).ravel().tolist(), (k(Z, Z) - B @ A @ B.T).ravel().tolist(), [S[0, 0], S[1, 1], S[0, 1]]]))`,
        JSON.stringify([points, values, noise, targets]),
      );
      const field = fieldOf('Matern32');
      const at = fromRows(targets, 3);
      const maps = evaluateExpansion(field.mean, fromRows(places, 2), times);
      const mapped = [0, 1].flatMap((side) => maps.flatMap((map) => [...viewRow(map, side)]));
      const near = (list: number[]) => list.map((value) => expect.closeTo(value, 9));
      expect([...field.meanAt(at).data]).toEqual(near(expected[0]));
      expect(mapped).toEqual(near(expected[0]));
      expect([...field.covarianceAt(at).data]).toEqual(near(expected[1]));
      expect(field.varianceMaps(fromRows(places, 2), times).flatMap((map) => [...map])).toEqual(
        near(targets.map((_, i) => expected[1][i * (targets.length + 1)])),
      );
      expect(field.componentCovariance).toEqual(near(expected[2]));
    },
  );

  it.each(['Exponential', 'Matern32', 'Matern52', 'SquaredExponential'] as const)(
    'draws %s fields with that mean and covariance, across places, times and components',
    (type) => {
      const field = fieldOf(type);
      const components = [
        [2, -0.6],
        [-0.6, 0.5],
      ];
      const at = fromRows(targets, 3);
      const [mean, covariance] = [field.meanAt(at), viewRows(field.covarianceAt(at))];
      const source = new Random(1);
      const draws = Array.from({ length: 100 }).flatMap(() => {
        const maps = evaluateExpansion(
          field.draws(25, [2, 0.5, -0.6], source),
          fromRows(places, 2),
          times,
        );
        return Array.from({ length: 25 }, (_, draw) =>
          [0, 1].map((side) =>
            maps
              .flatMap((map) => [...viewRow(map, 2 * draw + side)])
              .map((value, i) => value - viewRow(mean, side)[i]),
          ),
        );
      });
      const average = (term: (draw: number[][]) => number) =>
        draws.reduce((sum, draw) => sum + term(draw), 0) / draws.length;
      for (const [a, b] of [
        [0, 0],
        [1, 1],
        [0, 1],
      ]) {
        for (const i of targets.keys()) {
          const deviation = (side: number, k: number) =>
            Math.sqrt(components[side][side] * covariance[k][k]);
          expect(Math.abs(average((draw) => draw[a][i])) / deviation(a, i)).toBeLessThan(0.08);
          for (const j of targets.keys()) {
            const miss =
              average((draw) => draw[a][i] * draw[b][j]) - components[a][b] * covariance[i][j];
            expect(Math.abs(miss) / (deviation(a, i) * deviation(b, j))).toBeLessThan(0.12);
          }
        }
      }
    },
  );

  it('gives a draw the same value however its maps are cut up', () => {
    const draws = fieldOf('Matern32').draws(1, [1, 1, 0], new Random(2));
    const many = Array.from({ length: 101 }, (_, i) => [i / 10, 3 - i / 20]);
    const [, whole] = evaluateExpansion(draws, fromRows(many, 2), [2, 17]);
    const [alone] = evaluateExpansion(draws, fromRows([many[77]], 2), [17]);
    expect(viewRow(whole, 1)[77]).toBeCloseTo(alone.data[1], 10);
  });
});
