import { contours } from 'd3-contour';
import type { ArrivalRegion } from '../contracts/trace-summary.ts';
import { unwrapLon } from '../geo/sphere.ts';
import { sum } from '../numerics/statistics.ts';
import {
  computeCentroid,
  createStereographic,
  projectPositions,
  type MapProjection,
  type Pair,
} from './map-projection.ts';

/** Fewer points say too little about where nine in ten would go. */
export const MIN_ARRIVALS = 20;
/** A point's kernel is cut off at this many bandwidths. */
const KERNEL_CUTOFF = 4;
/** A cloud that has no spread in some direction is given this much. */
const MIN_SPREAD_METRES = 1;

export type Region = Pick<ArrivalRegion, 'probability' | 'areaKm2' | 'polygons'>;

export interface ParticleCloud {
  lon: Float64Array;
  lat: Float64Array;
  /** Points of one member share their errors, and stand together. By default each is its own. */
  member?: Int32Array;
}

/**
 * Estimates a cloud's probability density with Gaussian kernels. Each has the covariance h² Σ,
 * where Σ is the cloud's own covariance and h is the bandwidth.
 */
export class KernelDensity {
  readonly #projection: MapProjection;
  readonly #firstLon: number;
  readonly #points: Float64Array;
  readonly #toMetres: (x: number, y: number) => Pair;
  readonly #pixels: number;
  /** The side is in whitened coordinates, in which the cloud has unit covariance. */
  readonly #pixelSide: number;
  /** This is the kernel's standard deviation, in pixels. */
  readonly #sigma: number;
  /** This holds the column and the row of each point's pixel. */
  readonly #pointPixels: Float64Array;
  readonly #members: MemberRange[];
  /** Away from any barrier, a point adds 1 to its own pixel. */
  #image: Float64Array = new Float64Array();
  /** This is the density at each point with its own member left out, sorted from the least. */
  #leaveOneOut: Float64Array = new Float64Array();
  #densest = 0;

