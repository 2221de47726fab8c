// By Bochner's theorem, a stationary field is a sum of plane waves that are drawn from its kernel's
// spectrum. These waves are known as random Fourier features.
import { type Matrix, viewRow, zeros } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import type { SpaceKernel, SeparableTerm } from './terms.ts';

const FEATURES = 96;

/** A feature is a plane wave with the phase kx · x + ky · y + frequency · t. */
export interface FourierFeature {
  kx: number;
  ky: number;
  frequency: number;
  amplitude: number;
}

const matern = (order: number) => (share: number) =>
  Math.sqrt(2 * order * (share ** (-1 / order) - 1));

/** Each gives the wavenumber above which a share of the variance lies, in 2-D and for a length of 1. */
const WAVENUMBER_ABOVE: Record<SpaceKernel, (share: number) => number> = {
  Exponential: matern(0.5),
  Matern32: matern(1.5),
  Matern52: matern(2.5),
  SquaredExponential: (share) => Math.sqrt(-2 * Math.log(share)),
};

/**
 * Draws a Latin hypercube over each term's spectrum. With standard normal coefficients, the mean
 * covariance of the features' sum is the kernel itself. Short waves are drawn more often and weigh
 * less, since they are all that data leave uncertain nearby.
 */
export function drawFourierFeatures(
  terms: readonly SeparableTerm[],
  random: Random,
): FourierFeature[] {
  const strata = (): number[] =>
    Array.from(random.permutation(FEATURES), (i) => (i + random.uniform()) / FEATURES);
  return terms.flatMap(({ type, weight, length, duration, period = Infinity }) => {
    const [directions, frequencies] = [strata(), strata()];
    return strata().map((root, i) => {
      const wavenumber = WAVENUMBER_ABOVE[type](root ** 2) / length;
      return {
        kx: wavenumber * Math.cos(2 * Math.PI * directions[i]),
        ky: wavenumber * Math.sin(2 * Math.PI * directions[i]),
        // An exponential decay has Cauchy's spectrum.
        frequency: Math.tan(Math.PI * (frequencies[i] - 0.5)) / duration + (2 * Math.PI) / period,
        amplitude: Math.sqrt((weight * 2 * root) / FEATURES),
      };
    });
  });
}

/** Gives each point a row with the cosine and sine of each feature. A point with no time is at 0. */
export function evaluateFeatures(features: readonly FourierFeature[], points: Matrix): Matrix {
  const values = zeros(points.rows, 2 * features.length);
  for (let i = 0, at = 0; i < points.rows; i++) {
    const [x, y, t = 0] = viewRow(points, i);
    for (const { kx, ky, frequency, amplitude } of features) {
      const phase = kx * x + ky * y + frequency * t;
      values.data[at++] = amplitude * Math.cos(phase);
      values.data[at++] = amplitude * Math.sin(phase);
    }
  }
  return values;
}

/** Returns the coefficients that give, with the features at time 0, what these give at `time`. */
export function advancePhases(
  features: readonly FourierFeature[],
  coefficients: Matrix,
  time: number,
): Matrix {
  const { rows, columns, data } = coefficients;
  const result = zeros(rows, columns);
  features.forEach(({ frequency }, feature) => {
    const [cos, sin] = [Math.cos(frequency * time), Math.sin(frequency * time)];
    for (let at = 2 * feature; at < data.length; at += columns) {
      result.data[at] = cos * data[at] + sin * data[at + 1];
      result.data[at + 1] = cos * data[at + 1] - sin * data[at];
    }
  });
  return result;
}
