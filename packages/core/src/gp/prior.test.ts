import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, expectRefusal } from '../numerics/testing/fixtures.ts';
import { hasPython, python } from '../testing/environment.ts';
import { PRIOR_TYPES } from './distributions.ts';
import { prior } from './joint-prior.ts';
import type { PriorSpec } from './prior.ts';

const PLAIN: PriorSpec[] = [
  { type: 'Uniform', lower_limit: -0.2, upper_limit: 0.9 },
  { type: 'LogUniform', lower_limit: 1e-6, upper_limit: 1e6 },
  { type: 'Gaussian', mean: 1, sigma: 2 },
  { type: 'LogGaussian', mean: 1, sigma: 2 },
  { type: 'StudentT', dof: 3.5, mean: 1, sigma: 2 },
  { type: 'StudentT', dof: 200 },
  { type: 'Cauchy', median: 2, scale: 0.5 },
  { type: 'Gamma', shape: 2.5, rate: 0.7 },
  { type: 'Gamma', shape: 0.3, rate: 4 },
  { type: 'Gamma', shape: 900, rate: 300 },
  { type: 'InverseGamma', shape: 3, scale: 2 },
  { type: 'Erlang', shape: 3, rate: 2 },
  { type: 'BetaPrime', alpha: 2, beta: 4 },
  { type: 'BetaPrime', alpha: 0.5, beta: 0.8 },
  { type: 'BetaPrime', alpha: 150, beta: 60 },
];
const SPECS: PriorSpec[] = [
  ...PLAIN,
  ...PLAIN.slice(2).map((spec) => ({ ...spec, lower_limit: 0.5, upper_limit: 3.1 })),
  { type: 'Gaussian', mean: 0, sigma: 0.1, lower_limit: 0, upper_limit: 'inf' },
  { type: 'Gaussian', mean: 0, sigma: 1, lower_limit: 12 },
  { type: 'Gamma', shape: 2, rate: 1, lower_limit: 60 },
];
const UNITS = [1e-6, 0.001, 0.1, 0.37, 0.5, 0.9, 0.999, 1 - 1e-6];

/** SciPy's own inverse of the t distribution stops near 1e-9, so its cdf is solved instead. */
const SCIPY = `
import json, sys
import numpy as np
from scipy import optimize, stats
def frozen(type, lower_limit=None, upper_limit=None, **p):
    return {
        'Uniform': lambda: stats.uniform(lower_limit, upper_limit - lower_limit),
        'LogUniform': lambda: stats.loguniform(lower_limit, upper_limit),
        'Gaussian': lambda: stats.norm(p['mean'], p['sigma']),
        'LogGaussian': lambda: stats.lognorm(p['sigma'], scale=np.exp(p['mean'])),
        'StudentT': lambda: stats.t(p['dof'], p.get('mean', 0), p.get('sigma', 1)),
        'Cauchy': lambda: stats.cauchy(p['median'], p['scale']),
        'Gamma': lambda: stats.gamma(p['shape'], scale=1 / p['rate']),
        'Erlang': lambda: stats.erlang(p['shape'], scale=1 / p['rate']),
        'InverseGamma': lambda: stats.invgamma(p['shape'], scale=p['scale']),
        'BetaPrime': lambda: stats.f(2 * p['alpha'], 2 * p['beta'], scale=p['alpha'] / p['beta']),
    }[type]()
def table(spec, units):
    d = frozen(**spec)
    a, b = float(spec.get('lower_limit', '-inf')), float(spec.get('upper_limit', 'inf'))
    mass = d.cdf(b) - d.cdf(a) if d.cdf(a) < 0.5 else d.sf(a) - d.sf(b)
    def quantile(u):
        below, above = d.cdf(a) + u * mass, d.sf(b) + (1 - u) * mass
        miss = (lambda x: d.cdf(x) - below) if below < above else (lambda x: above - d.sf(x))
        x = d.ppf(below) if below < 0.5 + 0.499999999 else d.isf(above)
        if abs(x) < 1e-12 and below == 0.5: return 0.0
        if not np.isfinite(x): x = d.isf(above)
        return optimize.brentq(miss, x - abs(x) * 1e-4, x + abs(x) * 1e-4, xtol=1e-300)
    x = [quantile(u) for u in units]
    return {'x': x, 'pdf': list(d.pdf(x) / mass)}
print(json.dumps([table(spec, json.loads(sys.argv[2])) for spec in json.loads(sys.argv[1])]))
`;

