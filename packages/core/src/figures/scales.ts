/** Rounds up to 1, 2 or 5 times a power of ten. */
export function roundUpToTickStep(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value || 1));
  return Number((power * ([1, 2, 5].find((step) => step * power >= value) ?? 10)).toPrecision(1));
}

/** Lists the multiples of a step that lie between two values. */
export function listTicks(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  const length = Math.max(0, Math.floor(to / step) - first + 1);
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** Returns the 99th percentile of the magnitudes to two figures, so that outliers do not set a scale. */
export function chooseScaleLimit(values: ArrayLike<number | null>): number {
  const magnitudes = Float64Array.from(values, (value) => Math.abs(value ?? NaN));
  const sorted = magnitudes.filter(Number.isFinite).sort();
  return Number((sorted[Math.floor(0.99 * sorted.length)] || 1).toPrecision(2));
}
