import { SeamendError } from '../contracts/errors.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import { makeComputedVariable, withVariables } from '../formats/derived-variables.ts';
import {
  normaliseName,
  readNumericAttribute,
  readStandardName,
  readTextAttribute,
  readUnits,
  withAttribute,
} from './attributes.ts';
import { readCoordinate } from './decoding.ts';
import { findCoordinateVariable, isPosition } from './find-axes.ts';
import { createInverseProjection, readMappingName } from './grid-mapping.ts';

/** Finds CF's grid mapping variable of a map, if the map is projected. */
export function findGridMapping({ variables }: Dataset, map: Variable): Variable | undefined {
  const mapping = variables.get(readTextAttribute(map, 'grid_mapping')?.split(/[:\s]/)[0] ?? '');
  return mapping && readMappingName(mapping) !== 'latitude_longitude' ? mapping : undefined;
}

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
    withAttribute(x, 'standard_name', 'projection_x_coordinate'),
    withAttribute(y, 'standard_name', 'projection_y_coordinate'),
  ];
  const hasPositions = [...dataset.variables.values()].some(
    (each) => isPosition(each) && [x, y].every(({ name }) => each.dimensions.includes(name)),
  );
  if (hasPositions) return withVariables(dataset, axes);

  const unproject = createInverseProjection(mapping);
  const read = async (axis: Variable, offset: string): Promise<Float64Array> => {
    const isAngle = readMappingName(mapping).startsWith('rotated');
    const unit = isAngle ? 1 : readMetresPerUnit(axis);
    const origin = readNumericAttribute(mapping, offset)?.values[0] ?? 0;
    return (await readCoordinate(axis, context)).map((value) => unit * (value - origin));
  };
  const [xs, ys] = [await read(x, 'false_easting'), await read(y, 'false_northing')];
  const shape = { dimensions: [y.name, x.name], shape: [ys.length, xs.length] };
  const positions = ['longitude', 'latitude'].map((name, part) => {
    const attributes = new Map([['standard_name', name]]);
    return makeComputedVariable(
      { ...shape, name: `projected_${name}`, type: 'float64', attributes },
      (cell) => unproject(xs[cell % xs.length], ys[Math.floor(cell / xs.length)])[part],
    );
  });
  // The axes of a rotated pole may be named lon and lat, and would then pass for positions.
  const listed = withAttribute(map, 'coordinates', 'projected_longitude projected_latitude');
  return withVariables(dataset, [...axes, ...positions, listed]);
}

function readMetresPerUnit(axis: Variable): number {
  const unit = /^(?:(k)(?:ilo)?)?m(?:et(?:er|re)s?)?$/i.exec(readUnits(axis) ?? '');
  if (unit) return unit.at(1) ? 1000 : 1;
  throw new SeamendError('invalid-axis', `The projected axis ${axis.name} must be in m or km.`);
}