  /** @param pixels The density is mapped on a square of this many each way. */
  constructor(cloud: ParticleCloud, pixels = 256) {
    const middle = computeCentroid(cloud);
    this.#projection = createStereographic(middle);
    this.#firstLon = unwrapLon(middle[0], cloud.lon[0]);
    const points = (this.#points = projectPositions(this.#projection, cloud));
    this.#toMetres = whiten(points);
    const members = (this.#members = groupByMember(cloud));

    // The bandwidth follows Scott's rule, h = n^(−1/6), but is never too narrow for the pixels.
    const extent = points.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    const bandwidth = Math.max(
      estimateEffectiveSize(points, members) ** (-1 / 6),
      (3 * extent) / pixels,
    );
    const pixel = (this.#pixelSide = (2 * (extent + KERNEL_CUTOFF * bandwidth)) / (pixels - 1));
    this.#pixels = pixels;
    this.#sigma = bandwidth / pixel;
    this.#pointPixels = points.map((value) => Math.floor(value / pixel + pixels / 2));
    this.#estimate(new Float64Array(pixels ** 2).fill(1));
  }

  /** Returns the position of the centre of each pixel. */
  get pixelPlaces(): ParticleCloud {
    const [pixel, pixels] = [this.#pixelSide, this.#pixels];
    const [lon, lat] = [0, 1].map(() => new Float64Array(pixels ** 2));
    for (let at = 0; at < lon.length; at++) {
      const [x, y] = [(at % pixels) + 0.5 - pixels / 2, Math.floor(at / pixels) + 0.5 - pixels / 2];
      [lon[at], lat[at]] = this.#toLonLat(x * pixel, y * pixel);
    }
    return { lon, lat };
  }

  /** Keeps each point's whole mass out of the pixels that are marked, unless a point lies in one. */
  keepOut(isClosed: Uint8Array): void {
    const open = Float64Array.from(isClosed, (flag) => 1 - flag);
    for (let point = 0; point < this.#pointPixels.length / 2; point++)
      open[this.#findPixel(point)] = 1;
    const [reached, whole] = [this.#blur(open), 2 * Math.PI * this.#sigma ** 2];
    this.#estimate(open.map((flag, at) => flag && whole / reached[at]));
  }

  /** @param weights A point in each pixel has this weight. Where it is 0, so is the density. */
  #estimate(weights: Float64Array): void {
    const [pointPixels, sigma] = [this.#pointPixels, this.#sigma];
    const own = Array.from({ length: pointPixels.length / 2 }, (_, point) =>
      this.#findPixel(point),
    );
    const counts = new Float64Array(weights.length);
    for (const at of own) counts[at] += weights[at];
    this.#image = this.#blur(counts).map((value, at) => weights[at] && value);

    const leaveOneOut = Float64Array.from(own, (at) => this.#image[at]);
    for (const [first, end] of this.#members) {
      for (let a = first; a < end; a++) {
        for (let b = first; b < end; b++) {
          const [dx, dy] = [
            pointPixels[2 * a] - pointPixels[2 * b],
            pointPixels[2 * a + 1] - pointPixels[2 * b + 1],
          ];
          leaveOneOut[a] -= weights[own[b]] * Math.exp(-(dx * dx + dy * dy) / (2 * sigma * sigma));
        }
      }
    }
    this.#densest = leaveOneOut.reduce(
      (best, value, i) => (value > leaveOneOut[best] ? i : best),
      0,
    );
    this.#leaveOneOut = leaveOneOut.sort();
  }

  #findPixel(point: number): number {
    return this.#pointPixels[2 * point + 1] * this.#pixels + this.#pointPixels[2 * point];
  }

  #blur(image: Float64Array): Float64Array {
    return blurAndTranspose(blurAndTranspose(image, this.#sigma), this.#sigma);
  }

  /**
   * Returns the highest-density regions. Each level is a quantile of the density that the other
   * members give at each point, so a new point is as likely to fall inside as the region says.
   */
  regions(probabilities: readonly number[]): Region[] {
    const [pixel, pixels, leaveOneOut] = [this.#pixelSide, this.#pixels, this.#leaveOneOut];
    const [[a, c], [b, d]] = [this.#toMetres(pixel, 0), this.#toMetres(0, pixel)];
    const [x0, y0] = this.#toMetres(0, 0);
    const pixelKm2 = Math.abs((a - x0) * (d - y0) - (b - x0) * (c - y0)) / 1e6;
    const toLonLat = ([x, y]: number[]): Pair =>
      this.#toLonLat((x - pixels / 2) * pixel, (y - pixels / 2) * pixel);
    const image = Array.from(this.#image);
    return probabilities.map((probability) => {
      const outside =
        (1 - probability) * (leaveOneOut.length + leaveOneOut.length / this.#members.length);
      const rank = Math.max(1, Math.round(outside));
      const level = Math.max(leaveOneOut[rank - 1], Math.exp(-(KERNEL_CUTOFF ** 2) / 2));
      const { coordinates } = contours().size([pixels, pixels]).contour(image, level);
      return {
        probability,
        areaKm2: pixelKm2 * image.filter((value) => value >= level).length,
        // GeoJSON wants outlines anticlockwise, which these are on a screen but not on a map.
        polygons: coordinates.map((rings) => rings.map((ring) => ring.map(toLonLat).reverse())),
      };
    });
  }

  /**
   * Finds the mode of the density once it is smoothed by the cloud's own width, which makes it
   * steady. If that lies beside a curved cloud or between two lobes, the density is smoothed less.
   */
  peak(): Pair {
    const [points, pixels] = [this.#points, this.#pixels];
    const start: Pair = [points[2 * this.#densest], points[2 * this.#densest + 1]];
    const median = this.#leaveOneOut[this.#leaveOneOut.length >> 1];
    for (let width = 1; width > this.#pixelSide; width /= 1.5) {
      const peak = findMode(points, start, width);
      const [column, row] = peak.map((value) => Math.floor(value / this.#pixelSide + pixels / 2));
      if (this.#image[row * pixels + column] >= median) return this.#toLonLat(...peak);
    }
    return this.#toLonLat(...start);
  }

  /** Visits the density as point masses that add up to 1, `split` each way in a pixel. */
  forEachMass(split: number, use: (lon: number, lat: number, mass: number) => void): void {
    const [pixel, pixels] = [this.#pixelSide, this.#pixels];
    const total = sum(this.#image) * split ** 2;
    this.#image.forEach((value, at) => {
      if (value === 0) return;
      const [x, y] = [(at % pixels) - pixels / 2, Math.floor(at / pixels) - pixels / 2];
      // Within one pixel the projection is as good as linear.
      const [lon, lat] = this.#toLonLat(x * pixel, y * pixel);
      const along = this.#toLonLat((x + 1) * pixel, y * pixel);
      const up = this.#toLonLat(x * pixel, (y + 1) * pixel);
      for (let i = 0; i < split ** 2; i++) {
        const [s, t] = [((i % split) + 0.5) / split, (Math.floor(i / split) + 0.5) / split];
        use(
          lon + s * (along[0] - lon) + t * (up[0] - lon),
          lat + s * (along[1] - lat) + t * (up[1] - lat),
          value / total,
        );
      }
    });
  }

  #toLonLat(x: number, y: number): Pair {
    const [lon, lat] = this.#projection.unproject(...this.#toMetres(x, y));
    return [unwrapLon(lon, this.#firstLon), lat];
  }
}

/** Climbs by mean shift to the nearest mode of a density whose kernels have this width. */
function findMode(points: Float64Array, [x, y]: Pair, width: number): Pair {
  for (let step = 0, moved = Infinity; step < 100 && moved > 1e-4; step++) {
    let [total, dx, dy] = [0, 0, 0];
    for (let i = 0; i < points.length; i += 2) {
      const weight = Math.exp(
        -((points[i] - x) ** 2 + (points[i + 1] - y) ** 2) / (2 * width ** 2),
      );
      total += weight;
      dx += weight * (points[i] - x);
      dy += weight * (points[i + 1] - y);
    }
    [x, y, moved] = [x + dx / total, y + dy / total, Math.hypot(dx, dy) / total];
  }
  return [x, y];
}

type MemberRange = [first: number, end: number];

function groupByMember({ lon, member }: ParticleCloud): MemberRange[] {
  const runs: MemberRange[] = [];
  for (let point = 0; point < lon.length; point++) {
    if (member && point > 0 && member[point] === member[point - 1]) runs[runs.length - 1][1]++;
    else runs.push([point, point + 1]);
  }
  return runs;
}

/**
 * Returns the effective sample size n / (1 + (m − 1) ρ) of a whitened cloud, where a member has m
 * points and ρ is the share of the variance that lies between members.
 */
function estimateEffectiveSize(points: Float64Array, members: readonly MemberRange[]): number {
  const count = points.length / 2;
  let shared = 0;
  for (const [first, end] of members) {
    let [x, y] = [0, 0];
    for (let i = first; i < end; i++) [x, y] = [x + points[2 * i], y + points[2 * i + 1]];
    shared += (x * x + y * y) / (end - first) / (2 * count);
  }
  return count / (1 + (count / members.length - 1) * shared);
}

/** Gives points zero mean and unit covariance, in place, and returns the inverse transform. */
function whiten(points: Float64Array): (x: number, y: number) => Pair {
  const count = points.length / 2;
  const mean = (term: (x: number, y: number) => number): number => {
    let total = 0;
    for (let i = 0; i < points.length; i += 2) total += term(points[i], points[i + 1]);
    return total / count;
  };
  const [x0, y0] = [mean((x) => x), mean((_, y) => y)];
  // These three numbers are the Cholesky factor of the covariance.
  const across = Math.sqrt(mean((x) => (x - x0) ** 2) + MIN_SPREAD_METRES ** 2);
  const shear = mean((x, y) => (x - x0) * (y - y0)) / across;
  const up = Math.sqrt(mean((_, y) => (y - y0) ** 2) + MIN_SPREAD_METRES ** 2 - shear ** 2);
  for (let i = 0; i < points.length; i += 2) {
    points[i] = (points[i] - x0) / across;
    points[i + 1] = (points[i + 1] - y0 - shear * points[i]) / up;
  }
  return (x, y) => [x0 + across * x, y0 + shear * x + up * y];
}

/** Spreads each pixel along its row by a Gaussian whose peak is 1. */
function blurAndTranspose(image: Float64Array, sigma: number): Float64Array {
  const side = Math.sqrt(image.length);
  const reach = Math.ceil(KERNEL_CUTOFF * sigma);
  const kernel = Float64Array.from({ length: reach + 1 }, (_, i) =>
    Math.exp(-((i / sigma) ** 2) / 2),
  );
  const blurred = new Float64Array(image.length);
  image.forEach((value, at) => {
    if (value === 0) return;
    const [row, column] = [Math.floor(at / side), at % side];
    for (let x = Math.max(0, column - reach); x <= Math.min(side - 1, column + reach); x++) {
      blurred[x * side + row] += value * kernel[Math.abs(x - column)];
    }
  });
  return blurred;
}