it.runIf(hasPython('scipy'))('has the densities and quantiles of SciPy to 1e-9', () => {
  expect(new Set(SPECS.map(({ type }) => type))).toEqual(new Set(PRIOR_TYPES));
  const tables = python(SCIPY, JSON.stringify(SPECS), JSON.stringify(UNITS));
  SPECS.forEach((spec, i) => {
    const p = prior(spec);
    const { x, pdf }: Record<string, number[]> = tables[i];
    expectClose(
      UNITS.map((u) => p.valueFor(u)),
      x,
      1e-9,
      0,
    );
    expectClose(
      x.map((value) => p.pdf(value)),
      pdf,
      1e-9,
      0,
    );
    expectClose(
      x.map((value) => p.unitFor(value)),
      UNITS,
      1e-9,
    );
  });
});

/** Estimates the first and second derivatives by five-point differences. */
function differences(f: (x: number) => number, x: number, h: number) {
  const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((k) => f(x + k * h));
  return [(a - 8 * b + 8 * d - e) / (12 * h), (16 * (b + d) - 30 * c - a - e) / (12 * h * h)];
}

describe.each(SPECS)('%j', (spec) => {
  const p = prior(spec);

  it('has the derivatives that differences give', () => {
    for (const u of [0.3, 0.6, 0.8]) {
      const x = p.valueFor(u);
      const width = Math.min(Math.abs(x), 1 / p.pdf(x));
      const check = (
        f: (x: number) => number,
        found: object,
        at: number,
        span: number,
        unit = 1,
      ) => {
        const inUnits = (orders: number[]) => orders.map((d, k) => (d * span ** (k + 1)) / unit);
        expectClose(inUnits(Object.values(found)), inUnits(differences(f, at, span / 500)), 1e-6);
      };
      check((x) => p.pdf(x), p.pdfDerivatives(x), x, width, p.pdf(x));
      check((x) => p.logPdf(x), p.logPdfDerivatives(x), x, width);
      if (x <= 0) continue;
      const t = Math.log10(x);
      check((t) => p.logPdfAtLog10(t), p.logPdfAtLog10Derivatives(t), t, width / x);
    }
  });

  it('starts within its limits, and survives JSON', () => {
    expect(p.pdf(p.start())).toBeGreaterThan(0);
    const copy = prior(JSON.parse(JSON.stringify(p)) as PriorSpec);
    expect([copy.limits, copy.valueFor(0.3)]).toEqual([p.limits, p.valueFor(0.3)]);
  });

  it('is never NaN', () => {
    for (const x of [-Infinity, -1e300, -1, -0, 0, 1e-300, 1e-160, 1e160, 1e300, Infinity]) {
      const values = [
        p.pdf(x),
        p.unitFor(x),
        ...Object.values(p.pdfDerivatives(x)),
        ...Object.values(p.logPdfDerivatives(x)),
      ];
      expect(values.filter(Number.isNaN), `at ${x}`).toEqual([]);
    }
    for (const t of [-100, 100]) {
      expect(
        Object.values(p.logPdfAtLog10Derivatives(t)).filter(Number.isNaN),
        `at 10^${t}`,
      ).toEqual([]);
    }
    expect([p.valueFor(0), p.valueFor(1)]).toEqual(p.limits);
  });
});

