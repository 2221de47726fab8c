import { contours } from 'd3-contour';
import type { ArrivalRegion } from '../contracts/trace-summary.ts';
import { unwrapLon } from '../geo/sphere.ts';
import {
  computeCentroid,
  projectPositions,
  createStereographic,
  type MapProjection,
  type Pair,
} from './map-projection.ts';

/** Fewer points say too little about where nine in ten would go. */
export const MIN_ARRIVALS = 20;
/** In bandwidths: how far a point's kernel reaches. */
const KERNEL_CUTOFF = 4;
/** In metres: the spread that a cloud is given where it has none. */
const MIN_SPREAD_METRES = 1;

export type Region = Pick<ArrivalRegion, 'probability' | 'areaKm2' | 'polygons'>;

export interface ParticleCloud {
  lon: Float64Array;
  lat: Float64Array;
  /** Points of one member share their errors, and stand together. By default each is its own. */
  member?: Int32Array;
}

/** A Gaussian kernel estimate of a cloud's density, whose kernel has the cloud's own shape. */
export class KernelDensity {
  readonly #chart: MapProjection;
  readonly #firstLon: number;
  readonly #points: Float64Array;
  readonly #toMetres: (x: number, y: number) => Pair;
  readonly #pixels: number;
  /** Its side, where the cloud has a covariance of 1. */
  readonly #pixel: number;
  /** Of the kernel, in pixels. */
  readonly #sigma: number;
  /** The column and the row of each point. */
  readonly #places: Float64Array;
  readonly #members: MemberRange[];
  /** In the open, a point adds 1 to its own pixel. */
  #image: Float64Array = new Float64Array();
  /** What the other members add at each point, from the least. */
  #byOthers: Float64Array = new Float64Array();
  #densest = 0;

