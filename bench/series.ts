import { SAMPLE_NAME } from '../packages/core/src/contracts/job.ts';
import { parseOptions } from '../packages/core/src/contracts/option-table.ts';
import { readOptions, type ReadOptions } from '../packages/core/src/contracts/options.ts';
import { MS_PER_HOUR } from '../packages/core/src/contracts/time.ts';
import {
  openField,
  splitIntoBlocks,
  type CurrentField,
} from '../packages/core/src/field/current-field.ts';
import type { Frame } from '../packages/core/src/field/frame.ts';
import { createNetcdf4, type OutputVariable } from '../packages/core/src/formats/netcdf4/writer.ts';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';
import { openSource } from '../packages/core/src/formats/source/open-source.ts';
import { cellCount } from '../packages/core/src/geo/grid.ts';
import { Random } from '../packages/core/src/numerics/random.ts';
import { distPath } from '../packages/core/src/package-files.ts';

export interface LoadedSeries extends Pick<CurrentField, 'grid' | 'times'> {
  unit: { label: string };
  /** Velocities are saved as this type. The default is single precision, as radars have it. */
  type?: 'float32' | 'float64';
  frames: Frame[];
}

const MAX_CELLS = 20_000_000;

export const defaultToSample = (inputs: string[]): string[] =>
  inputs.length > 0 ? inputs : [distPath('sample', SAMPLE_NAME)];

/** Reads a series into memory. Only the start of a long one is read. */
export function loadSeries(
  input: string,
  options: Partial<ReadOptions> = {},
): Promise<LoadedSeries> {
  return withOpenContext({}, async (context) => {
    const field = await openField(
      await openSource([input], context),
      parseOptions(readOptions, options),
      context,
    );
    const { grid, unit } = field;
    const times = field.times.slice(0, Math.ceil(MAX_CELLS / cellCount(grid)));
    const frames: Frame[] = [];
    for (const range of splitIntoBlocks({ grid, times })) frames.push(...(await field.read(range)));
    return { grid, times, unit, frames };
  });
}

const random = new Random(1);

/** Drops 3% of the cells and jitters the rest, since a server works two equal blocks only once. */
export function perturbFrame(frame: Frame): Frame {
  const [east, north] = [frame.east.slice(), frame.north.slice()];
  for (let cell = 0; cell < east.length; cell++) {
    if (Number.isNaN(east[cell])) continue;
    const factor = random.uniform() < 0.03 ? NaN : 0.9 + 0.2 * random.uniform();
    east[cell] *= factor;
    north[cell] *= factor;
  }
  return { east, north };
}

/** Saves copies of a series end to end, with plain names and a dilution of precision of 1. */
export async function saveSeries(
  { grid, times, unit, frames, type = 'float32' }: LoadedSeries,
  path: string,
  copies = 1,
  alter = (frame: Frame): Frame => frame,
): Promise<string> {
  const span = times[times.length - 1] - times[0];
  const period = span + (span / (times.length - 1) || MS_PER_HOUR);
  const hours = Array.from({ length: copies }, (_, copy) =>
    Array.from(times, (time) => (time + copy * period) / MS_PER_HOUR),
  );
  const plane = grid.curvilinear ? ['y', 'x'] : ['lat', 'lon'];
  const variable = (
    dimensions: string[],
    units: string,
    values?: ArrayLike<number>,
  ): OutputVariable => ({
    type: values ? 'float64' : type,
    dimensions,
    attributes: { units },
    values,
  });
  const indexAxis = (name: string, length: number): OutputVariable =>
    variable(
      [name],
      '1',
      Array.from({ length }, (_, i) => i),
    );
  const writer = await createNetcdf4(path, {
    unlimited: 'time',
    variables: {
      time: variable(['time'], 'hours since 1970-01-01', hours.flat()),
      ...(grid.curvilinear && { y: indexAxis('y', grid.rows), x: indexAxis('x', grid.columns) }),
      lat: variable(grid.curvilinear ? plane : ['lat'], 'degrees_north', grid.lat),
      lon: variable(grid.curvilinear ? plane : ['lon'], 'degrees_east', grid.lon),
      u: variable(['time', ...plane], unit.label),
      v: variable(['time', ...plane], unit.label),
      hdop: variable(plane, '1', new Float64Array(cellCount(grid)).fill(1)),
    },
  });
  for (let first = 0; first < copies * frames.length; first += frames.length) {
    const copy = frames.map(alter);
    const [east, north] = [copy.map((frame) => frame.east), copy.map((frame) => frame.north)];
    writer.write('u', [first], east);
    writer.write('v', [first], north);
  }
  writer.close();
  return path;
}
