import type { Track } from '../../contracts/track.ts';
import { nanMedian } from '../../numerics/statistics.ts';

export type Fixes = Pick<Track, 'time' | 'lon' | 'lat'>;

/** A range includes both of its ends. Fixes are numbered from 0. */
export interface Range {
  from: number;
  to: number;
}

/** A run is a range in the short form that logs store. */
export type Run = [from: number, to: number];

export const selectAllFixes = ({ time }: Pick<Fixes, 'time'>): Range => ({
  from: 0,
  to: time.length - 1,
});

export const countFixesInRuns = (runs: readonly Run[]): number =>
  runs.reduce((count, [from, to]) => count + to - from + 1, 0);

/** Copies a range of fixes. */
export const sliceFixes = ({ time, lon, lat }: Fixes, { from, to }: Range): Fixes => ({
  time: time.slice(from, to + 1),
  lon: lon.slice(from, to + 1),
  lat: lat.slice(from, to + 1),
});

/** Copies the fixes that have some indices, in that order. */
export function pickFixes({ time, lon, lat }: Fixes, indices: ArrayLike<number>): Fixes {
  const pick = (values: Float64Array): Float64Array =>
    new Float64Array(indices.length).map((_, i) => values[indices[i]]);
  return { time: pick(time), lon: pick(lon), lat: pick(lat) };
}

/** Adds an index to runs that all end before it. */
export function appendToRuns(runs: Run[], index: number): void {
  const last = runs.at(-1);
  if (last?.[1] === index - 1) last[1] = index;
  else runs.push([index, index]);
}

/** Finds the runs of consecutive fixes in a range that pass a test. */
export function findRuns({ from, to }: Range, test: (index: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let index = from; index <= to; index++) if (test(index)) appendToRuns(runs, index);
  return runs;
}

/** Returns the median time between the fixes of a range, or undefined if time never advances. */
export function measureMedianStepSeconds({ time }: Fixes, { from, to }: Range): number | undefined {
  // Repeated and reversed times are left out, because they can outnumber the good steps.
  const steps = time
    .subarray(from + 1, to + 1)
    .map((instant, i) => instant - time[from + i])
    .filter((step) => step > 0);
  return steps.length > 0 ? nanMedian(steps) / 1000 : undefined;
}
