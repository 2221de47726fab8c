import { readFile } from 'node:fs/promises';
import { posix, relative, sep } from 'node:path';
import { readErrorMessage, SeamendError } from '../../contracts/errors.ts';
import { MS_PER_DAY } from '../../contracts/time.ts';
import { sum } from '../../numerics/statistics.ts';
import type { OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';
import type { SourceFile } from '../source/location.ts';
import type { ScratchSpace } from '../source/scratch-space.ts';
import { listZipMembers, unzip } from '../source/unpack.ts';
import { decodeDocument, excerpt } from '../text.ts';
import { trimCell, MOST_COLUMNS, type Row, type Sheet } from './rows.ts';
import { readAttribute, forEachTag, type Tag } from './xml-tags.ts';

interface Book {
  strings: string[];
  /** This says for each style of cell whether it shows a date or a time. */
  isDate: boolean[];
  /** The workbook gives 1 January 1970 this serial date. */
  at1970: number;
  /** Counts the bytes of each row before it is kept, and throws at the limit. */
  countBytes: (bytes: number) => void;
}

/** The built-in formats of dates and times have these numbers (ECMA-376, 18.8.30). */
const DATE_FORMAT = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;
const CELL_BYTES = 8;

/** Reads the sheets that are not empty, with each cell as text. A formula gives its stored result. */
export async function readWorkbook(
  file: SourceFile,
  context: OpenContext,
  scratch: ScratchSpace,
): Promise<Sheet[]> {
  const { name } = file;
  checkLimit(context, 'tableBytes', sum([...(await listZipMembers(file)).values()]), name);
  const parts = new Map(
    (await unzip(file, scratch)).map(({ path, root = '' }) => [
      relative(root, path).replaceAll(sep, '/'),
      path,
    ]),
  );
  const readPart = async (part: string): Promise<string> => {
    const path = parts.get(part);
    return path ? decodeDocument(await readFile(path)) : '';
  };
  const readTags = async (part: string, wanted: RegExp): Promise<Tag[]> => {
    const tags: Tag[] = [];
    forEachTag(await readPart(part), (tag) => wanted.test(tag.name) && tags.push(tag));
    return tags;
  };
  try {
    const links = await readTags('xl/_rels/workbook.xml.rels', /^Relationship$/);
    const resolvePart = (link: Tag | undefined): string =>
      link ? posix.resolve('/xl', readAttribute(link, 'Target') ?? '').slice(1) : '';
    const findPart = (type: string): string =>
      resolvePart(links.find((link) => readAttribute(link, 'Type')?.endsWith(`/${type}`)));
    const listed = await readTags('xl/workbook.xml', /^(sheet|workbookPr)$/);
    const is1904 = listed.some((tag) => /^(1|true)$/.test(readAttribute(tag, 'date1904') ?? ''));
    let heldBytes = 0;
    const book: Book = {
      strings: parseSharedStrings(await readPart(findPart('sharedStrings'))),
      isDate: findDateStyles(await readTags(findPart('styles'), /^(numFmt|\/?cellXfs|xf)$/)),
      at1970: is1904 ? 24_107 : 25_569,
      countBytes: (bytes) => checkLimit(context, 'tableBytes', (heldBytes += bytes), name),
    };
    const partsById = new Map(links.map((link) => [readAttribute(link, 'Id'), resolvePart(link)]));
    const titles = new Map<string, string>();
    for (const tag of listed.filter((each) => each.name === 'sheet'))
      titles.set(partsById.get(readAttribute(tag, 'id')) ?? '', readAttribute(tag, 'name') ?? '');
    const sheets: Sheet[] = [];
    for (const [part, title] of titles) {
      if (!parts.has(part)) throw new Error(`it lacks the sheet "${title}"`);
      sheets.push({ title: excerpt(title), rows: parseSheetRows(await readPart(part), book) });
    }
    return sheets.filter(({ rows }) => rows.length > 0);
  } catch (cause) {
    if (cause instanceof SeamendError) throw cause;
    const message = `${name} is a damaged workbook: ${excerpt(readErrorMessage(cause), 120)}.`;
    throw new SeamendError('damaged-input', message, { cause });
  }
}

function parseSharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let [pieces, isPhonetic] = ['', false];
  forEachTag(xml, ({ name, text }) => {
    if (name === 'si') pieces = '';
    else if (name === '/si') strings.push(trimCell(pieces));
    else if (name.endsWith('rPh')) isPhonetic = name === 'rPh';
    else if (name === 't' && !isPhonetic) pieces += text;
  });
  return strings;
}

