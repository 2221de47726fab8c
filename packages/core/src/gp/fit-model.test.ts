import { describe, expect, it } from 'vitest';
import { expectClose, expectRefusal } from '../numerics/testing/fixtures.ts';
import { fitModel } from './fit-model.ts';
import { prior } from './joint-prior.ts';
import { model } from './model.ts';

const positive = () => prior({ type: 'Uniform' });
const Z = 1.959964;

describe('fitModel', () => {
  it.each([1e-6, 1, 1e6])('finds a Gaussian posterior and its interval in units of %d', (unit) => {
    const level = prior({ type: 'Gaussian', mean: unit, sigma: 2 * unit });
    const fit = fitModel(model({ level }), ({ level }) => -((level / unit - 6) ** 2) / 2);
    const [mean, deviation] = [5, Math.sqrt(0.8)];
    expect(fit.converged).toBe(true);
    const found = [fit.instance.level, ...fit.intervals()[0]].map((value) => value / unit);
    expectClose(found, [mean, mean - Z * deviation, mean + Z * deviation], 0.01);
  });

  it('finds the peak of a Gamma posterior, with no term for the change of variable', () => {
    const counts = model({ rate: prior({ type: 'Gamma', shape: 3, rate: 2 }) });
    const fit = fitModel(counts, ({ rate }) => 7 * Math.log(rate) - 4 * rate, { tolerance: 1e-9 });
    expectClose(fit.vector, [9 / 6], 1e-4);
  });

  it('follows the profile to a limit where the curvature says nothing', () => {
    const fit = fitModel(model({ rate: positive() }), ({ rate }) => -rate);
    expect(fit.vector[0]).toBeLessThan(1e-3);
    expectClose(fit.intervals()[0], [0, Z ** 2 / 2], 0.05);
  });

  it.each([1, 50, 5000])('slides along an assertion under a pull of %i', (pull) => {
    const ordered = model({ a: positive(), b: positive() }).asserting('a', '<', 'b');
    const fit = fitModel(ordered, ({ a, b }) => -pull * ((a - 3) ** 2 + (b - 1) ** 2));
    const { a, b } = fit.instance;
    expect([a < b, fit.converged]).toEqual([true, true]);
    // Along a = b the likelihood is a Gaussian around 2.
    const scores = (values: number[]) => values.map((value) => (value - 2) * Math.sqrt(4 * pull));
    expectClose(scores([a, b]), [0, 0], 0.05);
    expectClose(scores(fit.intervals().flat()), [-Z, Z, -Z, Z], 0.08);
  });

  it('holds an assertion against 0, and is not moved by one that is slack', () => {
    const line = () => prior({ type: 'Uniform', lower_limit: '-inf' });
    const signed = model({ a: line(), b: line() }).asserting('a', '>', 0);
    const bowl =
      (centre: number) =>
      ({ a, b }: Record<string, number>) =>
        -((a - centre) ** 2) - (b - a - 4) ** 2;
    expectClose(fitModel(signed, bowl(-2)).vector, [0, 4], 0.01);
    expectClose(fitModel(signed, bowl(2), { tolerance: 1e-9 }).vector, [2, 6], 1e-4);
    expectRefusal(() => fitModel(signed.asserting('a', '<', -1), bowl(2)), 'meet the assertions');
  });

  it('leaves a limit to which an earlier fit ran', () => {
    const single = model({ noise: positive() });
    const from = fitModel(single, ({ noise }) => -100 * noise);
    const fit = fitModel(single, ({ noise }) => -100 * (noise - 0.5) ** 2, { from });
    expectClose(fit.vector, [0.5], 0.005);
  });

  it('begins at the best of its starts', () => {
    const twoPeaks = ({ x }: { x: number }) => Math.max(-50 * (x - 1) ** 2, 1 - (x - 20) ** 2);
    expectClose(
      fitModel(model({ x: positive() }), twoPeaks, { starts: [[1.5], [19]] }).vector,
      [20],
      0.002,
    );
  });

  it('names what prevents a search', () => {
    const single = model({ x: positive() });
    expectRefusal(() => fitModel(single, () => NaN), 'No values were found');
    expectRefusal(
      () => fitModel(single, () => 0, { starts: [[0]] }),
      'not strictly within its limits',
    );
    const from = fitModel(model({ x: positive() }), ({ x }) => -x);
    expectRefusal(() => fitModel(single, () => 0, { from }), 'a fit of the same model');
  });
});
