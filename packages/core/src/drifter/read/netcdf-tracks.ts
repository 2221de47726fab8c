import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { pickTableChoices } from '../../contracts/table-options.ts';
import {
  normaliseName,
  readStandardName,
  readTextAttribute,
  readUnits,
} from '../../field/attributes.ts';
import { isGregorian } from '../../field/calendar.ts';
import { readCoordinate, readWhole } from '../../field/decoding.ts';
import { readTimeAxis } from '../../field/time-axis.ts';
import {
  readAttributeText,
  type Dataset,
  type OpenContext,
  type Variable,
} from '../../formats/dataset.ts';
import { convertDegrees } from '../../formats/tables/angle-headings.ts';
import { askToChoose, parseHeading } from '../../formats/tables/headings.ts';
import type { Axis } from '../../formats/tables/numbers.ts';
import { describePositionColumns } from '../../formats/tables/position-names.ts';
import { convertSerialTimes } from '../../formats/tables/serial-times.ts';
import { decodeText, excerpt } from '../../formats/text.ts';
import { alignInSitu, findQualityFlags, readBadFlags } from './in-situ-netcdf.ts';
import { findPosition, findVariable } from './netcdf-variables.ts';
import { splitById, type RawTrack } from './raw-track.ts';

const ID_NAME = /^(id|(drifter|buoy|platform|trajectory|traj)(_?(ids?|names?|number|code))?)$/;

const listValueDimensions = ({ dimensions, type }: Variable): readonly string[] =>
  type === 'char' ? dimensions.slice(0, -1) : dimensions;

export const isTimeSeries = ({ attributes }: Dataset): boolean =>
  /^timeSeries/i.test(readAttributeText(attributes, 'featureType') ?? '');

/** Refuses a file that has times, but a longitude that does not run along them. */
function refuseFixedStation(dataset: Dataset): void {
  const variables = [...dataset.variables.values()];
  const lons = variables.filter(
    (each) =>
      readStandardName(each) === 'longitude' || /^(precise_|gps_?)?lon/.test(normaliseName(each)),
  );
  const times = variables.filter(
    (each) =>
      (/\ssince\s/i.test(readUnits(each) ?? '') || /^(date_?)?time$/.test(normaliseName(each))) &&
      each.shape.some((length) => length > 1),
  );
  const moves = lons.some(({ dimensions }) =>
    times.some((time) => listValueDimensions(time).every((name) => dimensions.includes(name))),
  );
  const isSingle = lons.every(({ shape }) => shape.every((length) => length === 1));
  if (lons.length === 0 || times.length === 0 || moves || !(isSingle || isTimeSeries(dataset)))
    return;
  const evidence = isTimeSeries(dataset)
    ? 'its featureType is timeSeries'
    : 'it has one position for all its times';
  throw new SeamendError(
    'unsupported-input',
    `${dataset.name} is the record of a fixed station, such as a mooring (${evidence}), and holds no track.`,
  );
}

