import { KM_PER_DEGREE } from '../../geo/sphere.ts';
import { median } from '../../numerics/statistics.ts';
import type { Fixes } from '../editing/fixes.ts';
import type { CartesianTrack } from './cartesian-track.ts';
import { findRanges } from './segments.ts';

/** Positions with three decimals are this many metres apart, and no drifter's file has fewer. */
const COARSEST_METRES = 112;
/** A position that lasts longer than this may be a grounding, unless the next fix catches up. */
const BRIEF_SECONDS = 1800;

/** A fix has a wrong time if it follows within this share of a usual step, at over so many m/s. */
const NEAR_REPEAT = { share: 0.05, speed: 5 };

/** Among fixes that share a time, or nearly do, flags all but the one that best fits the track. */
export function flagRepeatedTimes(path: CartesianTrack): Uint8Array {
  const { seconds, length } = path;
  const isDropped = new Uint8Array(length);
  const brief = NEAR_REPEAT.share * median(path.listSteps().filter(Boolean));
  const isRepeat = (i: number): boolean => {
    const step = seconds[i] - seconds[i - 1];
    return step === 0 || (step < brief && path.metres(i - 1, i) > NEAR_REPEAT.speed * step);
  };
  for (let first = 0, before = -1, end; first < length; first = end) {
    for (end = first + 1; isRepeat(end);) end++;
    const misfit = (i: number): number => {
      if (before >= 0 && end < length) return path.measureResidual(before, i, end);
      return before >= 0 || end < length ? path.metres(i, before >= 0 ? before : end) : 0;
    };
    let best = first;
    for (let i = first + 1; i < end; i++) if (misfit(i) < misfit(best)) best = i;
    isDropped.fill(1, first, end)[best] = 0;
    before = best;
  }
  return isDropped;
}

/** Estimates the metres that the last digit of a position stands for, from the smallest move. */
export function estimatePositionResolution({ lat }: Fixes): number {
  const least = lat.reduce(
    (min, each, i) => Math.min(min, Math.abs(each - lat[i - 1]) || Infinity),
    Infinity,
  );
  const metres = 1000 * KM_PER_DEGREE * least;
  const isQuantised = lat.every(
    (each) => Math.abs((each - lat[0]) / least - Math.round((each - lat[0]) / least)) < 0.25,
  );
  return Math.min(metres, isQuantised ? COARSEST_METRES : 12);
}

/**
 * Flags the fixes of a receiver that found no satellites and sent its last position again. They
 * show as a position that repeats to the last digit, between moves of many digits.
 */
export function flagStalePositions(path: CartesianTrack, resolution: number): Uint8Array {
  const { length } = path;
  const legs = path.listSteps().map((_, i) => path.metres(i, i + 1));
  const isMove = (leg: number): boolean => !(legs[leg] <= 4 * resolution);
  const runs = findRanges(legs.length, (leg) => legs[leg] === 0)
    .filter(({ from, to }) => isMove(from - 1) && isMove(to + 1) && to - from < length - 2)
    .map(({ from, to }) => {
      const around = [
        ...legs.subarray(Math.max(0, from - 3), from),
        ...legs.subarray(to + 2, to + 5),
      ].filter(Boolean);
      const catchesUp = legs[to + 1] > 2.5 * (median(around) || 0);
      const isBrief = path.measureSeconds({ from, to: to + 1 }) < BRIEF_SECONDS || to === from;
      return { from, to, isStale: catchesUp || isBrief };
    });
  const isRecurring = runs.filter(({ isStale }) => isStale).length >= 3;
  const isDropped = new Uint8Array(length);
  for (const { from, to, isStale } of runs)
    if (isStale || isRecurring) isDropped.fill(1, from + 1, to + 2);
  return isDropped;
}
