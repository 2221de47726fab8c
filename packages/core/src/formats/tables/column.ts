import { SeamendError } from '../../contracts/errors.ts';
import type { OpenContext } from '../dataset.ts';
import { excerpt } from '../text.ts';
import type { Heading } from './headings.ts';
import { isBlank, parsePlainNumber, type ThousandsMark } from './numbers.ts';

export interface TableOrigin extends Pick<OpenContext, 'warn'> {
  name: string;
  /** Each row came from the line with this number. */
  lines: readonly number[];
  grouping?: ThousandsMark;
  /** Messages use this word in place of "Line", where `lines` does not count the lines of a file. */
  rowName?: string;
}

export class Column {
  readonly heading: string;
  readonly name: string;
  readonly unit: string;
  readonly cells: readonly string[];
  readonly origin: TableOrigin;

  constructor({ label, name, unit }: Heading, cells: readonly string[], origin: TableOrigin) {
    this.heading = label;
    this.name = name;
    this.unit = unit;
    this.cells = cells;
    this.origin = origin;
  }

  /** Returns the cells as numbers, with NaN where one is blank or unreadable. */
  numbers(): Float64Array {
    return this.parseCells('a number', (cell) => parsePlainNumber(cell, this.origin.grouping));
  }

  /** Returns the cells with no control characters, and with each accent spelt one way. */
  texts(): string[] {
    const cleaned = new Map<string, string>();
    return this.cells.map((cell) => {
      if (!cleaned.has(cell)) cleaned.set(cell, excerpt(cell.normalize('NFC'), 200));
      return cleaned.get(cell) ?? '';
    });
  }

  /** Parses each cell. It warns of cells that give NaN, and refuses a column in which most do. */
  parseCells(meaning: string, parse: (cell: string, row: number) => number): Float64Array {
    const { cells, origin } = this;
    const values = new Float64Array(cells.length);
    let [read, unread, first] = [0, 0, 0];
    for (let row = 0; row < cells.length; row++) {
      values[row] = parse(cells[row], row);
      if (!Number.isNaN(values[row])) read++;
      else if (!isBlank(cells[row]) && unread++ === 0) first = row;
    }
    if (unread === 0) return values;
    const fault = `${origin.rowName ?? 'Line'} ${origin.lines[first]} of ${origin.name} has "${excerpt(cells[first], 40)}" under "${excerpt(this.heading)}", which is not ${meaning}`;
    if (unread > read) throw new SeamendError('damaged-input', `${fault}.`);
    origin.warn('records-left-out', `${fault}; such cells count as blank (${unread} in all).`);
    return values;
  }
}
