/** The value that a share of some others lie below, between neighbours. NaN if there are none. */
export function quantileOf(values: ArrayLike<number>, share: number): number {
  const sorted = new Float64Array(values).sort();
  const place = share * (sorted.length - 1);
  const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return low + (place % 1) * (high - low);
}

export const medianOf = (values: ArrayLike<number>): number => quantileOf(values, 0.5);

export const sumOf = (values: readonly number[] | Float64Array): number =>
  (values as readonly number[]).reduce((sum, value) => sum + value, 0);

export const meanOf = (values: readonly number[] | Float64Array): number =>
  sumOf(values) / values.length;
