import { SeamendError } from '../../contracts/errors.ts';
import { prefixOptionName } from '../../contracts/table-options.ts';
import type { OpenContext } from '../dataset.ts';
import { Column } from './column.ts';
import { AlignedTable } from './aligned-table.ts';
import { parseHeadings, askToChoose } from './headings.ts';
import {
  findPositions,
  namesPosition,
  type PositionQuery,
  type Positions,
} from './position-columns.ts';
import { describePositionColumns } from './position-names.ts';
import {
  isValue,
  splitAtHeader,
  type HeaderTest,
  type Row,
  type Rows,
  type TableFile,
} from './rows.ts';
import type { TimeQuery } from './serial-times.ts';
import { DelimitedText } from './delimited-text.ts';
import { isTimeName, listTimeLayouts, type TimeLayout } from './time-columns.ts';
import { readColumnTimes, type TimeColumns } from './read-times.ts';
import { findColumns, matchHeadings, type ColumnQuery } from './column-query.ts';

export { matchHeadings, type ColumnQuery };

export interface TableQuery<Name extends string> {
  columns: Record<Name, ColumnQuery>;
  time?: TimeQuery;
  position?: PositionQuery;
  /** A query with no `time` gives the user's choice of a workbook's sheet here. */
  sheet?: TimeQuery;
  /**
   * A table with no header and exactly this many columns is taken to have them in this order. The
   * time is undefined.
   */
  unheaded?: readonly (NoInfer<Name> | 'lon' | 'lat' | undefined)[];
  /** This column tells series apart, such as those of several drifters. */
  series?: NoInfer<Name>;
}

/**
 * This is what was read of a table. Its `lon` and `lat` are empty unless the query asked for a
 * position.
 */
export interface TableData<Name extends string> extends Positions {
  /** Messages call the table by this name. */
  name: string;
  /** The sheet's title is given where several sheets of a workbook were read. */
  sheet?: string;
  rows: number;
  /** Each row came from the line with this number. */
  lines: readonly number[];
  headings: string[];
  /** This text is written above the header. */
  preamble: string;
  /**
   * Times are in milliseconds since 1970, UTC, with NaN for blanks. The array is empty unless the
   * query asked for them.
   */
  time: Float64Array;
  columns: Partial<Record<Name, Column>>;
}

type Opener = (isHeader: HeaderTest) => Rows;

/** Finds and reads some columns of delimited text, or of each sheet of a workbook that has them. */
export async function readTables<Name extends string>(
  file: Pick<TableFile, 'name' | 'read'>,
  wants: TableQuery<Name>,
  context: OpenContext,
): Promise<TableData<Name>[]> {
  const all = await file.read();
  if (typeof all === 'string') return [readTextTable(file.name, all, wants, context)];
  const query = wants.time ?? wants.sheet;
  const chosen = query?.choices.sheet;
  const ask = (doubt: string): SeamendError =>
    askToChoose(
      doubt,
      prefixOptionName(query?.prefix ?? '', 'sheet'),
      all.map(({ title }) => title),
    );
  const sheets = all
    .filter(({ title }) => chosen === undefined || title.toLowerCase() === chosen.toLowerCase())
    .map((sheet): { title: string; open: Opener } => ({
      title: sheet.title,
      open: (isHeader) =>
        splitAtHeader(
          all.length > 1 ? `${file.name} (${sheet.title})` : file.name,
          sheet.rows,
          isHeader,
        ),
    }));
  if (all.length === 0) throw new SeamendError('no-data', `${file.name} is an empty workbook.`);
  if (sheets.length === 0) throw ask(`${file.name} has no sheet "${chosen ?? ''}"`);
  const fitting =
    sheets.length > 1
      ? sheets.filter(({ open }) => open(makeHeaderTest(wants, true)).header)
      : sheets;
  if (fitting.length === 0)
    throw ask(`No sheet of ${file.name} has the headings that were expected`);
  const others = sheets.filter((sheet) => !fitting.includes(sheet)).map(({ title }) => title);
  if (others.length > 0)
    context.warn(
      'files-left-out',
      `Sheets of ${file.name} that lack the columns are left out: ${others.join(', ')}.`,
    );
  return fitting.map(({ title, open }) => ({
    ...readColumns(open, wants, context),
    sheet: fitting.length > 1 ? title : undefined,
  }));
}

export function readTextTable<Name extends string>(
  name: string,
  text: string,
  wants: TableQuery<Name>,
  context: Pick<OpenContext, 'warn'>,
): TableData<Name> {
  return readColumns((isHeader) => new DelimitedText(name, text, isHeader), wants, context);
}

/** Reads rows that have no header, such as those of a matrix. */
export const readRows = <Name extends string>(
  rows: Rows,
  wants: TableQuery<Name>,
  context: Pick<OpenContext, 'warn'>,
): TableData<Name> => readColumns(() => rows, wants, context);

