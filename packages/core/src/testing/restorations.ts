import { join } from 'node:path';
import { selectWhole } from '../formats/dataset.ts';
import { withOpenContext } from '../formats/open-context.ts';
import { openSource } from '../formats/source/open-source.ts';
import type { Grid } from '../geo/grid.ts';
import { restore, type JobControl, type RestoreOptions } from '../index.ts';
import { writeClassic, type DatasetSpec } from './dataset-spec.ts';

export const steps = (length: number, first: number, step: number) =>
  Float64Array.from({ length }, (_, i) => first + i * step);

/** Makes square cells of about 2.2 km in the open Pacific, on the equator unless told otherwise. */
export function makeSquareGrid(
  rows: number,
  columns: number,
  west = -150,
  south = -0.01 * rows,
): Grid {
  const stretch = 1 / Math.cos(((south + 0.01 * rows) * Math.PI) / 180);
  const [lon, lat] = [steps(columns, west, 0.02 * stretch), steps(rows, south, 0.02)];
  return { rows, columns, lon, lat, curvilinear: false, wraps: false };
}

export type Flow = (column: number, row: number, hour: number) => [east: number, north: number];
export type Gaps = (column: number, row: number, hour: number) => boolean;

export const disc = (x: number, y: number, radius: number) => (column: number, row: number) =>
  Math.hypot(column - x, row - y) <= radius;

export const sampleOnGrid = <T>(
  grid: Grid,
  hours: ArrayLike<number>,
  at: (column: number, row: number, hour: number) => T,
) =>
  Array.from(hours).flatMap((hour) =>
    Array.from({ length: grid.rows * grid.columns }, (_, cell) =>
      at(cell % grid.columns, Math.floor(cell / grid.columns), hour),
    ),
  );

export function seriesSpec(
  grid: Grid,
  hours: ArrayLike<number>,
  flow: Flow,
  isGap: Gaps,
  units = 'm s-1',
): DatasetSpec {
  const vectors = sampleOnGrid(grid, hours, (...at) => (isGap(...at) ? [NaN, NaN] : flow(...at)));
  const component = (side: number) => ({
    dimensions: ['time', 'lat', 'lon'],
    values: vectors.map((vector) => vector[side]),
    attributes: { units },
  });
  return {
    dimensions: { time: hours.length, lat: grid.rows, lon: grid.columns },
    variables: {
      time: {
        dimensions: ['time'],
        values: hours,
        attributes: { units: 'hours since 2020-01-01' },
      },
      lat: { dimensions: ['lat'], values: grid.lat, attributes: { units: 'degrees_north' } },
      lon: { dimensions: ['lon'], values: grid.lon, attributes: { units: 'degrees_east' } },
      u: component(0),
      v: component(1),
    },
  };
}

/** Reads every variable of a file, as it is stored. */
export const readAll = (path: string) =>
  withOpenContext({}, async (context) => {
    const [dataset] = await openSource([path], context);
    const values: Record<string, number[]> = {};
    for (const [name, variable] of dataset.variables) {
      values[name] = Array.from((await variable.read(selectWhole(variable))) as ArrayLike<number>);
    }
    return { dataset, values };
  });

let files = 0;

/** Saves a dataset in a folder, restores it, and reads the result back. */
export async function restoreSpec(
  folder: string,
  spec: DatasetSpec,
  options: RestoreOptions = {},
  control: JobControl = { threads: 1 },
) {
  const input = writeClassic(join(folder, `input-${++files}.nc`), spec);
  const summary = await restore(input, join(folder, `output-${files}.nc`), options, control);
  return { input, summary, ...(await readAll(summary.output)) };
}

export const rms = (values: number[]) =>
  Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
