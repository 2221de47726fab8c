import { messageOf, SeamendError } from '../../contracts/errors.ts';
import type { SourceFile } from '../source/location.ts';
import { excerpt } from '../text.ts';
import { dataBelow, isComment, isValue, PREAMBLE_LINES, type Row, type Rows } from './rows.ts';

export interface Worksheet {
  title: string;
  rows: Row[];
}

/** The sheets of an xlsx workbook that are not empty, with each cell as text. */
export async function readWorkbook({ path, name }: SourceFile): Promise<Worksheet[]> {
  const { default: readSheets } = await import('read-excel-file/node');
  const sheets = await readSheets(path).catch((cause: unknown) => {
    const message = `${name} is a damaged workbook: ${excerpt(messageOf(cause), 120)}.`;
    throw new SeamendError('damaged-input', message, { cause });
  });
  return sheets
    .map(({ sheet, data }) => ({
      title: sheet,
      rows: data
        .map((cells, i) => ({ line: i + 1, cells: cells.map(textOf) }))
        .filter(({ cells }) => cells.some(Boolean)),
    }))
    .filter(({ rows }) => rows.length > 0);
}

function textOf(cell: unknown): string {
  if (typeof cell === 'string' || typeof cell === 'number') return String(cell).trim();
  if (!(cell instanceof Date) || Number.isNaN(cell.getTime())) return '';
  // A date is stored as a fraction of a day, which can fall just short of its second.
  const text = new Date(10 * Math.round(cell.getTime() / 10)).toISOString().slice(0, -1);
  // A time of day alone falls on the workbook's first day, in 1899 or 1904.
  return cell.getUTCFullYear() <= 1904 ? text.slice(11) : text;
}

export function rowsOf(
  name: string,
  { rows }: Worksheet,
  isHeader: (cells: string[], below?: Row) => boolean,
): Rows {
  const top = rows.slice(0, PREAMBLE_LINES);
  const found = top.flatMap((row) => {
    const below = row.cells.filter(isValue).length > 1 ? undefined : dataBelow(top, row.line);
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
        if (isRemark || header?.cells.every((cell, i) => cell === row.cells[i])) continue;
        if (visit(row) === false) return;
      }
    },
  };
}
