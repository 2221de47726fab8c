import {
  checkCount,
  checkFinite,
  checkKeys,
  checkName,
  checkVersion,
  isRecord,
} from '../numerics/arguments.ts';
import { quote, refuse } from '../numerics/failures.ts';
import { Random } from '../numerics/random.ts';
import type { Tails } from '../numerics/special.ts';
import {
  type Distribution,
  FAMILIES,
  type Limits,
  PRIOR_TYPES,
  type PriorType,
  findQuantile,
} from './distributions.ts';

/** JSON has no infinite numbers, so a limit may also be a word. */
type Limit<Value> = Value | 'inf' | '-inf';

/** YAML and JSON hold a prior in this form. With lists for values it describes several parameters. */
export type PriorSpec<Value = number> = {
  version?: 1;
  lower_limit?: Limit<Value>;
  upper_limit?: Limit<Value>;
} & (
  | { type: 'Uniform' | 'LogUniform' }
  | { type: 'Gaussian' | 'LogGaussian'; mean: Value; sigma: Value }
  | { type: 'StudentT'; dof: Value; mean?: Value; sigma?: Value }
  | { type: 'Cauchy'; median: Value; scale: Value }
  | { type: 'Gamma' | 'Erlang'; shape: Value; rate: Value }
  | { type: 'InverseGamma'; shape: Value; scale: Value }
  | { type: 'BetaPrime'; alpha: Value; beta: Value }
);

export interface Derivatives<First = number, Second = First> {
  first: First;
  second: Second;
}

/** Limits that hold less probability than this cannot be told from empty ones. */
const LEAST_MASS = 1e-290;

function parseLimit(name: string, value: unknown, otherwise: number): number {
  if (value === undefined) return otherwise;
  const word = typeof value === 'string' ? /^([+-]?)\.?inf(inity)?$/i.exec(value) : null;
  if (word) return word[1] === '-' ? -Infinity : Infinity;
  return value === Infinity || value === -Infinity ? value : checkFinite(name, value);
}

/** Limits t to a range in which no derivative overflows. */
function powerOfTen(t: number): number {
  if (Math.abs(checkFinite('t', t)) > 100) refuse(`t must be from -100 to 100, not ${t}.`, 't');
  return 10 ** t;
}

/** A prior is the distribution of one parameter, scaled to integrate to 1 between its limits. */
export class Prior {
  readonly type: PriorType;
  /** The density is zero outside these. */
  readonly limits: Limits;
  readonly #parameters: Record<string, number> = {};
  readonly #distribution: Distribution;
  #truncation?: { lower: Tails; upper: Tails; mass: number; logConstant: number };

