import { quote, refuse } from '../numerics/failures.ts';

/** A notation says how parameters are written in a summary or on a plot. */
export interface Notation {
  /** The key is the name of a parameter. */
  labels: Record<string, string>;
  /** The key is the type of a component. */
  superscripts: Record<string, string>;
  /** The key is the name of a parameter, and the format is Python's: `{:.2f}`, `{:.1e}` or `{:.3g}`. */
  formats: Record<string, string>;
}

export function formatNumber(value: number, format = '{:.4g}'): string {
  const [, digits, style] =
    /^\{:\.(\d{1,2})([feg])\}$/.exec(format) ??
    refuse(`A number format looks like '{:.2f}', '{:.1e}' or '{:.3g}', not ${quote(format)}.`);
  if (style === 'f') return value.toFixed(Number(digits));
  if (style === 'e') return value.toExponential(Number(digits));
  return String(Number(value.toPrecision(Math.max(1, Number(digits)))));
}

/** Ignores inherited keys, so that a parameter may be called `constructor`. */
export function findOwnEntry<T>(table: Record<string, T> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
