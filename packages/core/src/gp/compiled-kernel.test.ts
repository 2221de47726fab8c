import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { Random } from '../numerics/random.ts';
import {
  expectClose,
  expectRefusal,
  randomMatrix,
  reference,
} from '../numerics/testing/fixtures.ts';
import { compileKernel } from './compiled-kernel.ts';
import { crossCovariance } from './covariance-matrix.ts';
import type { Kernel } from './kernel.ts';

const { exp, sqrt, cos, sin, hypot, PI } = Math;

function valuesOf(kernel: Kernel, ...lags: Float64Array[]) {
  const out = new Float64Array(lags[0].length);
  compileKernel(kernel, lags.length).evaluate(lags, out);
  return out;
}

const PROFILES: [Kernel, (r: number) => number][] = [
  [{ type: 'Exponential', scale: 2 }, (r) => exp(-r)],
  [{ type: 'Matern32', scale: 2 }, (r) => (1 + sqrt(3) * r) * exp(-sqrt(3) * r)],
  [{ type: 'Matern52', scale: 2 }, (r) => (1 + sqrt(5) * r + (5 * r * r) / 3) * exp(-sqrt(5) * r)],
  [{ type: 'SquaredExponential', scale: 2 }, (r) => exp((-r * r) / 2)],
  [{ type: 'RationalQuadratic', scale: 2, alpha: 1.5 }, (r) => (1 + (r * r) / 3) ** -1.5],
  [
    { type: 'DampedPeriodic', scale: 2, period: 3, axes: [0] },
    (r) => exp(-r) * cos((4 * PI * r) / 3),
  ],
  [{ type: 'Taper', scale: 2 }, (r) => Math.max(0, 1 - r) ** 4 * (1 + 4 * r)],
];

describe.each(PROFILES)('%o', (kernel, formula) => {
  it('follows its formula', () => {
    const lags = Float64Array.from({ length: 1201 }, (_, i) => ((i - 600) / 70) ** 3);
    const values = valuesOf(kernel, lags);
    const expected = lags.map((lag) => formula(Math.abs(lag) / 2));
    expectClose(values, expected, 1e-14);
    if (kernel.type !== 'DampedPeriodic') expectClose(values, expected, 1e-12, 1e-80);
    expect(Math.abs(valuesOf(kernel, Float64Array.of(1e200))[0])).toBe(0);
  });

  it('is positive definite in three dimensions', () => {
    const points = randomMatrix(60, 3);
    const covariance = reference(crossCovariance(compileKernel(kernel, 3), points, points));
    const { realEigenvalues } = new EigenvalueDecomposition(covariance);
    expect(Math.min(...realEigenvalues)).toBeGreaterThan(0);
  });
});

describe('compileKernel', () => {
  const [x, y, t] = [0, 1, 2].map((seed) => new Random(seed).normals(700));

  it('stretches and turns the axes', () => {
    const turned = valuesOf({ type: 'Exponential', scale: [4, 1, 2], angle: 0.5 }, x, y, t);
    const distance = (i: number) =>
      hypot((x[i] * cos(0.5) + y[i] * sin(0.5)) / 4, y[i] * cos(0.5) - x[i] * sin(0.5), t[i] / 2);
    expectClose(
      turned,
      x.map((_, i) => exp(-distance(i))),
      1e-14,
    );
  });

  it('nests weighted sums and products', () => {
    const space: Kernel = { type: 'SquaredExponential', scale: 2, axes: [0, 1], weight: 0.5 };
    const time: Kernel = { type: 'Exponential', scale: 3, axes: [2] };
    const both: Kernel = { type: 'Sum', terms: [space, time], weight: 3 };
    const kernel: Kernel = {
      type: 'Sum',
      terms: [
        { type: 'Product', factors: [both, time] },
        { type: 'Product', factors: [space, both] },
        time,
      ],
    };
    const expected = x.map((_, i) => {
      const [a, b] = [0.5 * exp(-(x[i] ** 2 + y[i] ** 2) / 8), exp(-Math.abs(t[i]) / 3)];
      return 3 * (a + b) ** 2 + b;
    });
    expectClose(valuesOf(kernel, x, y, t), expected, 1e-14);
    expect(compileKernel(kernel, 3).variance).toBe(7.75);
  });

  it.each([
    [{ type: 'Matern', scale: 1 }, 'Unknown kernel "Matern"'],
    [{ type: 'Taper', scale: 0 }, 'Taper: scale must be a positive number, not 0'],
    [{ type: 'Taper', scales: 1 }, 'Unknown setting "scales"'],
    [{ type: 'Taper', scale: [1, 2, 3] }, 'one for each of the 2 axes'],
    [{ type: 'Taper', scale: 1, axes: [2] }, 'axes must list different axes among 0, 1'],
    [{ type: 'Taper', scale: 1, angle: 1 }, 'angle needs two axes or more, and a scale for each'],
    [{ type: 'Taper', scale: 1, weight: -1 }, 'weight must be zero or a positive number'],
    [{ type: 'RationalQuadratic', scale: 1 }, 'alpha is missing'],
    [{ type: 'DampedPeriodic', scale: 1, period: 1 }, 'It takes one axis'],
    [{ type: 'Sum', terms: [] }, 'terms must list one kernel or more'],
    [{ type: 'Product', factors: [3] }, 'A kernel is an object with a type, not 3'],
  ])('refuses %j', (kernel, message) => {
    expectRefusal(() => compileKernel(kernel as Kernel, 2), message);
  });
});
