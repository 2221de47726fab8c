// ERDDAP's griddap serves a grid as a table with a row for each cell and time. A .csv has a row of
// names and a row of units; a .csvp has one row of headings such as "latitude (degrees_north)".
import { SeamendError } from '../../contracts/errors.ts';
import { makeLocalDataset, type Dataset, type OpenContext, type Variable } from '../dataset.ts';
import { mean } from '../../numerics/statistics.ts';
import { checkLimit } from '../limits.ts';
import { computeStrides } from '../slices.ts';
import type { TableContent, TableFile } from '../tables/rows.ts';
import { decodeDocument, excerpt } from '../text.ts';
import { makeComputedVariable } from '../derived-variables.ts';

interface Column {
  name: string;
  units: string;
  /** There is a number for each row, which is NaN where the cell is blank or holds text. */
  numbers: number[];
  /** A column of dates keeps its distinct texts here, and `numbers` then holds their indices. */
  texts?: Map<string, number>;
}

interface GridTable {
  name: string;
  /** The axes are any time and level, then the latitude, then the longitude. */
  axes: Column[];
  maps: Column[];
}

const AXIS_NAMES = {
  time: /^time$/i,
  level: /^(depth|altitude|height\w*|z|z?lev(el)?)$/i,
  lat: /^lat(itude)?$/i,
  lon: /^lon(gitude)?$/i,
};
const HEAD_BYTES = 8192;

function splitLine(line: string, delimiter: string): string[] {
  const cells = line.includes('"')
    ? line.split(new RegExp(`${delimiter}(?=(?:[^"]*"[^"]*")*[^"]*$)`))
    : line.split(delimiter);
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

function readHeader(text: string): { delimiter: string; columns: Column[] } {
  const [line] = text.slice(0, HEAD_BYTES).split(/[\r\n]/, 1);
  const delimiter = ['\t', ',', ';'].find((each) => line.includes(each)) ?? ',';
  const columns = splitLine(line, delimiter).map((heading): Column => {
    const start = heading.endsWith(')') ? heading.indexOf('(') : -1;
    return start < 0
      ? { name: heading, units: '', numbers: [] }
      : { name: heading.slice(0, start).trim(), units: heading.slice(start + 1, -1), numbers: [] };
  });
  return { delimiter, columns };
}

/** Tells whether a file begins with the headings of a latitude, a longitude and something more. */
export function hasGridHeadings(head: Uint8Array): boolean {
  const { columns } = readHeader(decodeDocument(head.subarray(0, HEAD_BYTES)));
  const has = (pattern: RegExp): boolean => columns.some(({ name }) => pattern.test(name));
  return columns.length > 2 && has(AXIS_NAMES.lat) && has(AXIS_NAMES.lon);
}

/** Opens the tables whose positions form a grid as maps. The others may be tracks or stations. */
export async function separateGrids(
  files: readonly TableFile[],
  context: OpenContext,
): Promise<{ grids: Dataset[]; others: TableFile[] }> {
  const tables: GridTable[] = [];
  const others = files.filter(({ mayBeGrid }) => !mayBeGrid);
  for (const file of files.filter(({ mayBeGrid }) => mayBeGrid)) {
    context.signal?.throwIfAborted();
    const table = readTable(file.name, joinCells(await file.read()));
    if (table) tables.push(table);
    else others.push(file);
  }
  // Tables from which the empty rows were dropped may each show only a part of their common grid.
  const sparse = tables.filter((table) => !isComplete(table));
  const pooled = [-2, -1].map((axis) =>
    listValues(sparse.flatMap(({ axes }) => listValues(axes.at(axis)?.numbers ?? []))),
  );
  const grids = tables.map((table) => {
    const values = table.axes.map(({ numbers }) => listValues(numbers));
    if (sparse.includes(table)) {
      const own = values.splice(-2);
      const isCommon = own.every((each, i) => findLeastStep(pooled[i]) > 0.9 * findLeastStep(each));
      values.push(...(isCommon ? pooled : own).map(restoreAbsentLines));
    }
    return makeDataset(table, values, context);
  });
  return { grids, others };
}

const joinCells = (content: TableContent): string =>
  typeof content === 'string'
    ? content
    : content.flatMap(({ rows }) => rows.map(({ cells }) => cells.join('\t'))).join('\n');

function readTable(name: string, text: string): GridTable | undefined {
  const { delimiter, columns } = readHeader(text);
  const [time, level, lat, lon] = Object.values(AXIS_NAMES).map((pattern) =>
    columns.find((column) => pattern.test(column.name)),
  );
  if (!lat || !lon) return undefined;
  // The axes come first. A depth that follows them is a map, of the sea floor.
  const lastAxis = Math.max(...[time, lat, lon].map((each) => (each ? columns.indexOf(each) : 0)));
  const axes = [
    time,
    level && columns.indexOf(level) < lastAxis ? level : undefined,
    lat,
    lon,
  ].filter((each) => each !== undefined);
  const toNumber = (cell: string): number =>
    cell ? Number(delimiter === ';' ? cell.replace(',', '.') : cell) : NaN;

  let fault: string | undefined;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (index === 0 || !line.trim()) continue;
    const cells = line.length > HEAD_BYTES ? [] : splitLine(line, delimiter);
    if (index === 1 && !/\d/.test(cells[columns.indexOf(lat)] ?? '')) {
      columns.forEach((column, i) => (column.units ||= cells[i] ?? ''));
      continue;
    }
    if (cells.length !== columns.length) {
      fault ??= `Line ${index + 1} of ${name} has ${cells.length} cells, not ${columns.length}; the download may be cut off.`;
      continue;
    }
    const isPlaced = axes.every((axis) => {
      const cell = cells[columns.indexOf(axis)];
      return axis === time ? cell !== '' : Number.isFinite(toNumber(cell));
    });
    if (!isPlaced) {
      fault ??= `Line ${index + 1} of ${name} has no time or position: "${excerpt(line)}".`;
      continue;
    }
    columns.forEach((column, i) => {
      if (column !== time || /\ssince\s/.test(column.units)) {
        column.numbers.push(toNumber(cells[i]));
        return;
      }
      const texts = (column.texts ??= new Map<string, number>());
      if (!texts.has(cells[i])) texts.set(cells[i], texts.size);
      column.numbers.push(texts.get(cells[i]) ?? NaN);
    });
  }
  if (!isGrid(lat.numbers, lon.numbers, time?.numbers)) return undefined;
  if (fault) throw new SeamendError('damaged-input', fault);
  return { name, axes, maps: columns.filter((column) => column.name && !axes.includes(column)) };
}

