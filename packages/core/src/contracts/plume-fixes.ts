// The ship's and the drifters' tracks of a view, cut by time for the page and the figures alike.
import type { Position } from './plume-view.ts';

export type Fixes = Record<'time' | 'lon' | 'lat', readonly number[]>;

/** The part of a track between two times, with its ends interpolated. */
export function clipTrack({ time, lon, lat }: Fixes, from: number, to: number): Position[] {
  const within: Position[] = [];
  for (let i = 0; i < time.length; i++) {
    for (const end of [from, to]) {
      const share = (end - time[i - 1]) / (time[i] - time[i - 1]);
      if (!(share > 0 && share < 1)) continue;
      within.push([
        lon[i - 1] + share * (lon[i] - lon[i - 1]),
        lat[i - 1] + share * (lat[i] - lat[i - 1]),
      ]);
    }
    if (time[i] >= from && time[i] <= to) within.push([lon[i], lat[i]]);
  }
  return within;
}

/** A track in the parts between its breaks, across which nothing is known of it. */
export function splitTrackAtGaps({ time, lon, lat }: Fixes): Fixes[] {
  const steps = time.slice(1).map((next, i) => next - time[i]);
  const usual = steps.toSorted((a, b) => a - b).at(steps.length >> 1) ?? 0;
  const longest = Math.max(3_600_000, 5 * usual);
  const starts = [0, ...steps.flatMap((step, i) => (step > longest ? [i + 1] : []))];
  return starts.map((start, i) => {
    const part = (values: readonly number[]): number[] => values.slice(start, starts.at(i + 1));
    return { time: part(time), lon: part(lon), lat: part(lat) };
  });
}

/** Undefined before a track begins and after it ends. */
export const locateOnTrack = (fixes: Fixes, time: number): Position | undefined =>
  clipTrack(fixes, time, time).at(0);
