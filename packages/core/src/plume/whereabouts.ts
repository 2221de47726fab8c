import { SeamendError } from '../contracts/errors.ts';
import type { Whereabouts } from '../contracts/plume-summary.ts';
import type { Contour, Position } from '../contracts/plume-view.ts';
import { distanceKm, KM_PER_DEGREE } from '../geo/sphere.ts';
import type { Scatter } from '../gp/space-time/vector-field.ts';
import { Density, LEAST_ARRIVALS, type Cloud } from '../trace/regions.ts';
import { landAt } from './coast.ts';
import type { Ensemble, Particles } from './ensemble.ts';
import { kmPerLon } from './lattice.ts';

const PROBABILITIES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const PIXELS = 96;
/** More of one member's particles add little to a density. */
const MOST_PER_MEMBER = 40;

export type Estimate = Omit<Whereabouts, 'time' | 'words' | 'missKm'> & { contours: Contour[] };

/** Undefined while all particles are in one place. Once any is ashore, it is kept off the land. */
export async function densityOf(
  ensemble: Ensemble,
  particles: Particles,
  record: number,
): Promise<Density | undefined> {
  const cloud = ensemble.cloudOf(particles, record, MOST_PER_MEMBER);
  if (cloud.lon.length < LEAST_ARRIVALS) unfollowed();
  const isSpread = cloud.lon.some(
    (lon, i) => lon !== cloud.lon[0] || cloud.lat[i] !== cloud.lat[0],
  );
  if (!isSpread) return undefined;
  const [density, { coastline }] = [new Density(cloud, PIXELS), ensemble];
  if (cloud.ashore > 0 && coastline !== 'off')
    density.keepOut(await landAt(density.pixelPlaces, coastline));
  return density;
}

/** Dye is placed by the middle of its streak, since its densest part may be at either end. */
const middleOf = ([first, count]: Particles): Particles => [first + ((count - 1) >> 1), 1];

function unfollowed(): never {
  throw new SeamendError(
    'numerical-failure',
    'Too few particles could be followed, as happens within 1° of a pole.',
  );
}

/** From the members. Those that are ashore count where they stopped, so each share is one of all. */
export async function estimateOf(
  ensemble: Ensemble,
  particles: Particles,
  record: number,
): Promise<Estimate> {
  const cloud = ensemble.cloudOf(particles, record);
  const density = await densityOf(ensemble, particles, record);
  const middle =
    particles[1] > 1 ? await densityOf(ensemble, middleOf(particles), record) : density;
  const [lon, lat] = middle?.peak() ?? centroidOf(ensemble.cloudOf(middleOf(particles), record));
  const distances = cloud.lon.map((other, i) => distanceKm(lon, lat, other, cloud.lat[i])).sort();
  const within = (share: number): number =>
    distances[Math.min(distances.length, Math.ceil(share * (distances.length + 1))) - 1];
  return {
    lon,
    lat,
    within50Km: within(0.5),
    within90Km: within(0.9),
    ...deviationsOf(scatterAbout(cloud, centroidOf(cloud))),
    ashore: cloud.ashore / cloud.lon.length,
    lost: 1 - cloud.lon.length / (ensemble.members * particles[1]),
    contours: density?.regions(PROBABILITIES) ?? [],
  };
}

/** From the best estimate alone, whose error is taken as Gaussian. Dye adds the extent of its streak. */
export function linearEstimateOf(
  best: Ensemble,
  particles: Particles,
  record: number,
  error: Scatter,
): Estimate {
  const cloud = best.cloudOf(particles, record);
  const [lon, lat] = best.positionOf(0, middleOf(particles)[0], record) ?? unfollowed();
  const scatter = scatterAbout(cloud, [lon, lat]).map((own, i) => own + error[i]) as Scatter;
  return {
    lon,
    lat,
    within50Km: gaussianRadius(scatter, 0.5),
    within90Km: gaussianRadius(scatter, 0.9),
    ...deviationsOf(scatter),
    ashore: cloud.ashore / cloud.lon.length,
    lost: 1 - cloud.lon.length / particles[1],
    contours: [],
  };
}

const meanOf = (values: Float64Array): number => values.reduce((a, b) => a + b) / values.length;

export const centroidOf = ({ lon, lat }: Cloud): Position => [meanOf(lon), meanOf(lat)];

function scatterAbout(cloud: Cloud, [lon, lat]: Position): Scatter {
  const x = cloud.lon.map((other) => (other - lon) * kmPerLon(lat));
  const y = cloud.lat.map((other) => (other - lat) * KM_PER_DEGREE);
  const moment = (a: Float64Array, b: Float64Array): number =>
    meanOf(a.map((value, i) => value * b[i]));
  return [moment(x, x), moment(y, y), moment(x, y)];
}

function deviationsOf([xx, yy, xy]: Scatter): Pick<Estimate, 'eastKm' | 'northKm' | 'correlation'> {
  const [eastKm, northKm] = [Math.sqrt(xx), Math.sqrt(yy)];
  return { eastKm, northKm, correlation: eastKm * northKm > 1e-12 ? xy / (eastKm * northKm) : 0 };
}

/** Of the circle about its mean that holds some share of a Gaussian. */
export function gaussianRadius([xx, yy, xy]: Scatter, share: number): number {
  const ANGLES = 64;
  const gap = Math.hypot((xx - yy) / 2, xy);
  const [major, minor] = [(xx + yy) / 2 + gap, Math.max(0, (xx + yy) / 2 - gap)];
  if (major === 0) return 0;
  // Along each direction of the standardised variable, the distance has Rayleigh's distribution.
  const variances = Float64Array.from({ length: ANGLES }, (_, i) => {
    return minor + (major - minor) * Math.cos((Math.PI * (i + 0.5)) / (2 * ANGLES)) ** 2;
  });
  let [low, high] = [0, 10 * Math.sqrt(major)];
  while (high - low > 1e-7 * high) {
    const radius = (low + high) / 2;
    const beyond = meanOf(variances.map((variance) => Math.exp(-(radius ** 2) / (2 * variance))));
    if (1 - beyond < share) low = radius;
    else high = radius;
  }
  return high;
}
