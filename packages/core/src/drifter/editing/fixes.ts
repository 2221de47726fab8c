import type { Track } from '../../contracts/track.ts';

export type Fixes = Pick<Track, 'time' | 'lon' | 'lat'>;

/** The fixes from one to another, both included. Fixes are numbered from 0. */
export interface Range {
  from: number;
  to: number;
}

/** A range, written short. */
export type Run = [from: number, to: number];

export const selectAllFixes = ({ time }: Pick<Fixes, 'time'>): Range => ({
  from: 0,
  to: time.length - 1,
});

export const countFixesInRuns = (runs: readonly Run[]): number =>
  runs.reduce((count, [from, to]) => count + to - from + 1, 0);

/** A copy of some of the fixes. */
export const sliceFixes = ({ time, lon, lat }: Fixes, { from, to }: Range): Fixes => ({
  time: time.slice(from, to + 1),
  lon: lon.slice(from, to + 1),
  lat: lat.slice(from, to + 1),
});

/** The fixes of a range that pass a test, in order. */
export function findRuns({ from, to }: Range, test: (index: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let index = from; index <= to; index++) {
    if (!test(index)) continue;
    const last = runs.at(-1);
    if (last?.[1] === index - 1) last[1] = index;
    else runs.push([index, index]);
  }
  return runs;
}

/** The median time between the fixes of a range. Undefined if time never moves forward there. */
export function measureMedianStepSeconds({ time }: Fixes, { from, to }: Range): number | undefined {
  // A repeated or earlier time is no step, and a file can hold more of those than of good ones.
  const steps = time
    .subarray(from + 1, to + 1)
    .map((instant, i) => instant - time[from + i])
    .filter((step) => step > 0)
    .sort();
  if (steps.length === 0) return undefined;
  return (steps[(steps.length - 1) >> 1] + steps[steps.length >> 1]) / 2000;
}
