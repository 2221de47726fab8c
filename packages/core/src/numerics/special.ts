// The special functions come from the Cephes library.
import { createRequire } from 'node:module';

/** The package's `exports` hide its own declarations. */
interface Cephes {
  lgam(x: number): number;
  igam(a: number, x: number): number;
  igamc(a: number, x: number): number;
  incbet(a: number, b: number, x: number): number;
  ndtri(probability: number): number;
}

let loaded: Cephes | undefined;

/** Cephes compiles its WASM as it loads, which only a run that needs it should wait for. */
function cephes(): Cephes {
  return (loaded ??= createRequire(import.meta.url)('cephes') as Cephes);
}

/** Cephes throws on underflow, so a term whose logarithm is below this is taken as zero first. */
const LOG_UNDERFLOW = -700;

/** The tails are the probabilities below and above a value. The smaller keeps its relative precision. */
export type Tails = readonly [below: number, above: number];

export function logGamma(x: number): number {
  return cephes().lgam(x);
}

export function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

/** Returns the regularised incomplete gamma functions P(a, x) and Q(a, x). */
export function gammaTails(a: number, x: number): Tails {
  if (!(a * Math.log(x) - x - logGamma(a) > LOG_UNDERFLOW)) return x < a ? [0, 1] : [1, 0];
  return [cephes().igam(a, x), cephes().igamc(a, x)];
}

/** Returns the regularised incomplete beta function and its complement, at x = odds / (1 + odds). */
export function betaTails(a: number, b: number, odds: number): Tails {
  if (odds > 1) {
    const [above, below] = betaTails(b, a, 1 / odds);
    return [below, above];
  }
  const x = odds / (1 + odds);
  const below = cephes().incbet(a, b, x);
  return [below, below < 0.999 ? 1 - below : cephes().incbet(b, a, 1 - x)];
}

export function normalTails(z: number): Tails {
  const tail = gammaTails(0.5, (z * z) / 2)[1] / 2;
  return z < 0 ? [tail, 1 - tail] : [1 - tail, tail];
}

/** The probability must lie strictly between 0 and 1. */
export function normalQuantile(probability: number): number {
  return cephes().ndtri(probability);
}
