import type { PredictionView } from '@seamend/core/contracts';
import { useMemo } from 'react';
import { useSession } from '../session/session.ts';
import { usePlume } from './use-plume.ts';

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
  const wanted = useSession((state) => state.plumeTime);
  const stops = useMemo(
    () => look && stopsOf(look.view.track.time, prediction),
    [look, prediction],
  );
  if (!stops) return undefined;
  const index = nearest(stops, wanted ?? prediction?.times[prediction.answer] ?? Infinity);
  const record = prediction?.times.indexOf(stops[index]) ?? -1;
  return { stops, index, time: stops[index], record: record < 0 ? undefined : record };
}
