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
export interface PositionLayout {
  places: number[];
  /** These of the columns hold one number of degrees. */
  degrees?: number[];
  read(columnAt: (place: number) => Column): Positions;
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
  const wants = describePositionColumns(query.options, query.prefix);
  const isNamed = (axis: Axis): boolean => {
    const chosen = wants[axis].chosen?.replace(/^[\d+]+$/, '') || undefined;
    return [chosen, chosen?.split('+')[0]].some(
      (each) => matchHeadings(headings, { ...wants[axis], chosen: each }).length > 0,
    );
  };
  // Remarks above a table also speak of a position or a location, but have no pair under the word.
  const isAbovePair = (heading: Heading, i: number): boolean =>
    below?.cells.length === headings.length && isPairName(heading) && isPair(below.cells[i]);
  return AXES.every(isNamed) || headings.some(isAbovePair);
}

/** @param usual In a table with no header, the caller may know the columns of the two coordinates. */
export function findPositions(
  grid: AlignedTable,
  query: PositionQuery,
  usual?: Record<Axis, number>,
): PositionLayout {
  const pair = usual ? undefined : findPair(grid, query);
  if (pair !== undefined) {
    const option = prefixOptionName(query.prefix, 'coordinateOrder');
    const order = (query.options as Partial<Record<string, CoordinateOrder>>)[option];
    return { places: [pair], read: (columnAt) => readPairs(columnAt(pair), option, order) };
  }
  const wants = describePositionColumns(query.options, query.prefix);
  const [lons, lats] = AXES.map((axis): Angle<number>[] => {
    const want = wants[axis];
    if (usual && want.chosen === undefined) return [{ degrees: usual[axis] }];
    const joined = findJoined(grid, want.chosen, axis);
    if (joined) return [joined];
    const named = matchHeadings(grid.headings, { ...want, chosen: undefined });
    const whole = named.map((place) => findAngle(grid.sample, place, axis));
    // The columns of minutes and of hemispheres are often named for the axis too.
    const angles = findColumns(grid, want).map(
      (place) =>
        whole.find(
          (angle) => listPlaces(angle).slice(1).includes(place) && !isPart(angle, whole),
        ) ?? findAngle(grid.sample, place, axis),
    );
    return angles.filter((angle, i) => angles.findIndex((a) => a.degrees === angle.degrees) === i);
  });
  if (lons[0].degrees === lats[0].degrees) {
    const doubt = `"${grid.labels[lons[0].degrees]}" in ${grid.name} does not hold both a longitude and a latitude in each cell`;
    throw askToChoose(doubt, wants.lat.option, grid.labels);
  }
  return {
    places: [...lons, ...lats].flatMap(listPlaces),
    degrees: [lons[0].degrees, lats[0].degrees],
    read(columnAt) {
      const bare = [lons[0], lats[0]].filter(({ minutes }) => minutes === undefined);
      if (bare.length === 1 && isWhole(grid.sample[bare[0].degrees])) {
        const { heading, origin } = columnAt(bare[0].degrees);
        origin.warn(
          'assumed-position',
          `"${heading}" in ${origin.name} is in whole degrees, and no column of its minutes was found.`,
        );
      }
      const [lon, lat] = [lons, lats].map((angles, i) => {
        const [first, ...others] = angles.map((angle) => listPlaces(angle).map(columnAt));
        const differs = (columns: Column[]): boolean =>
          first.some(({ cells }, k) =>
            cells.some((cell, row) => cell !== columns.at(k)?.cells[row]),
          );
        if (others.some(differs)) {
          throw askToChoose(
            `More than one column of ${grid.name} could be the ${wants[AXES[i]].meaning}`,
            wants[AXES[i]].option,
            angles.map(({ degrees }) => grid.labels[degrees]),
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
const listPlaces = (angle: Angle<number>): number[] => Object.values(angle) as number[];

/**
 * Tells whether what seemed a column of degrees is rather the minutes or the seconds of an earlier
 * one.
 */
const isPart = ({ degrees }: Angle<number>, all: readonly Angle<number>[]): boolean =>
  all.some((other) => other.degrees < degrees && listPlaces(other).includes(degrees));

/**
 * Finds the columns that a user joins with "+", as degrees, minutes, seconds and perhaps a
 * hemisphere.
 */
function findJoined(
  { headings, sample }: AlignedTable,
  chosen: string | undefined,
  axis: Axis,
): Angle<number> | undefined {
  if (chosen === undefined || headings.some(({ label }) => label === chosen)) return undefined;
  const places = chosen.split(/\+(?![^(]*\))/).map((name) => findNamedColumn(headings, name));
  if (places.length < 2 || places.includes(-1)) return undefined;
  const numbers = places.filter((place) => sample[place].cells.some((cell) => /\d/.test(cell)));
  if (numbers.length === 0 || numbers.length > 3) return undefined;
  const letters = places.find((place) => !numbers.includes(place));
  const parts = numbers.map((place, i) => [['degrees', 'minutes', 'seconds'][i], place]);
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
  const wants = describePositionColumns(query.options, query.prefix);
  const [lons, lats] = AXES.map((axis) => matchHeadings(headings, wants[axis]));
  const chosen = [lons, lats].filter((_, i) => wants[AXES[i]].chosen !== undefined);
  const hasOwn = (own: number[], other: number[]): boolean =>
    own.some((place) => !other.includes(place));
  if (chosen.length > 0) {
    const places = [...new Set(chosen.flat())];
    const isShared = chosen.length === 2 || !hasOwn(lons, lats) || !hasOwn(lats, lons);
    return places.length === 1 && isShared && holdsPairs(sample[places[0]]) ? places[0] : undefined;
  }
  if (hasOwn(lons, lats) && hasOwn(lats, lons)) return undefined;
  const found = [...sample.keys()].filter((i) => holdsPairs(sample[i], !isPairName(headings[i])));
  if (found.length < 2) return found.at(0);
  throw askToChoose(
    `More than one column of ${name} could be the position`,
    wants.lat.option,
    found.map((i) => headings[i].label),
  );
}
