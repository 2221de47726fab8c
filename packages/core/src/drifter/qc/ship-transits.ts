import { median, quantile } from '../../numerics/statistics.ts';
import type { Range } from '../editing/fixes.ts';
import type { CartesianTrack } from './cartesian-track.ts';
import { ADRIFT, AGROUND, findRanges } from './segments.ts';

/** Few currents are faster than `usual` m/s, and none that a drifter meets is faster than `ever`. */
const FASTEST_CURRENT = { usual: 3, ever: 5 };
/** These are the least speeds in m/s of a tow, a ship, and a ship seen only to start or to stop. */
const SLOWEST = { tow: 1, ship: 1.5, oneEnd: 2.2 };
/** A ship gets under way within this many seconds, in which water seldom gains so many m/s. */
const ONSET = { seconds: 450, ship: 1, tow: 0.7 };
/** Each speed threshold in the search for transits is this many times the next. */
const THRESHOLD_RATIO = 1.15;

export interface TrackLegs {
  path: CartesianTrack;
  /** A leg runs from one fix to the next, and its speed is in m/s. */
  speeds: Float64Array;
  /** Each leg is `ADRIFT`, `GAP` or `AGROUND`. */
  breaks: Uint8Array;
}

/**
 * Flags each leg of a ship under way. Speed alone cannot tell, since a tidal race outruns a slow
 * boat. But water changes its velocity gradually, and a ship does so at once. The fastest transits
 * are found first, so that a swift drift beside one is judged on its own.
 */
export function flagShipTransits({ path, speeds, breaks }: TrackLegs): Uint8Array {
  const isAboard = Uint8Array.from(speeds, (speed) => Number(speed > FASTEST_CURRENT.ever));
  const isSlow = (leg: number): boolean =>
    breaks[leg] === ADRIFT && speeds[leg] < FASTEST_CURRENT.usual;
  const slow = speeds.filter((_, leg) => isSlow(leg));
  const [usual, swift] = [0.25, 0.9].map((share) => 1.5 * quantile(slow, share) || 0);
  // The lag is at least 2, because one leg may be partly adrift and partly aboard.
  const lag = Math.max(2, Math.round(ONSET.seconds / median(path.listSteps())));
  const changes = speeds
    .map((_, leg) =>
      isSlow(leg) && isSlow(leg + lag) ? path.measureVelocityChange(leg, leg + lag) : NaN,
    )
    .filter((change) => change >= 0);
  // The quantile is low, because most legs of a short track may be those of a slow ship.
  const unusual = 5.5 * quantile(changes, 0.3) || 0;

  /** Finds the greatest velocity change across one end of a run, or NaN if no drift lies beyond. */
  const measureEndChange = (edge: number, direction: number, count: number): number => {
    const isFree = (leg: number): boolean => breaks[leg] === ADRIFT && !isAboard[leg];
    let [most, out] = [0, 1];
    for (; out <= lag && isFree(edge + direction * out); out++) {
      const [inner, outer] = [
        edge - direction * Math.min(lag - out, count - 1),
        edge + direction * out,
      ];
      most = Math.max(most, path.measureVelocityChange(inner, outer));
    }
    if (out > 2 || most > Math.max(ONSET.ship, unusual)) return most;
    // A drifter can also stop at once, on a beach, but not from a ship's speed.
    const inside = speeds[edge - direction * Math.min(lag, count >> 1)];
    return breaks[edge + direction * out] === AGROUND && inside > SLOWEST.oneEnd ? inside : NaN;
  };

  /** Tells whether one end of a run continues smoothly into a transit that is already known. */
  const continues = (edge: number, direction: number): boolean =>
    isAboard[edge + direction] === 1 &&
    breaks[edge + direction] === ADRIFT &&
    path.measureVelocityChange(edge, edge + direction * (isAboard[edge + 2 * direction] ? 2 : 1)) <
      ONSET.ship;

  const isTransit = ({ from, to }: Range, threshold: number): boolean => {
    const count = to - from + 1;
    const speed = median(speeds.subarray(from, to + 1));
    if (speed > SLOWEST.oneEnd && (continues(from, -1) || continues(to, 1))) return true;
    const ends = [measureEndChange(from, -1, count), measureEndChange(to, 1, count)];
    const countEndsAbove = (least: number): number =>
      ends.filter((change) => change > Math.max(least, unusual)).length;
    const sudden = countEndsAbove(ONSET.ship);
    const gradual = ends.filter((change) => change >= 0).length - sudden;
    if (threshold >= Math.max(FASTEST_CURRENT.usual, swift) && (gradual < 2 || lag === 2))
      return true;
    if (countEndsAbove(ONSET.tow) === 2 && count > 2 && speed > Math.max(SLOWEST.tow, 6 * usual))
      return true;
    // Gaps may hide both ends.
    if (sudden + gradual === 0) return speed > Math.max(SLOWEST.oneEnd, 5 * usual);
    const least = gradual > 0 ? Math.max(SLOWEST.oneEnd, swift) : Math.max(SLOWEST.ship, usual);
    return sudden > 0 && speed > least;
  };

  for (
    let threshold = FASTEST_CURRENT.ever;
    threshold > 0.6 * SLOWEST.tow;
    threshold /= THRESHOLD_RATIO
  ) {
    const isFast = (leg: number): boolean => speeds[leg] > threshold && breaks[leg] === ADRIFT;
    findRanges(speeds.length, (leg) => isFast(leg) && !isAboard[leg])
      .filter((run) => isTransit(run, threshold))
      .forEach(({ from, to }) => isAboard.fill(1, from, to + 1));
  }
  return isAboard;
}
