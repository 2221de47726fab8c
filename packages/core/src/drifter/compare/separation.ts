import { MS_PER_HOUR } from '../../contracts/time.ts';
import type { Separation, TrackCoverage } from '../../contracts/track.ts';
import { distanceKm } from '../../geo/sphere.ts';
import { mean, sum } from '../../numerics/statistics.ts';
import { findTimeIndex } from '../../trace/time-interpolation.ts';
import type { Fixes } from '../editing/fixes.ts';
import { interpolateGreatCircle } from '../editing/motion.ts';

/** A report lists at most this many evenly picked points of a series. Its statistics use all. */
const MAX_SERIES_POINTS = 5000;

export const thinSeries = (values: Float64Array): number[] => {
  const stride = Math.ceil(values.length / MAX_SERIES_POINTS);
  return [...values.filter((_, i) => i % stride === 0 || i === values.length - 1)];
};

/** Interpolates the positions of a time-ordered track at times that lie within it. */
export function interpolatePositions(track: Fixes, time: Float64Array): Fixes {
  const [lon, lat] = [new Float64Array(time.length), new Float64Array(time.length)];
  time.forEach((instant, k) => {
    const i = findTimeIndex(track.time, instant);
    const share =
      instant > track.time[i] ? (instant - track.time[i]) / (track.time[i + 1] - track.time[i]) : 0;
    [lon[k], lat[k]] = interpolateGreatCircle(track, i, share);
  });
  return { time, lon, lat };
}

/**
 * Measures the separation of two tracks with the same times. The skill is max(0, 1 − Σ d / Σ l),
 * where d is the separation and l the observed track's length so far (Liu and Weisberg, 2011).
 */
export function measureSeparation(
  observed: Fixes,
  other: Fixes,
  stopped: string | null = null,
): Separation {
  const { time, lon, lat } = observed;
  const km = time.map((_, i) => distanceKm(lon[i], lat[i], other.lon[i], other.lat[i]));
  let length = 0;
  const lengths = time.map(
    (_, i) => (length += i > 0 ? distanceKm(lon[i - 1], lat[i - 1], lon[i], lat[i]) : 0),
  );
  return {
    start: new Date(time[0]).toISOString(),
    end: new Date(time[time.length - 1]).toISOString(),
    skill: length > 0 ? Math.max(0, 1 - sum(km) / sum(lengths)) : null,
    meanKm: mean(km),
    finalKm: km[km.length - 1],
    stopped,
    series: {
      time: thinSeries(time),
      lon: thinSeries(other.lon),
      lat: thinSeries(other.lat),
      km: thinSeries(km),
    },
  };
}

/** Measures the part of a track that some periods cover. They must be in order and not overlap. */
export function measureCoverage(
  { time }: Fixes,
  periods: readonly (readonly [start: number, end: number])[],
): TrackCoverage {
  const duration = time[time.length - 1] - time[0];
  const covered = periods.reduce((total, [start, end]) => total + (end - start), 0);
  return {
    start: new Date(periods[0][0]).toISOString(),
    end: new Date(periods[periods.length - 1][1]).toISOString(),
    share: duration > 0 ? covered / duration : 1,
    trackHours: duration / MS_PER_HOUR,
  };
}