  /** @param pixels The density is mapped on a square of this many each way. */
  constructor(cloud: ParticleCloud, pixels = 256) {
    const middle = computeCentroid(cloud);
    this.#chart = createStereographic(middle);
    this.#firstLon = unwrapLon(middle[0], cloud.lon[0]);
    const points = (this.#points = projectPositions(this.#chart, cloud));
    this.#toMetres = whiten(points);
    const members = (this.#members = groupByMember(cloud));

    // Scott's rule, and never so narrow that the pixels cannot resolve it.
    const extent = points.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    const bandwidth = Math.max(
      estimateEffectiveSize(points, members) ** (-1 / 6),
      (3 * extent) / pixels,
    );
    const pixel = (this.#pixel = (2 * (extent + KERNEL_CUTOFF * bandwidth)) / (pixels - 1));
    this.#pixels = pixels;
    this.#sigma = bandwidth / pixel;
    this.#places = points.map((value) => Math.floor(value / pixel + pixels / 2));
    this.#spread(new Float64Array(pixels ** 2).fill(1));
  }

  /** The middle of each pixel. */
  get pixelPlaces(): ParticleCloud {
    const [pixel, pixels] = [this.#pixel, this.#pixels];
    const [lon, lat] = [0, 1].map(() => new Float64Array(pixels ** 2));
    for (let at = 0; at < lon.length; at++) {
      const [x, y] = [(at % pixels) + 0.5 - pixels / 2, Math.floor(at / pixels) + 0.5 - pixels / 2];
      [lon[at], lat[at]] = this.#onEarth(x * pixel, y * pixel);
    }
    return { lon, lat };
  }

  /** Keeps each point's whole mass out of the pixels that are marked, unless a point lies in one. */
  keepOut(isClosed: Uint8Array): void {
    const open = Float64Array.from(isClosed, (flag) => 1 - flag);
    for (let point = 0; point < this.#places.length / 2; point++) open[this.#pixelOf(point)] = 1;
    const [reached, whole] = [this.#blurred(open), 2 * Math.PI * this.#sigma ** 2];
    this.#spread(open.map((flag, at) => flag && whole / reached[at]));
  }

  /** @param weights Of a point in each pixel. Where it is 0, so is the density. */
  #spread(weights: Float64Array): void {
    const [places, sigma] = [this.#places, this.#sigma];
    const own = Array.from({ length: places.length / 2 }, (_, point) => this.#pixelOf(point));
    const counts = new Float64Array(weights.length);
    for (const at of own) counts[at] += weights[at];
    this.#image = this.#blurred(counts).map((value, at) => weights[at] && value);

    const byOthers = Float64Array.from(own, (at) => this.#image[at]);
    for (const [first, end] of this.#members) {
      for (let a = first; a < end; a++) {
        for (let b = first; b < end; b++) {
          const [dx, dy] = [places[2 * a] - places[2 * b], places[2 * a + 1] - places[2 * b + 1]];
          byOthers[a] -= weights[own[b]] * Math.exp(-(dx * dx + dy * dy) / (2 * sigma * sigma));
        }
      }
    }
    this.#densest = byOthers.reduce((best, value, i) => (value > byOthers[best] ? i : best), 0);
    this.#byOthers = byOthers.sort();
  }

  #pixelOf(point: number): number {
    return this.#places[2 * point + 1] * this.#pixels + this.#places[2 * point];
  }

  #blurred(image: Float64Array): Float64Array {
    return blurAndTranspose(blurAndTranspose(image, this.#sigma), this.#sigma);
  }

  /**
   * The regions of highest density. Each level is a quantile of the density that the other members
   * give at each point, so a new point is as likely to fall inside as the region says.
   */
  regions(probabilities: readonly number[]): Region[] {
    const [pixel, pixels, byOthers] = [this.#pixel, this.#pixels, this.#byOthers];
    const [[a, c], [b, d]] = [this.#toMetres(pixel, 0), this.#toMetres(0, pixel)];
    const [x0, y0] = this.#toMetres(0, 0);
    const pixelKm2 = Math.abs((a - x0) * (d - y0) - (b - x0) * (c - y0)) / 1e6;
    const onEarth = ([x, y]: number[]): Pair =>
      this.#onEarth((x - pixels / 2) * pixel, (y - pixels / 2) * pixel);
    const image = Array.from(this.#image);
    return probabilities.map((probability) => {
      const outside =
        (1 - probability) * (byOthers.length + byOthers.length / this.#members.length);
      const rank = Math.max(1, Math.round(outside));
      const level = Math.max(byOthers[rank - 1], Math.exp(-(KERNEL_CUTOFF ** 2) / 2));
      const { coordinates } = contours().size([pixels, pixels]).contour(image, level);
      return {
        probability,
        areaKm2: pixelKm2 * image.filter((value) => value >= level).length,
        // GeoJSON wants outlines anticlockwise, which these are on a screen but not on a map.
        polygons: coordinates.map((rings) => rings.map((ring) => ring.map(onEarth).reverse())),
      };
    });
  }

  /**
   * The peak of the density once it is smoothed by the cloud's own width, which makes it steady. That
   * may lie beside a curved cloud or between two lobes, and then it is smoothed less.
   */
  peak(): Pair {
    const [points, pixels] = [this.#points, this.#pixels];
    const start: Pair = [points[2 * this.#densest], points[2 * this.#densest + 1]];
    const median = this.#byOthers[this.#byOthers.length >> 1];
    for (let width = 1; width > this.#pixel; width /= 1.5) {
      const peak = findMode(points, start, width);
      const [column, row] = peak.map((value) => Math.floor(value / this.#pixel + pixels / 2));
      if (this.#image[row * pixels + column] >= median) return this.#onEarth(...peak);
    }
    return this.#onEarth(...start);
  }

  /** The whole density as point masses that add up to 1: `split` of them each way in each pixel. */
  forEachMass(split: number, use: (lon: number, lat: number, mass: number) => void): void {
    const [pixel, pixels] = [this.#pixel, this.#pixels];
    const total = this.#image.reduce((sum, value) => sum + value) * split ** 2;
    this.#image.forEach((value, at) => {
      if (value === 0) return;
      const [x, y] = [(at % pixels) - pixels / 2, Math.floor(at / pixels) - pixels / 2];
      // Within one pixel the chart is as good as flat.
      const [lon, lat] = this.#onEarth(x * pixel, y * pixel);
      const along = this.#onEarth((x + 1) * pixel, y * pixel);
      const up = this.#onEarth(x * pixel, (y + 1) * pixel);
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

  #onEarth(x: number, y: number): Pair {
    const [lon, lat] = this.#chart.unproject(...this.#toMetres(x, y));
    return [unwrapLon(lon, this.#firstLon), lat];
  }
}

/** By mean shift, to the nearest peak of a density whose kernels have this width. */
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

/** How many independent points a whitened cloud is worth, by how much of its spread members share. */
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
