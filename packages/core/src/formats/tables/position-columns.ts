import { prefixOptionName } from '../../contracts/table-options.ts';
import { findAngle, findHemisphere, isWhole, readAngle, type Angle } from './angle-columns.ts';
import type { Column } from './column.ts';
import { holdsPairs, isPair, readPairs, type CoordinateOrder } from './coordinate-pairs.ts';
import type { AlignedTable } from './aligned-table.ts';
import { findNamedColumn, askToChoose, type Heading } from './headings.ts';
import type { Axis } from './numbers.ts';
import { describePositionColumns } from './position-names.ts';
import type { Row } from './rows.ts';
import { findColumns, matchHeadings } from './column-query.ts';

/** This holds the options with which a user describes a table's positions. */
export interface PositionQuery {
  /** The options `lonColumn`, `latColumn` and `coordinateOrder` have this prefix. */
  prefix: string;
  options: object;
  /** This is true if the caller converts degrees and minutes that are run together. */
  keepsDdmm?: boolean;
}

/** Positions are in degrees east and north, with NaN where a cell is blank. */
export type Positions = Record<Axis, Float64Array>;

/** The layout says which columns hold the positions, and how to read them once they are loaded. */
interface PositionLayout {
  indices: number[];
  /** These of the columns hold one number of degrees. */
  degrees?: number[];
  read(getColumn: (index: number) => Column): Positions;
}

const AXES = ['lon', 'lat'] as const;
const PAIR_NAME =
  /\b(lat\w* ?(lon|lng)|(lon|lng)\w* ?lat|pos\b|position|coord|koord|location|geom|wkt|point|gps\b|x y|y x)/;

const isPairName = ({ name, unit }: Heading): boolean =>
  PAIR_NAME.test(`${name} ${unit.toLowerCase().replace(/\W+/g, ' ')}`);

/**
 * Tells whether some headings could be those of a position. A column that is chosen by its number
 * is no evidence.
 * @param below This is the first row of values under the headings.
 */
export function namesPosition(
  headings: readonly Heading[],
  query: PositionQuery,
  below?: Row,
): boolean {
  const queries = describePositionColumns(query.options, query.prefix);
  const isNamed = (axis: Axis): boolean => {
    const chosen = queries[axis].chosen?.replace(/^[\d+]+$/, '') || undefined;
    return [chosen, chosen?.split('+')[0]].some(
      (each) => matchHeadings(headings, { ...queries[axis], chosen: each }).length > 0,
    );
  };
  // Remarks above a table also speak of a position or a location, but have no pair under the word.
  const isAbovePair = (heading: Heading, i: number): boolean =>
    below?.cells.length === headings.length && isPairName(heading) && isPair(below.cells[i]);
  return AXES.every(isNamed) || headings.some(isAbovePair);
}

/** @param usual In a table with no header, the caller may know the columns of the two coordinates. */
export function findPositions(
  table: AlignedTable,
  query: PositionQuery,
  usual?: Record<Axis, number>,
): PositionLayout {
  const pair = usual ? undefined : findPair(table, query);
  if (pair !== undefined) {
    const option = prefixOptionName(query.prefix, 'coordinateOrder');
    const order = (query.options as Partial<Record<string, CoordinateOrder>>)[option];
    return { indices: [pair], read: (getColumn) => readPairs(getColumn(pair), option, order) };
  }
  const queries = describePositionColumns(query.options, query.prefix);
  const [lons, lats] = AXES.map((axis): Angle<number>[] => {
    const sought = queries[axis];
    if (usual && sought.chosen === undefined) return [{ degrees: usual[axis] }];
    const joined = findJoined(table, sought.chosen, axis);
    if (joined) return [joined];
    const named = matchHeadings(table.headings, { ...sought, chosen: undefined });
    const whole = named.map((index) => findAngle(table.sample, index, axis));
    // The columns of minutes and of hemispheres are often named for the axis too.
    const angles = findColumns(table, sought).map(
      (index) =>
        whole.find(
          (angle) => listIndices(angle).slice(1).includes(index) && !isPart(angle, whole),
        ) ?? findAngle(table.sample, index, axis),
    );
    return angles.filter((angle, i) => angles.findIndex((a) => a.degrees === angle.degrees) === i);
  });
  if (lons[0].degrees === lats[0].degrees) {
    const doubt = `"${table.labels[lons[0].degrees]}" in ${table.name} does not hold both a longitude and a latitude in each cell`;
    throw askToChoose(doubt, queries.lat.option, table.labels);
  }
  return {
    indices: [...lons, ...lats].flatMap(listIndices),
    degrees: [lons[0].degrees, lats[0].degrees],
    read(getColumn) {
      const bare = [lons[0], lats[0]].filter(({ minutes }) => minutes === undefined);
      if (bare.length === 1 && isWhole(table.sample[bare[0].degrees])) {
        const { heading, origin } = getColumn(bare[0].degrees);
        origin.warn(
          'assumed-position',
          `"${heading}" in ${origin.name} is in whole degrees, and no column of its minutes was found.`,
        );
      }
      const [lon, lat] = [lons, lats].map((angles, i) => {
        const [first, ...others] = angles.map((angle) => listIndices(angle).map(getColumn));
        const differs = (columns: Column[]): boolean =>
          first.some(({ cells }, k) =>
            cells.some((cell, row) => cell !== columns.at(k)?.cells[row]),
          );
        if (others.some(differs)) {
          throw askToChoose(
            `More than one column of ${table.name} could be the ${queries[AXES[i]].meaning}`,
            queries[AXES[i]].option,
            angles.map(({ degrees }) => table.labels[degrees]),
          );
        }
        const columns = Object.keys(angles[0]).map((part, k) => [part, first[k]]);
        return readAngle(Object.fromEntries(columns) as Angle, AXES[i], query.keepsDdmm);
      });
      return { lon, lat };
    },
  };
}

