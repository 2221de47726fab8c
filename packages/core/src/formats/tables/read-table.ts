import { SeamendError } from '../../contracts/errors.ts';
import { prefixed } from '../../contracts/table-options.ts';
import type { OpenContext } from '../dataset.ts';
import type { SourceFile } from '../source/location.ts';
import { excerpt } from '../text.ts';
import { Column } from './column.ts';
import { textOfFile, type DataFile } from './data-files.ts';
import { Grid } from './grid.ts';
import { columnNamed, headingsOf, question, type Heading } from './headings.ts';
import { isValue, rowsOf, type Row, type Rows } from './rows.ts';
import type { TimeQuery } from './serial-times.ts';
import { Table } from './table.ts';
import { isTimeName, timeLayoutsOf, type TimeLayout } from './time-columns.ts';
import { timesOf, type TimeColumns } from './times.ts';
import { readWorkbook } from './workbook.ts';

/** A column to look for. */
export interface Want {
  meaning: string;
  /** Tested on `Heading.name`. Of several patterns, the first that any column matches counts. */
  names: RegExp | readonly RegExp[];
  /** The option with which a user names it, and its value. "none" says that an optional one is absent. */
  option: string;
  chosen?: string;
  isOptional?: boolean;
  /** Whether minutes, seconds and a hemisphere may follow it in columns of their own. */
  isAngle?: boolean;
  /** Narrows down the columns that match. More than one that differ must then be chosen from. */
  narrow?: (columns: Column[]) => Column[];
}

export interface Wants<Name extends string> {
  columns: Record<Name, Want>;
  time?: TimeQuery;
  /** Which sheet of a workbook, where no `time` says. */
  sheet?: TimeQuery;
  /** What the columns are taken for in a table of just so many that has no header. */
  unheaded?: readonly (NoInfer<Name> | undefined)[];
  /** The column that tells series apart. */
  series?: NoInfer<Name>;
}

export interface TableData<Name extends string> {
  /** For messages. */
  name: string;
  /** Of a workbook with several that were read. */
  sheet?: string;
  rows: number;
  /** Of each row. */
  lines: readonly number[];
  headings: string[];
  /** What is written above the header. */
  preamble: string;
  /** Milliseconds since 1970, UTC, and NaN where blank. Empty unless it was wanted. */
  time: Float64Array;
  columns: Partial<Record<Name, Column>>;
}

type Opener = (isHeader: (cells: string[], below?: Row) => boolean) => Rows;

/** Finds and reads some columns of delimited text, or of each sheet of a workbook that has them. */
export async function readTables<Name extends string>(
  file: SourceFile & Partial<Pick<DataFile, 'parts'>>,
  wants: Wants<Name>,
  context: OpenContext,
): Promise<TableData<Name>[]> {
  if (!file.parts) return [readText(file.name, await textOfFile(file, context), wants, context)];
  const all = await readWorkbook(file.name, file.parts, context);
  const query = wants.time ?? wants.sheet;
  const chosen = query?.choices.sheet;
  const ask = (doubt: string): SeamendError =>
    question(
      doubt,
      prefixed(query?.prefix ?? '', 'sheet'),
      all.map(({ title }) => title),
    );
  const sheets = all
    .filter(({ title }) => chosen === undefined || title.toLowerCase() === chosen.toLowerCase())
    .map((sheet): { title: string; open: Opener } => ({
      title: sheet.title,
      open: (isHeader) =>
        rowsOf(all.length > 1 ? `${file.name} (${sheet.title})` : file.name, sheet.rows, isHeader),
    }));
  if (all.length === 0) throw new SeamendError('no-data', `${file.name} is an empty workbook.`);
  if (sheets.length === 0) throw ask(`${file.name} has no sheet "${chosen ?? ''}"`);
  const fitting =
    sheets.length > 1 ? sheets.filter(({ open }) => open(recogniser(wants, true)).header) : sheets;
  if (fitting.length === 0)
    throw ask(`No sheet of ${file.name} has the headings that were expected`);
  const others = sheets.filter((sheet) => !fitting.includes(sheet)).map(({ title }) => title);
  if (others.length > 0)
    context.warn(
      `Sheets of ${file.name} that lack the columns are left out: ${others.join(', ')}.`,
    );
  return fitting.map(({ title, open }) => ({
    ...read(open, wants, context),
    sheet: fitting.length > 1 ? title : undefined,
  }));
}

function readText<Name extends string>(
  name: string,
  text: string,
  wants: Wants<Name>,
  context: Pick<OpenContext, 'warn'>,
): TableData<Name> {
  return read((isHeader) => new Table(name, text, isHeader), wants, context);
}

/** Reads rows that have no header, such as those of a matrix. */
export const readRows = <Name extends string>(
  rows: Rows,
  wants: Wants<Name>,
  context: Pick<OpenContext, 'warn'>,
): TableData<Name> => read(() => rows, wants, context);

/** The places of the headings that are what is wanted. */
export function matchesOf(headings: readonly Heading[], { names, chosen }: Want): number[] {
  if (chosen !== undefined) return [columnNamed(headings, chosen)].filter((i) => i >= 0);
  const matches = [names]
    .flat()
    .map((pattern) => headings.flatMap(({ name }, i) => (pattern.test(name) ? i : [])));
  return matches.find(({ length }) => length > 0) ?? [];
}

