// These tests simulate fields with a known covariance, and tell each fit only its family.
import { describe, expect, it } from 'vitest';
import { expectClose } from '../numerics/testing/fixtures.ts';
import { covarianceModel, fitGaussianProcess } from './gaussian-process.ts';
import { prior } from './joint-prior.ts';
import { kernel, kernelProduct } from './kernel.ts';
import { measureCoverage, drawPoints, simulate } from './testing/simulate.ts';

const truth = {
  kernel: { type: 'Matern32', scale: [1.5, 0.7] },
  noise: 0.05,
  variance: 4,
} as const;
const PARAMETERS = [1.5, 0.7, 0.05];
const scale = prior({ type: 'Uniform', lower_limit: [0, 0] });
const free = covarianceModel({ kernel: kernel('Matern32', { scale }) });

const meanOf = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

function expectNominal(share: number) {
  expect(share).toBeGreaterThan(0.93);
  expect(share).toBeLessThan(0.97);
}

it('recovers the parameters of 40 small fields, with intervals that hold', () => {
  const trials = Array.from({ length: 40 }, (_, seed) => {
    const points = drawPoints(400, seed);
    const { field, values } = simulate(points, truth, seed);
    const fit = fitGaussianProcess({ points: points.slice(150), values: values.slice(150) }, free);
    expect(fit.converged).toBe(true);
    const hidden = points.slice(0, 150);
    return {
      found: [...fit.vector, fit.variance],
      held: fit
        .intervals()
        .map(([lower, upper], i) => Number(lower < PARAMETERS[i] && PARAMETERS[i] < upper)),
      field: measureCoverage(fit.predict(hidden), field.slice(0, 150)),
      measured: measureCoverage(fit.predict(hidden, { withNoise: true }), values.slice(0, 150)),
    };
  });
  const means = [0, 1, 2, 3].map((i) => meanOf(trials.map(({ found }) => found[i])));
  expectClose(means, [...PARAMETERS, truth.variance], 0.15, 0);
  // The bound lies three binomial standard deviations below 95% of 120.
  expect(meanOf(trials.flatMap(({ held }) => held))).toBeGreaterThan(0.89);
  expectNominal(meanOf(trials.map(({ field }) => field)));
  expectNominal(meanOf(trials.map(({ measured }) => measured)));
});

describe('on eight series of 600 points', () => {
  const all = drawPoints(900, 0);
  const fields = Array.from({ length: 8 }, (_, seed) => simulate(all, truth, seed));
  const data = { points: all.slice(300), values: fields.map(({ values }) => values.slice(300)) };
  const hidden = all.slice(0, 300);

  it.each(['exact', 'matrix-free', 'vecchia'] as const)(
    '%s recovers them, and its error bars hold',
    (method) => {
      const fit = fitGaussianProcess(data, free, { method });
      expectClose([...fit.vector, meanOf(fit.variance)], [...PARAMETERS, truth.variance], 0.1, 0);
      const predictions = fit.predict(hidden);
      expectNominal(
        meanOf(fields.map(({ field }, s) => measureCoverage(predictions[s], field.slice(0, 300)))),
      );
      const [draws] = fit.sample(hidden, 20);
      expectNominal(meanOf(draws.map((draw) => measureCoverage(predictions[0], draw))));
    },
  );
});

it('agrees with the exact fit without a matrix, even from a poor preconditioner', () => {
  const points = drawPoints(500, 1);
  const data = { points, values: simulate(points, truth, 1).values };
  const exact = fitGaussianProcess(data, free);
  const [rough, matrixFree] = (['vecchia', 'matrix-free'] as const).map((method) =>
    fitGaussianProcess(data, free, { method, neighbours: 6 }),
  );
  const miss = ({ logLikelihood }: typeof exact) => Math.abs(logLikelihood - exact.logLikelihood);
  expect(miss(matrixFree)).toBeLessThan(3 * matrixFree.logLikelihoodError);
  expect(miss(matrixFree)).toBeLessThan(miss(rough) / 3);
  exact.intervals().forEach(([lower, upper], i) => {
    expect(Math.abs(matrixFree.vector[i] - exact.vector[i])).toBeLessThan((upper - lower) / 8);
  });
  const hidden = drawPoints(50, 2);
  expectClose(matrixFree.predict(hidden).mean, exact.predict(hidden).mean, 0.05);
});

it('finds a tide in a grid of maps with gaps', () => {
  const cells = Array.from({ length: 6 * 6 * 36 }, (_, i) => [
    3 * (i % 6),
    3 * (Math.floor(i / 6) % 6),
    Math.floor(i / 36),
  ]);
  const points = cells.filter((_, i) => i % 7 !== 0);
  const space = { type: 'Matern32', scale: 6, axes: [0, 1] } as const;
  const time = { type: 'DampedPeriodic', scale: 20, period: 12.42, axes: [2] } as const;
  const tidal = {
    kernel: { type: 'Product', factors: [space, time] },
    noise: 0.1,
    variance: 0.04,
  } as const;
  const period = prior({ type: 'Uniform', lower_limit: 8, upper_limit: 20 });
  const factors = [
    kernel('Matern32', { axes: [0, 1] }),
    kernel('DampedPeriodic', { axes: [2], period }),
  ];
  const fit = fitGaussianProcess(
    { points, values: simulate(points, tidal, 0).values },
    covarianceModel({ kernel: kernelProduct(factors) }),
    { method: 'vecchia' },
  );
  const intervals = fit.intervals();
  [space.scale, time.scale, time.period, tidal.noise].forEach((value, i) => {
    expect(Math.abs(fit.vector[i] - value)).toBeLessThan(
      0.75 * (intervals[i][1] - intervals[i][0]),
    );
  });
  expect(intervals[2][1] - intervals[2][0]).toBeLessThan(3);
});
