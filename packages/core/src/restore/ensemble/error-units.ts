// This file works out what a file's stated errors mean, from its attributes and from its currents.
import { readNumericAttribute, readTextAttribute, readUnits } from '../../field/attributes.ts';
import { readCoordinate } from '../../field/decoding.ts';
import {
  createDilutionConverter,
  isBeamAngle,
  isDilution,
  isNines,
  isNormalisedVariance,
} from '../../field/quality-measures.ts';
import type { SeriesFile } from '../../field/series-file.ts';
import { parseSpeedUnit } from '../../field/speed-unit.ts';
import type { Dataset, OpenContext, Variable } from '../../formats/dataset.ts';

/** These statistics are taken over the measured cells of a sample of frames. */
export interface SampleStatistics {
  /** These are the root mean square and the largest of the speeds, in m/s. */
  rmsSpeed: number;
  topSpeed: number;
  /** These are the median and the largest stated error as stored, leaving out markers such as 999. */
  medianError: number;
  topError: number;
}

/** Converts a stated value to a standard deviation in m/s, or to NaN if it is not plausible. */
export type ErrorConverter = (value: number) => number;

/** No instrument's usual error is this large, in m/s. */
const LARGE_ERROR = 0.5;
/** Errors are usually about half the speed, and 50 times it in the wrong unit. This ratio lies midway. */
const MISLABELLED_ABOVE = 5;
/** No radar's error is this small a share of the speed, but m/s that are labelled cm/s give it. */
const MISLABELLED_BELOW = 0.01;
/** An error that is above both 1 m/s and this many times the top speed is a marker or a failure. */
const LARGEST_ERROR_RATIO = 2;
/** Beams that cross at less than a degree give more, and no radar keeps such a vector. */
const LARGEST_DILUTION = 100;
const SIGNAL_VARIANCE = /signal variance[^\n]*\(cm2 s-2\)/i;

/**
 * Chooses a converter for each of the file's `components`, which here are the variables of the
 * errors.
 * @param errorScale A dilution of precision of 1 stands for this error, in m/s.
 */
export async function interpretErrors(
  { components, dataset }: SeriesFile,
  statistics: SampleStatistics,
  errorScale: number,
  context: OpenContext,
): Promise<ErrorConverter[]> {
  const [east, north] = components;
  const names = east === north ? east.name : `${east.name} and ${north.name}`;
  const ceiling = Math.max(1, LARGEST_ERROR_RATIO * statistics.topSpeed);
  const keepIfPlausible = (error: number): number => (error >= 0 && error <= ceiling ? error : NaN);

  const interpret = async (variable: Variable): Promise<ErrorConverter> => {
    const units = readUnits(variable) ?? '';
    const speed = parseSpeedUnit(units)?.metresPerSecond;
    if (speed !== undefined) {
      const unit = inferUnit(speed, statistics, `${names}, labelled ${units},`, context);
      // 9.99 cm/s is an ordinary error, whereas 99 cm/s and 9.99 m/s are markers.
      return (value) =>
        value * unit > LARGE_ERROR && isNines(value) ? NaN : keepIfPlausible(value * unit);
    }
    const root = parseSquaredSpeed(units);
    if (root !== undefined) {
      context.warn(
        'assumed-unit',
        `The errors in ${names} are variances, so their square roots are used.`,
      );
      return (value) =>
        value >= 99 && isNines(value) ? NaN : keepIfPlausible(Math.sqrt(value) * root);
    }
    const isFraction = units === '1' && statistics.topError <= 1;
    if (isNormalisedVariance(variable) || (isFraction && !isDilution(variable))) {
      const stated = await readSignalVariance(dataset, context);
      const variance = stated ?? statistics.rmsSpeed ** 2 / 2;
      context.warn(
        'assumed-unit',
        `The errors in ${names} are taken as variances over that of the signal, so each becomes its square root times ${Math.sqrt(variance).toPrecision(3)} m/s, which is ${stated ? "the signal's spread as the file states it" : "the root mean square of the current's components"}.`,
      );
      return (value) => (value <= 1 ? Math.sqrt(value * variance) : NaN);
    }
    if (!isDilution(variable) && !isBeamAngle(variable)) {
      context.warn(
        'assumed-unit',
        `${variable.name} is not stated as a speed, so it is multiplied by the error scale, ${errorScale} m/s.`,
      );
    }
    const toDilution = createDilutionConverter(variable);
    const scale = errorScale / (east === north ? Math.SQRT2 : 1);
    return (value) => (toDilution(value) <= LARGEST_DILUTION ? toDilution(value) * scale : NaN);
  };
  return Promise.all(components.map(interpret));
}

/** Returns the metres per second in the square root of a unit such as `cm2 s-2` or `m^2/s^2`. */
function parseSquaredSpeed(units: string): number | undefined {
  if (!/[2²].*[2²]/.test(units)) return undefined;
  const root = units.replace(/\^?[-⁻][2²]/, '-1').replace(/\^?[2²]/g, '');
  return parseSpeedUnit(root)?.metresPerSecond;
}

/** Returns the m/s in one unit of the errors, which is as labelled unless the currents rule that out. */
function inferUnit(
  labelled: number,
  { medianError, rmsSpeed }: SampleStatistics,
  subject: string,
  context: OpenContext,
): number {
  const isTooLarge = (unit: number, ratio: number): boolean =>
    medianError * unit > Math.max(LARGE_ERROR, ratio * rmsSpeed);
  const repair = (unit: number, size: string, label: string): number => {
    context.warn(
      'assumed-unit',
      `The errors in ${subject} are far too ${size} for these currents, and are read as ${label}.`,
    );
    return unit;
  };
  const isAbsurd = medianError * labelled > 4 * LARGE_ERROR;
  if (isTooLarge(labelled, isAbsurd ? 1 : MISLABELLED_ABOVE)) {
    const isCentimetres = labelled > 0.01 && medianError * 0.01 <= Math.max(0.25, rmsSpeed);
    return isCentimetres ? repair(0.01, 'large', 'cm/s') : repair(0.001, 'large', 'mm/s');
  }
  const isTooSmall = medianError > 0 && medianError * labelled < MISLABELLED_BELOW * rmsSpeed;
  if (labelled <= 0.01 && isTooSmall && medianError < rmsSpeed) return repair(1, 'small', 'm/s');
  if (isTooLarge(labelled, 1)) {
    context.warn(
      'doubtful-input',
      `The errors in ${subject} are larger than the currents themselves; they are used as stated, but check their unit.`,
    );
  }
  return labelled;
}

/**
 * Reads the prior variance of an optimal interpolation, in m²/s². MARACOOS lists it in
 * `processing_parameters` as a numbered value or, in newer files, as a numbered attribute.
 */
async function readSignalVariance(
  { variables }: Dataset,
  context: OpenContext,
): Promise<number | undefined> {
  const parameters = variables.get('processing_parameters');
  if (!parameters) return undefined;
  const key = [...parameters.attributes].find(
    ([name, text]) =>
      name.endsWith('_description') && typeof text === 'string' && SIGNAL_VARIANCE.test(text),
  )?.[0];
  const lines = readTextAttribute(parameters, 'comment')?.split('\n') ?? [];
  const place = parseInt(lines.find((line) => SIGNAL_VARIANCE.test(line)) ?? '');
  let variance: number | undefined;
  if (key) variance = readNumericAttribute(parameters, key.replace('_description', ''))?.values[0];
  else if (place > 0) variance = (await readCoordinate(parameters, context)).at(place - 1);
  return variance !== undefined && variance > 0 ? variance * 1e-4 : undefined;
}
