import { join } from 'node:path';
import { trace, type JobControl, type TraceOptions } from '../index.ts';
import { writeClassic, type DatasetSpec } from './dataset-spec.ts';
import { readAll, steps } from './restorations.ts';

export const RADIUS = 6_371_008.8;
export const RADIANS = Math.PI / 180;
export const DEGREE = RADIUS * RADIANS;

export type Position = [lon: number, lat: number];
/** Gives the eastward and northward velocity in m/s. */
export type Current = (lon: number, lat: number, seconds: number) => number[];

export interface Mesh {
  rows: number;
  columns: number;
  at: (column: number, row: number) => Position;
  /** If this is true, the file gets 2-D axes. */
  curved?: boolean;
}

/** Makes cells of about 2 km round a centre, with 1-D axes. */
export const meshAround = ([lon, lat]: Position, side = 41): Mesh => ({
  rows: side,
  columns: side,
  at: (column, row) => [
    lon + (0.018 * (column - (side - 1) / 2)) / Math.cos(lat * RADIANS),
    lat + 0.018 * (row - (side - 1) / 2),
  ],
});

export function flowSpec(
  { rows, columns, at, curved }: Mesh,
  hours: ArrayLike<number>,
  current: Current,
  units = 'm s-1',
): DatasetSpec {
  const cells = Array.from({ length: rows * columns }, (_, i) =>
    at(i % columns, Math.floor(i / columns)),
  );
  const vectors = Array.from(hours).flatMap((hour) =>
    cells.map((cell) => current(...cell, 3600 * hour)),
  );
  const component = (side: number, standard_name: string) => ({
    dimensions: ['time', 'y', 'x'],
    values: vectors.map((vector) => vector[side] * (units === 'cm/s' ? 100 : 1)),
    attributes: { units, standard_name },
  });
  const axis = (side: number, name: string, units: string) => ({
    dimensions: curved ? ['y', 'x'] : [name],
    values: cells
      .filter((_, i) => curved || (side ? i % columns === 0 : i < columns))
      .map((cell) => cell[side]),
    attributes: { units },
  });
  return {
    dimensions: { time: hours.length, y: rows, x: columns },
    variables: {
      time: {
        dimensions: ['time'],
        values: hours,
        attributes: { units: 'hours since 2020-01-01' },
      },
      lon: axis(0, 'x', 'degrees_east'),
      lat: axis(1, 'y', 'degrees_north'),
      u: component(0, 'eastward_sea_water_velocity'),
      v: component(1, 'northward_sea_water_velocity'),
    },
  };
}

/** By default, `driftSpec` has an eastward current of 0.5 m/s around this point, for a day. */
export const PACIFIC: Position = [-150, 0];
export const driftSpec = (
  current: Current = () => [0.5, 0],
  hours: ArrayLike<number> = steps(25, 0, 1),
) => flowSpec(meshAround(PACIFIC), hours, current);

const dot = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: number[], b: number[]) =>
  [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
export const toUnitVector = ([lon, lat]: Position) => [
  Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS),
  Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS),
  Math.sin(lat * RADIANS),
];
export const toPosition = ([x, y, z]: number[]): Position => [
  Math.atan2(y, x) / RADIANS,
  Math.atan2(z, Math.hypot(x, y)) / RADIANS,
];
export const metresBetween = (a: Position, b: Position) =>
  RADIUS * Math.hypot(...toUnitVector(a).map((each, i) => each - toUnitVector(b)[i]));

/** Returns the east and north components of a vector in space. */
export function toEastNorth(position: Position, vector: number[]) {
  const east = toUnitVector([position[0] + 90, 0]);
  return [dot(vector, east), dot(vector, cross(toUnitVector(position), east))];
}

/**
 * Gives the current and the exact paths of the whole sphere turning about a pole, at `rate` radians
 * a second.
 */
export function rotation(pole: Position, rate: number) {
  const axis = toUnitVector(pole);
  const current: Current = (lon, lat) =>
    toEastNorth([lon, lat], cross(axis, toUnitVector([lon, lat]))).map(
      (each) => each * rate * RADIUS,
    );
  const path = (start: Position, seconds: number) => {
    const [up, cos, sin] = [
      toUnitVector(start),
      Math.cos(rate * seconds),
      Math.sin(rate * seconds),
    ];
    return toPosition(
      up.map(
        (each, i) => each * cos + cross(axis, up)[i] * sin + axis[i] * dot(axis, up) * (1 - cos),
      ),
    );
  };
  return { current, path };
}

export const formatPoints = (positions: Position[]) => positions.join(';');

let files = 0;

export const saveFlow = (folder: string, spec: DatasetSpec) =>
  writeClassic(join(folder, `flow-${++files}.nc`), spec);

/** Traces through a dataset, and reads the result back. A time of −1 is the last. */
export async function traceSpec(
  folder: string,
  input: DatasetSpec | string,
  options: TraceOptions,
  control: JobControl = { threads: 1 },
) {
  const output = join(folder, `paths-${++files}.nc`);
  const summary = await trace(
    typeof input === 'string' ? input : saveFlow(folder, input),
    output,
    options,
    control,
  );
  const { dataset, values } = await readAll(output);
  const times = values.time.length;
  const entry = (name: string, particle: number, time = -1) => {
    const width = values[name].length / values.lon.length;
    const start = width * (particle * times + ((time + times) % times));
    return values[name].slice(start, start + width);
  };
  const at = (particle: number, time = -1): Position => [
    entry('lon', particle, time)[0],
    entry('lat', particle, time)[0],
  ];
  return { output, summary, dataset, values, entry, at };
}
