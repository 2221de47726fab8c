// The page and the figures both cut the ship's and the drifters' tracks with these functions.
import type { Position } from './plume-view.ts';
import { MS_PER_HOUR } from './time.ts';

export type Fixes = Record<'time' | 'lon' | 'lat', readonly number[]>;

/** Returns the part of a track between two times, with its ends interpolated. */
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

/** Splits a track at each gap that is longer than both an hour and five median steps. */
export function splitTrackAtGaps({ time, lon, lat }: Fixes): Fixes[] {
  const steps = time.slice(1).map((next, i) => next - time[i]);
  const medianStep = steps.toSorted((a, b) => a - b).at(steps.length >> 1) ?? 0;
  const maxStep = Math.max(MS_PER_HOUR, 5 * medianStep);
  const starts = [0, ...steps.flatMap((step, i) => (step > maxStep ? [i + 1] : []))];
  return starts.map((start, i) => {
    const part = (values: readonly number[]): number[] => values.slice(start, starts.at(i + 1));
    return { time: part(time), lon: part(lon), lat: part(lat) };
  });
}

/** Returns undefined before a track begins and after it ends. */
export const locateOnTrack = (fixes: Fixes, time: number): Position | undefined =>
  clipTrack(fixes, time, time).at(0);
