import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import {
  hasTimeUnits,
  holdsText,
  normaliseName,
  readNameList,
  readStandardName,
  readTextAttribute,
  readUnits,
} from './attributes.ts';
import { chooseVariableError, findChosenVariable } from './find-velocity.ts';

const HORIZONTAL = {
  lonVariable: {
    word: 'longitude',
    names: /^(longitude|lon|long|nav_lon|lon_rho|xlong)$/,
    units: /^degrees?[_ ]?e(ast)?$/i,
  },
  latVariable: {
    word: 'latitude',
    names: /^(latitude|lat|nav_lat|lat_rho|xlat)$/,
    units: /^degrees?[_ ]?n(orth)?$/i,
  },
};

export const isPosition = (variable: Variable): boolean =>
  Object.values(HORIZONTAL).some(
    ({ word, names }) => readStandardName(variable) === word || names.test(normaliseName(variable)),
  );

export const listVaryingDimensions = ({ dimensions, shape }: Variable): string[] =>
  dimensions.length === 1 ? [...dimensions] : dimensions.filter((_, axis) => shape[axis] !== 1);

/** Finds a longitude or latitude among the variables that lie along the velocity's dimensions. */
export function findHorizontalAxis(
  dataset: Dataset,
  velocity: Variable,
  option: keyof typeof HORIZONTAL,
  options: ReadOptions,
  context: OpenContext,
): Variable {
  const { word, names, units } = HORIZONTAL[option];
  const candidates = [...dataset.variables.values()].filter((variable) => {
    const spanned = listVaryingDimensions(variable);
    const onGrid = spanned.every((dimension) => velocity.dimensions.includes(dimension));
    return onGrid && !holdsText(variable) && (spanned.length === 1 || spanned.length === 2);
  });
  const listed = readNameList(velocity, 'coordinates');
  const found =
    findChosenVariable(dataset, options, option, candidates) ??
    pickHighestScore(candidates, word, context, (variable) => {
      const evidence =
        4 * Number(readStandardName(variable) === word) +
        2 * Number(names.test(normaliseName(variable))) +
        Number(units.test(readUnits(variable) ?? ''));
      // The axes of a rotated pole are often named lon and lat, but are not positions on Earth.
      if (evidence === 0 || readStandardName(variable).startsWith('grid_')) return 0;
      return evidence + 8 * Number(listed.includes(variable.name));
    });
  if (found) return found;
  const fault = `${dataset.name} has no ${word} along the dimensions of ${velocity.name}`;
  throw chooseVariableError(fault, option, candidates);
}

interface TimeVariable {
  variable: Variable;
  /** Time runs along this dimension of the velocity. A single frame has none. */
  dimension: string | undefined;
}

/** Finds the time: by its units first, since a name or a standard name often misleads. */
export function findTime(
  dataset: Dataset,
  velocity: Variable,
  horizontal: readonly string[],
  options: ReadOptions,
  context: OpenContext,
): TimeVariable | undefined {
  const free = velocity.dimensions.filter((dimension) => !horizontal.includes(dimension));
  const countDimensions = ({ dimensions, type }: Variable): number =>
    dimensions.length - Number(type === 'char');
  const findTimeDimension = (variable: Variable): string | undefined =>
    countDimensions(variable) === 1
      ? free.find((name) => name === variable.dimensions[0])
      : undefined;
  const candidates = [...dataset.variables.values()].filter(
    (variable) =>
      findTimeDimension(variable) !== undefined ||
      countDimensions(variable) === 0 ||
      (countDimensions(variable) === 1 && variable.shape[0] === 1),
  );

  const valid = candidates.find((each) => normaliseName(each) === 'valid_time');
  // Beside a valid time for as many frames, any other time is that of the run or of the download.
  const yieldsToValid = (candidate: Variable): boolean =>
    valid !== undefined &&
    candidate !== valid &&
    hasTimeUnits(valid) &&
    (valid.shape.at(0) ?? 1) >= (candidate.shape.at(0) ?? 1);

  const variable =
    findChosenVariable(dataset, options, 'timeVariable', candidates) ??
    pickHighestScore(candidates, 'time', context, (candidate) => {
      const evidence =
        8 * Number(hasTimeUnits(candidate)) +
        4 * Number(readStandardName(candidate) === 'time') +
        2 * Number(/^(time|times|datetime|t)$/.test(normaliseName(candidate))) +
        Number(
          /^t(ime)?$/i.test(readTextAttribute(candidate, 'axis', '_CoordinateAxisType') ?? ''),
        );
      if (evidence === 0 || isNotTime(candidate)) return 0;
      // The start of a forecast run serves only when there is nothing else.
      if (readStandardName(candidate) === 'forecast_reference_time' || yieldsToValid(candidate))
        return 0.5;
      const isCoordinate = candidate.name === candidate.dimensions[0];
      return (
        evidence +
        16 * Number(findTimeDimension(candidate) !== undefined) +
        Number(isCoordinate) / 2
      );
    });
  if (variable) return { variable, dimension: findTimeDimension(variable) };
  const hasFrames = free.some(
    (name) => velocity.shape[velocity.dimensions.indexOf(name)] > 1 && !isVertical(dataset, name),
  );
  if (!hasFrames) return undefined;
  const fault = `${dataset.name} has no time along the dimensions of ${velocity.name}`;
  throw chooseVariableError(fault, 'timeVariable', candidates);
}

