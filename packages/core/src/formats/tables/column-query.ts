import { excerpt } from '../text.ts';
import type { Column } from './column.ts';
import type { AlignedTable } from './aligned-table.ts';
import { findNamedColumn, askToChoose, type Heading } from './headings.ts';

/** A column to look for. */
export interface ColumnQuery {
  meaning: string;
  /** Tested on `Heading.name`. Of several patterns, the first that any column matches counts. */
  names: RegExp | readonly RegExp[];
  /** The option with which a user names it, and its value. "none" says that an optional one is absent. */
  option: string;
  chosen?: string;
  isOptional?: boolean;
  /** Narrows down the columns that match. More than one that differ must then be chosen from. */
  narrow?: (columns: Column[]) => Column[];
}

/** The places of the headings that are what is wanted. */
export function matchHeadings(
  headings: readonly Heading[],
  { names, chosen }: ColumnQuery,
): number[] {
  if (chosen !== undefined) return [findNamedColumn(headings, chosen)].filter((i) => i >= 0);
  const matches = [names]
    .flat()
    .map((pattern) => headings.flatMap(({ name }, i) => (pattern.test(name) ? i : [])));
  return matches.find(({ length }) => length > 0) ?? [];
}

/** The same in a table, which must have the column unless it is optional. */
export function findColumns(
  { headings, labels, sample, name, hasHeader }: AlignedTable,
  want: ColumnQuery,
): number[] {
  if (want.isOptional && want.chosen?.toLowerCase() === 'none') return [];
  const places = matchHeadings(headings, want);
  if (places.length > 0 || (want.isOptional && want.chosen === undefined)) return places;
  const first = excerpt(sample.map(({ cells }) => cells[0]).join(' | '), 80);
  const doubt =
    want.chosen !== undefined
      ? `${name} has no column "${excerpt(want.chosen)}"`
      : hasHeader
        ? `No column of ${name} is named as the ${want.meaning}`
        : `${name} has no header that shows which column of "${first}" is the ${want.meaning}`;
  throw askToChoose(doubt, want.option, labels);
}
