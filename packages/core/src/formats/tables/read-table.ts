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
import { isValue, splitAtHeader, type HeaderTest, type Rows, type TableFile } from './rows.ts';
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

/** The arrays `lon`, `lat` and `time` are empty unless the query asked for them. */
export interface TableData<Name extends string> extends Positions {
  name: string;
  /** The sheet's title is given where several sheets of a workbook were read. */
  sheet?: string;
  /** Each row came from the line with this number. */
  lines: readonly number[];
  headings: string[];
  /** This text is written above the header. */
  preamble: string;
  /** Times are in milliseconds since 1970, UTC, with NaN for blanks. */
  time: Float64Array;
  columns: Partial<Record<Name, Column>>;
}

/** Finds and reads some columns of delimited text, or of each sheet of a workbook that has them. */
export async function readTables<Name extends string>(
  file: Pick<TableFile, 'name' | 'read'>,
  query: TableQuery<Name>,
  context: OpenContext,
): Promise<TableData<Name>[]> {
  const all = await file.read();
  if (typeof all === 'string') return [readTextTable(file.name, all, query, context)];
  const timeQuery = query.time ?? query.sheet;
  const chosen = timeQuery?.choices.sheet;
  const titles = all.map(({ title }) => title);
  const ask = (doubt: string): SeamendError =>
    askToChoose(doubt, prefixOptionName(timeQuery?.prefix ?? '', 'sheet'), titles);
  const sheets = all
    .filter(({ title }) => chosen === undefined || title.toLowerCase() === chosen.toLowerCase())
    .map(({ title, rows }) => {
      const name = all.length > 1 ? `${file.name} (${title})` : file.name;
      return { title, open: (isHeader: HeaderTest) => splitAtHeader(name, rows, isHeader) };
    });
  if (all.length === 0) throw new SeamendError('no-data', `${file.name} is an empty workbook.`);
  if (sheets.length === 0) throw ask(`${file.name} has no sheet "${chosen ?? ''}"`);
  const fitting =
    sheets.length > 1
      ? sheets.filter(({ open }) => open(makeHeaderTest(query, true)).header)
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
    ...readColumns(open, query, context),
    sheet: fitting.length > 1 ? title : undefined,
  }));
}

export const readTextTable = <Name extends string>(
  name: string,
  text: string,
  query: TableQuery<Name>,
  context: Pick<OpenContext, 'warn'>,
): TableData<Name> => readColumns((test) => new DelimitedText(name, text, test), query, context);

/** Reads rows that have no header, such as those of a matrix. */
export const readRows = <Name extends string>(
  rows: Rows,
  query: TableQuery<Name>,
  context: Pick<OpenContext, 'warn'>,
): TableData<Name> => readColumns(() => rows, query, context);

/** Recognises a header by the names of all the columns that are needed. */
const makeHeaderTest =
  <Name extends string>(
    { columns, time, position }: TableQuery<Name>,
    needsTime: boolean,
  ): HeaderTest =>
  (cells, below) => {
    const headings = parseHeadings(cells);
    const wanted = Object.values<ColumnQuery>(columns).map((sought) => ({
      ...sought,
      chosen: sought.chosen?.replace(/^\d+$/, '') || undefined,
    }));
    const found = wanted.filter((sought) => matchHeadings(headings, sought).length > 0);
    return (
      (position ? namesPosition(headings, position, below) : found.length > 0) &&
      wanted.every((sought) => sought.isOptional === true || found.includes(sought)) &&
      (!time || !needsTime || headings.some(({ name }) => isTimeName(name)))
    );
  };

/** Recognises a header of unknown words by its being as wide as the values below it. */
const isAnyHeader: HeaderTest = (cells, below) =>
  !cells.some(isValue) && cells.filter(Boolean).length > 1 && cells.length === below?.cells.length;

