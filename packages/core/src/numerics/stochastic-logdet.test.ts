import { describe, expect, it } from 'vitest';
import { stochasticLogdet } from './stochastic-logdet.ts';
import { expectClose, expectRefusal } from './testing/fixtures.ts';

/** Builds the matrix with `centre` on its diagonal and −1 beside it, whose eigenvalues are known. */
function chain(size: number, centre: number) {
  let exact = 0;
  for (let k = 1; k <= size; k++)
    exact += Math.log(centre - 2 * Math.cos((k * Math.PI) / (size + 1)));
  const multiply = (v: Float64Array) =>
    v.map((value, i) => centre * value - (v[i - 1] ?? 0) - (v[i + 1] ?? 0));
  return { exact, operator: { rows: size, columns: size, multiply } };
}

describe('stochasticLogdet', () => {
  it('is exact for a diagonal matrix, whose probes all agree', () => {
    const entries = [1e-3, 0.5, 7, 4e4];
    const matrix = entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));
    const estimate = stochasticLogdet(matrix, { reorthogonalise: 'full' });
    expectClose(Object.values(estimate), [Math.log(140), 0, 0], 1e-8);
  });

  it('errs by as much as its standard error says', () => {
    const { exact, operator } = chain(200, 3);
    const scores = Array.from({ length: 60 }, (_, seed) => {
      const { logdet, standardError, truncationError } = stochasticLogdet(operator, { seed });
      expect(truncationError).toBe(0);
      return (logdet - exact) / standardError;
    });
    expect(Math.abs(scores.reduce((a, b) => a + b) / Math.sqrt(60))).toBeLessThan(3);
    expectClose([Math.hypot(...scores) / Math.sqrt(60)], [1], 0.25);
  });

  it('bounds what too few steps cost', () => {
    const { operator } = chain(300, 2.001);
    const [short, long] = [8, 300].map((steps) => stochasticLogdet(operator, { steps, probes: 4 }));
    expect(short.logdet - long.logdet).toBeGreaterThan(1);
    expect(short.logdet - long.logdet).toBeLessThan(short.truncationError);
  });

  it('refuses a matrix that has no real logarithm', () => {
    expectRefusal(() => stochasticLogdet(chain(50, 1).operator), 'not positive definite');
    expectRefusal(
      () =>
        stochasticLogdet([
          [1, 1],
          [1, 1],
        ]),
      'not positive definite',
    );
    expectRefusal(
      () =>
        stochasticLogdet([
          [2, 1],
          [0, 2],
        ]),
      'A must be symmetric',
    );
  });
});