describe('a prior', () => {
  it('inverts its own distribution for any shape', () => {
    const shape = fc.integer({ min: -100, max: 350 }).map((k) => 10 ** (k / 100));
    const unit = fc.integer({ min: 1, max: 999 }).map((k) => k / 1000);
    fc.assert(
      fc.property(shape, shape, unit, (a, b, u) => {
        const all = prior([
          { type: 'Gamma', shape: a, rate: b },
          { type: 'InverseGamma', shape: a, scale: b },
          { type: 'BetaPrime', alpha: a, beta: b },
          { type: 'StudentT', dof: a, sigma: b },
        ]);
        expectClose(all.unitFor(all.valueFor([u, u, u, u])), [u, u, u, u], 1e-9);
      }),
    );
  });

  it('has the derivatives of 20x − 120x² at the foot of BetaPrime(2, 4)', () => {
    for (const x of [0, 1e-200, 1e-20]) {
      const { first, second } = prior({ type: 'BetaPrime', alpha: 2, beta: 4 }).pdfDerivatives(x);
      expectClose([first, second], [20, -240], 1e-13);
    }
  });

  it('draws seeded samples with the right mean', () => {
    const p = prior({ type: 'Gaussian', mean: 0, sigma: 1, lower_limit: 0 });
    const draws = p.sample(10_000, 3);
    expectClose([draws.reduce((a, b) => a + b) / 10_000], [Math.sqrt(2 / Math.PI)], 0.02);
    expect(p.sample(5, 3)).toEqual(draws.slice(0, 5));
  });

  it('starts at its peak, or else at its median', () => {
    expect(prior({ type: 'Gamma', shape: 3, rate: 4 }).start()).toBe(0.5);
    expectClose([prior({ type: 'Gamma', shape: 1, rate: 1 }).start()], [Math.LN2], 1e-13);
  });

  it('is 1 without an upper limit, and then has no quantiles', () => {
    const flat = prior({ type: 'Uniform' });
    expect([flat.pdf(-1), flat.pdf(1e9), flat.start()]).toEqual([0, 1, 1]);
    expectRefusal(() => flat.valueFor(0.5), 'Give it two finite limits');
  });

  it.each([
    [{ type: 'Gausian' }, 'Unknown prior type "Gausian"'],
    [{ mean: 1 }, 'The prior type is missing'],
    [{ type: 'Gaussian', mean: 0 }, 'sigma is missing'],
    [{ type: 'Gaussian', mean: 0, sigma: 0 }, 'sigma must be a positive number, not 0'],
    [{ type: 'Gaussian', mean: '0', sigma: 1 }, 'mean must be a finite number, not "0"'],
    [{ type: 'Gaussian', mean: 0, sigma: 1, lower_limit: 50 }, 'no probability between its limits'],
    [{ type: 'Uniform', lowerLimit: 1 }, 'Unknown Uniform setting "lowerLimit"'],
    [{ type: 'Uniform', lower_limit: 2, upper_limit: 2 }, 'must be above lower_limit'],
    [{ type: 'LogUniform', lower_limit: 0, upper_limit: 1 }, 'lower_limit above 0'],
    [{ type: 'Erlang', shape: 1.5, rate: 1 }, 'shape must be a whole number'],
    [{ type: 'Gamma', shape: [1, 2], rate: [1, 2, 3] }, 'one length above 0, not 2 and 3'],
  ])('refuses %j', (spec, message) => {
    expectRefusal(() => prior(spec as PriorSpec).pdf(1), message);
  });

  it('refuses arguments outside its domain', () => {
    expectRefusal(() => prior(PLAIN[2]).valueFor(1.1), 'u must be from 0 to 1');
    expectRefusal(() => prior(PLAIN[2]).logPdfAtLog10(400), 't must be from -100 to 100');
    expectRefusal(() => prior(PLAIN[2]).pdf(NaN), 'x must be a finite number, not NaN');
  });
});

describe('a prior of several parameters', () => {
  it('sums ln p(10ᵗ) with no term for the change of variable', () => {
    const joint = prior({ type: 'BetaPrime', alpha: [2, 2, 2], beta: 4 });
    const x = [1, Math.sqrt(10), 10];
    const expected = x.reduce((sum, value) => sum + Math.log((20 * value) / (1 + value) ** 6), 0);
    expectClose([joint.logPdfAtLog10([0, 0.5, 1])], [expected], 1e-14);
    const { first, second } = joint.logPdfAtLog10Derivatives([0, 0.5, 1]);
    expectClose(
      first,
      x.map((value) => Math.LN10 * (1 - (6 * value) / (1 + value))),
      1e-14,
    );
    expectClose(second[1], [0, (-6 * Math.LN10 ** 2 * x[1]) / (1 + x[1]) ** 2, 0], 1e-14);
  });

  it('has the gradient and Hessian of the product', () => {
    const joint = prior({ type: 'Gamma', shape: 1, rate: [2, 3] });
    const density = 6 * Math.exp(-2 * 0.5 - 3 * 0.1);
    const { first, second } = joint.pdfDerivatives([0.5, 0.1]);
    const found = [joint.pdf([0.5, 0.1]), ...first, ...second.flat()];
    expectClose(
      found,
      [1, -2, -3, 4, 6, 6, 9].map((factor) => factor * density),
      1e-14,
    );
    expect(prior(joint.toJSON()).sample(2, 1)).toEqual(joint.sample(2, 1));
    expectRefusal(() => joint.pdf([1]), 'must have 2 entries, not 1');
  });
});
