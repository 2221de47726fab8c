import { distanceKm } from '../../geo/sphere.ts';
import type { Fixes } from '../editing/fixes.ts';

/** This many rows are enough to show drifters that take turns. */
const SAMPLE_ROWS = 5000;
const MAX_DRIFTERS = 30;

/**
 * Tells whether some rows seem to interleave several drifters. For one drifter, the next fix in
 * time is the nearest. With several, a fix some rows later is nearer, since it is the same
 * drifter's.
 */
export function looksInterleaved({ time, lon, lat }: Fixes): boolean {
  const rows = Array.from(time.keys())
    .filter((row) => !Number.isNaN(time[row] + lon[row] + lat[row]))
    .sort((a, b) => time[a] - time[b]);
  const start = Math.max(0, (rows.length - SAMPLE_ROWS) >> 1);
  const sample = rows.slice(start, start + SAMPLE_ROWS);
  const measureKm = (i: number, lag: number): number =>
    distanceKm(lon[sample[i]], lat[sample[i]], lon[sample[i + lag]], lat[sample[i + lag]]);
  let jumps = 0;
  for (let i = 0; i + 2 < sample.length; i++) {
    const step = measureKm(i, 1);
    const lags = Math.min(MAX_DRIFTERS, sample.length - 1 - i);
    let lag = 2;
    while (step > 0.5 && lag <= lags && measureKm(i, lag) > step / 3) lag++;
    if (step > 0.5 && lag <= Math.min(lags, 6)) jumps++;
  }
  return jumps > 2 && jumps > 0.45 * (sample.length - 2);
}
