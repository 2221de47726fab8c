import { median, quantile } from '../../numerics/statistics.ts';
import type { Range } from '../editing/fixes.ts';
import type { CartesianTrack } from './cartesian-track.ts';
import { findRanges, formatDistance, formatDuration, type FlaggedSegment } from './segments.ts';
import {
  findCentre,
  findClusters,
  measureDistances,
  refineStop,
  trimArrivalAndDeparture,
  type Stop,
} from './stops.ts';

/** The search for stops starts with circles of this radius, and doubles it. */
const MIN_RADIUS_METRES = 8;
/** Good fixes of one place stay within this width. */
const GOOD_WIDTH_METRES = 128;
/**
 * A stop is a grounding if the drifter goes this many times its width in an equal time before or
 * after it. At slack water the track is a parabola, for which the ratio is about 6 at any size.
 */
const TRAVEL_RATIO = { tight: 16, loose: 32 };
/** The fixes of a receiver at rest under an open sky stay within this width. */
const GPS_WIDTH_METRES = 50;
/** No water moves more slowly than this, in m/s, for so many seconds. */
const STILL = { speed: 0.0025, seconds: 3 * 3600 };
const TIDAL_PERIOD_SECONDS = 12.42 * 3600;
/** Not even Argos scatters its fixes more widely than this. */
const MAX_WIDTH_METRES = 5000;
/** A drifter that leaves a stop faster than this, in m/s, may have been lifted out of the water. */
const SHIP_SPEED = 1.2;

/** Finds the segments in which a drifter does not move. `noise` is a fix's usual error in metres. */
export function findGroundings(
  path: CartesianTrack,
  noise: number,
  resolution: number,
): FlaggedSegment[] {
  const isAground = new Uint8Array(path.length);
  /** Flagging legs as well as fixes keeps apart two groundings that follow one another. */
  const isWithin = new Uint8Array(path.length);
  const maxRadius = Math.max(4 * GOOD_WIDTH_METRES, Math.min(MAX_WIDTH_METRES, 8 * noise));
  const minRadius = Math.max(MIN_RADIUS_METRES, 1.5 * resolution);
  for (let radius = minRadius; radius <= maxRadius; radius *= 2) {
    for (const cluster of findClusters(path, radius)) {
      if (!isAground.subarray(cluster.from, cluster.to + 1).includes(0)) continue;
      const stop = refineStop(path, cluster, Math.max(resolution, 1));
      if (!stop || !isGrounding(path, stop)) continue;
      isAground.fill(1, stop.from, stop.to + 1);
      isWithin.fill(1, stop.from, stop.to);
    }
  }
  return findRanges(path.length, (i) => isWithin[i] === 1).map(({ from, to: lastLeg }) => {
    const range = trimArrivalAndDeparture(path, { from, to: lastLeg + 1 });
    const radius = quantile(measureDistances(path, findCentre(path, range), range), 0.9);
    const reason = `It stays within ${formatDistance(Math.max(1, radius))} of one place for ${formatDuration(path.measureSeconds(range))}.`;
    return { ...range, fault: 'aground', reason };
  });
}

function isGrounding(path: CartesianTrack, stop: Stop): boolean {
  const { from, to, centre, width } = stop;
  const seconds = path.measureSeconds(stop);
  const count = to - from + 1;
  if (width > MAX_WIDTH_METRES) return false;
  /** Measures how far it gets in an equal time on one side. It is NaN at an end of the track. */
  const measureTravel = (edge: number, direction: number): number => {
    const elapsed = (i: number): number => direction * (path.seconds[i] - path.seconds[edge]);
    let most =
      path.metresTo(edge + direction, ...centre) * Math.min(1, seconds / elapsed(edge + direction));
    for (let i = edge + 2 * direction; elapsed(i) <= seconds; i += direction)
      most = Math.max(most, path.metresTo(i, ...centre));
    return most;
  };
  const sides = [measureTravel(from, -1), measureTravel(to, 1)].filter(
    (metres) => !Number.isNaN(metres),
  );
  const [near, far] = [Math.min(...sides), Math.max(0, ...sides)];
  if (seconds < STILL.seconds && far < 3 * width) return false;
  const centreDrift = measureCentreDrift(path, stop);
  // Poor fixes of one place jump about it, whereas a slow drift moves steadily.
  const legs = new Float64Array(count - 1).map((_, k) => path.metres(from + k, from + k + 1));
  const jumpRatio = median(legs) / median(measureDistances(path, centre, stop));
  const isNoise = count >= 8 && jumpRatio > 1 && centreDrift < 0.4 * width;

  if (width > GOOD_WIDTH_METRES) {
    const lastsDays = seconds > 4 * TIDAL_PERIOD_SECONDS;
    const isLong = far > 3 * width ? seconds >= TIDAL_PERIOD_SECONDS / 2 : lastsDays;
    const isIndoors = width < 4 * GOOD_WIDTH_METRES && centreDrift < 0.25 * width && lastsDays;
    return (isIndoors || (isLong && isNoise)) && !hasTidalMotion(path, stop);
  }
  if (seconds >= STILL.seconds && (width < STILL.speed * seconds || isNoise)) return true;
  // Many fixes can show that it keeps its place far more closely than any one of them does.
  const spread = count < 30 ? width : Math.min(width, Math.max(2.5 * centreDrift, width / 3));
  const least =
    spread * (width > GPS_WIDTH_METRES && count < 30 ? TRAVEL_RATIO.loose : TRAVEL_RATIO.tight);
  if (far < least) return false;
  // Slack water can end aboard a ship, and one side may be the other half of a grounding.
  if (far < SHIP_SPEED * seconds) return near >= least / 2 || isNoise;
  return near >= least && (width <= GPS_WIDTH_METRES || count < 30 || centreDrift < 0.35 * width);
}

/** Measures how far apart the centres of the three thirds of a stop are, in metres. */
function measureCentreDrift(path: CartesianTrack, { from, to }: Range): number {
  const findStart = (third: number): number => from + Math.round(((to - from + 1) * third) / 3);
  const centres = [0, 1, 2].map((third) =>
    findCentre(path, { from: findStart(third), to: findStart(third + 1) - 1 }),
  );
  const measureSide = (k: number): number =>
    Math.hypot(...centres[k].map((each, axis) => each - centres[(k + 1) % 3][axis]));
  return Math.max(measureSide(0), measureSide(1), measureSide(2));
}

/** Fixes hours apart jump about a tidal ellipse as noise does, but they keep the M2 period. */
function hasTidalMotion({ points, seconds }: CartesianTrack, { from, to, centre }: Stop): boolean {
  let [tidal, whole] = [0, 0];
  for (let axis = 0; axis < 3; axis++) {
    let [cosine, sine] = [0, 0];
    for (let i = from; i <= to; i++) {
      const offset = points[3 * i + axis] - centre[axis];
      const phase = (2 * Math.PI * seconds[i]) / TIDAL_PERIOD_SECONDS;
      cosine += offset * Math.cos(phase);
      sine += offset * Math.sin(phase);
      whole += offset ** 2;
    }
    tidal += (2 * (cosine ** 2 + sine ** 2)) / (to - from + 1);
  }
  // A sinusoid explains 2/n of the variance of n fixes of pure noise.
  return tidal / whole > Math.min(0.45, 0.1 + 5 / (to - from + 1));
}
