import { describe, expect, it } from 'vitest';
import { Random } from '../numerics/random.ts';
import { expectClose, expectRefusal } from '../numerics/testing/fixtures.ts';
import { hasPython, python } from '../testing/environment.ts';
import { covarianceModel, fitGaussianProcess } from './gaussian-process.ts';
import { prior } from './joint-prior.ts';
import { kernel } from './kernel.ts';
import { drawPoints, simulate } from './testing/simulate.ts';

const METHODS = ['exact', 'matrix-free', 'vecchia'] as const;
const truth = { kernel: { type: 'Matern32', scale: 2 }, noise: 0.1, variance: 4 } as const;
const points = drawPoints(60, 0);
const targets = [...drawPoints(4, 1), [5, 5], [5.3, 5], [30, -5]];
const { values } = simulate(points, truth, 0);
const free = covarianceModel({ kernel: kernel('Matern32') });

/** The script solves universal kriging's bordered system, and finds the restricted likelihood. */
const SCIPY = `
import json, sys
import numpy as np
from scipy import linalg, optimize, spatial, stats
P, z, T, relative, errors = map(np.array, json.loads(sys.argv[1]))
def matern(a, b, scale):
    s = np.sqrt(3) * spatial.distance.cdist(a, b) / scale
    return (1 + s) * np.exp(-s)
basis = lambda a: np.c_[np.ones(len(a)), a - P.mean(0)]
X = basis(P)
U = linalg.null_space(X.T)
contrasts = lambda K: stats.multivariate_normal(cov=U.T @ K @ U).logpdf(U.T @ z)
K = 4 * (matern(P, P, 2) + 0.1 * np.diag(relative)) + np.diag(errors ** 2)
bordered = np.block([[K, X], [X.T, np.zeros((3, 3))]])
k = np.r_[4 * matern(P, T, 2), basis(T).T]
solution = np.linalg.solve(bordered, np.r_[z, 0, 0, 0])
def cost(t):
    scale, noise, variance = np.exp(t)
    K = variance * (matern(P, P, scale) + noise * np.eye(len(P)))
    return -contrasts(K) - stats.gamma(3).logpdf(scale) - stats.betaprime(1, 1).logpdf(noise)
best = optimize.minimize(cost, [0, -1, 1], method='Nelder-Mead', options=dict(xatol=1e-5))
print(json.dumps(dict(logLikelihood=contrasts(K), coefficients=list(solution[-3:]), mean=list(k.T @ solution),
    covariance=(4 * matern(T, T, 2) - k.T @ np.linalg.solve(bordered, k)).tolist(), best=list(np.exp(best.x)))))
`;
const relativeNoise = points.map((_, i) => 0.5 + (i % 3));
const errors = points.map((_, i) => (i % 4) / 5);
const scipy = hasPython('scipy')
  ? python(SCIPY, JSON.stringify([points, [...values], targets, relativeNoise, errors]))
  : undefined;

