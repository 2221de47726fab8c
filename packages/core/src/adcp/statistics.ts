/** Of the values that are numbers, or NaN if there is none. */
export function medianOf(values: ArrayLike<number>): number {
  const sorted = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) sorted[count++] = values[i];
  sorted.subarray(0, count).sort();
  return count > 0 ? (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2 : NaN;
}

/** The standard deviation about zero of Gaussian values, unmoved by outliers. */
export const robustDeviationOf = (values: ArrayLike<number>): number =>
  1.4826 * medianOf(new Float64Array(values).map(Math.abs));

export const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** For messages: "1 ensemble", "1,200 ensembles". */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
