// This file defines the ten families of priors, before any limits. Constants and tails are functions,
// since they load the special functions and a fit needs neither.
import { checkCount, checkFinite, checkPositive } from '../numerics/arguments.ts';
import { refuse } from '../numerics/failures.ts';
import {
  betaTails,
  gammaTails,
  logBeta,
  logGamma,
  normalQuantile,
  normalTails,
  type Tails,
} from '../numerics/special.ts';

/** The density is exp(logConstant) · x^power · exp(h(x)). */
export interface Distribution {
  /** Only a distribution on x ≥ 0 has one. Keeping it apart gives exact derivatives at 0. */
  power?: number;
  /** Returns h(x), and its first and second derivatives. */
  exponent(x: number): readonly [number, number, number];
  logConstant(): number;
  /** It is absent if the density has no finite integral. */
  tails?(x: number): Tails;
  /** Inverts `tails`, where that has a closed form. */
  quantile?(tails: Tails): number;
  mode: number;
}

export type Limits = readonly [lower: number, upper: number];

interface Family {
  /** Each parameter's name maps to the check of its value. */
  parameters: Record<string, (name: string, value: number) => number>;
  create(parameters: Record<string, number>, limits: Limits): Distribution;
}

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

function standardScore([below, above]: Tails): number {
  return below < above ? normalQuantile(below) : -normalQuantile(above);
}

function uniform(_: unknown, [lower, upper]: Limits): Distribution {
  const width = upper - lower;
  const flat = { exponent: () => [0, 0, 0] as const, mode: lower };
  if (width === Infinity) return { ...flat, logConstant: () => 0 };
  return {
    ...flat,
    logConstant: () => -Math.log(width),
    tails: (x) => [(x - lower) / width, (upper - x) / width],
    quantile: ([below]) => lower + below * width,
  };
}

function logUniform(_: unknown, [lower, upper]: Limits): Distribution {
  if (!(lower > 0 && upper < Infinity)) {
    refuse('LogUniform needs a lower_limit above 0 and a finite upper_limit.');
  }
  const width = Math.log(upper) - Math.log(lower);
  return {
    power: -1,
    exponent: () => [0, 0, 0],
    logConstant: () => -Math.log(width),
    tails: (x) => [Math.log(x / lower) / width, Math.log(upper / x) / width],
    quantile: ([below]) => Math.exp(Math.log(lower) + below * width),
    mode: lower,
  };
}

function gaussian({ mean, sigma }: Record<string, number>): Distribution {
  return {
    exponent: (x) => [-(((x - mean) / sigma) ** 2) / 2, (mean - x) / sigma ** 2, -1 / sigma ** 2],
    logConstant: () => -Math.log(sigma) - LOG_ROOT_TWO_PI,
    tails: (x) => normalTails((x - mean) / sigma),
    quantile: (tails) => mean + sigma * standardScore(tails),
    mode: mean,
  };
}

function logGaussian({ mean, sigma }: Record<string, number>): Distribution {
  return {
    power: 0,
    exponent(x) {
      const z = (Math.log(x) - mean) / sigma;
      const decline = z / sigma + 1;
      return [-z * (z / 2 + sigma) - mean, -decline / x, (decline - sigma ** -2) / x / x];
    },
    logConstant: () => -Math.log(sigma) - LOG_ROOT_TWO_PI,
    tails: (x) => normalTails((Math.log(x) - mean) / sigma),
    quantile: (tails) => Math.exp(mean + sigma * standardScore(tails)),
    mode: Math.exp(mean - sigma ** 2),
  };
}

function studentT({ dof, mean, sigma }: Record<string, number>): Distribution {
  const width = dof * sigma ** 2;
  return {
    exponent(x) {
      const square = (x - mean) ** 2;
      const pull = (dof + 1) / (width + square);
      return [
        (-(dof + 1) / 2) * Math.log1p(square / width),
        pull * (mean - x),
        pull * (1 - (2 * width) / (width + square)),
      ];
    },
    logConstant: () => -Math.log(width) / 2 - logBeta(0.5, dof / 2),
    tails(x) {
      const tail = betaTails(0.5, dof / 2, (x - mean) ** 2 / width)[1] / 2;
      return x < mean ? [tail, 1 - tail] : [1 - tail, tail];
    },
    mode: mean,
  };
}