describe.runIf(scipy).each(METHODS)('%s, with every point as a neighbour,', (method) => {
  const options = { method, neighbours: 60 };
  const data = { points, values, mean: 'linear' } as const;
  const known = () =>
    fitGaussianProcess({ ...data, relativeNoise, errors }, covarianceModel(truth), options);

  it('has the likelihood and the predictions of SciPy', () => {
    const fit = known();
    const { mean, variance } = fit.predict(targets);
    const expected = targets.map((_, i) => scipy.covariance[i][i]);
    expectClose(
      [fit.logLikelihood, ...fit.coefficients],
      [scipy.logLikelihood, ...scipy.coefficients],
      1e-9,
    );
    expectClose([...mean, ...variance], [...scipy.mean, ...expected], 1e-9);
    expectClose(
      fit.predict(targets, { withNoise: true }).variance,
      expected.map((v) => v + 0.4),
      1e-9,
    );
  });

  it('draws samples with the conditional mean and covariance', () => {
    const [fit, count] = [known(), 10_000];
    const deviation = (i: number) => Math.sqrt(scipy.covariance[i][i]);
    const scores = fit
      .sample(targets, count, 1)
      .map((draw) => draw.map((value, i) => (value - scipy.mean[i]) / deviation(i)));
    const meanOf = (f: (draw: Float64Array) => number) =>
      scores.reduce((sum, draw) => sum + f(draw), 0) / count;
    targets.forEach((_, i) => {
      expectClose([meanOf((draw) => draw[i])], [0], 0.04);
      expectClose(
        targets.map((_, j) => meanOf((draw) => draw[i] * draw[j])),
        targets.map((_, j) => scipy.covariance[i][j] / deviation(i) / deviation(j)),
        0.05,
      );
    });
    expect(fit.sample(targets, 2, 7)).toEqual(fit.sample(targets, 2, 7));
  });

  it('finds the maximum that SciPy finds', () => {
    const scale = prior({ type: 'Gamma', shape: 3, rate: 1 });
    const fit = fitGaussianProcess(
      data,
      covarianceModel({ kernel: kernel('Matern32', { scale }) }),
      options,
    );
    expectClose([...fit.vector, fit.variance], scipy.best, 0.01, 0);
  });
});

describe.each(METHODS)('%s', (method) => {
  const fit = (data: Parameters<typeof fitGaussianProcess>[0], model = free) =>
    fitGaussianProcess(data as { points: number[][]; values: number[] }, model, { method });

  it('predicts the same after its intervals were sought', () => {
    const process = fit({ points, values });
    const before = process.predict(targets);
    process.intervals();
    expect(process.predict(targets)).toEqual(before);
  });

  it('does not depend on units or origins', () => {
    const move = (rows: number[][]) => rows.map((row) => row.map((x) => 1.7e9 + 3600 * x));
    const plain = fit({ points, values, mean: 'linear' });
    const moved = fit({
      points: move(points),
      values: values.map((z) => 5 + z * 1e-6),
      mean: 'linear',
    });
    expectClose(
      [moved.vector[0] / 3600, moved.vector[1], moved.variance * 1e12],
      [...plain.vector, plain.variance],
      1e-3,
      0,
    );
    expectClose(
      moved.predict(move(targets)).mean.map((z) => (z - 5) * 1e6),
      plain.predict(targets).mean,
      1e-3,
    );
  });

  it('takes repeated points through the noise, and names them if there is none', () => {
    const data = { points: [...points, points[7]], values: [...values, values[7] + 1] };
    const twice = fit(data);
    const relativeNoise = values.map((_, i) => (i === 7 ? 0.5 : 1));
    const averaged = { points, values: values.with(7, values[7] + 0.5), relativeNoise };
    const once = fit(averaged, covarianceModel(twice.instance));
    expectClose(twice.predict(points).mean, once.predict(points).mean, 0.005);
    expectRefusal(() => fit(data, free.with({ noise: 0 })), 'Points 7 and 60 are the same');
  });

  it('names a covariance that is singular', () => {
    const smooth = covarianceModel({
      kernel: { type: 'SquaredExponential', scale: 100 },
      noise: 0,
    });
    expectRefusal(
      () => fit({ points, values }, smooth),
      'singular to working precision. Raise the noise',
    );
  });

  it('interpolates a smooth function that has no noise', () => {
    const wave = ([x, y]: number[]) => Math.sin(x / 3) * Math.cos(y / 4);
    const process = fit(
      { points, values: points.map(wave) },
      covarianceModel({ kernel: kernel('SquaredExponential') }),
    );
    const inside = targets.slice(0, -1);
    expectClose(process.predict(inside).mean, inside.map(wave), 1e-3);
    expectClose(
      process.sample([...inside, inside[0]], 1)[0],
      [...inside, inside[0]].map(wave),
      2e-3,
    );
  });

  it.each([
    ['pure noise', points, new Random(3).normals(60)],
    ['one place', points.map(() => [1, 1]), values],
    ['two points', points.slice(0, 2), [1, 2]],
  ])('gives finite predictions for %s', (_, points, values) => {
    const process = fit({ points, values });
    const { mean, variance } = process.predict(targets, { withNoise: true });
    expect([...mean, ...variance, ...process.sample(targets, 1)[0]].every(Number.isFinite)).toBe(
      true,
    );
    expect(process.intervals().flat().filter(Number.isNaN)).toEqual([]);
  });
});

