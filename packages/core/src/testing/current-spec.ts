import type { DataType } from '../formats/dataset.ts';
import type { DatasetSpec, VariableSpec } from './dataset-spec.ts';

/**
 * This file makes a small field whose every value tells where and when it belongs, so that any
 * mix-up shows.
 */

const ROWS = 3;
const COLUMNS = 4;
export const LATS = [30, 30.5, 31];
export const LONS = [-140, -139.75, -139.5, -139.25];
export const START = Date.UTC(2020, 2, 1);
export const HOUR_MS = 3_600_000;

/** The values are sixty-fourths of m/s, which every type and packing here holds exactly. */
const computeTrueEast = (hour: number, row: number, column: number) =>
  (12 * hour + COLUMNS * row + column - 20) / 64;
export const computeTrueNorth = (hour: number, row: number, column: number) =>
  0.5 - 2 * computeTrueEast(hour, row, column);
const isGap = (hour: number, row: number, column: number) =>
  (hour + COLUMNS * row + column) % 5 === 0;

/** Makes one map in row-major order, with NaN in its gaps. */
export const makeTrueMap = (hour: number, valueAt = computeTrueEast) =>
  Array.from({ length: ROWS * COLUMNS }, (_, cell) => {
    const at = [hour, Math.floor(cell / COLUMNS), cell % COLUMNS] as const;
    return isGap(...at) ? NaN : valueAt(...at);
  });

/** Returns what reading those hours must give. */
export const makeExpectedField = (hours = [0, 1, 2]) => ({
  times: hours.map((hour) => START + hour * HOUR_MS),
  east: hours.map((hour) => makeTrueMap(hour)),
  north: hours.map((hour) => makeTrueMap(hour, computeTrueNorth)),
});

export interface Storage {
  type?: DataType;
  attributes?: VariableSpec['attributes'];
  /** This value is stored in a gap. */
  gap?: number;
  /** Converts a value in m/s to what is stored. */
  pack?: (value: number) => number;
}

export function currentSpec(hours = [0, 1, 2], storage: Storage = {}): DatasetSpec {
  const { type = 'float32', attributes, gap = NaN, pack = (value) => value } = storage;
  const component = (valueAt: typeof computeTrueEast): VariableSpec => ({
    type,
    dimensions: ['time', 'lat', 'lon'],
    values: hours
      .flatMap((hour) => makeTrueMap(hour, valueAt))
      .map((v) => (Number.isNaN(v) ? gap : pack(v))),
    attributes: { units: 'm s-1', ...attributes },
  });
  return {
    dimensions: { time: hours.length, lat: ROWS, lon: COLUMNS },
    variables: {
      time: {
        dimensions: ['time'],
        values: hours,
        attributes: { units: 'hours since 2020-03-01' },
      },
      lat: { dimensions: ['lat'], values: LATS },
      lon: { dimensions: ['lon'], values: LONS },
      u: component(computeTrueEast),
      v: component(computeTrueNorth),
    },
  };
}

/** Returns a copy with some variables changed, added, or (by `undefined`) removed. */
export function changeSpec(
  spec: DatasetSpec,
  changes: Record<string, Partial<VariableSpec> | undefined>,
  dimensions: DatasetSpec['dimensions'] = {},
): DatasetSpec {
  const variables = { ...spec.variables };
  for (const [name, change] of Object.entries(changes)) {
    if (change) variables[name] = { ...variables[name], ...change };
    else Reflect.deleteProperty(variables, name);
  }
  return { ...spec, variables, dimensions: { ...spec.dimensions, ...dimensions } };
}

/** Returns a copy in which the components have other names. */
export const withComponents = (spec: DatasetSpec, east: string, north: string) =>
  changeSpec(changeSpec(spec, { u: undefined, v: undefined }), {
    [east]: spec.variables.u,
    [north]: spec.variables.v,
  });

/** Returns a copy whose components are stored along `order`, and backwards along `reversed`. */
export function rearrangeSpec(spec: DatasetSpec, order: string[], reversed: string[] = []) {
  const arrange = ({ dimensions: stored, values }: VariableSpec): VariableSpec => {
    const dimensions = stored.length === order.length ? order : stored;
    let indices = [0];
    for (const name of dimensions) {
      const size = spec.dimensions[name];
      const later = stored.slice(stored.indexOf(name) + 1);
      const stride = later.reduce((product, each) => product * spec.dimensions[each], 1);
      indices = indices.flatMap((outer) =>
        Array.from(
          { length: size },
          (_, i) => outer + stride * (reversed.includes(name) ? size - 1 - i : i),
        ),
      );
    }
    return { dimensions, values: indices.map((index) => values[index] as number) };
  };
  const entries = Object.entries(spec.variables).map(([name, each]) => [name, arrange(each)]);
  return changeSpec(spec, Object.fromEntries(entries));
}