function findDateStyles(tags: Tag[]): boolean[] {
  const [start, end] = ['cellXfs', '/cellXfs'].map((name) =>
    tags.findIndex((tag) => tag.name === name),
  );
  const codes = new Map(
    tags
      .slice(0, start)
      .filter(({ name }) => name === 'numFmt')
      .map((tag) => [
        readAttribute(tag, 'numFmtId'),
        trimCell(readAttribute(tag, 'formatCode') ?? ''),
      ]),
  );
  return tags.slice(start + 1, end).map((tag) => {
    const id = readAttribute(tag, 'numFmtId') ?? '0';
    // What is quoted, escaped or bracketed is a label, such as the m of 0.0" m".
    const code = codes.get(id)?.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, '');
    return code === undefined
      ? DATE_FORMAT.test(id)
      : /[dmyhs]/i.test(code) && !/[#?]|^0/.test(code);
  });
}

function parseSheetRows(xml: string, book: Book): Row[] {
  const rows: Row[] = [];
  let row: Row = { line: 0, cells: [] };
  let [cell, column, value, isOpen] = [undefined as Tag | undefined, -1, '', false];
  forEachTag(xml, (tag) => {
    const { name } = tag;
    if (name === 'v' || name === 't') value += tag.text;
    else if (name === 'c') {
      const letters = /^[A-Z]{1,4}/.exec(readAttribute(tag, 'r') ?? '')?.[0];
      column = letters ? parseColumnLetters(letters) : column + 1;
      [cell, value] = [tag, ''];
    } else if (name === '/c' && cell && value) {
      if (column >= MOST_COLUMNS) throw new Error(`it has over ${MOST_COLUMNS} columns`);
      book.countBytes(CELL_BYTES * Math.max(1, column + 1 - row.cells.length));
      while (row.cells.length < column) row.cells.push('');
      row.cells[column] = formatCell(cell, value, book);
    } else if (name === 'row') {
      row = { line: Number(readAttribute(tag, 'r')) || row.line + 1, cells: [] };
      column = -1;
    } else if (name === '/row' && row.cells.some(Boolean)) rows.push(row);
    else if (name.endsWith('sheetData')) isOpen = name === 'sheetData';
  });
  if (isOpen) throw new Error('a sheet is cut off');
  return rows;
}

/** Converts the letters of a column to its index, so that A is 0 and AA is 26. */
function parseColumnLetters(letters: string): number {
  let number = 0;
  for (let i = 0; i < letters.length; i++) number = 26 * number + letters.charCodeAt(i) - 64;
  return number - 1;
}

function formatCell(cell: Tag, value: string, { strings, isDate, at1970 }: Book): string {
  const type = readAttribute(cell, 't') ?? 'n';
  if (type === 's') {
    const text = strings[Number(value)] as string | undefined;
    if (text === undefined) throw new Error('a cell names a text that is not there');
    return text;
  }
  if (type !== 'n' || !isDate[Number(readAttribute(cell, 's') ?? 0)]) return trimCell(value);
  const days = Number(value);
  if (!(days >= 0 && days < 1e6)) return trimCell(value);
  // A date is stored as a fraction of a day, which can fall just short of its second.
  const text = new Date(10 * Math.round(((days - at1970) * MS_PER_DAY) / 10)).toISOString();
  // A time of day alone falls on the workbook's first day.
  return days === 1 ? '24:00' : text.slice(days < 1 ? 11 : 0, -1);
}
