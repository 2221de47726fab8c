import { STEP_MS } from '../field/time-axis.ts';
import { findTimeIndex } from '../trace/time-interpolation.ts';

/** Across a longer silence, a straight line says too little of where something was. */
export const MAX_FIX_GAP_MS = 1.5 * STEP_MS.hours;

/** Milliseconds since 1970, and degrees. */
export interface Fix {
  time: number;
  lon: number;
  lat: number;
}

/** In order of time. Longitudes run on from the survey's without a jump. */
export type Fixes = Record<keyof Fix, Float64Array>;

export interface RealDrifter extends Fixes {
  id: string;
  /** The times at which it began to drift again, after a spell that cleaning removed. */
  breaks: number[];
}

/** Undefined outside the track, and in a long silence. */
export function interpolateFix({ time: times, lon, lat }: Fixes, time: number): Fix | undefined {
  if (!(time >= times[0] && time <= times[times.length - 1])) return undefined;
  const i = findTimeIndex(times, time);
  if (times[i] === time) return { time, lon: lon[i], lat: lat[i] };
  if (times[i + 1] - times[i] > MAX_FIX_GAP_MS) return undefined;
  const share = (time - times[i]) / (times[i + 1] - times[i]);
  const between = (values: Float64Array): number => values[i] + share * (values[i + 1] - values[i]);
  return { time, lon: between(lon), lat: between(lat) };
}

/** The mean of some positions whose longitudes have no jump. */
export function averageFixes(fixes: readonly Pick<Fix, 'lon' | 'lat'>[]): Omit<Fix, 'time'> {
  const mean = (axis: 'lon' | 'lat'): number =>
    fixes.reduce((sum, fix) => sum + fix[axis], 0) / fixes.length;
  return { lon: mean('lon'), lat: mean('lat') };
}
