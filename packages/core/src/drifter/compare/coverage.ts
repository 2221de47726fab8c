import { MS_PER_HOUR } from '../../contracts/time.ts';
import type { TrackCoverage } from '../../contracts/track.ts';
import type { Fixes } from '../editing/fixes.ts';

/** Measures the part of a track that some periods cover. They must be in order and not overlap. */
export function measureCoverage(
  { time }: Fixes,
  periods: readonly (readonly [start: number, end: number])[],
): TrackCoverage {
  const duration = time[time.length - 1] - time[0];
  const covered = periods.reduce((sum, [start, end]) => sum + (end - start), 0);
  return {
    start: new Date(periods[0][0]).toISOString(),
    end: new Date(periods[periods.length - 1][1]).toISOString(),
    share: duration > 0 ? covered / duration : 1,
    trackHours: duration / MS_PER_HOUR,
  };
}
