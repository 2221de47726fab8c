import type { SuggestOptions } from '../../contracts/drifter-options.ts';
import { median, quantile } from '../../numerics/statistics.ts';
import type { Fixes, Range } from '../editing/fixes.ts';
import { flagLegsAboard } from './aboard.ts';
import { findGroundings } from './aground.ts';
import { findSegmentsOnLand, flagFixesOnLand } from './ashore.ts';
import type { CartesianTrack } from './cartesian-track.ts';
import { flagGaps } from './gaps.ts';
import {
  ADRIFT,
  AGROUND,
  findRanges,
  formatDistance,
  formatDuration,
  type FlaggedSegment,
} from './segments.ts';

/** Fewer fixes than this, cut off from all others, give no velocity that can be checked. */
const MIN_FIXES = 3;
/**
 * A drifter only shifts on a beach or a deck if it stays within `metres` and within `share` of the
 * longest drift's extent, or within a sheltered receiver's `noise` (m) at under `speed` (m/s).
 */
const SHIFT = { metres: 250, share: 0.02, noise: 100, speed: 0.03 };
/** A single fast leg splits the track if it is longer than this. */
const JUMP_METRES = 1000;

/**
 * Finds the segments in which a despiked track is aground, aboard a ship, on land or isolated. They
 * do not overlap. `isJump` is 1 for each leg that no current could have made.
 */
export async function findNonDriftingSegments(
  track: Fixes,
  path: CartesianTrack,
  { maxSpeed, gapHours }: SuggestOptions,
  resolution: number,
  depths: Float64Array | undefined,
): Promise<{ segments: FlaggedSegment[]; isJump: Uint8Array }> {
  const { length } = path;
  const noise = Math.max(resolution, median(path.listResiduals()) || 0);
  const isFlagged = new Uint8Array(length);
  const segments: FlaggedSegment[] = [];
  const add = (found: FlaggedSegment[]): void => {
    for (const segment of found) {
      isFlagged.fill(1, segment.from, segment.to + 1);
      segments.push(segment);
    }
  };

  add(findGroundings(path, noise, resolution));
  const breaks = flagGaps(path.listSteps(), gapHours);
  for (const { from, to } of segments) breaks.fill(AGROUND, from, to);
  const { isAboard, speeds } = flagLegsAboard(path, breaks, maxSpeed);
  const isAdrift = (leg: number): boolean => isAboard[leg] === 0 && breaks[leg] === ADRIFT;
  const isLand = await flagFixesOnLand(track, path, depths);
  const isCarried = (i: number): boolean =>
    !isFlagged[i] &&
    !isAdrift(i - 1) &&
    !isAdrift(i) &&
    (isAboard[i - 1] === 1 || isAboard[i] === 1);
  add(
    findRanges(length, isCarried).map(({ from, to }): FlaggedSegment => {
      const legs = { from: Math.max(0, from - 1), to: Math.min(length - 1, to + 1) };
      const speed = Number(quantile(speeds.subarray(legs.from, legs.to), 0.9).toPrecision(2));
      const isOverland = median(isLand.subarray(from, to + 1)) === 1;
      const reason = `It moves ${isOverland ? 'over land ' : ''}at up to ${speed} m/s, for ${formatDuration(path.measureSeconds(legs))}.`;
      return { from, to, fault: isOverland ? 'land' : 'aboard', reason };
    }),
  );
  add(await findSegmentsOnLand(track, path, { isLand, isFlagged, breaks }, depths));

  const isJump = isAboard.map(
    (flag, leg) => flag && Number(path.metres(leg, leg + 1) > JUMP_METRES),
  );
  const isJoined = (leg: number): boolean =>
    breaks[leg] === ADRIFT && !isJump[leg] && !isFlagged[leg] && !isFlagged[leg + 1];
  const drifts = findDriftingSegments(path, isJoined, isFlagged);
  const isInDrift = new Uint8Array(length);
  for (const { from, to } of drifts) isInDrift.fill(1, from, to + 1);
  const isUndecided = drifts.length + segments.length === 0;
  const isolated = isUndecided ? [] : findRanges(length, (i) => !isFlagged[i] && !isInDrift[i]);
  const ends = new Map<number, FlaggedSegment>();
  for (const segment of segments) ends.set(segment.from - 1, segment).set(segment.to + 1, segment);
  for (const { from, to } of isolated) {
    const beside = ends.get(from) ?? ends.get(to);
    if (beside)
      Object.assign(beside, { from: Math.min(from, beside.from), to: Math.max(to, beside.to) });
    else {
      const leg = from > 0 ? from - 1 : to;
      const duration = formatDuration(path.measureSeconds({ from: leg, to: leg + 1 }));
      const reason = `It stands alone, ${duration} and ${formatDistance(path.metres(leg, leg + 1))} from the rest of the track.`;
      segments.push({ from, to, fault: 'spike', reason });
    }
  }
  return { segments: segments.sort((a, b) => a.from - b.from), isJump };
}

/** Finds the runs of joined fixes that are long enough, in number and distance, to be a drift. */
function findDriftingSegments(
  path: CartesianTrack,
  isJoined: (leg: number) => boolean,
  isFlagged: Uint8Array,
): Range[] {
  const drifts = findRanges(path.length - 1, isJoined).map(({ from, to: lastLeg }) => {
    let extent = 0;
    for (let i = from; i <= lastLeg; i++) extent = Math.max(extent, path.metres(from, i + 1));
    return { from, to: lastLeg + 1, extent };
  });
  const longest = drifts.reduce((most, { extent }) => Math.max(most, extent), 0);
  const shift = Math.min(SHIFT.metres, SHIFT.share * longest);
  return drifts.filter((drift) => {
    const { from, to, extent } = drift;
    const isTooSmall =
      extent < SHIFT.speed * path.measureSeconds(drift)
        ? extent < Math.max(shift, SHIFT.noise)
        : extent < shift && (isFlagged[from - 1] || isFlagged[to + 1]);
    return to - from + 1 >= MIN_FIXES && !isTooSmall;
  });
}