/** A temperature named T and the lead time of a forecast both look like a time. */
const isNotTime = (variable: Variable): boolean =>
  /temperature|^forecast_period$/.test(readStandardName(variable));

const listNumericAlong = (dataset: Dataset, dimension: string): Variable[] =>
  [...dataset.variables.values()].filter(
    (each) => each.dimensions.length === 1 && each.dimensions[0] === dimension && !holdsText(each),
  );

export const findCoordinateVariable = (dataset: Dataset, dimension: string): Variable | undefined =>
  listNumericAlong(dataset, dimension).find(({ name }) => name === dimension);

/** Finds the depths of the levels, and prefers them to a mere count where a file has both. */
export function findVerticalCoordinate(dataset: Dataset, dimension: string): Variable | undefined {
  const own = findCoordinateVariable(dataset, dimension);
  const vertical = [...(own ? [own] : []), ...listNumericAlong(dataset, dimension)].filter(
    looksVertical,
  );
  return vertical.find((each) => /^(m|met)/i.test(readUnits(each) ?? '')) ?? vertical.at(0) ?? own;
}

const VERTICAL_NAME =
  /^(dep[a-z]*|z|z_\w+|lev(el)?s?|layers?|altitude|height|s_rho|sigma|pres(sure)?)\d*$/i;

const looksVertical = (variable: Variable): boolean =>
  VERTICAL_NAME.test(normaliseName(variable)) ||
  /^(depth|height|altitude|ocean_s)/.test(readStandardName(variable)) ||
  /^(up|down)$/i.test(readTextAttribute(variable, 'positive') ?? '') ||
  readTextAttribute(variable, 'axis')?.toUpperCase() === 'Z';

export function isVertical(dataset: Dataset, dimension: string): boolean {
  const coordinate = findVerticalCoordinate(dataset, dimension);
  return VERTICAL_NAME.test(dimension) || (coordinate !== undefined && looksVertical(coordinate));
}

/** Refuses components that do not share their cells, as on a model's staggered grid. */
export function checkSameCells(dataset: Dataset, east: Variable, north: Variable): void {
  const describeCells = (variable: Variable): string =>
    [...listVaryingDimensions(variable)].sort().join();
  // Some models give both the same dimensions, and tell them apart by their coordinates alone.
  const [eastLon, northLon] = [east, north].map((component) =>
    readNameList(component, 'coordinates').find(
      (name) => /lon/i.test(name) && dataset.variables.has(name),
    ),
  );
  const isStaggered = eastLon !== undefined && northLon !== undefined && eastLon !== northLon;
  if (describeCells(east) === describeCells(north) && !isStaggered) return;
  const describe = (variable: Variable): string =>
    `${variable.name}(${(isStaggered ? readNameList(variable, 'coordinates') : variable.dimensions).join(', ')})`;
  throw new SeamendError(
    'unsupported-input',
    `In ${dataset.name}, ${describe(east)} and ${describe(north)} lie on different grids, as on a staggered one; interpolate both to the cell centres first.`,
  );
}

/** Returns the first variable with the highest score above zero, and warns of a tie. */
function pickHighestScore(
  candidates: Variable[],
  word: string,
  context: OpenContext,
  score: (variable: Variable) => number,
): Variable | undefined {
  const scores = candidates.map(score);
  const highest = scores.reduce((most, each) => Math.max(most, each), 0);
  const tied = candidates.filter((_, i) => highest > 0 && scores[i] === highest);
  if (tied.length > 1) {
    context.warn(
      'chosen-variable',
      `${tied[0].name} is used as the ${word}, though ${tied[1].name} could be it too.`,
    );
  }
  return tied.at(0);
}