/** Recognises a header by the names of all the columns that are needed. */
const makeHeaderTest =
  <Name extends string>({ columns, time, position }: TableQuery<Name>, needsTime: boolean) =>
  (cells: string[], below?: Row): boolean => {
    const headings = parseHeadings(cells);
    const wanted = Object.values<ColumnQuery>(columns).map((want) => ({
      ...want,
      chosen: want.chosen?.replace(/^\d+$/, '') || undefined,
    }));
    const found = wanted.filter((want) => matchHeadings(headings, want).length > 0);
    return (
      (position ? namesPosition(headings, position, below) : found.length > 0) &&
      wanted.every((want) => want.isOptional === true || found.includes(want)) &&
      (!time || !needsTime || headings.some(({ name }) => isTimeName(name)))
    );
  };

/** Recognises a header of unknown words by its being as wide as the values below it. */
const isAnyHeader = (cells: string[], below?: Row): boolean =>
  !cells.some(isValue) && cells.filter(Boolean).length > 1 && cells.length === below?.cells.length;

function readColumns<Name extends string>(
  open: Opener,
  wants: TableQuery<Name>,
  context: Pick<OpenContext, 'warn'>,
): TableData<Name> {
  let rows = open(makeHeaderTest(wants, true));
  if (!rows.header) rows = open(makeHeaderTest(wants, false));
  if (!rows.header) rows = open(isAnyHeader);
  const grid = new AlignedTable(rows, context);
  const order = !rows.header && wants.unheaded?.length === grid.labels.length ? wants.unheaded : [];
  const usualPosition = order.includes('lon')
    ? { lon: order.indexOf('lon'), lat: order.indexOf('lat') }
    : undefined;
  const position = wants.position && findPositions(grid, wants.position, usualPosition);
  const wanted = (Object.entries(wants.columns) as [Name, ColumnQuery][]).map(([key, want]) => {
    const usual = want.chosen === undefined ? order.indexOf(key) : -1;
    return { key, want, places: usual < 0 ? findColumns(grid, want) : [usual] };
  });
  const placed = wants.position
    ? describePositionColumns(wants.position.options, wants.position.prefix)
    : {};
  const all: Record<string, ColumnQuery> = { ...placed, ...wants.columns };
  if (order.length > 0 && Object.values(all).every(({ chosen }) => chosen === undefined)) {
    const meanings = order.map((key) => (key ? all[key].meaning : 'time'));
    context.warn(
      'assumed-layout',
      `${rows.name} has no header, so its columns are read as ${meanings.join(', ')}.`,
    );
  }
  const usualTime = order.length > 0 ? String(order.indexOf(undefined) + 1) : undefined;
  const query = wants.time && {
    ...wants.time,
    choices: { ...wants.time.choices, timeColumn: wants.time.choices.timeColumn ?? usualTime },
  };
  const layout = query ? chooseTimeLayout(grid, rows, query) : {};
  const { origin, columnAt } = grid.load(
    [
      ...wanted.flatMap(({ places }) => places),
      ...(position?.places ?? []),
      ...listTimePlaces(layout),
    ],
    position?.degrees,
  );

  const columns: TableData<Name>['columns'] = {};
  for (const { key, want, places } of wanted) {
    const matches = places.map(columnAt);
    const left = want.chosen === undefined && want.narrow ? want.narrow(matches) : matches;
    if (left.some(({ cells }) => cells.some((cell, row) => cell !== left[0].cells[row]))) {
      const choices = [...left.map(({ heading }) => heading), ...(want.isOptional ? ['none'] : [])];
      throw askToChoose(
        `More than one column of ${rows.name} could be the ${want.meaning}`,
        want.option,
        choices,
      );
    }
    columns[key] = left.at(0);
  }
  const series = wants.series && columns[wants.series]?.cells;
  const time = wants.time
    ? readColumnTimes(pickTimeColumns(layout, columnAt), {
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
    ...(position?.read(columnAt) ?? { lon: new Float64Array(0), lat: new Float64Array(0) }),
    columns,
  };
}

const listTimePlaces = (layout: TimeLayout): number[] =>
  Object.values<number | undefined>(layout).filter((place) => place !== undefined);

const pickTimeColumns = (layout: TimeLayout, columnAt: (place: number) => Column): TimeColumns =>
  Object.fromEntries(
    Object.entries<number | undefined>(layout).flatMap(([role, place]) =>
      place === undefined ? [] : [[role, columnAt(place)]],
    ),
  );

/**
 * Chooses the columns that give the time. Where several sets of columns could, any will do if their
 * times agree.
 */
function chooseTimeLayout(
  { sample, labels }: AlignedTable,
  { name, preamble }: Rows,
  query: TimeQuery,
): TimeLayout {
  const layouts = listTimeLayouts(sample, query);
  if (layouts.length === 1) return layouts[0];
  const readings = layouts.map((layout) => {
    try {
      return readColumnTimes(
        pickTimeColumns(layout, (i) => sample[i]),
        { ...query, origin: sample[0].origin, preamble },
      ).join();
    } catch (error) {
      if (error instanceof SeamendError) return layout;
      throw error;
    }
  });
  if (new Set(readings).size === 1) return layouts[0];
  const choices = layouts.map((layout) =>
    listTimePlaces(layout)
      .sort((a, b) => a - b)
      .map((i) => labels[i])
      .join('+'),
  );
  throw askToChoose(
    `${name} has more than one time`,
    prefixOptionName(query.prefix, 'timeColumn'),
    choices,
  );
}
