/** Formats a number as Python prints a float, which is what readers of restoreio's scan expect. */
export const formatPythonFloat = (value: number): string =>
  Number.isInteger(value) ? value.toFixed(1) : String(value);

/** Formats a number that was stored as a float32 in the fewest digits that identify it. */
export function formatStoredFloat(value: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return formatPythonFloat(short);
  }
  return formatPythonFloat(value);
}
