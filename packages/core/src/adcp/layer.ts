import type { LayerOptions } from '../contracts/adcp-options.ts';
import { sum } from '../numerics/statistics.ts';

/** Describes the bins of one profile that hold a current. */
interface GoodBins {
  /** The depths increase, and are in metres. */
  depths: number[];
  binSize: number;
  /** This is true if the bins begin near enough to the surface to extrapolate upward. */
  reachesTop: boolean;
  bottomDepth: number;
}

/** Nothing is interpolated between good bins that are more than this many bins apart. */
const MAX_GAP_BINS = 3.01;
const FITTED_BINS = 4;
const POLYNOMIAL_DEGREES = { constant: 0, linear: 1, quadratic: 2 };
/** This share of a layer must be known, not counting what lies below the bottom. */
const MIN_COVERAGE = 0.5;

/**
 * Computes the weight of each bin in the current of a depth or a layer, or returns undefined if the
 * bins do not determine it. The current is linear in the bins, so the weights also give its noise.
 */
export function computeLayerWeights(bins: GoodBins, options: LayerOptions): number[] | undefined {
  const { depth, layerBottom, smoothMetres } = options;
  const weights =
    layerBottom === undefined
      ? weighDepth(depth, bins, options)
      : weighLayer(layerBottom, bins, options);
  return weights && smoothMetres > 0 ? smoothWeights(weights, bins.depths, smoothMetres) : weights;
}

function weighDepth(
  depth: number,
  { depths, binSize, reachesTop }: GoodBins,
  { extrapolation }: LayerOptions,
): number[] | undefined {
  const weights = depths.map(() => 0);
  const below = depths.findIndex((each) => each >= depth);
  if (below === 0 && reachesTop) {
    const near = depths
      .slice(0, FITTED_BINS)
      .filter((each) => each - depths[0] < 2 * FITTED_BINS * binSize);
    const degree = Math.min(POLYNOMIAL_DEGREES[extrapolation], near.length - 1);
    const fitted = weighPolynomial(near, degree, depth);
    return weights.map((_, i) => fitted.at(i) ?? 0);
  }
  const gap = depths[below] - depths[below - 1];
  if (gap <= MAX_GAP_BINS * binSize) {
    weights[below] = (depth - depths[below - 1]) / gap;
    weights[below - 1] = 1 - weights[below];
    return weights;
  }
  const own = depths.findIndex((each) => Math.abs(each - depth) <= binSize / 2);
  return own < 0 ? undefined : weights.fill(1, own, own + 1);
}

/** Weighs the bins for a least-squares polynomial at `depth`, using a Gram–Schmidt basis. */
function weighPolynomial(depths: number[], degree: number, depth: number): number[] {
  if (degree === 0) return [1];
  const offsets = [...depths, depth].map((each) => each - depths[0]);
  const innerProduct = (a: number[], b: number[]): number =>
    depths.reduce((total, _, i) => total + a[i] * b[i], 0);
  const basis: number[][] = [];
  for (let power = 0; power <= degree; power++) {
    const residual = basis.reduce(
      (values, unit) => values.map((value, i) => value - innerProduct(values, unit) * unit[i]),
      offsets.map((offset) => offset ** power),
    );
    basis.push(residual.map((value) => value / Math.sqrt(innerProduct(residual, residual))));
  }
  return depths.map((_, i) =>
    basis.reduce((total, unit) => total + unit[i] * unit[depths.length], 0),
  );
}

/** Two Gauss points between each centre and edge of a bin integrate the profile exactly. */
function weighLayer(
  layerBottom: number,
  bins: GoodBins,
  options: LayerOptions,
): number[] | undefined {
  const { depths, binSize, bottomDepth } = bins;
  const [top, bottom] = [options.depth, bottomDepth < layerBottom ? bottomDepth : layerBottom];
  const inner = depths.flatMap((depth) => [depth - binSize / 2, depth, depth + binSize / 2]);
  const knots = [top, ...new Set(inner.filter((each) => each > top && each < bottom)), bottom];
  knots.sort((a, b) => a - b);
  const sums = depths.map(() => 0);
  let covered = 0;
  for (let k = 1; k < knots.length; k++) {
    const half = (knots[k] - knots[k - 1]) / 2;
    for (const side of [-1, 1]) {
      const weights = weighDepth(knots[k] - half * (1 + side / Math.sqrt(3)), bins, options);
      weights?.forEach((weight, i) => (sums[i] += half * weight));
      if (weights) covered += half;
    }
  }
  const isKnown = bottom > top && covered >= MIN_COVERAGE * (bottom - top);
  return isKnown ? sums.map((total) => total / covered) : undefined;
}

function smoothWeights(weights: number[], depths: number[], deviation: number): number[] {
  const spread = depths.map(() => 0);
  for (const [i, weight] of weights.entries()) {
    if (weight === 0) continue;
    const window = depths.map((depth) => Math.exp(-(((depth - depths[i]) / deviation) ** 2) / 2));
    const total = sum(window);
    window.forEach((each, j) => (spread[j] += (weight * each) / total));
  }
  return spread;
}