function cauchy({ median, scale }: Record<string, number>): Distribution {
  return {
    ...studentT({ dof: 1, mean: median, sigma: scale }),
    logConstant: () => -Math.log(Math.PI * scale),
    tails: (x) => [
      Math.atan2(scale, median - x) / Math.PI,
      Math.atan2(scale, x - median) / Math.PI,
    ],
    quantile: ([below, above]) =>
      median + (Math.sign(below - above) * scale) / Math.tan(Math.PI * Math.min(below, above)),
  };
}

function gamma({ shape, rate }: Record<string, number>): Distribution {
  return {
    power: shape - 1,
    exponent: (x) => [-rate * x, -rate, 0],
    logConstant: () => shape * Math.log(rate) - logGamma(shape),
    tails: (x) => gammaTails(shape, rate * x),
    mode: (shape - 1) / rate,
  };
}

function inverseGamma({ shape, scale }: Record<string, number>): Distribution {
  return {
    power: 0,
    exponent: (x) => [
      x > 0 ? -scale / x - (shape + 1) * Math.log(x) : -Infinity,
      (scale / x - shape - 1) / x,
      (shape + 1 - (2 * scale) / x) / x / x,
    ],
    logConstant: () => shape * Math.log(scale) - logGamma(shape),
    tails(x) {
      const [above, below] = gammaTails(shape, scale / x);
      return [below, above];
    },
    mode: scale / (shape + 1),
  };
}

function betaPrime({ alpha, beta }: Record<string, number>): Distribution {
  const sum = alpha + beta;
  return {
    power: alpha - 1,
    exponent: (x) => [-sum * Math.log1p(x), -sum / (1 + x), sum / (1 + x) ** 2],
    logConstant: () => -logBeta(alpha, beta),
    tails: (x) => betaTails(alpha, beta, x),
    mode: (alpha - 1) / (beta + 1),
  };
}

export const FAMILIES = {
  Uniform: { parameters: {}, create: uniform },
  LogUniform: { parameters: {}, create: logUniform },
  Gaussian: { parameters: { mean: checkFinite, sigma: checkPositive }, create: gaussian },
  LogGaussian: { parameters: { mean: checkFinite, sigma: checkPositive }, create: logGaussian },
  StudentT: {
    parameters: { dof: checkPositive, mean: checkFinite, sigma: checkPositive },
    create: studentT,
  },
  Cauchy: { parameters: { median: checkFinite, scale: checkPositive }, create: cauchy },
  Gamma: { parameters: { shape: checkPositive, rate: checkPositive }, create: gamma },
  InverseGamma: {
    parameters: { shape: checkPositive, scale: checkPositive },
    create: inverseGamma,
  },
  Erlang: { parameters: { shape: checkCount, rate: checkPositive }, create: gamma },
  BetaPrime: { parameters: { alpha: checkPositive, beta: checkPositive }, create: betaPrime },
} satisfies Record<string, Family>;

export type PriorType = keyof typeof FAMILIES;

export const PRIOR_TYPES = Object.keys(FAMILIES) as PriorType[];

/** Finds the x at which a distribution has these tails, to the last bit that they can tell. */
export function findQuantile(distribution: Distribution, tails: Tails): number {
  const { power, mode } = distribution;
  if (distribution.quantile) return distribution.quantile(tails);
  const side = tails[0] < tails[1] ? 0 : 1;
  const isBeyond = (x: number): boolean => {
    const tail = distribution.tails?.(x)[side] ?? NaN;
    return side === 0 ? tail >= tails[0] : tail <= tails[1];
  };
  // Bisect the logarithm of the distance from 0, or from the centre of a symmetric distribution.
  const symmetric = power === undefined;
  if (symmetric && tails[0] === tails[1]) return mode;
  const direction = symmetric && side === 0 ? -1 : 1;
  const at = (logDistance: number): number =>
    (symmetric ? mode : 0) + direction * Math.exp(logDistance);
  let [near, far] = [-700, 700];
  for (let step = 0; step < 64; step++) {
    const middle = (near + far) / 2;
    if (isBeyond(at(middle)) === direction > 0) far = middle;
    else near = middle;
  }
  return at(far);
}
