import type { Range } from '@seamend/core/drifter/editing/index';
import { formatCount } from '../../../ui/format.ts';

export type TypedRange = Record<keyof Range, string>;

/** The digits may be grouped in thousands, as the page shows them. */
const WHOLE_NUMBER = /^(\d+|\d{1,3}([,\s]\d{3})+)$/;

/**
 * Gives the range that two texts name in a track of `size` fixes, or a sentence on why they name
 * none. Nothing is rounded, clamped or turned round, since Delete acts on the result.
 */
export function parseRange(typed: TypedRange, size: number): Range | string {
  const range = { from: 0, to: 0 };
  for (const end of ['from', 'to'] as const) {
    const text = typed[end].trim();
    if (text === '') return 'The range needs both of its ends.';
    if (!WHOLE_NUMBER.test(text)) return `“${text}” is not the number of a fix.`;
    range[end] = Number(text.replace(/\D/g, ''));
    if (range[end] >= size) return `There is no fix ${text}: the last is ${formatCount(size - 1)}.`;
  }
  if (range.from <= range.to) return range;
  return `The range ends at fix ${formatCount(range.to)}, before its start at ${formatCount(range.from)}.`;
}
