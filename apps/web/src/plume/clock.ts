import type { PredictionView } from '@seamend/core/contracts';
import { useMemo } from 'react';
import type { Position } from '../session/session.ts';
import { usePlume } from './use-plume.ts';
import { useView } from './view.ts';

export interface Clock {
  /** The times at which it rests: the ship's until the release, and then the prediction's. */
  stops: number[];
  index: number;
  time: number;
  /** Among the prediction's times. Undefined outside them. */
  record: number | undefined;
}

/** Of the survey, so that it plays in under half a minute. */
const MOST_STOPS = 200;

export function stopsOf(
  pings: readonly number[],
  prediction?: Pick<PredictionView, 'times'>,
): number[] {
  const stride = Math.ceil(pings.length / MOST_STOPS);
  const thinned = pings.filter((_, i) => (pings.length - 1 - i) % stride === 0);
  const own = prediction?.times ?? [];
  const others = thinned.filter((time) => !(time >= own[0] && time <= own[own.length - 1]));
  return [...new Set([...others, ...own])].sort((a, b) => a - b);
}

/** The index of the nearest of some rising values. */
export function nearest(values: readonly number[], value: number): number {
  const next = values.findIndex((each) => each >= value);
  if (next < 0) return values.length - 1;
  return value - values[next - 1] < values[next] - value ? next - 1 : next;
}

/** Undefined until there is a survey. */
export function useClock(): Clock | undefined {
  const { look, prediction } = usePlume();
  const wanted = useView((view) => view.time);
  const stops = useMemo(
    () => look && stopsOf(look.view.track.time, prediction),
    [look, prediction],
  );
  if (!stops) return undefined;
  const index = nearest(stops, wanted ?? prediction?.times[prediction.answer] ?? Infinity);
  const record = prediction?.times.indexOf(stops[index]) ?? -1;
  return { stops, index, time: stops[index], record: record < 0 ? undefined : record };
}

export type Fixes = Record<'time' | 'lon' | 'lat', readonly number[]>;

/** The part of a track between two times, with its ends interpolated. */
export function stretchOf({ time, lon, lat }: Fixes, from: number, to: number): Position[] {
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

/** Undefined before a track begins and after it ends. */
export const placeAt = (fixes: Fixes, time: number): Position | undefined =>
  stretchOf(fixes, time, time).at(0);
