import { SeamendError } from '../contracts/errors.ts';
import type { PositionEstimate } from '../contracts/plume-summary.ts';
import type { Contour, Position } from '../contracts/plume-view.ts';
import { distanceKm, KM_PER_DEGREE } from '../geo/sphere.ts';
import type { Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { KernelDensity, MIN_ARRIVALS, type ParticleCloud } from '../trace/kernel-density.ts';
import { maskLandPositions } from './stranding.ts';
import type { Ensemble, ParticleRange } from './ensemble.ts';
import { kmPerDegreeLon } from './local-grid.ts';

const PROBABILITIES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const PIXELS = 96;
/** More of one member's particles add little to a density. */
const MAX_PER_MEMBER = 40;

export type Estimate = Omit<PositionEstimate, 'time' | 'words' | 'missKm'> & {
  contours: Contour[];
};

/** Undefined while all particles are in one place. Once any is ashore, it is kept off the land. */
export async function estimateDensity(
  ensemble: Ensemble,
  particles: ParticleRange,
  record: number,
): Promise<KernelDensity | undefined> {
  const cloud = ensemble.collectCloud(particles, record, MAX_PER_MEMBER);
  if (cloud.lon.length < MIN_ARRIVALS) failWithTooFewParticles();
  const isSpread = cloud.lon.some(
    (lon, i) => lon !== cloud.lon[0] || cloud.lat[i] !== cloud.lat[0],
  );
  if (!isSpread) return undefined;
  const [density, { coastline }] = [new KernelDensity(cloud, PIXELS), ensemble];
  if (cloud.ashore > 0 && coastline !== 'off')
    density.keepOut(await maskLandPositions(density.pixelPlaces, coastline));
  return density;
}

/** Dye is placed by the middle of its streak, since its densest part may be at either end. */
const selectMiddleParticle = ([first, count]: ParticleRange): ParticleRange => [
  first + ((count - 1) >> 1),
  1,
];

function failWithTooFewParticles(): never {
  throw new SeamendError(
    'numerical-failure',
    'Too few particles could be followed, as happens within 1° of a pole.',
  );
}

/** From the members. Those that are ashore count where they stopped, so each share is one of all. */
export async function estimateFromEnsemble(
  ensemble: Ensemble,
  particles: ParticleRange,
  record: number,
): Promise<Estimate> {
  const cloud = ensemble.collectCloud(particles, record);
  const density = await estimateDensity(ensemble, particles, record);
  const middle =
    particles[1] > 1
      ? await estimateDensity(ensemble, selectMiddleParticle(particles), record)
      : density;
  const [lon, lat] =
    middle?.peak() ??
    computeCentroid(ensemble.collectCloud(selectMiddleParticle(particles), record));
  const distances = cloud.lon.map((other, i) => distanceKm(lon, lat, other, cloud.lat[i])).sort();
  const within = (share: number): number =>
    distances[Math.min(distances.length, Math.ceil(share * (distances.length + 1))) - 1];
  return {
    lon,
    lat,
    within50Km: within(0.5),
    within90Km: within(0.9),
    ...splitCovariance(computeSecondMoments(cloud, computeCentroid(cloud))),
    ashore: cloud.ashore / cloud.lon.length,
    lost: 1 - cloud.lon.length / (ensemble.members * particles[1]),
    contours: density?.regions(PROBABILITIES) ?? [],
  };
}

/** From the best estimate alone, whose error is taken as Gaussian. Dye adds the extent of its streak. */
export function estimateFromLinearError(
  best: Ensemble,
  particles: ParticleRange,
  record: number,
  error: Covariance2x2,
): Estimate {
  const cloud = best.collectCloud(particles, record);
  const [lon, lat] =
    best.findPosition(0, selectMiddleParticle(particles)[0], record) ?? failWithTooFewParticles();
  const scatter = computeSecondMoments(cloud, [lon, lat]).map(
    (own, i) => own + error[i],
  ) as Covariance2x2;
  return {
    lon,
    lat,
    within50Km: computeContainmentRadius(scatter, 0.5),
    within90Km: computeContainmentRadius(scatter, 0.9),
    ...splitCovariance(scatter),
    ashore: cloud.ashore / cloud.lon.length,
    lost: 1 - cloud.lon.length / particles[1],
    contours: [],
  };
}

const meanOf = (values: Float64Array): number => values.reduce((a, b) => a + b) / values.length;

export const computeCentroid = ({ lon, lat }: ParticleCloud): Position => [
  meanOf(lon),
  meanOf(lat),
];

function computeSecondMoments(cloud: ParticleCloud, [lon, lat]: Position): Covariance2x2 {
  const x = cloud.lon.map((other) => (other - lon) * kmPerDegreeLon(lat));
  const y = cloud.lat.map((other) => (other - lat) * KM_PER_DEGREE);
  const moment = (a: Float64Array, b: Float64Array): number =>
    meanOf(a.map((value, i) => value * b[i]));
  return [moment(x, x), moment(y, y), moment(x, y)];
}

function splitCovariance([xx, yy, xy]: Covariance2x2): Pick<
  Estimate,
  'eastKm' | 'northKm' | 'correlation'
> {
  const [eastKm, northKm] = [Math.sqrt(xx), Math.sqrt(yy)];
  return { eastKm, northKm, correlation: eastKm * northKm > 1e-12 ? xy / (eastKm * northKm) : 0 };
}

/** Of the circle about its mean that holds some share of a Gaussian. */
export function computeContainmentRadius([xx, yy, xy]: Covariance2x2, share: number): number {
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
