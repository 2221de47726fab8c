import { median, quantile } from '../../numerics/statistics.ts';

/** Over a longer time, a tidal current turns too far for a straight line to stand for the track. */
const TIDE_SECONDS = 3 * 3600;
/** A gap lasts over `least` usual steps, and over the shorter of that time and `always` steps. */
const STEPS = { least: 6, always: 300 };

/** Flags the steps, given in seconds, that are gaps. A change to a slower rate is not a gap. */
export function flagGaps(steps: Float64Array, gapHours: number | undefined): Uint8Array {
  if (gapHours !== undefined)
    return Uint8Array.from(steps, (step) => Number(step > 3600 * gapHours));
  const usual = median(steps);
  const longest = Math.max(STEPS.least * usual, Math.min(TIDE_SECONDS, STEPS.always * usual));
  return new Uint8Array(steps.length).map((_, i) => {
    if (steps[i] <= longest) return 0;
    // Satellites that pass overhead give fixes in clusters, hours apart.
    const around = [...steps.subarray(Math.max(0, i - 10), i), ...steps.subarray(i + 1, i + 11)];
    const local = 3 * (quantile(around, 0.75) || 0);
    return Number(steps[i] > Math.min(local, Math.max(longest, 16 * TIDE_SECONDS)));
  });
}
