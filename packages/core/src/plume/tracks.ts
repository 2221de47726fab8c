import { MS_PER_HOUR } from '../contracts/time.ts';
import { findTimeIndex } from '../trace/time-interpolation.ts';

/** Across a longer gap between fixes, a straight line says too little of where something was. */
export const MAX_FIX_GAP_MS = 1.5 * MS_PER_HOUR;

/** A fix has its time in milliseconds since 1970, and its position in degrees. */
export interface Fix {
  time: number;
  lon: number;
  lat: number;
}

/** Fixes are in order of time, and their longitudes run on from the survey's without a jump. */
export type Fixes = Record<keyof Fix, Float64Array>;

export interface RealDrifter extends Fixes {
  id: string;
  /** At these times it began to drift again, after a spell that cleaning removed. */
  breaks: number[];
}

/** Interpolates linearly, and returns undefined outside the track or in a long gap. */
export function interpolateFix({ time: times, lon, lat }: Fixes, time: number): Fix | undefined {
  if (!(time >= times[0] && time <= times[times.length - 1])) return undefined;
  const i = findTimeIndex(times, time);
  if (times[i] === time) return { time, lon: lon[i], lat: lat[i] };
  if (times[i + 1] - times[i] > MAX_FIX_GAP_MS) return undefined;
  const share = (time - times[i]) / (times[i + 1] - times[i]);
  const interpolate = (values: Float64Array): number =>
    values[i] + share * (values[i + 1] - values[i]);
  return { time, lon: interpolate(lon), lat: interpolate(lat) };
}
