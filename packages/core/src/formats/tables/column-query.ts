import { excerpt } from '../text.ts';
import type { Column } from './column.ts';
import type { AlignedTable } from './aligned-table.ts';
import { AmbiguousTableError, askToChoose, findNamedColumn, type Heading } from './headings.ts';

export interface ColumnQuery {
  meaning: string;
  /** The patterns are tested on `Heading.name`, and the first that any column matches counts. */
  names: RegExp | readonly RegExp[];
  /**
   * The user names the column with this option, whose value is `chosen`. "none" says that an
   * optional column is absent.
   */
  option: string;
  chosen?: string;
  isOptional?: boolean;
  /** Narrows down the columns that match. If several that differ remain, the user must choose. */
  narrow?: (columns: Column[]) => Column[];
}

/** Says that the user named no column, and that none has the name of the one that is needed. */
export class MissingColumnError extends AmbiguousTableError {
  readonly hasHeader: boolean;

  constructor({ doubt, advice, details }: AmbiguousTableError, hasHeader: boolean) {
    super(doubt, advice, details);
    this.hasHeader = hasHeader;
  }
}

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

/** Finds the columns that match a query, and throws if one that is not optional is absent. */
export function findColumns(
  { headings, labels, sample, name, hasHeader }: AlignedTable,
  query: ColumnQuery,
): number[] {
  if (query.isOptional && query.chosen?.toLowerCase() === 'none') return [];
  const indices = matchHeadings(headings, query);
  if (indices.length > 0 || (query.isOptional && query.chosen === undefined)) return indices;
  const first = excerpt(sample.map(({ cells }) => cells[0]).join(' | '), 80);
  const doubt =
    query.chosen !== undefined
      ? `${name} has no column "${excerpt(query.chosen)}"`
      : hasHeader
        ? `No column of ${name} is named as the ${query.meaning}`
        : `${name} has no header that shows which column of "${first}" is the ${query.meaning}`;
  const error = askToChoose(doubt, query.option, labels);
  throw query.chosen === undefined ? new MissingColumnError(error, hasHeader) : error;
}
