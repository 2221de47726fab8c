import { SeamendError } from '../contracts/errors.ts';
import type { PositionEstimate } from '../contracts/plume-summary.ts';
import type { Contour, Position } from '../contracts/plume-view.ts';
import { distanceKm, KM_PER_DEGREE } from '../geo/sphere.ts';
import type { Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { mean } from '../numerics/statistics.ts';
import { KernelDensity, MIN_ARRIVALS, type ParticleCloud } from '../trace/kernel-density.ts';
import type { Ensemble, ParticleRange } from './ensemble.ts';
import { kmPerDegreeLon } from './local-grid.ts';
import { maskLandPositions } from './stranding.ts';

const PROBABILITIES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const PIXELS = 96;
/** More of one member's particles than this add little to a density. */
const MAX_PER_MEMBER = 40;

type Estimate = Omit<PositionEstimate, 'time' | 'words' | 'missKm'> & { contours: Contour[] };
type Deviations = Pick<Estimate, 'eastKm' | 'northKm' | 'correlation'>;

/**
 * Returns the kernel density estimate of the particles, or undefined while all are in one place.
 * Once any particle is ashore, the density is kept off the land.
 */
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
const findMiddleParticle = ([first, count]: ParticleRange): number => first + ((count - 1) >> 1);

function failWithTooFewParticles(): never {
  throw new SeamendError(
    'numerical-failure',
    'Too few particles could be followed, as happens within 1° of a pole.',
  );
}

/**
 * Estimates the most likely position as the mode of the density, and the containment radii as
 * quantiles of the distance from it. Stranded particles count where they stopped.
 */
export async function estimateFromEnsemble(
  ensemble: Ensemble,
  particles: ParticleRange,
  record: number,
): Promise<Estimate> {
  const cloud = ensemble.collectCloud(particles, record);
  const density = await estimateDensity(ensemble, particles, record);
  const middle: ParticleRange = [findMiddleParticle(particles), 1];
  const central = particles[1] > 1 ? await estimateDensity(ensemble, middle, record) : density;
  const [lon, lat] = central?.peak() ?? computeCentroid(ensemble.collectCloud(middle, record));
  const distances = cloud.lon.map((other, i) => distanceKm(lon, lat, other, cloud.lat[i])).sort();
  const findRadius = (share: number): number =>
    distances[Math.min(distances.length, Math.ceil(share * (distances.length + 1))) - 1];
  return {
    lon,
    lat,
    within50Km: findRadius(0.5),
    within90Km: findRadius(0.9),
    ...splitCovariance(computeSecondMoments(cloud, computeCentroid(cloud))),
    ashore: cloud.ashore / cloud.lon.length,
    lost: 1 - cloud.lon.length / (ensemble.members * particles[1]),
    contours: density?.regions(PROBABILITIES) ?? [],
  };
}

/** Estimates from the path in the mean current and a Gaussian error. Dye adds its streak's extent. */
export function estimateFromLinearError(
  best: Ensemble,
  particles: ParticleRange,
  record: number,
  error: Covariance2x2,
): Estimate {
  const cloud = best.collectCloud(particles, record);
  const [lon, lat] =
    best.findPosition(0, findMiddleParticle(particles), record) ?? failWithTooFewParticles();
  const streak = computeSecondMoments(cloud, [lon, lat]);
  const covariance = streak.map((moment, i) => moment + error[i]) as Covariance2x2;
  return {
    lon,
    lat,
    within50Km: computeContainmentRadius(covariance, 0.5),
    within90Km: computeContainmentRadius(covariance, 0.9),
    ...splitCovariance(covariance),
    ashore: cloud.ashore / cloud.lon.length,
    lost: 1 - cloud.lon.length / particles[1],
    contours: [],
  };
}

export const computeCentroid = ({ lon, lat }: ParticleCloud): Position => [mean(lon), mean(lat)];

function computeSecondMoments(cloud: ParticleCloud, [lon, lat]: Position): Covariance2x2 {
  const x = cloud.lon.map((other) => (other - lon) * kmPerDegreeLon(lat));
  const y = cloud.lat.map((other) => (other - lat) * KM_PER_DEGREE);
  const moment = (a: Float64Array, b: Float64Array): number =>
    mean(a.map((value, i) => value * b[i]));
  return [moment(x, x), moment(y, y), moment(x, y)];
}

function splitCovariance([xx, yy, xy]: Covariance2x2): Deviations {
  const [eastKm, northKm] = [Math.sqrt(xx), Math.sqrt(yy)];
  return { eastKm, northKm, correlation: eastKm * northKm > 1e-12 ? xy / (eastKm * northKm) : 0 };
}

/**
 * Finds by bisection the radius r of the circle about the mean that holds a share of a Gaussian.
 * With λ₁ ≥ λ₂ the eigenvalues of the covariance, the probability of lying outside it is
 *   (2/π) ∫ exp(−r² / (2 (λ₁ cos²θ + λ₂ sin²θ))) dθ, for θ from 0 to π/2.
 */
export function computeContainmentRadius([xx, yy, xy]: Covariance2x2, share: number): number {
  const ANGLES = 64;
  const gap = Math.hypot((xx - yy) / 2, xy);
  const [major, minor] = [(xx + yy) / 2 + gap, Math.max(0, (xx + yy) / 2 - gap)];
  if (major === 0) return 0;
  const variances = Float64Array.from({ length: ANGLES }, (_, i) => {
    return minor + (major - minor) * Math.cos((Math.PI * (i + 0.5)) / (2 * ANGLES)) ** 2;
  });
  let [low, high] = [0, 10 * Math.sqrt(major)];
  while (high - low > 1e-7 * high) {
    const radius = (low + high) / 2;
    const beyond = mean(variances.map((variance) => Math.exp(-(radius ** 2) / (2 * variance))));
    if (1 - beyond < share) low = radius;
    else high = radius;
  }
  return high;
}
