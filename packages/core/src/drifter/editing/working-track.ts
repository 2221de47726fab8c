import type { Fixes, Range, Run } from './fixes.ts';

interface Columns extends Fixes {
  /** The number that each fix has in the raw track, or −1 if it was interpolated. */
  origin: Int32Array;
}

/** The track as it stands after some operations. Its arrays are never written to. */
export interface WorkingTrack extends Columns {
  /**
   * The times just after which the track is split, in order. Nothing is worked out across a split.
   * As times, they outlive the deleting, sorting and resampling of the fixes around them.
   */
  splits: number[];
}

/** A clean stretch that has been punched out. Its times never go back. */
export interface Section extends Fixes {
  /** From 0, in the order of punching. */
  number: number;
  /** Whether it starts with the first fix of the deployment, and ends with the last. */
  isFirst: boolean;
  isLast: boolean;
}

export interface EditState {
  working: WorkingTrack;
  sections: Section[];
}

export const startEditing = ({ time, lon, lat }: Fixes): EditState => ({
  working: { time, lon, lat, origin: countingTo(time.length), splits: [] },
  sections: [],
});

/** Visits each fix of a range that is reached across one of some rising times, with that time. */
export function forEachCrossing(
  time: Float64Array,
  { from, to }: Range,
  instants: readonly number[],
  visit: (index: number, instant: number) => void,
): void {
  for (let i = from + 1, next = 0; i <= to && instants.length > 0; i++) {
    while (next > 0 && instants[next - 1] >= time[i - 1]) next--;
    while (next < instants.length && instants[next] < time[i - 1]) next++;
    while (next < instants.length && instants[next] < time[i]) visit(i, instants[next++]);
  }
}

/** A range, cut at its splits. */
export function cutAtSplits(
  { time, splits }: Pick<WorkingTrack, 'time' | 'splits'>,
  range: Range,
): Range[] {
  const starts = new Set([range.from]);
  forEachCrossing(time, range, splits, (index) => starts.add(index));
  return [...starts].map((from, i, all) => ({ from, to: (all.at(i + 1) ?? range.to + 1) - 1 }));
}

export const addSplits = (working: WorkingTrack, instants: readonly number[]): WorkingTrack => ({
  ...working,
  splits: [...new Set([...working.splits, ...instants])].sort((a, b) => a - b),
});

/** Takes out runs, which are in order and do not overlap. */
export function removeRuns(working: WorkingTrack, runs: readonly Run[]): WorkingTrack {
  const starts = [0, ...runs.map(([, to]) => to + 1)];
  const parts = starts.map((start, i) => viewColumns(working, start, runs.at(i)?.[0]));
  return { ...working, ...concatenateColumns(parts) };
}

/** Puts new fixes in the place of a range. */
export function replaceRange(
  working: WorkingTrack,
  { from, to }: Range,
  parts: Fixes[],
): WorkingTrack {
  const added = parts.map((part) => ({
    ...part,
    origin: new Int32Array(part.time.length).fill(-1),
  }));
  return {
    ...working,
    ...concatenateColumns([viewColumns(working, 0, from), ...added, viewColumns(working, to + 1)]),
  };
}

/** In order of time. Fixes of the same time keep their order. */
export function sortFixes({ time, lon, lat, origin, splits }: WorkingTrack): WorkingTrack {
  const order = Array.from(time.keys()).sort((a, b) => time[a] - time[b]);
  return {
    time: time.map((_, i) => time[order[i]]),
    lon: lon.map((_, i) => lon[order[i]]),
    lat: lat.map((_, i) => lat[order[i]]),
    origin: origin.map((_, i) => origin[order[i]]),
    splits,
  };
}

const countingTo = (count: number): Int32Array => new Int32Array(count).map((_, i) => i);

const viewColumns = (
  { time, lon, lat, origin }: Columns,
  start: number,
  end?: number,
): Columns => ({
  time: time.subarray(start, end),
  lon: lon.subarray(start, end),
  lat: lat.subarray(start, end),
  origin: origin.subarray(start, end),
});

function concatenateColumns(parts: readonly Columns[]): Columns {
  const size = parts.reduce((sum, { time }) => sum + time.length, 0);
  const whole = {
    time: new Float64Array(size),
    lon: new Float64Array(size),
    lat: new Float64Array(size),
    origin: new Int32Array(size),
  };
  let offset = 0;
  for (const part of parts) {
    for (const name of ['time', 'lon', 'lat', 'origin'] as const)
      whole[name].set(part[name], offset);
    offset += part.time.length;
  }
  return whole;
}
