import type { BathymetryOptions } from '../contracts/drifter-options.ts';
import { SeamendError } from '../contracts/errors.ts';
import { choicesOf } from '../contracts/table-options.ts';
import type { Track } from '../contracts/track.ts';
import type { OpenContext } from '../formats/dataset.ts';
import {
  numbersIn,
  objectsIn,
  readPositions,
  recordsWith,
  soleMatrixOf,
} from '../formats/mat/fields.ts';
import { readMat } from '../formats/mat/read-mat.ts';
import { dataFilesOf, type DataFile } from '../formats/tables/data-files.ts';
import { headingOf } from '../formats/tables/headings.ts';
import { positionWants } from '../formats/tables/positions.ts';
import { readTables, readRows, type TableData, type Wants } from '../formats/tables/read-table.ts';
import { depthFactorOf, depthWant } from './depth/direction.ts';
import { sampleLattice } from './depth/lattice.ts';
import { depthsOfDataset } from './depth/netcdf-depths.ts';
import { triangulated } from './depth/triangles.ts';
import { isPlaceholder, lengthsIn } from './lengths.ts';

export type Positions = Pick<Track, 'lon' | 'lat'>;
export type DepthSource = (positions: Positions) => Float64Array | Promise<Float64Array>;

export interface Bathymetry {
  /** Metres below the surface, negative on land, and NaN where unknown, which it warns of. */
  depthsAlong(track: Positions & { name?: string }): Promise<Float64Array>;
}

/** Of several files, the first that covers a place gives its depth. */
export async function openBathymetry(
  inputs: readonly string[],
  options: BathymetryOptions,
  context: OpenContext,
): Promise<Bathymetry> {
  const sources: DepthSource[] = [];
  for (const file of await dataFilesOf(inputs, context)) {
    if ('variables' in file) sources.push(await depthsOfDataset(file, options, context));
    else if (file.kind === 'mat') sources.push(await depthsOfMat(file, options, context));
    else
      sources.push(
        ...(await readTables(file, wantsOf(options), context)).map((table) =>
          depthsOfTable(table, options, context),
        ),
      );
  }
  return {
    async depthsAlong(track) {
      let depths = await sources[0](track);
      for (const source of sources.slice(1)) {
        const further = await source(track);
        depths = depths.map((depth, i) => (Number.isNaN(depth) ? further[i] : depth));
      }
      const subject = track.name ?? 'the track';
      const [unknown, dry] = [Number.isNaN, (depth: number) => depth < 0].map(
        (test) => depths.filter(test).length,
      );
      if (unknown > 0)
        context.warn(
          'incomplete-coverage',
          `The bathymetry does not cover ${unknown} of the ${depths.length} fixes of ${subject}, whose depth is unknown.`,
        );
      if (dry > 0.9 * (depths.length - unknown) && dry > 0) {
        context.warn(
          'doubtful-input',
          `The bathymetry puts nearly all of ${subject} above sea level; if its sign is the other way, give {option:positive}.`,
        );
      }
      return depths;
    },
  };
}

const wantsOf = (options: BathymetryOptions): Wants<'depth'> => ({
  columns: { depth: depthWant(options) },
  position: { prefix: 'bathymetry', options },
  sheet: { prefix: 'bathymetry', choices: choicesOf(options, 'bathymetry') },
  unheaded: ['lon', 'lat', 'depth'],
});

function depthsOfTable(
  { name, lon, lat, columns: { depth } }: TableData<'depth'>,
  options: BathymetryOptions,
  context: OpenContext,
): DepthSource {
  if (!depth) throw new Error('A column that is needed was not read.');
  const { values, unit } = lengthsIn(depth);
  const sample = values.map((value) => (isPlaceholder(value) ? NaN : value));
  const points = { lon, lat };
  const { length } = sample.filter((value, i) =>
    Number.isNaN(value + points.lon[i] + points.lat[i]),
  );
  if (length > 0)
    context.warn(
      'records-left-out',
      `Rows of ${name} with no position or no depth are left out: ${length}.`,
    );
  const soundings = {
    subject: `column "${depth.heading}" of ${name}`,
    words: depth.name,
    unit,
    sample,
    isGrid: false,
  };
  const factor = depthFactorOf(soundings, options, context);
  return triangulated(
    name,
    points,
    sample.map((value) => factor * value),
  );
}

async function depthsOfMat(
  file: DataFile,
  options: BathymetryOptions,
  context: OpenContext,
): Promise<DepthSource> {
  const { name } = file;
  const variables = await readMat(file, context);
  const matrix = soleMatrixOf(name, variables);
  if (matrix) return depthsOfTable(readRows(matrix, wantsOf(options), context), options, context);
  const interpolant = objectsIn(variables).find(({ className }) => /interp/i.test(className));
  let fields;
  try {
    [{ fields }] = recordsWith(name, variables, {
      ...positionWants(options, 'bathymetry'),
      depth: depthWant(options),
    });
  } catch (error) {
    throw interpolant ? opaqueInterpolant(name, interpolant) : error;
  }
  const axes = readPositions(name, fields, context);
  const depth = numbersIn(name, fields.depth);
  const [rows, columns] = depth.shape;
  const isGrid = axes.lon.length !== depth.values.length;
  const sample = depth.values.map((value) => (isPlaceholder(value) ? NaN : value));
  const soundings = {
    subject: `${fields.depth.name} in ${name}`,
    words: headingOf(fields.depth.name).name,
    unit: '',
    sample,
    isGrid: rows > 1 && columns > 1,
  };
  const factor = depthFactorOf(soundings, options, context);
  const values = sample.map((value) => factor * value);
  if (!isGrid && axes.lat.length === values.length) return triangulated(name, axes, values);
  // Rows are latitudes, as `meshgrid` has them, unless the sizes say otherwise.
  const isByLat = rows === axes.lat.length && columns === axes.lon.length;
  if (!isByLat && (rows !== axes.lon.length || columns !== axes.lat.length)) {
    throw new SeamendError(
      'damaged-input',
      `In ${name}, the size of ${fields.depth.name} does not match ${fields.lon.name} and ${fields.lat.name}.`,
    );
  }
  if (rows === columns)
    context.warn(
      'assumed-layout',
      `${fields.depth.name} in ${name} is square, and is taken to have a row for each latitude.`,
    );
  const steps: [number, number] = isByLat ? [1, rows] : [rows, 1];
  return (positions) =>
    sampleLattice(
      {
        ...axes,
        read: (down, across) =>
          Promise.resolve({
            values: values.subarray(down.start * steps[0] + across.start * steps[1]),
            steps,
          }),
      },
      positions,
    );
}

function opaqueInterpolant(
  file: string,
  { name, className }: { name: string; className: string },
): SeamendError {
  const [points, values] = /^tri/i.test(className) ? ['X', 'V'] : ['Points', 'Values'];
  const parts = /gridded/i.test(className)
    ? `[lon, lat] = ndgrid(${name}.GridVectors{:})`
    : `lon = ${name}.${points}(:,1); lat = ${name}.${points}(:,2)`;
  return new SeamendError(
    'unsupported-input',
    `${name} in ${file} is a ${className}, which only MATLAB can open; export its points there with: ${parts}; depth = ${name}.${values}; save('points.mat', 'lon', 'lat', 'depth').`,
    { option: 'bathymetry' },
  );
}
