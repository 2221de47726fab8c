import {
  normaliseName,
  readNameList,
  readNumericAttribute,
  readStandardName,
  readTextAttribute,
  readUnits,
} from '../../field/attributes.ts';
import { readCoordinate } from '../../field/decoding.ts';
import { findVerticalCoordinate, isVertical } from '../../field/find-axes.ts';
import { findNearestIndex } from '../../field/nearest-index.ts';
import type { Dataset, OpenContext, Variable } from '../../formats/dataset.ts';

/** Windage is defined for the wind at this height, in metres. */
export const REFERENCE_HEIGHT = 10;
/** A model's lowest level is some tens of metres up. It stands for this height when winds are ranked. */
const LOWEST_LEVEL_HEIGHT = 50;
/** A wind that is named for the tropopause or the like stands for this height. */
const ALOFT_HEIGHT = 10_000;

/** This describes the level of a wind that is nearest to 10 m. */
export interface WindLevel {
  /** The height is in metres above the surface, if the file states it. */
  height: number | undefined;
  /** Messages use the label, such as "at 850 hPa". */
  label: string;
  /** If the wind has several levels, this selects the one to read. */
  section?: { dimension: string; index: number };
}

const MODEL_LEVELS = /hybrid|sigma|^eta|model_?level|^bottom_top|^ml$|^lev(el)?\d*$/i;
const OTHER_LEVELS = /isobaric|^plev|pressure|height|altitude/i;

/** Tells the height of a wind by its vertical coordinate, or else its attributes, or else its name. */
export async function findWindLevel(
  dataset: Dataset,
  wind: Variable,
  context: OpenContext,
): Promise<WindLevel> {
  const isLevels = (name: string): boolean =>
    isVertical(dataset, name) || MODEL_LEVELS.test(name) || OTHER_LEVELS.test(name);
  const named = readNamedLevel(wind);
  const axis = wind.dimensions.findIndex(isLevels);
  if (axis < 0) {
    // cfgrib lists one scalar height for all the variables of a file, so a wind's own word comes first.
    if (named.height !== undefined) return named;
    const scalar = readNameList(wind, 'coordinates')
      .flatMap((name) => dataset.variables.get(name) ?? [])
      .find(({ name, shape, type }) => !shape.length && type !== 'string' && isLevels(name));
    const level = scalar && (await findNearestLevel(scalar, context));
    return level ? { height: level.height, label: level.label } : named;
  }
  const [dimension, size] = [wind.dimensions[axis], wind.shape[axis]];
  const coordinate = findVerticalCoordinate(dataset, dimension);
  const level = coordinate && (await findNearestLevel(coordinate, context));
  // ERDDAP gives surface fields an altitude of 0.
  if (size <= 1 && (!level || level.height === 0)) return named;
  const { index, ...found } = level ?? (await findLowestLevel(coordinate, dimension, context));
  return size > 1 ? { ...found, section: { dimension, index } } : found;
}

const roundLevel = (value: number): number => Number(value.toPrecision(4));

/**
 * Converts a pressure to its height in the ICAO standard atmosphere, but no lower than a model's
 * lowest level.
 */
const pressureToHeight = (hectopascals: number): number =>
  Math.max(LOWEST_LEVEL_HEIGHT, 44_331 * (1 - (hectopascals / 1013.25) ** 0.1903));

const IMPLIED_UNITS: [names: RegExp, units: string][] = [
  [/height|altitude|^z/, 'm'],
  [/isobaric|pres|plev/, 'hPa'],
];

const TO_HEIGHT: [units: RegExp, toHeight: (value: number) => number][] = [
  [/^(m|met(er|re)s?)$/i, Math.abs],
  [/^km$/i, (value) => 1000 * value],
  [/^(ft|feet)$/i, (value) => 0.3048 * value],
  [/^(hpa|mb|mbar|millibars?)$/i, pressureToHeight],
  [/^pa(scals?)?$/i, (value) => pressureToHeight(value / 100)],
];

/** Returns undefined unless the coordinate is a height or a pressure. */
async function findNearestLevel(
  coordinate: Variable,
  context: OpenContext,
): Promise<(WindLevel & { index: number }) | undefined> {
  const name = normaliseName(coordinate);
  const implied = IMPLIED_UNITS.find(([names]) => names.test(name))?.[1];
  const units = readUnits(coordinate) ?? implied ?? '';
  const toHeight = TO_HEIGHT.find(([spelling]) => spelling.test(units))?.[1];
  if (!toHeight) return undefined;
  const values = await readCoordinate(coordinate, context);
  const index = findNearestIndex(values.map(toHeight), REFERENCE_HEIGHT);
  if (index < 0) return undefined;
  return {
    index,
    height: toHeight(values[index]),
    label: `at ${roundLevel(values[index])} ${units}`,
  };
}

/** Sigma and the numbers of most models' levels grow downwards. WRF and `positive: up` count upwards. */
async function findLowestLevel(
  coordinate: Variable | undefined,
  dimension: string,
  context: OpenContext,
): Promise<WindLevel & { index: number }> {
  const height = LOWEST_LEVEL_HEIGHT;
  if (!coordinate) return { index: 0, height, label: `on the first level of ${dimension}` };
  const positive = readTextAttribute(coordinate, 'positive')?.toLowerCase();
  const growsUp =
    !/sigma/.test(readStandardName(coordinate)) &&
    (positive === 'up' || /^bottom/i.test(dimension));
  const values = await readCoordinate(coordinate, context);
  let index = 0;
  values.forEach((value, i) => {
    if (growsUp ? value < values[index] : value > values[index]) index = i;
  });
  return { index, height, label: `on level ${roundLevel(values[index])} of ${dimension}` };
}

function readNamedLevel(wind: Variable): WindLevel {
  const name = normaliseName(wind);
  const description = readTextAttribute(wind, 'long_name', 'description') ?? '';
  const stated = ['height', 'level'].map((each) => readTextAttribute(wind, each) ?? '').join(' ');
  const words = `${name} ${description} ${stated}`.replaceAll('_', ' ');
  const pressure =
    /(\d+) ?(hpa|mb)/i.exec(words)?.[1] ?? /^[uv]a?(1000|925|850|700|500|250)$/.exec(name)?.[1];
  if (pressure) return { height: pressureToHeight(Number(pressure)), label: `at ${pressure} hPa` };
  const metres =
    /(\d+(?:\.\d+)?)[ -]?(?:m(?![a-z/]| s)|met(?:er|re)|mabove)/i.exec(words)?.[1] ??
    /^[a-z_]*?(\d+)(?:[uvnm]|si|wdir)?$/.exec(name)?.[1] ??
    readNumericAttribute(wind, 'height')?.values[0];
  // A small number at the end of a name only tells variables apart.
  if (Number(metres) >= 2) return { height: Number(metres), label: `at ${String(metres)} m` };
  const isAloft = /tropopause|max(imum)? ?wind|boundary|vorticity|isobaric|\bpl\b/i.test(words);
  return isAloft
    ? { height: ALOFT_HEIGHT, label: 'aloft' }
    : { height: undefined, label: 'at a height that is not stated' };
}
