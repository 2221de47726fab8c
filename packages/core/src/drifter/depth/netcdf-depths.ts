import type { BathymetryOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { plainNameOf, standardNameOf, textAttribute, unitsOf } from '../../field/attributes.ts';
import { decodingOf, readCoordinate } from '../../field/decoding.ts';
import {
  wholeOf,
  type Dataset,
  type NumericArray,
  type OpenContext,
  type Range,
} from '../../formats/dataset.ts';
import { checkLimit } from '../../formats/limits.ts';
import { headingOf } from '../../formats/tables/headings.ts';
import { positionWants } from '../../formats/tables/positions.ts';
import type { DepthSource } from '../bathymetry.ts';
import { findPosition, findVariable } from '../read/netcdf-variables.ts';
import { depthFactorOf, depthWant } from './direction.ts';
import { sampleLattice, type Lattice } from './lattice.ts';
import { triangulated } from './triangles.ts';

/** The signs of a grid are judged on this many rows, of at most so many values. */
const SAMPLE = { rows: 8, columns: 4096 };

/** A grid on two axes is read by slices. Any other, such as a model's curved one, counts as points. */
export async function depthsOfDataset(
  dataset: Dataset,
  options: BathymetryOptions,
  context: OpenContext,
): Promise<DepthSource> {
  const wants = positionWants(options, 'bathymetry');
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
  const { names, chosen, ...want } = depthWant(options);
  const variable = findVariable(dataset, offered, {
    ...want,
    chosen,
    score(each) {
      const tier = [names]
        .flat()
        .findIndex((pattern) => pattern.test(headingOf(plainNameOf(each)).name));
      return (
        (tier < 0 ? 0 : 3 - tier) +
        3 * Number(/sea_floor|^height|altitude/.test(standardNameOf(each))) +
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
  const { decode } = decodingOf(variable, context);
  const read = async (ranges: Range[]): Promise<Float64Array> =>
    new Float64Array((await variable.read(ranges, context.signal)) as NumericArray).map(decode);
  const [rowAxis, columnAxis] = [latVariable, lonVariable].map(({ dimensions }) =>
    variable.dimensions.indexOf(dimensions[0]),
  );
  const isGrid = spanned.size === 2;
  const factorBy = (sample: Float64Array): number => {
    const words = headingOf(
      `${plainNameOf(variable)} ${standardNameOf(variable) || (textAttribute(variable, 'long_name') ?? '')}`,
    ).name;
    const soundings = {
      subject: `${variable.name} in ${dataset.name}`,
      words,
      unit: unitsOf(variable) ?? '',
      positive: textAttribute(variable, 'positive'),
      sample,
      isGrid,
    };
    return depthFactorOf(soundings, options, context);
  };

  if (rowAxis === columnAxis || lon.length < 2 || lat.length < 2) {
    checkLimit(context, 'cells', lon.length, dataset.name);
    const values = await read(wholeOf(variable));
    const factor = factorBy(values);
    return triangulated(
      dataset.name,
      { lon, lat },
      values.map((value) => factor * value),
    );
  }
  const lattice: Lattice = {
    lon,
    lat,
    read: async (rows, columns) => ({
      values: await read(wholeOf(variable).with(rowAxis, rows).with(columnAxis, columns)),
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
    (await sampleLattice(lattice, positions)).map((value) => factor * value);
}
