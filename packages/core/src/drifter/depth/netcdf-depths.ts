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
} from '../../formats/dataset.ts';
import { checkLimit } from '../../formats/limits.ts';
import { parseHeading } from '../../formats/tables/headings.ts';
import { describePositionColumns } from '../../formats/tables/position-names.ts';
import type { DepthSource } from '../bathymetry.ts';
import { findPosition, findVariable } from '../read/netcdf-variables.ts';
import { findDepthScale, describeDepthColumn } from './depth-scale.ts';
import { interpolateDepthGrid, type DepthGrid } from './depth-grid.ts';
import { triangulateDepths } from './triangulation.ts';

/** The sign convention of a grid is inferred from this many rows of at most so many values. */
const SAMPLE = { rows: 8, columns: 4096 };

/** Reads a rectilinear grid in tiles. Any other grid, such as a curvilinear one, counts as points. */
export async function readNetcdfDepths(
  dataset: Dataset,
  options: BathymetryOptions,
  context: OpenContext,
): Promise<DepthSource> {
  const wants = describePositionColumns(options, 'bathymetry');
  const [lonVariable, latVariable] = [
    findPosition(dataset, 'lon', wants.lon),
    findPosition(dataset, 'lat', wants.lat),
  ];
  const spanned = new Set([...latVariable.dimensions, ...lonVariable.dimensions]);
  const offered = [...dataset.variables.values()].filter(
    (each) =>
      ![lonVariable, latVariable].includes(each) &&
      [...spanned].every((name) => each.dimensions.includes(name)) &&
      each.dimensions.every((name, axis) => spanned.has(name) || each.shape[axis] === 1),
  );
  const { names, chosen, ...want } = describeDepthColumn(options);
  const variable = findVariable(dataset, offered, {
    ...want,
    chosen,
    score(each) {
      const tier = [names]
        .flat()
        .findIndex((pattern) => pattern.test(parseHeading(normaliseName(each)).name));
      return (
        (tier < 0 ? 0 : 3 - tier) +
        3 * Number(/sea_floor|^height|altitude/.test(readStandardName(each))) +
        Number(offered.length === 1)
      );
    },
  });
  const [lon, lat] = [
    await readCoordinate(lonVariable, context),
    await readCoordinate(latVariable, context),
  ];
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
  const isGrid = spanned.size === 2;
  const factorBy = (sample: Float64Array): number => {
    const words = parseHeading(
      `${normaliseName(variable)} ${readStandardName(variable) || (readTextAttribute(variable, 'long_name') ?? '')}`,
    ).name;
    const soundings = {
      subject: `${variable.name} in ${dataset.name}`,
      words,
      unit: readUnits(variable) ?? '',
      positive: readTextAttribute(variable, 'positive'),
      sample,
      isGrid,
    };
    return findDepthScale(soundings, options, context);
  };

  if (rowAxis === columnAxis || lon.length < 2 || lat.length < 2) {
    checkLimit(context, 'cells', lon.length, dataset.name);
    const values = await read(selectWhole(variable));
    const factor = factorBy(values);
    return triangulateDepths(
      dataset.name,
      { lon, lat },
      values.map((value) => factor * value),
    );
  }
  const lattice: DepthGrid = {
    lon,
    lat,
    read: async (rows, columns) => ({
      values: await read(selectWhole(variable).with(rowAxis, rows).with(columnAxis, columns)),
      steps: rowAxis < columnAxis ? [columns.count, 1] : [1, rows.count],
    }),
  };
  const sample: number[] = [];
  const count = Math.min(lon.length, SAMPLE.columns);
  for (let i = 0; i < SAMPLE.rows; i++) {
    const share = i / (SAMPLE.rows - 1);
    const rows = { start: Math.round(share * (lat.length - 1)), count: 1 };
    sample.push(
      ...(await lattice.read(rows, { start: Math.round(share * (lon.length - count)), count }))
        .values,
    );
  }
  const factor = factorBy(Float64Array.from(sample));
  return async (positions) =>
    (await interpolateDepthGrid(lattice, positions)).map((value) => factor * value);
}