const listValues = (numbers: number[]): number[] => [...new Set(numbers)].sort((a, b) => a - b);

/** On a grid, cells share their latitudes and longitudes, and several share each time. */
function isGrid(lats: number[], lons: number[], times: number[] = [0]): boolean {
  const lines = [lats, lons].map((each) => new Set(each).size);
  const cells = new Set(lats.map((lat, row) => `${lat} ${lons[row]}`)).size;
  return (
    Math.min(...lines) >= 2 &&
    cells >= 1.5 * Math.max(...lines) &&
    lats.length >= 3 * new Set(times).size
  );
}

const isComplete = ({ axes }: GridTable): boolean =>
  axes[0].numbers.length >= axes.reduce((size, { numbers }) => size * new Set(numbers).size, 1);

const findLeastStep = (values: number[]): number =>
  values.reduce(
    (least, value, i) => (i > 0 ? Math.min(least, value - values[i - 1]) : least),
    Infinity,
  );

/** Puts back the lines of an evenly spaced axis on which no row is left. */
function restoreAbsentLines(values: number[]): number[] {
  /** A gap of more steps than this separates two regions, such as the two sides of the dateline. */
  const WIDEST_GAP = 1000;
  const gaps = values.slice(1).map((value, i) => value - values[i]);
  const least = findLeastStep(values);
  const singles = gaps.filter((gap) => gap < 1.5 * least);
  const step = mean(singles);
  const counts = gaps.map((gap) => (gap > 180 || gap > WIDEST_GAP * step ? 1 : gap / step));
  if (counts.some((count) => Math.abs(count - Math.round(count)) > 0.2)) return values;
  return values.flatMap((value, i) => {
    const length = Math.round(counts.at(i) ?? 1);
    return Array.from({ length }, (_, k) => (k === 0 ? value : value + (k * gaps[i]) / length));
  });
}

/** @param values These are the sorted values of each axis. */
function makeDataset(
  { name, axes, maps }: GridTable,
  values: number[][],
  context: OpenContext,
): Dataset {
  const [dimensions, shape] = [axes.map((axis) => axis.name), values.map(({ length }) => length)];
  const [rows, columns] = shape.slice(-2);
  checkLimit(context, 'cells', rows * columns, `The ${rows} × ${columns} grid of ${name}`);
  const strides = computeStrides(shape);
  const indices = values.map((each) => new Map(each.map((value, index) => [value, index])));
  const rowsByCell = new Map<number, number>();
  for (let row = 0; row < axes[0].numbers.length; row++) {
    const cell = axes.reduce(
      (sum, { numbers }, axis) => sum + strides[axis] * (indices[axis].get(numbers[row]) ?? 0),
      0,
    );
    const earlier = rowsByCell.get(cell) ?? row;
    if (maps.some(({ numbers }) => !Object.is(numbers[earlier], numbers[row]))) {
      const [lat, lon] = axes.slice(-2).map(({ numbers }) => numbers[row]);
      throw new SeamendError(
        'unsupported-input',
        `${name} has rows with different values for one time at ${lon}°E, ${lat}°N; keep one entry of any axis other than ${dimensions.join(', ')}.`,
      );
    }
    rowsByCell.set(cell, row);
  }

  const describe = (column: Column): Pick<Variable, 'name' | 'attributes'> => ({
    name: column.name,
    attributes: new Map(column.units ? [['units', column.units]] : []),
  });
  const variables = [
    ...axes.map((axis, i) => {
      const texts = axis.texts && [...axis.texts.keys()];
      const type = texts ? 'string' : 'float64';
      return makeComputedVariable(
        { ...describe(axis), type, dimensions: [axis.name], shape: [shape[i]] },
        (index) => (texts ?? values[i])[index],
      );
    }),
    ...maps.map((map) =>
      makeComputedVariable({ ...describe(map), type: 'float64', dimensions, shape }, (cell) => {
        const row = rowsByCell.get(cell);
        return row === undefined ? NaN : map.numbers[row];
      }),
    ),
  ];
  return makeLocalDataset(name, variables);
}
