/** Of the values that are numbers, or NaN if there is none. */
export function medianOf(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values)
    .filter((value) => !Number.isNaN(value))
    .sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The standard deviation about zero of Gaussian values, unmoved by outliers. */
export const robustDeviationOf = (values: ArrayLike<number>): number =>
  1.4826 * medianOf(Float64Array.from(values, Math.abs));

export const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** For messages: "1 ensemble", "1,200 ensembles". */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