  /** @param spec It is checked to be a `PriorSpec`. */
  constructor(spec: unknown) {
    if (!isRecord(spec)) refuse(`A prior is an object with a type, not ${quote(spec)}.`);
    this.type = checkName('prior type', spec.type, PRIOR_TYPES);
    const { parameters, create } = FAMILIES[this.type];
    const checks = Object.entries<(name: string, value: number) => number>(parameters);
    const keys = ['type', ...Object.keys(parameters), 'lower_limit', 'upper_limit', 'version'];
    checkKeys(`${this.type} setting`, spec, keys);
    checkVersion(spec.version);
    const given = this.type === 'StudentT' ? { mean: 0, sigma: 1, ...spec } : spec;
    for (const [name, check] of checks)
      this.#parameters[name] = check(name, checkFinite(name, given[name]));

    const lower = parseLimit(
      'lower_limit',
      spec.lower_limit,
      this.type === 'Uniform' ? 0 : -Infinity,
    );
    const upper = parseLimit('upper_limit', spec.upper_limit, Infinity);
    this.#distribution = create(this.#parameters, [lower, upper]);
    this.limits = [this.#distribution.power === undefined ? lower : Math.max(0, lower), upper];
    if (!(this.limits[0] < upper)) {
      refuse(`upper_limit (${upper}) must be above lower_limit (${this.limits[0]}).`);
    }
  }

  /** Only a Uniform prior with an infinite limit is improper. Its density is 1. */
  get isProper(): boolean {
    return this.#distribution.tails !== undefined;
  }

  pdf(x: number): number {
    return Math.exp(this.logPdf(x));
  }

  /** At a limit, the derivatives are taken from the inside. */
  pdfDerivatives(x: number): Derivatives {
    if (!this.#contains(x) || !Number.isFinite(x)) return { first: 0, second: 0 };
    const { power = 0 } = this.#distribution;
    const [h, slope, curvature] = this.#distribution.exponent(x);
    const logFactor = this.#truncated().logConstant + h;
    // The derivatives of ln p cancel near 0 and are infinite at it, so each term is taken apart.
    const term = (coefficient: number, degree: number): number => {
      const size = Math.exp(degree === 0 ? logFactor : logFactor + degree * Math.log(x));
      return coefficient === 0 || !(size > 0) ? 0 : coefficient * size;
    };
    const regular = { first: term(slope, power), second: term(slope ** 2 + curvature, power) };
    if (power === 0) return regular;
    return {
      first: regular.first + term(power, power - 1),
      second:
        regular.second + term(2 * power * slope, power - 1) + term(power * (power - 1), power - 2),
    };
  }

  logPdf(x: number): number {
    return this.logShape(x) + this.#truncated().logConstant;
  }

  /** Both derivatives are 0 where the density is. */
  logPdfDerivatives(x: number): Derivatives {
    if (this.logShape(x) === -Infinity) return { first: 0, second: 0 };
    const { power = 0 } = this.#distribution;
    const [, first, second] = this.#distribution.exponent(x);
    return power === 0
      ? { first, second }
      : { first: first + power / x, second: second - power / x ** 2 };
  }

  /** Returns ln p(10ᵗ). It remains a density in x, with no Jacobian for the change of variable. */
  logPdfAtLog10(t: number): number {
    return this.logPdf(powerOfTen(t));
  }

  /** The derivatives are taken with respect to t. */
  logPdfAtLog10Derivatives(t: number): Derivatives {
    const x = powerOfTen(t);
    if (this.logShape(x) === -Infinity) return { first: 0, second: 0 };
    const { power = 0 } = this.#distribution;
    const [, first, second] = this.#distribution.exponent(x);
    return {
      first: Math.LN10 * (power + x * first),
      second: Math.LN10 ** 2 * x * (first + x * second),
    };
  }

  /** @internal Returns ln p(x) less a constant, which is all that a search needs. */
  logShape(x: number): number {
    if (!this.#contains(x) || !Number.isFinite(x)) return -Infinity;
    const { power = 0 } = this.#distribution;
    const [exponent] = this.#distribution.exponent(x);
    return power === 0 || exponent === -Infinity ? exponent : exponent + power * Math.log(x);
  }

  /** Returns the quantile: the value that has the probability u below it. */
  valueFor(u: number): number {
    if (!(checkFinite('u', u) >= 0 && u <= 1)) refuse(`u must be from 0 to 1, not ${u}.`, 'u');
    this.#requireProper();
    const [least, most] = this.limits;
    if (u === 0 || u === 1) return this.limits[u];
    const { lower, upper, mass } = this.#truncated();
    const x = findQuantile(this.#distribution, [lower[0] + u * mass, upper[1] + (1 - u) * mass]);
    return Math.min(most, Math.max(least, x));
  }

  /** Returns the probability below x, which is the inverse of `valueFor`. */
  unitFor(x: number): number {
    this.#requireProper();
    if (!this.#contains(x)) return x < this.limits[0] ? 0 : 1;
    const { lower, mass } = this.#truncated();
    return Math.min(1, Math.max(0, computeMassBetween(lower, this.#tails(x)) / mass));
  }

  sample(count: number, seed = 0): number[] {
    const random = new Random(seed);
    return Array.from({ length: checkCount('count', count, 0) }, () =>
      this.valueFor(random.uniform()),
    );
  }

  /** A search starts at the mode if that lies strictly within the limits, or else at the median. */
  start(): number {
    const [lower, upper] = this.limits;
    const { mode } = this.#distribution;
    if (mode > lower && mode < upper) return mode;
    if (this.isProper) return this.valueFor(0.5);
    if (lower > -Infinity) return lower + Math.max(1, Math.abs(lower));
    return upper < Infinity ? upper - Math.max(1, Math.abs(upper)) : 0;
  }

  /** Returns a form that `prior` accepts. */
  toJSON(): PriorSpec {
    const [lower, upper] = this.limits;
    const { type } = this;
    const isImplied = lower === (this.#distribution.power === undefined ? -Infinity : 0);
    const lowerLimit = { lower_limit: lower === -Infinity ? '-inf' : lower };
    return {
      version: 1,
      type,
      ...this.#parameters,
      ...((type === 'Uniform' || !isImplied) && lowerLimit),
      ...(upper < Infinity && { upper_limit: upper }),
    } as PriorSpec;
  }

  toString(): string {
    const { version, type, ...settings } = this.toJSON();
    const short = (value: number | string): number | string =>
      typeof value === 'number' ? Number(value.toPrecision(6)) : value;
    const list = Object.entries<number | string>(settings).map(
      ([name, value]) => `${name} ${short(value)}`,
    );
    return `${type}(${list.join(', ')})`;
  }

  #contains(x: number): boolean {
    if (x !== Infinity && x !== -Infinity) checkFinite('x', x);
    return x >= this.limits[0] && x <= this.limits[1];
  }

  #requireProper(): void {
    if (!this.isProper) refuse(`${this.toString()} has no quantiles. Give it two finite limits.`);
  }

  #tails(x: number): Tails {
    if (x === Infinity) return [1, 0];
    if (x === -Infinity || (x === 0 && this.#distribution.power !== undefined)) return [0, 1];
    return this.#distribution.tails?.(x) ?? [0, 1];
  }

  #truncated(): { lower: Tails; upper: Tails; mass: number; logConstant: number } {
    if (this.#truncation) return this.#truncation;
    const [lower, upper] = this.limits.map((limit) => this.#tails(limit));
    const mass = this.isProper ? computeMassBetween(lower, upper) : 1;
    if (!(mass > LEAST_MASS)) refuse(`${this.toString()} has no probability between its limits.`);
    const logConstant = this.#distribution.logConstant() - Math.log(mass);
    return (this.#truncation = { lower, upper, mass, logConstant });
  }
}

/** Takes the probability between two values from whichever tail loses less to cancellation. */
function computeMassBetween(lower: Tails, upper: Tails): number {
  return lower[0] < 0.5 ? upper[0] - lower[0] : lower[1] - upper[1];
}
