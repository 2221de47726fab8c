import { pickFixes, type Fixes, type Range, type Run } from './fixes.ts';

interface Columns extends Fixes {
  /** Each fix has this number in the raw track, or −1 if it was interpolated. */
  origin: Int32Array;
}

/** Holds the track as it stands after some operations. Its arrays are never written to. */
export interface WorkingTrack extends Columns {
  /**
   * The track is split just after each of these sorted times, and nothing is computed across a
   * split. Unlike indices, times stay valid when fixes are deleted, sorted or resampled.
   */
  splits: number[];
}

/** A section is a clean part of the track that has been extracted. Its times never go back. */
export interface Section extends Fixes {
  /** Sections are numbered from 0, in the order of their extraction. */
  number: number;
  /** These say whether it starts with the deployment's first fix, and ends with its last. */
  isFirst: boolean;
  isLast: boolean;
}

export interface EditState {
  working: WorkingTrack;
  sections: Section[];
}

/** Calls `visit` for each of some sorted instants that a leg crosses, with the leg's last fix. */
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

/** Removes runs, which must be in order and must not overlap. */
export function removeRuns(working: WorkingTrack, runs: readonly Run[]): WorkingTrack {
  const starts = [0, ...runs.map(([, to]) => to + 1)];
  const parts = starts.map((start, i) => viewColumns(working, start, runs.at(i)?.[0]));
  return { ...working, ...concatenateColumns(parts) };
}

export function replaceRange(
  working: WorkingTrack,
  { from, to }: Range,
  parts: Fixes[],
): WorkingTrack {
  const added = parts.map((part) => ({
    ...part,
    origin: new Int32Array(part.time.length).fill(-1),
  }));
  const [before, after] = [viewColumns(working, 0, from), viewColumns(working, to + 1)];
  return { ...working, ...concatenateColumns([before, ...added, after]) };
}

/** Sorts the fixes by time. Fixes with the same time keep their order. */
export function sortFixes(working: WorkingTrack): WorkingTrack {
  const { time, origin, splits } = working;
  const order = Array.from(time.keys()).sort((a, b) => time[a] - time[b]);
  return { ...pickFixes(working, order), origin: origin.map((_, i) => origin[order[i]]), splits };
}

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
  const size = parts.reduce((sum, part) => sum + part.time.length, 0);
  const [time, lon, lat] = [0, 1, 2].map(() => new Float64Array(size));
  const whole = { time, lon, lat, origin: new Int32Array(size) };
  let offset = 0;
  for (const part of parts) {
    for (const name of ['time', 'lon', 'lat', 'origin'] as const)
      whole[name].set(part[name], offset);
    offset += part.time.length;
  }
  return whole;
}
