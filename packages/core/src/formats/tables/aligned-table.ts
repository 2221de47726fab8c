import { SeamendError } from '../../contracts/errors.ts';
import type { OpenContext } from '../dataset.ts';
import { Column, type TableOrigin } from './column.ts';
import { parseHeadings, type Heading } from './headings.ts';
import { detectThousandsMark } from './numbers.ts';
import { endsInTotal, isValue, MOST_COLUMNS, type Row, type Rows } from './rows.ts';

/** What a column holds is judged by this many of its first rows. */
const SAMPLE_ROWS = 200;
const CLOCK = /^\d\d?:\d\d/;
const AFTER_CLOCK = /^([ap]\.?m\.?|z|utc|gmt|[a-z]{1,2}[sd]t|[+-]\d\d:\d\d)$/i;
const HEMISPHERE = /^([nsew]|north|south|east|west|)$/i;

/** A last cell that is much shorter than all those above it has probably lost its end. */
function seemsCutOff(cells: readonly string[]): boolean {
  const last = cells.at(-1)?.length ?? 0;
  return last > 0 && cells.slice(-SAMPLE_ROWS, -1).every(({ length }) => length > last + 1);
}

/** Lines up the rows of a table under its headings. */
export class AlignedTable {
  readonly name: string;
  readonly hasHeader: boolean;
  readonly headings: Heading[];
  readonly labels: string[];
  /** The sample holds the first rows of each column. Reading it gives no warnings. */
  readonly sample: Column[];
  readonly #rows: Rows;
  readonly #context: Pick<OpenContext, 'warn'>;
  /** The values start on this line, below any units. */
  readonly #start: number;

  constructor(rows: Rows, context: Pick<OpenContext, 'warn'>) {
    const top: Row[] = [];
    rows.forEach((row) => top.push(row) < SAMPLE_ROWS);
    const first = top.findIndex(({ cells }) => cells.filter(isValue).length > 1);
    if (first < 0)
      throw new SeamendError(
        'no-data',
        `${rows.name} has no rows of values, with at least two numbers or dates in each.`,
      );
    const values = top.slice(first);
    const names = rows.header?.cells ?? Array.from(values[0].cells, () => '');
    if (names.length > MOST_COLUMNS)
      throw new SeamendError('too-large', `${rows.name} has over ${MOST_COLUMNS} columns.`);
    // R numbers its rows in a first column that has no heading.
    const isNumbered = values.every(
      ({ cells }, i) => cells[0] === String(i + 1) && cells.length === names.length + 1,
    );
    const mayBeUnits = ({ cells }: Row): boolean =>
      /[\p{L}°]/u.test(cells.join('')) && (!rows.isSpaced || cells.length === names.length);
    const units = rows.header && top.slice(0, first).find(mayBeUnits);

    this.name = rows.name;
    this.hasHeader = rows.header !== undefined;
    this.headings = parseHeadings(isNumbered ? ['', ...names] : names, units?.cells);
    this.labels = this.headings.map(({ label }) => label);
    this.#rows = rows;
    this.#context = context;
    this.#start =
      top.find((row, i) => i >= first || (row.cells.some(isValue) && rows.header))?.line ?? 0;
    const aligned = values.flatMap(({ line, cells }) => {
      const own = this.#align(cells);
      return own?.length ? { line, cells: own } : [];
    });
    if (2 * aligned.length < values.length) {
      const odd = values.find(({ cells }) => !this.#align(cells)) ?? values[0];
      throw new SeamendError(
        'damaged-input',
        `${this.#describeMisfit(odd)}; a comma within a value, such as a decimal comma, needs quotes or another separator.`,
      );
    }
    const lines = aligned.map(({ line }) => line);
    const origin: TableOrigin = { name: rows.name, lines, warn: () => undefined };
    this.sample = this.headings.map((heading, i) => {
      const cells = aligned.map((row) => row.cells[i] ?? '');
      return new Column(heading, cells, origin);
    });
  }

  /**
   * Reads some columns whole.
   * @param degrees These columns hold degrees, and so show the table's decimal mark.
   */
  load(
    indices: readonly number[],
    degrees: readonly number[] = [],
  ): { origin: TableOrigin; getColumn: (index: number) => Column } {
    const { name } = this;
    const { warn } = this.#context;
    const kept = [...new Set(indices)];
    const cells = kept.map((): string[] => []);
    const lines: number[] = [];
    const misfits: Row[] = [];
    const lastTwo: Row[] = [];
    const isMoved = (row: string[], index: number): boolean =>
      this.hasHeader &&
      row.includes(this.labels[index]) &&
      row[index] !== this.labels[index] &&
      !row.some(isValue) &&
      kept.every((other) => row.includes(this.labels[other]));
    this.#rows.forEach((row) => {
      if (row.line < this.#start) return;
      if (kept.some((index) => isMoved(row.cells, index))) {
        throw new SeamendError(
          'damaged-input',
          `Line ${row.line} of ${this.name} is a header with its columns in other places; save each part as a file of its own.`,
        );
      }
      const aligned = this.#align(row.cells);
      if (!aligned) return void misfits.push(row);
      lines.push(row.line);
      if (lastTwo.push(row) > 2) lastTwo.shift();
      for (let i = 0; i < kept.length; i++) cells[i].push(aligned[kept[i]] ?? '');
    });
    if (endsInTotal(lastTwo)) {
      warn('records-left-out', `Line ${lastTwo[1].line} of ${name} is a total, and is left out.`);
      for (const column of [lines, ...cells]) column.pop();
    }
    if (misfits.length > 0) {
      const misfit = this.#describeMisfit(misfits[0]);
      warn('records-left-out', `${misfit}; such rows are left out (${misfits.length} in all).`);
    }
    const lastColumn = this.#rows.isUnended && cells[kept.indexOf(this.headings.length - 1)];
    if (lastColumn && seemsCutOff(lastColumn))
      warn(
        'doubtful-input',
        `${name} ends in "${lastColumn.at(-1) ?? ''}", and may be cut off there.`,
      );
    const sampleCells = (index: number): readonly string[] => this.sample[index].cells;
    const grouping = detectThousandsMark(kept.flatMap(sampleCells), degrees.flatMap(sampleCells));
    const origin = { name, lines, rowName: this.#rows.rowName, grouping, warn };
    const getColumn = (index: number): Column =>
      new Column(this.headings[index], cells[kept.indexOf(index)], origin);
    return { origin, getColumn };
  }

  /** Returns undefined for a row whose cells cannot be matched to the headings. */
  #align(cells: string[]): string[] | undefined {
    const { length } = this.headings;
    if (cells.length === length) return cells;
    if (!this.#rows.isSpaced) return cells.slice(length).some(Boolean) ? undefined : cells;
    // Spaces also divide a date from its time, and a number from its hemisphere.
    const joined = [...cells];
    for (const pattern of [AFTER_CLOCK, HEMISPHERE, CLOCK]) {
      for (let i = joined.length - 1; i > 0 && joined.length > length; i--) {
        if (pattern.test(joined[i])) joined.splice(i - 1, 2, `${joined[i - 1]} ${joined[i]}`);
      }
    }
    return joined.length === length ? joined : undefined;
  }

  #describeMisfit({ line, cells }: Row): string {
    const above = this.hasHeader ? 'the header' : 'the first row';
    return `Line ${line} of ${this.name} has ${cells.length} cells, but ${above} has ${this.headings.length}`;
  }
}
