// Only `nanMedian` and `estimateRobustDeviation` skip NaN. The others expect none.

/** Adds from the first value to the last, so that the rounding is the same on every machine. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export const mean = (values: ArrayLike<number>): number => sum(values) / values.length;

/** Interpolates linearly between the sorted values, as NumPy does. It is NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = new Float64Array(values).sort();
  const place = share * (sorted.length - 1);
  const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return low + (place % 1) * (high - low);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** Of an even count this takes the higher middle value, so the result is always one of the values. */
export const upperMedian = (values: ArrayLike<number>): number =>
  new Float64Array(values).sort()[values.length >> 1];

/** Returns the median of the values that are not NaN, or NaN if there is none. */
export function nanMedian(values: ArrayLike<number>): number {
  const sorted = new Float64Array(values).filter((value) => !Number.isNaN(value)).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Estimates the standard deviation about zero of Gaussian values as 1.4826 times their median magnitude. */
export const estimateRobustDeviation = (values: ArrayLike<number>): number =>
  1.4826 * nanMedian(new Float64Array(values).map(Math.abs));
