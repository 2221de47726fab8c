import type { SuggestOptions } from '../../contracts/drifter-options.ts';
import { median, quantile } from '../../numerics/statistics.ts';
import type { Fixes, Range } from '../editing/fixes.ts';
import { flagLegsAboard } from './aboard.ts';
import { findGroundings } from './aground.ts';
import { flagFixesOnLand, findSegmentsOnLand } from './ashore.ts';
import { flagGaps } from './gaps.ts';
import { ADRIFT, AGROUND } from './ship-transits.ts';
import {
  findRanges,
  formatDistance,
  formatDuration,
  type CartesianTrack,
  type FlaggedSegment,
} from './cartesian-track.ts';

/** Fewer fixes than this, cut off from all others, give no velocity that can be checked. */
const MIN_FIXES = 3;
/**
 * A drifter only shifts on a beach or a deck if it stays within `metres` and within `share` of the
 * longest drift's extent, or within a sheltered receiver's `noise` (m) at under `speed` (m/s).
 */
const SHIFT = { metres: 250, share: 0.02, noise: 100, speed: 0.03 };
/** A single fast leg splits the track if it is longer than this. */
const JUMP_METRES = 1000;

export interface NonDriftingSegments {
  /** The segments do not overlap. */
  spells: FlaggedSegment[];
  /** This is 1 for each leg that no current could have made. */
  isLeap: Uint8Array;
}

/** Finds the segments in which a despiked track is aground, aboard a ship, on land or isolated. */
export async function findNonDriftingSegments(
  track: Fixes,
  path: CartesianTrack,
  {
    maxSpeed,
    gapHours,
    resolution,
    depths,
  }: SuggestOptions & { resolution: number; depths: Float64Array | undefined },
): Promise<NonDriftingSegments> {
  const { length } = path;
  const scatter = Math.max(resolution, median(path.wobbles()) || 0);
  const isFaulty = new Uint8Array(length);
  const spells: FlaggedSegment[] = [];
  const add = (found: FlaggedSegment[]): void => {
    for (const spell of found) isFaulty.fill(1, spell.from, spell.to + 1);
    found.forEach((spell) => spells.push(spell));
  };

  add(findGroundings(path, scatter, resolution));
  const breaks = flagGaps(path.steps(), gapHours);
  for (const { from, to } of spells) breaks.fill(AGROUND, from, to);
  const { isAboard, speeds } = flagLegsAboard(path, breaks, maxSpeed);
  const isAdrift = (leg: number): boolean => isAboard[leg] === 0 && breaks[leg] === ADRIFT;
  const isLand = await flagFixesOnLand(track, path, depths);
  const isCarried = (i: number): boolean =>
    !isFaulty[i] &&
    !isAdrift(i - 1) &&
    !isAdrift(i) &&
    (isAboard[i - 1] === 1 || isAboard[i] === 1);
  add(
    findRanges(length, isCarried).map(({ from, to }): FlaggedSegment => {
      const legs = { from: Math.max(0, from - 1), to: Math.min(length - 1, to + 1) };
      const speed = Number(quantile(speeds.subarray(legs.from, legs.to), 0.9).toPrecision(2));
      const isOverland = median(isLand.subarray(from, to + 1)) === 1;
      const reason = `It moves ${isOverland ? 'over land ' : ''}at up to ${speed} m/s, for ${formatDuration(path.secondsOf(legs))}.`;
      return { from, to, fault: isOverland ? 'land' : 'aboard', reason };
    }),
  );
  add(await findSegmentsOnLand(track, path, { isLand, isFaulty, breaks, depths }));

  const isLeap = isAboard.map(
    (flag, leg) => flag && Number(path.metres(leg, leg + 1) > JUMP_METRES),
  );
  const isJoined = (leg: number): boolean =>
    breaks[leg] === ADRIFT && !isLeap[leg] && !isFaulty[leg] && !isFaulty[leg + 1];
  const pieces = findDriftingSegments(path, isJoined, isFaulty);
  const isInPiece = new Uint8Array(length);
  for (const { from, to } of pieces) isInPiece.fill(1, from, to + 1);
  const isHopeless = pieces.length + spells.length === 0;
  const strays = isHopeless ? [] : findRanges(length, (i) => !isFaulty[i] && !isInPiece[i]);
  const ends = new Map(
    spells.flatMap((spell) => [
      [spell.from - 1, spell],
      [spell.to + 1, spell],
    ]),
  );
  for (const { from, to } of strays) {
    const beside = ends.get(from) ?? ends.get(to);
    if (beside)
      Object.assign(beside, { from: Math.min(from, beside.from), to: Math.max(to, beside.to) });
    else {
      const nearest = from > 0 ? [from - 1, from] : [to, to + 1];
      const apart = `${formatDuration(path.secondsOf({ from: nearest[0], to: nearest[1] }))} and ${formatDistance(path.metres(nearest[0], nearest[1]))}`;
      spells.push({
        from,
        to,
        fault: 'spike',
        reason: `It stands alone, ${apart} from the rest of the track.`,
      });
    }
  }
  return { spells: spells.sort((a, b) => a.from - b.from), isLeap };
}

/** Finds the runs of joined fixes that are long enough, in number and distance, to be a drift. */
function findDriftingSegments(
  path: CartesianTrack,
  isJoined: (leg: number) => boolean,
  isFaulty: Uint8Array,
): Range[] {
  const pieces = findRanges(path.length - 1, isJoined).map(({ from, to: lastLeg }) => {
    let reach = 0;
    for (let i = from; i <= lastLeg; i++) reach = Math.max(reach, path.metres(from, i + 1));
    return { from, to: lastLeg + 1, reach };
  });
  const longest = pieces.reduce((most, { reach }) => Math.max(most, reach), 0);
  const shift = Math.min(SHIFT.metres, SHIFT.share * longest);
  return pieces.filter((piece) => {
    const { from, to, reach } = piece;
    const isSlight =
      reach < SHIFT.speed * path.secondsOf(piece)
        ? reach < Math.max(shift, SHIFT.noise)
        : reach < shift && (isFaulty[from - 1] || isFaulty[to + 1]);
    return to - from + 1 >= MIN_FIXES && !isSlight;
  });
}
