import { contours } from 'd3-contour';
import type { ArrivalRegion } from '../contracts/trace-summary.ts';
import { lonNear } from '../geo/sphere.ts';
import { middleOf, positionsOn, stereographic, type Pair } from './chart.ts';

const PROBABILITIES = [0.5, 0.9];
/** Fewer points say too little about where nine in ten would go. */
export const LEAST_ARRIVALS = 20;
/** The density is mapped on a square of this many pixels each way. */
const PIXELS = 256;
/** In bandwidths: how far a point's kernel reaches. */
const REACH = 4;
/** In metres: the spread that a cloud is given where it has none. */
const LEAST_SPREAD = 1;

export type Region = Pick<ArrivalRegion, 'probability' | 'areaKm2' | 'polygons'>;

/**
 * The regions of highest density of a cloud, by a Gaussian kernel estimate that has the cloud's own
 * shape. Each level is a quantile of the density that the other points give at each point, so a new
 * point is as likely to fall inside as the region says.
 */
export function regionsOf(cloud: { lon: Float64Array; lat: Float64Array }): Region[] {
  const count = cloud.lon.length;
  const middle = middleOf(cloud);
  const chart = stereographic(middle);
  const points = positionsOn(chart, cloud);
  const toMetres = whiten(points);

  // Scott's rule, and never so narrow that the pixels cannot resolve it.
  const extent = points.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const bandwidth = Math.max(count ** (-1 / 6), (3 * extent) / PIXELS);
  const pixel = (2 * (extent + REACH * bandwidth)) / (PIXELS - 1);
  const pixelOf = (point: number): number =>
    Math.floor(points[2 * point + 1] / pixel + PIXELS / 2) * PIXELS +
    Math.floor(points[2 * point] / pixel + PIXELS / 2);
  const counts = new Float64Array(PIXELS ** 2);
  for (let point = 0; point < count; point++) counts[pixelOf(point)]++;
  const density = blurAndTranspose(blurAndTranspose(counts, bandwidth / pixel), bandwidth / pixel);
  // A point adds 1 to its own pixel.
  const byOthers = cloud.lon.map((_, point) => density[pixelOf(point)] - 1).sort();

  const onEarth = ([x, y]: number[]): Pair => {
    const [lon, lat] = chart.unproject(
      ...toMetres((x - PIXELS / 2) * pixel, (y - PIXELS / 2) * pixel),
    );
    return [lonNear(lon, lonNear(middle[0], cloud.lon[0])), lat];
  };
  const [[a, c], [b, d], [x0, y0]] = [toMetres(pixel, 0), toMetres(0, pixel), toMetres(0, 0)];
  const pixelKm2 = Math.abs((a - x0) * (d - y0) - (b - x0) * (c - y0)) / 1e6;
  return PROBABILITIES.map((probability) => {
    const rank = Math.max(1, Math.round((1 - probability) * (count + 1)));
    const level = Math.max(byOthers[rank - 1], Math.exp(-(REACH ** 2) / 2));
    const { coordinates } = contours().size([PIXELS, PIXELS]).contour(Array.from(density), level);
    return {
      probability,
      areaKm2: pixelKm2 * density.filter((value) => value >= level).length,
      // GeoJSON wants outlines anticlockwise, which these are on a screen but not on a map.
      polygons: coordinates.map((rings) => rings.map((ring) => ring.map(onEarth).reverse())),
    };
  });
}

/** Gives points a mean of 0 and a covariance of 1, in place. Returns the way back. */
function whiten(points: Float64Array): (x: number, y: number) => Pair {
  const count = points.length / 2;
  const mean = (term: (x: number, y: number) => number): number => {
    let sum = 0;
    for (let i = 0; i < points.length; i += 2) sum += term(points[i], points[i + 1]);
    return sum / count;
  };
  const [x0, y0] = [mean((x) => x), mean((_, y) => y)];
  // The Cholesky factor of the covariance.
  const across = Math.sqrt(mean((x) => (x - x0) ** 2) + LEAST_SPREAD ** 2);
  const shear = mean((x, y) => (x - x0) * (y - y0)) / across;
  const up = Math.sqrt(mean((_, y) => (y - y0) ** 2) + LEAST_SPREAD ** 2 - shear ** 2);
  for (let i = 0; i < points.length; i += 2) {
    points[i] = (points[i] - x0) / across;
    points[i + 1] = (points[i + 1] - y0 - shear * points[i]) / up;
  }
  return (x, y) => [x0 + across * x, y0 + shear * x + up * y];
}

/** Spreads each pixel along its row by a Gaussian whose peak is 1. */
function blurAndTranspose(image: Float64Array, sigma: number): Float64Array {
  const reach = Math.ceil(REACH * sigma);
  const kernel = Float64Array.from({ length: reach + 1 }, (_, i) =>
    Math.exp(-((i / sigma) ** 2) / 2),
  );
  const blurred = new Float64Array(image.length);
  image.forEach((value, at) => {
    if (value === 0) return;
    const [row, column] = [Math.floor(at / PIXELS), at % PIXELS];
    for (let x = Math.max(0, column - reach); x <= Math.min(PIXELS - 1, column + reach); x++) {
      blurred[x * PIXELS + row] += value * kernel[Math.abs(x - column)];
    }
  });
  return blurred;
}