describe('fitGaussianProcess', () => {
  it('gives several series one correlation, and each its own mean and variance', () => {
    const fixed = covarianceModel({ kernel: truth.kernel, noise: 0.1 });
    const series = [values, simulate(points, truth, 1).values.map((z) => 3 + 10 * z)];
    const both = fitGaussianProcess({ points, values: series }, fixed);
    const each = series.map((values) => fitGaussianProcess({ points, values }, fixed));
    expectClose([both.logLikelihood], [each[0].logLikelihood + each[1].logLikelihood], 1e-12);
    both.predict(targets).forEach(({ mean, variance }, s) => {
      const alone = each[s].predict(targets);
      expectClose([...mean, ...variance], [...alone.mean, ...alone.variance], 1e-12);
    });
  });

  it('passes through exact data, and far from them returns to a mean of any basis', () => {
    const exact = covarianceModel({ ...truth, noise: 0 });
    const zero = fitGaussianProcess({ points, values, mean: 'zero' }, exact).predict([
      points[0],
      [1e3, 0],
    ]);
    expectClose([...zero.mean, ...zero.variance], [values[0], 0, 0, 4], 1e-10);
    const mean = ([x]: Float64Array) => [Math.cos(x), Math.sin(x)];
    const tide = fitGaussianProcess(
      { points, values: points.map(([x]) => 2 * Math.sin(x)), mean },
      exact,
    );
    expectClose(
      [...tide.coefficients, ...tide.predict([[1e3, 0]]).mean],
      [0, 2, 2 * Math.sin(1e3)],
      1e-10,
    );
  });

  it.each([
    [{ values: values.with(3, NaN) }, 'values must be finite, but entry 3 is NaN'],
    [{ values: [1, 2] }, 'values must have 60 entries, not 2'],
    [{ values: values.map(() => 0.1) }, 'The values do not vary'],
    [{ points: [], values: [] }, 'There are no points'],
    [{ points: [[1, 2]], values: [1] }, 'needs more points'],
    [{ points: points.map(([x]) => [x, 2 * x]), mean: 'linear' }, 'cannot be told apart'],
    [{ errors }, 'Give variance a value or a prior'],
    [{ relativeNoise: errors.with(2, -1) }, 'relativeNoise[2] must be zero or a positive'],
    [{ noise: 1 }, 'Unknown key of the data "noise"'],
  ])('refuses bad data, case %#', (change, message) => {
    expectRefusal(
      () => fitGaussianProcess({ points, values, ...(change as object) }, free),
      message,
    );
  });

  it('cuts a prior at 0 where the parameter must be positive', () => {
    const [open, cut] = (['-inf', 0] as const).map((lower_limit) => {
      const noise = prior({ type: 'Gaussian', mean: 0, sigma: 5, lower_limit });
      return fitGaussianProcess({ points, values }, free.with({ noise })).vector;
    });
    expect(open).toEqual(cut);
    const negative = free.with({
      noise: prior({ type: 'Uniform', lower_limit: -2, upper_limit: -1 }),
    });
    expectRefusal(
      () => fitGaussianProcess({ points, values }, negative),
      'noise: upper_limit (-1)',
    );
  });

  it('refuses targets with other coordinates', () => {
    const fit = fitGaussianProcess({ points, values }, free);
    expectRefusal(() => fit.predict([[1]]), 'The data have 2 coordinates, but these points have 1');
    expect(fit.predict([]).mean).toHaveLength(0);
  });
});