function readColumns<Name extends string>(
  open: (isHeader: HeaderTest) => Rows,
  query: TableQuery<Name>,
  context: Pick<OpenContext, 'warn'>,
): TableData<Name> {
  let rows = open(makeHeaderTest(query, true));
  if (!rows.header) rows = open(makeHeaderTest(query, false));
  if (!rows.header) rows = open(isAnyHeader);
  const table = new AlignedTable(rows, context);
  const order =
    !rows.header && query.unheaded?.length === table.labels.length ? query.unheaded : [];
  const usualPosition = order.includes('lon')
    ? { lon: order.indexOf('lon'), lat: order.indexOf('lat') }
    : undefined;
  const position = query.position && findPositions(table, query.position, usualPosition);
  const wanted = (Object.entries(query.columns) as [Name, ColumnQuery][]).map(([key, sought]) => {
    const usual = sought.chosen === undefined ? order.indexOf(key) : -1;
    return { key, sought, indices: usual < 0 ? findColumns(table, sought) : [usual] };
  });
  const positionQueries = query.position
    ? describePositionColumns(query.position.options, query.position.prefix)
    : {};
  const all: Record<string, ColumnQuery> = { ...positionQueries, ...query.columns };
  if (order.length > 0 && Object.values(all).every(({ chosen }) => chosen === undefined)) {
    const meanings = order.map((key) => (key ? all[key].meaning : 'time'));
    context.warn(
      'assumed-layout',
      `${rows.name} has no header, so its columns are read as ${meanings.join(', ')}.`,
    );
  }
  const usualTime = order.length > 0 ? String(order.indexOf(undefined) + 1) : undefined;
  const timeQuery = query.time && {
    ...query.time,
    choices: { ...query.time.choices, timeColumn: query.time.choices.timeColumn ?? usualTime },
  };
  const layout = timeQuery ? chooseTimeLayout(table, rows, timeQuery) : {};
  const needed = [...wanted.flatMap(({ indices }) => indices), ...(position?.indices ?? [])];
  const { origin, getColumn } = table.load([...needed, ...listIndices(layout)], position?.degrees);

  const columns: TableData<Name>['columns'] = {};
  for (const { key, sought, indices } of wanted) {
    const matches = indices.map(getColumn);
    const left = sought.chosen === undefined && sought.narrow ? sought.narrow(matches) : matches;
    if (left.some(({ cells }) => cells.some((cell, row) => cell !== left[0].cells[row]))) {
      const choices = [
        ...left.map(({ heading }) => heading),
        ...(sought.isOptional ? ['none'] : []),
      ];
      const doubt = `More than one column of ${rows.name} could be the ${sought.meaning}`;
      throw askToChoose(doubt, sought.option, choices);
    }
    columns[key] = left.at(0);
  }
  const series = query.series && columns[query.series]?.cells;
  const { name, preamble } = rows;
  const setting = query.time && { ...query.time, origin, preamble, series };
  const none = new Float64Array(0);
  const time = setting ? readColumnTimes(pickTimeColumns(layout, getColumn), setting) : none;
  const { lon, lat } = position?.read(getColumn) ?? { lon: none, lat: none };
  return { name, lines: origin.lines, headings: table.labels, preamble, time, lon, lat, columns };
}

const listIndices = (layout: TimeLayout): number[] =>
  Object.values<number | undefined>(layout).filter((index) => index !== undefined);

const pickTimeColumns = (layout: TimeLayout, getColumn: (index: number) => Column): TimeColumns =>
  Object.fromEntries(
    Object.entries<number | undefined>(layout).flatMap(([role, index]) =>
      index === undefined ? [] : [[role, getColumn(index)]],
    ),
  );

/** Chooses the columns of the time. Of several possible sets, any will do if their times agree. */
function chooseTimeLayout(
  { sample, labels }: AlignedTable,
  { name, preamble }: Rows,
  timeQuery: TimeQuery,
): TimeLayout {
  const layouts = listTimeLayouts(sample, timeQuery);
  if (layouts.length === 1) return layouts[0];
  const readings = layouts.map((layout) => {
    try {
      const columns = pickTimeColumns(layout, (i) => sample[i]);
      return readColumnTimes(columns, { ...timeQuery, origin: sample[0].origin, preamble }).join();
    } catch (error) {
      if (error instanceof SeamendError) return layout;
      throw error;
    }
  });
  if (new Set(readings).size === 1) return layouts[0];
  const choices = layouts.map((layout) =>
    listIndices(layout)
      .sort((a, b) => a - b)
      .map((i) => labels[i])
      .join('+'),
  );
  const option = prefixOptionName(timeQuery.prefix, 'timeColumn');
  throw askToChoose(`${name} has more than one time`, option, choices);
}
