import { throwInvalid, quote } from '../numerics/arguments.ts';

/** How parameters are written in a summary or on a plot. */
export interface Notation {
  /** By the name of the parameter. */
  labels: Record<string, string>;
  /** By the type of the component. */
  superscripts: Record<string, string>;
  /** By the name of the parameter, in Python's style: `{:.2f}`, `{:.1e}` or `{:.3g}`. */
  formats: Record<string, string>;
}

export function formatNumber(value: number, format = '{:.4g}'): string {
  const [, digits, style] =
    /^\{:\.(\d{1,2})([feg])\}$/.exec(format) ??
    throwInvalid(
      `A number format looks like '{:.2f}', '{:.1e}' or '{:.3g}', not ${quote(format)}.`,
    );
  if (style === 'f') return value.toFixed(Number(digits));
  if (style === 'e') return value.toExponential(Number(digits));
  return String(Number(value.toPrecision(Math.max(1, Number(digits)))));
}

/** Its own entry only, so that a parameter may be called `constructor`. */
export function findOwnEntry<T>(table: Record<string, T> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
