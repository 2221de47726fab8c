import type { BathymetryOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import {
  normaliseName,
  readStandardName,
  readTextAttribute,
  readUnits,
} from '../../field/attributes.ts';
import { createDecoder, readCoordinate } from '../../field/decoding.ts';
import {
  selectWhole,
  type Dataset,
  type NumericArray,
  type OpenContext,
  type Range,
  type Variable,
} from '../../formats/dataset.ts';
import { checkLimit } from '../../formats/limits.ts';
import { parseHeading } from '../../formats/tables/headings.ts';
import { describePositionColumns } from '../../formats/tables/position-names.ts';
import { findPosition, findVariable, rankName } from '../read/netcdf-variables.ts';
import { interpolateDepthGrid, type DepthGrid } from './depth-grid.ts';
import {
  convertSoundings,
  describeDepthColumn,
  findDepthScale,
  type DepthSource,
} from './depth-scale.ts';
import { triangulateDepths } from './triangulation.ts';

/** The sign convention of a grid is inferred from this many rows of at most so many values. */
const SAMPLE = { rows: 8, columns: 4096 };

/** Reads a rectilinear grid in tiles. Any other grid, such as a curvilinear one, counts as points. */
export async function readNetcdfDepths(
  dataset: Dataset,
  options: BathymetryOptions,
  context: OpenContext,
): Promise<DepthSource> {
  const queries = describePositionColumns(options, 'bathymetry');
  const lonVariable = findPosition(dataset, 'lon', queries.lon);
  const latVariable = findPosition(dataset, 'lat', queries.lat);
  const spanned = new Set([...latVariable.dimensions, ...lonVariable.dimensions]);
  const candidates = [...dataset.variables.values()].filter(
    (each) =>
      ![lonVariable, latVariable].includes(each) &&
      [...spanned].every((name) => each.dimensions.includes(name)) &&
      each.dimensions.every((name, axis) => spanned.has(name) || each.shape[axis] === 1),
  );
  const query = describeDepthColumn(options);
  const score = (each: Variable): number => {
    const tier = rankName(each, query);
    const isStandard = /sea_floor|^height|altitude/.test(readStandardName(each));
    return (tier < 0 ? 0 : 3 - tier) + 3 * Number(isStandard) + Number(candidates.length === 1);
  };
  const variable = findVariable(dataset, candidates, { ...query, score });
  const lon = await readCoordinate(lonVariable, context);
  const lat = await readCoordinate(latVariable, context);
  if (lat.some((each) => Math.abs(each) > 90.1)) {
    throw new SeamendError(
      'unsupported-input',
      `${dataset.name} is on a projected grid; give it longitudes and latitudes first.`,
      { option: 'bathymetry' },
    );
  }
  const { decode } = createDecoder(variable, context);
  const read = async (ranges: Range[]): Promise<Float64Array> =>
    new Float64Array((await variable.read(ranges, context.signal)) as NumericArray).map(decode);
  const [rowAxis, columnAxis] = [latVariable, lonVariable].map(({ dimensions }) =>
    variable.dimensions.indexOf(dimensions[0]),
  );
  const description =
    readStandardName(variable) || (readTextAttribute(variable, 'long_name') ?? '');
  const soundings = {
    subject: `${variable.name} in ${dataset.name}`,
    words: parseHeading(`${normaliseName(variable)} ${description}`).name,
    unit: readUnits(variable) ?? '',
    positive: readTextAttribute(variable, 'positive'),
    isGrid: spanned.size === 2,
  };

  if (rowAxis === columnAxis || lon.length < 2 || lat.length < 2) {
    checkLimit(context, 'cells', lon.length, dataset.name);
    const sample = await read(selectWhole(variable));
    const depths = convertSoundings({ ...soundings, sample }, options, context);
    return triangulateDepths(dataset.name, { lon, lat }, depths);
  }
  const grid: DepthGrid = {
    lon,
    lat,
    read: async (rows, columns) => ({
      values: await read(selectWhole(variable).with(rowAxis, rows).with(columnAxis, columns)),
      strides: rowAxis < columnAxis ? [columns.count, 1] : [1, rows.count],
    }),
  };
  const sample: number[] = [];
  const count = Math.min(lon.length, SAMPLE.columns);
  for (let i = 0; i < SAMPLE.rows; i++) {
    const share = i / (SAMPLE.rows - 1);
    const rows = { start: Math.round(share * (lat.length - 1)), count: 1 };
    const columns = { start: Math.round(share * (lon.length - count)), count };
    sample.push(...(await grid.read(rows, columns)).values);
  }
  const factor = findDepthScale(
    { ...soundings, sample: Float64Array.from(sample) },
    options,
    context,
  );
  return async (positions) =>
    (await interpolateDepthGrid(grid, positions)).map((value) => factor * value);
}
