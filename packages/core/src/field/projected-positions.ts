import { SeamendError } from '../contracts/errors.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import { makeComputedVariable, withVariables } from '../formats/derived-variables.ts';
import {
  readNumericAttribute,
  normaliseName,
  readStandardName,
  readTextAttribute,
  readUnits,
} from './attributes.ts';
import { readCoordinate } from './decoding.ts';
import { findCoordinateVariable, isPosition } from './find-axes.ts';
import { readMappingName, createInverseProjection } from './grid-mapping.ts';

/** The variable that describes the projection of a map, if it has one. */
export function findGridMapping({ variables }: Dataset, map: Variable): Variable | undefined {
  const mapping = variables.get(readTextAttribute(map, 'grid_mapping')?.split(/[:\s]/)[0] ?? '');
  return mapping && readMappingName(mapping) !== 'latitude_longitude' ? mapping : undefined;
}

export const withStandardName = (variable: Variable, name: string): Variable => ({
  ...variable,
  attributes: new Map([...variable.attributes, ['standard_name', name]]),
});

/** Gives longitudes and latitudes to a projected map that has only x and y, as THREDDS serves NAM. */
export async function withProjectedPositions(
  dataset: Dataset,
  map: Variable,
  context: OpenContext,
): Promise<Dataset> {
  const mapping = findGridMapping(dataset, map);
  const coordinates = map.dimensions.flatMap((name) => findCoordinateVariable(dataset, name) ?? []);
  const [x, y] = [
    /^(projection_x_coordinate|grid_longitude|x\d*|rlon)$/,
    /^(projection_y_coordinate|grid_latitude|y\d*|rlat)$/,
  ].map((names) =>
    coordinates.find((each) => names.test(readStandardName(each) || normaliseName(each))),
  );
  if (!mapping || !x || !y) return dataset;
  const axes = [
    withStandardName(x, 'projection_x_coordinate'),
    withStandardName(y, 'projection_y_coordinate'),
  ];
  const hasPositions = [...dataset.variables.values()].some(
    (each) => isPosition(each) && [x, y].every(({ name }) => each.dimensions.includes(name)),
  );
  if (hasPositions) return withVariables(dataset, axes);

  const unproject = createInverseProjection(mapping);
  const read = async (axis: Variable, offset: string): Promise<Float64Array> => {
    const isAngle = readMappingName(mapping).startsWith('rotated');
    const [unit, origin] = [
      isAngle ? 1 : readMetresPerUnit(axis),
      readNumericAttribute(mapping, offset)?.values[0] ?? 0,
    ];
    return (await readCoordinate(axis, context)).map((value) => unit * (value - origin));
  };
  const [xs, ys] = [await read(x, 'false_easting'), await read(y, 'false_northing')];
  const positions = ['longitude', 'latitude'].map((name, part) =>
    makeComputedVariable(
      {
        name: `projected_${name}`,
        type: 'float64',
        dimensions: [y.name, x.name],
        shape: [ys.length, xs.length],
        attributes: new Map([['standard_name', name]]),
      },
      (cell) => unproject(xs[cell % xs.length], ys[Math.floor(cell / xs.length)])[part],
    ),
  );
  // The axes of a rotated pole may be named lon and lat, and would then pass for positions.
  const listed: Variable = {
    ...map,
    attributes: new Map([
      ...map.attributes,
      ['coordinates', positions.map(({ name }) => name).join(' ')],
    ]),
  };
  return withVariables(dataset, [...axes, ...positions, listed]);
}

function readMetresPerUnit(axis: Variable): number {
  const unit = /^(?:(k)(?:ilo)?)?m(?:et(?:er|re)s?)?$/i.exec(readUnits(axis) ?? '');
  if (unit) return unit.at(1) ? 1000 : 1;
  throw new SeamendError('invalid-axis', `The projected axis ${axis.name} must be in m or km.`);
}
