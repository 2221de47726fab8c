import Papa from 'papaparse';
import { SeamendError } from '../../contracts/errors.ts';
import { excerpt } from '../text.ts';

/** In order of preference, since a table with tabs or semicolons may have commas in its numbers. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** How far down a title or a block of comments may push the header. */
const PREAMBLE_LINES = 200;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export interface Row {
  /** Counted from 1, as an editor shows it. */
  line: number;
  /** Trimmed. */
  cells: string[];
}

/** Delimited text, such as CSV, as people and spreadsheets save it. */
export class Table {
  readonly name: string;
  /** Undefined if no line looks like one. Every line is then a row. */
  readonly header: Row | undefined;
  readonly #text: string;
  readonly #delimiter: string;

  /** @param isHeader Recognises the line that names the columns, which also shows the delimiter. */
  constructor(name: string, text: string, isHeader: (cells: string[]) => boolean) {
    this.name = name;
    this.#text = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
    const lines = this.#text.split('\n', PREAMBLE_LINES);
    const candidates = lines.flatMap((line, i) =>
      DELIMITERS.filter((delimiter) => line.includes(delimiter)).map((delimiter) => {
        const { data } = Papa.parse<string[]>(line.replace(/^\s*[#%]\s*/, ''), { delimiter });
        return {
          delimiter,
          line: i + 1,
          cells: tidy(data.at(0) ?? [], delimiter),
          isComment: isComment(line),
        };
      }),
    );
    // A comment may mention the columns, so the last that does before any data is taken.
    const headers = candidates.filter(({ cells }) => isHeader(cells));
    const firstData = candidates.find(
      ({ cells, isComment }) =>
        !isComment && cells.some((cell) => NUMBER.test(cell.replace(',', '.'))),
    );
    const plain = headers.find(({ isComment }) => !isComment);
    const header = plain ?? headers.findLast(({ line }) => line < (firstData?.line ?? Infinity));
    this.header = header && { line: header.line, cells: header.cells };
    this.#delimiter = (header?.isComment ? firstData : (header ?? firstData))?.delimiter ?? ',';
  }

  /** Visits the rows below the header, but for blank ones, comments and repeats of the header. */
  forEach(visit: (row: Row) => void): void {
    const heading = this.header?.cells.join();
    let line = 1;
    Papa.parse<string[]>(this.#text, {
      delimiter: this.#delimiter,
      newline: '\n',
      step: ({ data, errors }) => {
        const row = { line, cells: tidy(data, this.#delimiter) };
        for (const cell of data) if (cell.includes('\n')) line += cell.split('\n').length - 1;
        line++;
        if (errors.length > 0) this.refuse(row, 'has a quotation mark that is not closed');
        if (row.line <= (this.header?.line ?? 0) || isRemark(row.cells)) return;
        if (row.cells.some(Boolean) && row.cells.join() !== heading) visit(row);
      },
    });
  }

  /** With a decimal point or a decimal comma. */
  number(row: Row, column: number, meaning: string): number {
    const cell = row.cells.at(column) ?? '';
    const plain = cell.replace('−', '-').replace(/^([^.,]*),(?=\d+$)/, '$1.');
    if (NUMBER.test(plain)) return Number(plain);
    return this.refuse(
      row,
      cell
        ? `has "${excerpt(cell, 30)}" where the ${meaning} should be, as a plain number`
        : `has no ${meaning}`,
    );
  }

  refuse({ line }: Row, fault: string): never {
    throw new SeamendError('damaged-input', `Line ${line} of ${this.name} ${fault}.`);
  }
}

const isComment = (text: string): boolean => /^\s*[#%]/.test(text);

/** Among the rows, `#3` may be a name and `#N/A` a spreadsheet's error, which must not pass unseen. */
const isRemark = (cells: string[]): boolean =>
  isComment(cells.at(0) ?? '') && (cells.length === 1 || /^[#%]+(\s|$)/.test(cells[0]));

/** Any number of spaces count as one. */
function tidy(cells: string[], delimiter: string): string[] {
  const trimmed = cells.map((cell) => cell.trim());
  return delimiter === ' ' ? trimmed.filter(Boolean) : trimmed;
}
