import type { SourceFile } from '../source/location.ts';

/** A title or a block of comments may push the header this many lines down. */
export const PREAMBLE_LINES = 1000;
/** This many lines, such as units or rules, may lie between a header and its first values. */
const SUBHEADINGS = 4;

/** A spreadsheet has no more columns than this. */
export const MOST_COLUMNS = 16_384;
/** No real heading or value is longer than this, and patterns stay quick on so few letters. */
const LONGEST_CELL = 300;

export interface Row {
  /** Lines are counted from 1, as an editor shows them. */
  line: number;
  cells: string[];
}

/** A format with no sheets of its own gives one, whose title is then never shown. */
export interface Sheet {
  title: string;
  rows: Row[];
}

/** A reader gives a table as delimited text, or as sheets of cells, which include any headings. */
export type TableContent = string | Sheet[];

export interface TableFile extends SourceFile {
  kind: 'table';
  /** This is true if the table is to be taken as maps where its positions form a grid. */
  mayBeGrid: boolean;
  read(): Promise<TableContent>;
}

/** Recognises the row that names the columns. `below` is the first row of values under it. */
export type HeaderTest = (cells: string[], below?: Row) => boolean;

/** These are the rows of a table once its header has been found. */
export interface Rows {
  name: string;
  /** The header is undefined if no line looks like one. Every line is then a row. */
  header: Row | undefined;
  /** This text is written above the header. */
  preamble: string;
  /** This is true if spaces divide the cells, so that none can be blank or hold a space. */
  isSpaced: boolean;
  /** Messages use this word in place of "Line", where `line` does not count the lines of a file. */
  rowName?: string;
  /** This is true if the last line has no line break, as when a file is cut off. */
  isUnended?: boolean;
  /**
   * Visits the rows below the header until `visit` returns false. It skips blank lines, comments
   * and repeated headers.
   */
  forEach(visit: (row: Row) => unknown): void;
}

export const trimCell = (text: string): string => text.trim().slice(0, LONGEST_CELL);

export const isComment = (text: string): boolean => /^\s*[#%]/.test(text);

/** Some units start as numbers do, such as "10s deg" and "0.1 m/s". */
const SCALED_UNIT = /^(10['’]?s\b|(0[.,]0*1|1\/10+) ?(m[/ ]s|k[nt]))/i;
const VALUE =
  /^([nsew]\s?(?=\d+\D+\d)|\p{L}{3,9}\.?,? (\p{L}{3,9} )?(?=\d\d?\D+\d)|(srid=\d+;)?point[ zm]*\(|[([](?=[-−]|\d+\.\d+,))?[-+−(]?[.,]?\d/iu;

/** Tells whether a cell starts as a number, a position or a date does. */
export const isValue = (cell: string): boolean => VALUE.test(cell) && !SCALED_UNIT.test(cell);

export function endsInTotal(rows: readonly Row[]): boolean {
  const [before, last] = rows
    .slice(-2)
    .map(({ cells }) =>
      /^((grand )?totals?|sum|summe|gesamt|somme):?$/i.test(cells.find(Boolean) ?? ''),
    );
  return rows.length > 1 && last && !before;
}

/**
 * Finds the first row of values close below a line, or anywhere for line 0. A row of values has two
 * or more, so a note such as "Drifters: 4" is not one.
 */
export function findValuesBelow(rows: readonly Row[], line: number): Row | undefined {
  let passed = 0;
  for (const row of rows) {
    if (row.line <= line || !row.cells.some(Boolean)) continue;
    if (row.cells.filter(isValue).length > 1) return row;
    if (line > 0 && ++passed > SUBHEADINGS) break;
  }
  return undefined;
}

/** Finds the header among the rows of a sheet, and gives the rows below it. */
export function splitAtHeader(name: string, rows: readonly Row[], isHeader: HeaderTest): Rows {
  const top = rows.slice(0, PREAMBLE_LINES);
  const found = top.flatMap((row) => {
    const below = row.cells.filter(isValue).length > 1 ? undefined : findValuesBelow(top, row.line);
    return below && isHeader(row.cells, below) ? { row, start: below.line } : [];
  });
  const header = found.findLast(({ start }) => start === found[0].start)?.row;
  const start = header ? rows.indexOf(header) + 1 : 0;
  return {
    name,
    header,
    preamble: rows
      .slice(0, Math.max(0, start - 1))
      .map(({ cells }) => cells.join(' '))
      .join('\n'),
    isSpaced: false,
    forEach(visit) {
      for (const row of rows.slice(start)) {
        const isRemark = isComment(row.cells[0]) && !row.cells.slice(1).some(Boolean);
        if (isRemark || header?.cells.every((cell, i) => cell === (row.cells[i] ?? ''))) continue;
        if (visit(row) === false) return;
      }
    },
  };
}