/** Reads CF trajectories in any layout: single, multidimensional, and contiguous or indexed ragged. */
export async function readNetcdfTracks(
  stored: Dataset,
  options: TrackOptions,
  context: OpenContext,
): Promise<RawTrack[]> {
  const dataset = alignInSitu(stored);
  const variables = [...dataset.variables.values()];
  if (options.lonColumn === undefined) refuseFixedStation(dataset);
  const lonVariable = findPosition(dataset, 'lon', describePositionColumns(options).lon);
  const latVariable = findPosition(dataset, 'lat', describePositionColumns(options).lat);
  const { dimensions, shape } = lonVariable;
  const rank = shape.filter((length) => length > 1).length;
  if (dimensions.join() !== latVariable.dimensions.join() || rank > 2) {
    throw new SeamendError(
      'unsupported-input',
      `${dataset.name} holds a grid, not tracks: ${lonVariable.name} and ${latVariable.name} do not run along the same fixes.`,
    );
  }
  const isAlong = (variable: Variable): boolean =>
    listValueDimensions(variable).length > 0 &&
    listValueDimensions(variable).every((name) => dimensions.includes(name));
  const timeVariable = findVariable(dataset, variables.filter(isAlong), {
    meaning: 'time',
    option: 'timeColumn',
    chosen: options.timeColumn,
    score: (variable) =>
      (Number(/\ssince\s/i.test(readUnits(variable) ?? '')) +
        2 * Number(readStandardName(variable) === 'time') +
        2 * Number(/^(time|datetime|date|t)$/.test(normaliseName(variable)))) *
      (1 + listValueDimensions(variable).length / 10),
  });
  const origin = { name: dataset.name, warn: context.warn };
  const readDegrees = async (variable: Variable, axis: Axis): Promise<Float64Array> => {
    const heading = parseHeading(variable.name, readUnits(variable));
    return convertDegrees(await readCoordinate(variable, context), heading, axis, origin);
  };
  const [lon, lat] = [await readDegrees(lonVariable, 'lon'), await readDegrees(latVariable, 'lat')];
  const times = await readFixTimes(dataset, timeVariable, options, context);
  /** Maps the index of a fix to its index in a variable that has only some of the dimensions. */
  const createIndexer = (own: readonly string[]): ((fix: number) => number) => {
    const axes = own.map((name) => dimensions.indexOf(name));
    const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1));
    const locate = (fix: number, axis: number): number =>
      Math.floor(fix / strides[axis]) % shape[axis];
    return (fix) => axes.reduce((index, axis) => index * shape[axis] + locate(fix, axis), 0);
  };
  const timeIndex = createIndexer(listValueDimensions(timeVariable));
  const fixes = { time: lon.map((_, fix) => times[timeIndex(fix)]), lon, lat };

  const idVariable = options.idColumn === 'none' ? undefined : findId(variables, options.idColumn);
  const labels = idVariable ? await readLabels(idVariable, context) : [];
  const counts = variables.find(
    (each) =>
      dimensions.includes(readTextAttribute(each, 'sample_dimension') ?? '') ||
      /^row_?size$/.test(normaliseName(each)),
  );
  const indices = variables.find(
    (each) => isAlong(each) && readTextAttribute(each, 'instance_dimension'),
  );
  const idDimensions = idVariable && isAlong(idVariable) ? listValueDimensions(idVariable) : null;
  let owners: ArrayLike<number> = new Float64Array(lon.length);
  if (counts) {
    const sizes = await readCoordinate(counts, context);
    const filled = lon.map(() => NaN);
    let total = 0;
    sizes.forEach((size, owner) => filled.fill(owner, total, (total += Math.max(0, size || 0))));
    if (total > lon.length || lon.subarray(total).some((each) => !Number.isNaN(each))) {
      throw new SeamendError(
        'damaged-input',
        `In ${dataset.name}, ${counts.name} counts ${total} fixes, but ${lonVariable.name} has ${lon.length}.`,
      );
    }
    owners = filled;
  } else if (indices) owners = await readCoordinate(indices, context);
  else if (dimensions.length > 1 || idDimensions) {
    const owner = createIndexer(idDimensions ?? [findDrifterDimension(lonVariable, timeVariable)]);
    owners = lon.map((_, fix) => owner(fix));
  }
  // Arrays are padded to the longest drifter, so the padding is dropped without a warning.
  const ids = Array.from(owners, (owner, fix) =>
    Number.isNaN(owner) ||
    (Number.isNaN(lon[fix]) && (Number.isNaN(fixes.time[fix]) || dimensions.length > 1))
      ? ''
      : labels[owner] || String(owner + 1),
  );
  const flags = findQualityFlags(dataset, [timeVariable, lonVariable, latVariable]);
  for (const flag of options.qcFlags === 'ignore' ? [] : flags) {
    // A flag of one character for each fix has no dimension for the length of a string.
    if (flag.shape.length === 0 || !flag.dimensions.every((name) => dimensions.includes(name)))
      continue;
    const [isBad, flagIndex] = [await readBadFlags(flag, context), createIndexer(flag.dimensions)];
    const bad = [...ids.keys()].filter((fix) => ids[fix] && isBad[flagIndex(fix)]);
    for (const fix of bad) ids[fix] = '';
    if (bad.length > 0) {
      context.warn(
        'records-left-out',
        `Fixes of ${dataset.name} that ${flag.name} flags as bad are left out: ${bad.length} (see {option:qcFlags}).`,
      );
    }
  }
  const tracks = splitById(ids, fixes).filter(({ id }) => id);
  if (tracks.length !== 1 || idVariable) return tracks;
  return [{ ...tracks[0], id: readAttributeText(dataset.attributes, 'drifter_id') }];
}

function findDrifterDimension({ dimensions, shape }: Variable, time: Variable): string {
  const own = listValueDimensions(time);
  const others = dimensions.filter((name) => own.length > 1 || !own.includes(name));
  const spanned = others.filter((name) => own.length > 1 || shape[dimensions.indexOf(name)] > 1);
  return (
    spanned.find((name) => /traj|drifter|buoy|particle|station/i.test(name)) ??
    spanned.find((name) => !/time|obs/i.test(name)) ??
    others[0]
  );
}

function findId(variables: Variable[], chosen: string | undefined): Variable | undefined {
  const candidates = variables.filter((each) => listValueDimensions(each).length <= 1);
  if (chosen === undefined) {
    return (
      candidates.find((each) => readTextAttribute(each, 'cf_role')?.endsWith('_id')) ??
      candidates.find((each) => ID_NAME.test(normaliseName(each)))
    );
  }
  const found = candidates.find(({ name }) => name === chosen);
  if (found) return found;
  const choices = [...candidates.map(({ name }) => name), 'none'];
  throw askToChoose(`There is no variable "${excerpt(chosen)}" of ids`, 'idColumn', choices);
}

async function readLabels(variable: Variable, context: OpenContext): Promise<string[]> {
  const stored = await readWhole(variable, context);
  if (variable.type !== 'char' || Array.isArray(stored))
    return Array.from<string | number, string>(stored, (each) => excerpt(String(each), 200));
  const width = variable.shape.at(-1) ?? 1;
  return Array.from({ length: stored.length / width }, (_, i) =>
    excerpt(decodeText(Uint8Array.from(stored.subarray(i * width, (i + 1) * width))), 200),
  );
}

async function readFixTimes(
  { name }: Dataset,
  variable: Variable,
  options: TrackOptions,
  context: OpenContext,
): Promise<Float64Array> {
  const isText = variable.type === 'char' || variable.type === 'string';
  const units = readUnits(variable) ?? '';
  if (!isText && (options.timeUnit !== undefined || !/ (since|after|from|as) /i.test(units))) {
    const counts = {
      subject: `${variable.name} in ${name}`,
      description: `${variable.name} ${units}`,
      values: await readCoordinate(variable, context),
    };
    const query = { prefix: '', choices: pickTableChoices(options, '') };
    return convertSerialTimes(counts, query, context).times;
  }
  const { scale, times } = await readTimeAxis(variable, context);
  if (isGregorian(scale.calendar)) return times;
  throw new SeamendError(
    'invalid-axis',
    `The times of ${name} are in a model’s calendar, ${scale.calendar}, and a drifter needs real ones.`,
  );
}