/** Lists the columns of an angle, starting with its degrees. */
const listIndices = (angle: Angle<number>): number[] => Object.values(angle) as number[];

/** Tells whether what seemed a column of degrees holds the minutes or seconds of an earlier one. */
const isPart = ({ degrees }: Angle<number>, all: readonly Angle<number>[]): boolean =>
  all.some((other) => other.degrees < degrees && listIndices(other).includes(degrees));

/** Finds the columns of degrees, minutes, seconds and hemisphere that a user joins with "+". */
function findJoined(
  { headings, sample }: AlignedTable,
  chosen: string | undefined,
  axis: Axis,
): Angle<number> | undefined {
  if (chosen === undefined || headings.some(({ label }) => label === chosen)) return undefined;
  const indices = chosen.split(/\+(?![^(]*\))/).map((name) => findNamedColumn(headings, name));
  if (indices.length < 2 || indices.includes(-1)) return undefined;
  const numbers = indices.filter((index) => sample[index].cells.some((cell) => /\d/.test(cell)));
  if (numbers.length === 0 || numbers.length > 3) return undefined;
  const letters = indices.find((index) => !numbers.includes(index));
  const parts = numbers.map((index, i) => [['degrees', 'minutes', 'seconds'][i], index]);
  return {
    ...(Object.fromEntries(parts) as Angle<number>),
    ...(letters === undefined
      ? findHemisphere(sample, [...sample.keys()], [numbers[0], numbers[numbers.length - 1]], axis)
      : { hemisphere: letters }),
  };
}

/** Finds the column that holds both coordinates, unless each has one of its own. */
function findPair(
  { headings, sample, name }: AlignedTable,
  query: PositionQuery,
): number | undefined {
  const queries = describePositionColumns(query.options, query.prefix);
  const [lons, lats] = AXES.map((axis) => matchHeadings(headings, queries[axis]));
  const chosen = [lons, lats].filter((_, i) => queries[AXES[i]].chosen !== undefined);
  const hasOwn = (own: number[], other: number[]): boolean =>
    own.some((index) => !other.includes(index));
  if (chosen.length > 0) {
    const indices = [...new Set(chosen.flat())];
    const isShared = chosen.length === 2 || !hasOwn(lons, lats) || !hasOwn(lats, lons);
    return indices.length === 1 && isShared && holdsPairs(sample[indices[0]])
      ? indices[0]
      : undefined;
  }
  if (hasOwn(lons, lats) && hasOwn(lats, lons)) return undefined;
  const found = [...sample.keys()].filter((i) => holdsPairs(sample[i], !isPairName(headings[i])));
  if (found.length < 2) return found.at(0);
  const doubt = `More than one column of ${name} could be the position`;
  const labels = found.map((i) => headings[i].label);
  throw askToChoose(doubt, queries.lat.option, labels);
}
