import { MS_PER_HOUR } from '../contracts/time.ts';
import { mean } from '../numerics/statistics.ts';
import { dot } from '../numerics/vector.ts';

/** Averaging over this much time either side removes waves, noise and most seiches. */
const SMOOTHING_MS = 1.25 * MS_PER_HOUR;
/** A high water is the highest level within this time, which is under half of any tide's period. */
const MIN_SEPARATION_MS = 4 * MS_PER_HOUR;
/** A high water must stand this share of the record's range above the lows on both sides. */
const MIN_PROMINENCE = 0.02;

/** Finds the times of high water in a record that has no gaps. They may lie between its samples. */
export function findHighWaters(time: Float64Array, level: Float64Array): number[] {
  const smooth = computeRunningMean(time, computeRunningMean(time, level));
  const sorted = smooth.toSorted();
  const rise = MIN_PROMINENCE * (sorted[sorted.length - 1] - sorted[0]);
  const peaks: number[] = [];
  for (let i = 1, peak = -1, low = smooth[0]; i < smooth.length; i++) {
    if (peak < 0) {
      low = Math.min(low, smooth[i]);
      // A record may start just short of high water.
      if (smooth[i] > low + (peaks.length > 0 || low < smooth[0] ? rise : 0)) peak = i;
    } else if (smooth[i] > smooth[peak]) peak = i;
    else if (smooth[i] < smooth[peak] - rise || i === smooth.length - 1) {
      const last = peaks.at(-1);
      if (last === undefined || time[peak] - time[last] > MIN_SEPARATION_MS) peaks.push(peak);
      else if (smooth[peak] > smooth[last]) peaks[peaks.length - 1] = peak;
      [peak, low] = [-1, smooth[i]];
    }
  }
  return peaks.map((peak) => fitPeakTime(time, level, peak));
}

function computeRunningMean(time: Float64Array, level: Float64Array): Float64Array {
  let [first, end, sum] = [0, 0, 0];
  return time.map((now) => {
    while (time[end] <= now + SMOOTHING_MS / 2) sum += level[end++];
    while (time[first] < now - SMOOTHING_MS / 2) sum -= level[first++];
    return sum / (end - first);
  });
}

/** Returns the time of the vertex of the least-squares parabola through the levels near a peak. */
function fitPeakTime(time: Float64Array, level: Float64Array, peak: number): number {
  let [first, last] = [peak - 1, peak + 1];
  while (time[first - 1] >= time[peak] - SMOOTHING_MS) first--;
  while (time[last + 1] <= time[peak] + SMOOTHING_MS) last++;
  const hours = time.subarray(first, last + 1).map((each) => (each - time[peak]) / MS_PER_HOUR);
  const series = [hours, hours.map((hour) => hour ** 2), level.subarray(first, last + 1)];
  const [x, square, y] = series.map((values) => {
    const average = mean(values);
    return values.map((value) => value - average);
  });
  const slope = dot(x, y) * dot(square, square) - dot(square, y) * dot(x, square);
  const curvature = dot(square, y) * dot(x, x) - dot(x, y) * dot(x, square);

  const vertex = curvature < 0 ? -slope / (2 * curvature) : 0;
  return time[peak] + MS_PER_HOUR * Math.min(Math.max(vertex, hours[0]), hours[hours.length - 1]);
}
