import Papa from 'papaparse';
import { SeamendError } from '../../contracts/errors.ts';
import { excerpt } from '../text.ts';
import { parsePlainNumber } from './numbers.ts';
import {
  trimCell,
  findValuesBelow,
  isComment,
  isValue,
  PREAMBLE_LINES,
  type HeaderTest,
  type Row,
  type Rows,
} from './rows.ts';

/** The comma comes late, since a table with tabs or semicolons may have commas in its numbers. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** No more of a line than this is searched for headings. */
const LONGEST_HEADER = 2 ** 16;
/** Text is parsed this much at a time, so that the cells which nobody keeps are freed early. */
const CHUNK_LENGTH = 2 ** 18;

/** Reads delimited text, such as CSV, as people and spreadsheets save it. */
export class DelimitedText implements Rows {
  readonly name: string;
  readonly header: Row | undefined;
  readonly preamble: string;
  readonly isSpaced: boolean;
  readonly isUnended: boolean;
  readonly #body: string;
  readonly #delimiter: string;

  /** @param isHeader It recognises the line that names the columns, which also shows the delimiter. */
  constructor(name: string, text: string, isHeader: HeaderTest) {
    const whole = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
    const lines = whole.split('\n', PREAMBLE_LINES);
    const { header, delimiter } = findHeaderAndDelimiter(
      lines.map((line) => line.slice(0, LONGEST_HEADER)),
      isHeader,
    );
    const above = lines.slice(0, header?.line ?? 0);
    this.name = name;
    this.header = header;
    this.preamble = above.slice(0, -1).join('\n');
    this.isSpaced = delimiter === ' ';
    this.isUnended = !whole.endsWith('\n');
    this.#delimiter = delimiter;
    const body = whole.slice(above.reduce((length, line) => length + line.length + 1, 0));
    this.#body = this.isSpaced
      ? body.replaceAll('\t', ' ')
      : dropSpacesBeforeQuotes(body, delimiter);
  }

  forEach(visit: (row: Row) => unknown): void {
    const heading = this.header?.cells;
    let line = (this.header?.line ?? 0) + 1;
    const isQuoted = this.#body.includes('"');
    // Papa Parse calls itself for each chunk of a string, so their number must stay small.
    const chunkSize = Math.max(CHUNK_LENGTH, this.#body.length >> 8);
    const config: Papa.ParseConfig<string[]> & { chunkSize: number } = {
      delimiter: this.#delimiter,
      newline: '\n',
      chunkSize,
      step: ({ data, errors }, parser) => {
        const row = { line, cells: trimCells(data, this.#delimiter) };
        line += isQuoted ? data.join('').split('\n').length : 1;
        if (errors.length > 0) this.refuse(row, 'has a quotation mark that is not closed');
        if (isRemark(row.cells) || !row.cells.some(Boolean)) return;
        if (heading?.every((cell, i) => cell === (row.cells[i] ?? ''))) return;
        if (visit(row) === false) parser.abort();
      },
    };
    Papa.parse(this.#body, config);
  }

  number(row: Row, column: number, meaning: string): number {
    const cell = row.cells.at(column) ?? '';
    const value = parsePlainNumber(cell);
    if (!Number.isNaN(value)) return value;
    if (!cell) this.refuse(row, `has no ${meaning}`);
    const found = excerpt(cell, 30);
    return this.refuse(row, `has "${found}" where the ${meaning} should be, as a plain number`);
  }

  refuse({ line }: Row, fault: string): never {
    throw new SeamendError('damaged-input', `Line ${line} of ${this.name} ${fault}.`);
  }
}

/** The header is the last line that looks like one before the rows of values start. */
function findHeaderAndDelimiter(
  lines: string[],
  isHeader: HeaderTest,
): { header: Row | undefined; delimiter: string } {
  const readings = DELIMITERS.map((delimiter) => {
    const rows = lines.map((text, i) => ({ line: i + 1, cells: splitCells(text, delimiter) }));
    const plain = rows.filter(({ line }) => !isComment(lines[line - 1]));
    return { delimiter, rows, plain };
  });
  const firstBelow = (line: number): { row: Row; delimiter: string } | undefined =>
    readings
      .flatMap(({ plain, delimiter }) =>
        [findValuesBelow(plain, line) ?? []].flat().map((row) => ({ row, delimiter })),
      )
      .sort((a, b) => a.row.line - b.row.line)
      .at(0);

  const found = readings
    .flatMap(({ rows, plain, delimiter }) =>
      rows.flatMap((header) => {
        if (header.cells.length < 2 || header.cells.filter(isValue).length > 1) return [];
        // A comment may spell its columns with spaces, whatever divides those below it.
        const isRemark = isComment(lines[header.line - 1]);
        const below = isRemark
          ? firstBelow(header.line)
          : { row: findValuesBelow(plain, header.line), delimiter };
        if (!isHeader(header.cells, below?.row)) return [];
        const start = below?.row?.line ?? Infinity;
        return { header, delimiter: below?.delimiter ?? delimiter, start, isRemark };
      }),
    )
    .sort(
      (a, b) =>
        a.start - b.start ||
        Number(a.isRemark) - Number(b.isRemark) ||
        b.header.line - a.header.line,
    );
  const values = firstBelow(0);
  const best = found.find(({ isRemark, start }) => !isRemark || start === values?.row.line);
  return best ?? { header: undefined, delimiter: values?.delimiter ?? ',' };
}

function splitCells(line: string, delimiter: string): string[] {
  const text = line.replace(/^\s*[#%]+\s*/, '');
  const spaced =
    delimiter === ' ' ? text.replaceAll('\t', ' ') : dropSpacesBeforeQuotes(text, delimiter);
  if (!spaced.includes('"')) return trimCells(spaced.split(delimiter), delimiter);
  return trimCells(Papa.parse<string[]>(spaced, { delimiter }).data.at(0) ?? [], delimiter);
}

/** A quotation mark opens a cell even after a space, as in `1, "a, b"`. */
const dropSpacesBeforeQuotes = (text: string, delimiter: string): string =>
  text.replaceAll(`${delimiter} "`, `${delimiter}"`);

/** Among the rows, `#3` may be a name and `#N/A` a spreadsheet's error, which must not pass unseen. */
const isRemark = ([first = '', ...rest]: string[]): boolean =>
  isComment(first) && (rest.length === 0 || /^[#%]+(\s|$)/.test(first));

/** Trims the cells. Where spaces divide them, any number of spaces count as one. */
function trimCells(cells: string[], delimiter: string): string[] {
  const trimmed = cells.map(trimCell);
  return delimiter === ' ' ? trimmed.filter(Boolean) : trimmed;
}
