import { medianOf, quantileOf } from '../statistics.ts';

/** A tide turns too far in more seconds than this for a line across them to stand for it. */
const TIDE_SECONDS = 3 * 3600;
/** A gap is at least the first number of usual steps. The second is one, however short that is. */
const STEPS = [6, 300];

/** Whether each of some steps in seconds is a gap. Where a drifter turns to a slower rate, none is. */
export function flagGaps(steps: Float64Array, gapHours: number | undefined): Uint8Array {
  if (gapHours !== undefined)
    return Uint8Array.from(steps, (step) => Number(step > 3600 * gapHours));
  const usual = medianOf(steps);
  const longest = Math.max(STEPS[0] * usual, Math.min(TIDE_SECONDS, STEPS[1] * usual));
  return new Uint8Array(steps.length).map((_, i) => {
    if (steps[i] <= longest) return 0;
    // Satellites that pass overhead give fixes in clusters, hours apart.
    const around = [...steps.subarray(Math.max(0, i - 10), i), ...steps.subarray(i + 1, i + 11)];
    return Number(
      steps[i] >
        Math.min(3 * (quantileOf(around, 0.75) || 0), Math.max(longest, 16 * TIDE_SECONDS)),
    );
  });
}