/** Recognises a header by the names of all the columns that are needed. */
const recogniser =
  <Name extends string>({ columns, time }: Wants<Name>, needsTime: boolean) =>
  (cells: string[]): boolean => {
    const headings = headingsOf(cells);
    const wanted = Object.values<Want>(columns).map((want) => ({
      ...want,
      chosen: want.chosen?.replace(/^\d+$/, '') || undefined,
    }));
    const found = wanted.filter((want) => matchesOf(headings, want).length > 0);
    return (
      found.length > 0 &&
      wanted.every((want) => want.isOptional === true || found.includes(want)) &&
      (!time || !needsTime || headings.some(({ name }) => isTimeName(name)))
    );
  };

/** Recognises a header of unknown words by its being as wide as the values below it. */
const isAnyHeader = (cells: string[], below?: Row): boolean =>
  !cells.some(isValue) && cells.filter(Boolean).length > 1 && cells.length === below?.cells.length;

function read<Name extends string>(
  open: Opener,
  wants: Wants<Name>,
  context: Pick<OpenContext, 'warn'>,
): TableData<Name> {
  let rows = open(recogniser(wants, true));
  if (!rows.header) rows = open(recogniser(wants, false));
  if (!rows.header) rows = open(isAnyHeader);
  const grid = new Grid(rows, context);
  const order = !rows.header && wants.unheaded?.length === grid.labels.length ? wants.unheaded : [];
  const wanted = (Object.entries(wants.columns) as [Name, Want][]).map(([key, want]) => {
    const usual = want.chosen === undefined ? order.indexOf(key) : -1;
    const places = usual < 0 ? placesOf(grid, want) : [usual];
    return { key, want, places: places.map((i) => (want.isAngle ? grid.angleAt(i) : [i])) };
  });
  if (order.length > 0 && wanted.every(({ want }) => want.chosen === undefined)) {
    const meanings = order.map((key) => (key ? wants.columns[key].meaning : 'time'));
    context.warn(`${rows.name} has no header, so its columns are read as ${meanings.join(', ')}.`);
  }
  const usualTime = order.length > 0 ? String(order.indexOf(undefined) + 1) : undefined;
  const query = wants.time && {
    ...wants.time,
    choices: { ...wants.time.choices, timeColumn: wants.time.choices.timeColumn ?? usualTime },
  };
  const layout = query ? timeLayoutOf(grid, rows, query) : {};
  const { origin, columnAt } = grid.load([
    ...wanted.flatMap(({ places }) => places.flat()),
    ...placesIn(layout),
  ]);

  const columns: TableData<Name>['columns'] = {};
  for (const { key, want, places } of wanted) {
    const matches = places.map((each) => columnAt(...each));
    const left = want.chosen === undefined && want.narrow ? want.narrow(matches) : matches;
    if (left.some(({ cells }) => cells.some((cell, row) => cell !== left[0].cells[row]))) {
      const choices = [...left.map(({ heading }) => heading), ...(want.isOptional ? ['none'] : [])];
      throw question(
        `More than one column of ${rows.name} could be the ${want.meaning}`,
        want.option,
        choices,
      );
    }
    columns[key] = left.at(0);
  }
  const series = wants.series && columns[wants.series]?.cells;
  const time = wants.time
    ? timesOf(columnsOf(layout, columnAt), {
        ...wants.time,
        origin,
        preamble: rows.preamble,
        series,
      })
    : new Float64Array(0);
  const { lines } = origin;
  return {
    name: rows.name,
    rows: lines.length,
    lines,
    headings: grid.labels,
    preamble: rows.preamble,
    time,
    columns,
  };
}

function placesOf({ headings, labels, sample, name, hasHeader }: Grid, want: Want): number[] {
  if (want.isOptional && want.chosen?.toLowerCase() === 'none') return [];
  const places = matchesOf(headings, want);
  if (places.length > 0 || (want.isOptional && want.chosen === undefined)) return places;
  const first = excerpt(sample.map(({ cells }) => cells[0]).join(' | '), 80);
  const doubt =
    want.chosen !== undefined
      ? `${name} has no column "${excerpt(want.chosen)}"`
      : hasHeader
        ? `No column of ${name} is named as the ${want.meaning}`
        : `${name} has no header that shows which column of "${first}" is the ${want.meaning}`;
  throw question(doubt, want.option, labels);
}

const placesIn = (layout: TimeLayout): number[] =>
  Object.values<number | undefined>(layout).filter((place) => place !== undefined);

const columnsOf = (layout: TimeLayout, columnAt: (place: number) => Column): TimeColumns =>
  Object.fromEntries(
    Object.entries<number | undefined>(layout).flatMap(([role, place]) =>
      place === undefined ? [] : [[role, columnAt(place)]],
    ),
  );

/** Of several ways to the time, any will do if they agree. */
function timeLayoutOf(
  { sample, labels }: Grid,
  { name, preamble }: Rows,
  query: TimeQuery,
): TimeLayout {
  const layouts = timeLayoutsOf(sample, query);
  if (layouts.length === 1) return layouts[0];
  const readings = layouts.map((layout) => {
    try {
      return timesOf(
        columnsOf(layout, (i) => sample[i]),
        { ...query, origin: sample[0].origin, preamble },
      ).join();
    } catch (error) {
      if (error instanceof SeamendError) return layout;
      throw error;
    }
  });
  if (new Set(readings).size === 1) return layouts[0];
  const choices = layouts.map((layout) =>
    placesIn(layout)
      .sort((a, b) => a - b)
      .map((i) => labels[i])
      .join('+'),
  );
  throw question(`${name} has more than one time`, prefixed(query.prefix, 'timeColumn'), choices);
}
