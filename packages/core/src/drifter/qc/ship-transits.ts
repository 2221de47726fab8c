import { median, quantile } from '../../numerics/statistics.ts';
import type { Range } from '../editing/fixes.ts';
import { findRanges, type CartesianTrack } from './cartesian-track.ts';

/** Few currents are faster than `usual` m/s, and none that a drifter meets is faster than `ever`. */
const FASTEST = [3, 5];
/** These are the least speeds in m/s of a tow, a ship, and a ship seen only to start or to stop. */
const SLOWEST = { tow: 1, ship: 1.5, halfSeen: 2.2 };
/** A ship gets under way within this many seconds, in which water seldom gains so many m/s. */
const ONSET = { seconds: 450, ship: 1, tow: 0.7 };
/** Each speed threshold in the search for transits is this many times the next. */
const THRESHOLD_RATIO = 1.15;

export const ADRIFT = 0;
export const GAP = 1;
export const AGROUND = 2;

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
  const isAboard = Uint8Array.from(speeds, (speed) => Number(speed > FASTEST[1]));
  const isSlow = (leg: number): boolean => breaks[leg] === ADRIFT && speeds[leg] < FASTEST[0];
  const slow = speeds.filter((_, leg) => isSlow(leg));
  const [usual, swift] = [0.25, 0.9].map((share) => 1.5 * quantile(slow, share) || 0);
  // The lag is at least 2, because one leg may be partly adrift and partly aboard.
  const lag = Math.max(2, Math.round(ONSET.seconds / median(path.steps())));
  const jolts = speeds
    .map((_, leg) => (isSlow(leg) && isSlow(leg + lag) ? path.jolt(leg, leg + lag) : NaN))
    .filter((jolt) => jolt >= 0);
  // The quantile is low, because most legs of a short track may be those of a slow ship.
  const unusual = 5.5 * quantile(jolts, 0.3) || 0;

  /** Finds the greatest velocity change across one end of a run, or NaN if no drift lies beyond. */
  const joltAt = (edge: number, way: number, count: number): number => {
    const isFree = (leg: number): boolean => breaks[leg] === ADRIFT && !isAboard[leg];
    let [most, out] = [0, 1];
    for (; out <= lag && isFree(edge + way * out); out++) {
      const [inner, outer] = [edge - way * Math.min(lag - out, count - 1), edge + way * out];
      most = Math.max(most, path.jolt(inner, outer));
    }
    if (out > 2 || most > Math.max(ONSET.ship, unusual)) return most;
    // A drifter can also stop at once, on a beach, but not from a ship's speed.
    const inside = speeds[edge - way * Math.min(lag, count >> 1)];
    return breaks[edge + way * out] === AGROUND && inside > SLOWEST.halfSeen ? inside : NaN;
  };

  /** Tells whether one end of a run continues smoothly into a transit that is already known. */
  const continues = (edge: number, way: number): boolean =>
    isAboard[edge + way] === 1 &&
    breaks[edge + way] === ADRIFT &&
    path.jolt(edge, edge + way * (isAboard[edge + 2 * way] ? 2 : 1)) < ONSET.ship;

  const isPassage = ({ from, to }: Range, floor: number): boolean => {
    const count = to - from + 1;
    const pace = median(speeds.subarray(from, to + 1));
    if (pace > SLOWEST.halfSeen && (continues(from, -1) || continues(to, 1))) return true;
    const ends = [joltAt(from, -1, count), joltAt(to, 1, count)];
    const over = (least: number): number =>
      ends.filter((jolt) => jolt > Math.max(least, unusual)).length;
    const sudden = over(ONSET.ship);
    const gradual = ends.filter((jolt) => jolt >= 0).length - sudden;
    if (floor >= Math.max(FASTEST[0], swift) && (gradual < 2 || lag === 2)) return true;
    if (over(ONSET.tow) === 2 && count > 2 && pace > Math.max(SLOWEST.tow, 6 * usual)) return true;
    // Gaps may hide both ends.
    if (sudden + gradual === 0) return pace > Math.max(SLOWEST.halfSeen, 5 * usual);
    const least = gradual > 0 ? Math.max(SLOWEST.halfSeen, swift) : Math.max(SLOWEST.ship, usual);
    return sudden > 0 && pace > least;
  };

  for (let floor = FASTEST[1]; floor > 0.6 * SLOWEST.tow; floor /= THRESHOLD_RATIO) {
    const isFast = (leg: number): boolean => speeds[leg] > floor && breaks[leg] === ADRIFT;
    findRanges(speeds.length, (leg) => isFast(leg) && !isAboard[leg])
      .filter((run) => isPassage(run, floor))
      .forEach(({ from, to }) => isAboard.fill(1, from, to + 1));
  }
  return isAboard;
}
