import { isRecord } from '../numerics/arguments.ts';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Priors nest no deeper than a list of mappings of lists, whereas YAML's aliases can form a loop. */
const DEEPEST = 3;

/**
 * Copies part of a YAML or JSON document, with a number in the place of each text that spells one.
 * People quote numbers, and so do some programs that write YAML.
 */
export function unquoteNumbers(value: unknown, depth = 0): unknown {
  if (typeof value === 'string') {
    const text = value.trim().replaceAll('−', '-');
    return NUMBER.test(text) ? Number(text) : value;
  }
  if (depth >= DEEPEST) return value;
  if (Array.isArray(value)) return value.map((entry) => unquoteNumbers(entry, depth + 1));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [key, unquoteNumbers(entry, depth + 1)]),
  );
}
