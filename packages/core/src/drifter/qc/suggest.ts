import type { SuggestOptions } from '../../contracts/drifter-options.ts';
import { QC_ISSUE_LABELS, type QcIssue, type Suggestion } from '../../contracts/track.ts';
import type { Fixes, Range } from '../editing/fixes.ts';
import { CartesianTrack } from './cartesian-track.ts';
import { flagGaps } from './gaps.ts';
import { findNonDriftingSegments } from './non-drifting.ts';
import { estimatePositionResolution, flagRepeatedTimes, flagStalePositions } from './repeats.ts';
import { findRanges, formatDistance, formatDuration } from './segments.ts';
import { flagSpikes } from './spikes.ts';

/** More bursts of spikes than this are too many to judge one by one, and make a single suggestion. */
const LISTED_SPIKES = 20;

const formatFixCount = (count: number): string => (count === 1 ? 'One fix' : `${count} fixes`);

/**
 * Runs the quality control on a track, which may be in any order. No fix is deleted for two
 * reasons, and the gaps are those that remain once every suggestion is accepted. `depths` gives the
 * depth at each fix, if a bathymetry is known.
 */
export async function suggestEdits(
  track: Fixes,
  options: SuggestOptions = {},
  depths?: Float64Array,
): Promise<Suggestion[]> {
  const { time } = track;
  const rejected = options.reject?.split(',').map((word) => word.trim()) ?? [];
  const suggestions: Suggestion[] = [];
  const isDeleted = new Uint8Array(time.length);
  const add = (fault: QcIssue, fixes: Int32Array, reason: string): boolean => {
    if (fixes.length === 0 || rejected.includes(fault)) return false;
    const start = fixes.reduce((least, fix) => Math.min(least, time[fix]), Infinity);
    const end = fixes.reduce((most, fix) => Math.max(most, time[fix]), -Infinity);
    if (fault !== 'order' && fault !== 'gap') for (const fix of fixes) isDeleted[fix] = 1;
    return suggestions.push({ fault, fixes: fixes.toSorted(), start, end, reason }) > 0;
  };

  const numbers = new Int32Array(time.length).map((_, i) => i);
  const late = numbers.filter((i) => time[i] < time[i - 1]);
  const lateCount = formatFixCount(late.length).toLowerCase();
  add('order', late, `Time steps back at ${lateCount}; sorting mends that.`);
  const sorted =
    late.length > 0 ? Int32Array.from([...numbers].sort((a, b) => time[a] - time[b])) : numbers;
  let path = CartesianTrack.fromFixes(track, sorted);
  const drop = (fault: QcIssue, flags: Uint8Array, evidence: string): void => {
    const fixes = path.fixes.filter((_, i) => flags[i] === 1);
    add(fault, fixes, `${formatFixCount(fixes.length)} ${evidence}.`);
    path = path.without(flags);
  };

  const resolution = estimatePositionResolution(track);
  drop(
    'repeat',
    flagRepeatedTimes(path),
    'had the time of another, or all but; the one that fits the track best stays',
  );
  drop(
    'stale',
    flagStalePositions(path, resolution),
    'repeated the last position exactly, as a receiver does that has no fix',
  );
  const isSpike = flagSpikes(path, resolution);
  const bursts = findRanges(path.length, (i) => isSpike[i] === 1);
  if (bursts.length > LISTED_SPIKES) drop('spike', isSpike, 'leapt off the track and back');
  else {
    for (const { from, to } of bursts) {
      const distance = formatDistance(measureSpike(path, { from, to }));
      const reason = `${formatFixCount(to - from + 1)} leapt ${distance} off the track.`;
      add('spike', path.fixes.subarray(from, to + 1), reason);
    }
    path = path.without(isSpike);
  }

  const { segments, isJump } = await findNonDriftingSegments(
    track,
    path,
    options,
    resolution,
    depths,
  );
  /** A section ends at the last kept fix up to each of these fixes, for the reason given. */
  const causes = new Map<number, string>();
  for (let leg = 0; leg < isJump.length; leg++) {
    if (!isJump[leg]) continue;
    const distance = formatDistance(path.metres(leg, leg + 1));
    causes.set(path.fixes[leg], `It leaps ${distance}, too fast for any current`);
  }
  for (const { fault, from, to, reason } of segments) {
    const isAdded = add(fault, path.fixes.subarray(from, to + 1), reason);
    // A track runs on across a few fixes on land, as where it cuts the corner of a coarse map.
    if (isAdded && (fault !== 'land' || to - from > 1))
      causes.set(path.fixes[from], `A spell is left out (${QC_ISSUE_LABELS[fault].toLowerCase()})`);
    if (!isAdded) for (let i = from - 1; i <= to; i++) causes.delete(path.fixes[i]);
  }

  const kept = sorted.filter((fix) => !isDeleted[fix]);
  const steps = new Float64Array(Math.max(0, kept.length - 1)).map(
    (_, i) => (time[kept[i + 1]] - time[kept[i]]) / 1000,
  );
  const isGap = flagGaps(steps, options.gapHours);
  let [k, cause] = [-1, undefined as string | undefined];
  for (const fix of sorted) {
    if (!isDeleted[fix]) {
      if (steps[k] > 0 && (cause ?? isGap[k])) {
        const duration = formatDuration(steps[k]);
        const reason = cause
          ? `${cause}, over ${duration}.`
          : `There is no good fix for ${duration}.`;
        add('gap', kept.subarray(k, k + 2), reason);
      }
      [k, cause] = [k + 1, undefined];
    }
    cause = causes.get(fix) ?? cause;
  }
  return suggestions;
}

/** Measures how far a burst lies off the track, or at an end of it from the nearest good fix. */
function measureSpike(path: CartesianTrack, { from, to }: Range): number {
  if (from > 0 && to < path.length - 1) return path.measureResidual(from - 1, from, to + 1);
  return from > 0 ? path.metres(from - 1, from) : path.metres(to, to + 1);
}
