import type { BathymetryOptions } from '../contracts/drifter-options.ts';
import { SeamendError } from '../contracts/errors.ts';
import { pickTableChoices } from '../contracts/table-options.ts';
import type { OpenContext } from '../formats/dataset.ts';
import {
  findMatRecords,
  listMatObjects,
  readMatPositions,
  requireMatNumbers,
  tabulateSoleMatrix,
} from '../formats/mat/fields.ts';
import { openDataFiles, type MatFile } from '../formats/source/data-files.ts';
import { parseHeading } from '../formats/tables/headings.ts';
import type { Positions } from '../formats/tables/position-columns.ts';
import { describePositionColumns } from '../formats/tables/position-names.ts';
import {
  readRows,
  readTables,
  type TableData,
  type TableQuery,
} from '../formats/tables/read-table.ts';
import { interpolateDepthGrid, type DepthGrid } from './depth/depth-grid.ts';
import { convertSoundings, describeDepthColumn, type DepthSource } from './depth/depth-scale.ts';
import { readNetcdfDepths } from './depth/netcdf-depths.ts';
import { triangulateDepths } from './depth/triangulation.ts';
import { isPlaceholder, readLengths } from './lengths.ts';

export interface Bathymetry {
  /** Gives depths in metres, which are negative on land. Unknown ones are NaN, with a warning. */
  depthsAlong(track: Positions & { name?: string }): Promise<Float64Array>;
}

/** Opens files of depths. The first file that covers a position gives its depth. */
export async function openBathymetry(
  inputs: readonly string[],
  options: BathymetryOptions,
  context: OpenContext,
): Promise<Bathymetry> {
  const sources: DepthSource[] = [];
  for (const file of await openDataFiles(inputs, context)) {
    if ('variables' in file) sources.push(await readNetcdfDepths(file, options, context));
    else if (file.kind === 'mat') sources.push(await readMatDepths(file, options, context));
    else {
      const tables = await readTables(file, describeSoundingColumns(options), context);
      sources.push(...tables.map((table) => readTableDepths(table, options, context)));
    }
  }
  return {
    async depthsAlong(track) {
      let depths = await sources[0](track);
      for (const source of sources.slice(1)) {
        const further = await source(track);
        depths = depths.map((depth, i) => (Number.isNaN(depth) ? further[i] : depth));
      }
      const subject = track.name ?? 'the track';
      const unknown = depths.filter(Number.isNaN).length;
      const aboveSea = depths.filter((depth) => depth < 0).length;
      if (unknown > 0)
        context.warn(
          'incomplete-coverage',
          `The bathymetry does not cover ${unknown} of the ${depths.length} fixes of ${subject}, whose depth is unknown.`,
        );
      if (aboveSea > 0.9 * (depths.length - unknown) && aboveSea > 0) {
        context.warn(
          'doubtful-input',
          `The bathymetry puts nearly all of ${subject} above sea level; if its sign is the other way, give {option:positive}.`,
        );
      }
      return depths;
    },
  };
}

const describeSoundingColumns = (options: BathymetryOptions): TableQuery<'depth'> => ({
  columns: { depth: describeDepthColumn(options) },
  position: { prefix: 'bathymetry', options },
  sheet: { prefix: 'bathymetry', choices: pickTableChoices(options, 'bathymetry') },
  unheaded: ['lon', 'lat', 'depth'],
});

function readTableDepths(
  { name, lon, lat, columns: { depth } }: TableData<'depth'>,
  options: BathymetryOptions,
  context: OpenContext,
): DepthSource {
  if (!depth) throw new Error('A column that is needed was not read.');
  const { values, unit } = readLengths(depth);
  const sample = values.map((value) => (isPlaceholder(value) ? NaN : value));
  const { length } = sample.filter((value, i) => Number.isNaN(value + lon[i] + lat[i]));
  if (length > 0)
    context.warn(
      'records-left-out',
      `Rows of ${name} with no position or no depth are left out: ${length}.`,
    );
  const subject = `column "${depth.heading}" of ${name}`;
  const soundings = { subject, words: depth.name, unit, sample, isGrid: false };
  return triangulateDepths(name, { lon, lat }, convertSoundings(soundings, options, context));
}

async function readMatDepths(
  file: MatFile,
  options: BathymetryOptions,
  context: OpenContext,
): Promise<DepthSource> {
  const { name } = file;
  const variables = await file.read();
  const matrix = tabulateSoleMatrix(name, variables);
  if (matrix) {
    const table = readRows(matrix, describeSoundingColumns(options), context);
    return readTableDepths(table, options, context);
  }
  const interpolant = listMatObjects(variables).find(({ className }) => /interp/i.test(className));
  let fields;
  try {
    [{ fields }] = findMatRecords(name, variables, {
      ...describePositionColumns(options, 'bathymetry'),
      depth: describeDepthColumn(options),
    });
  } catch (error) {
    throw interpolant ? explainMatlabInterpolant(name, interpolant) : error;
  }
  const axes = readMatPositions(name, fields, context);
  const depth = requireMatNumbers(name, fields.depth);
  const [rows, columns] = depth.shape;
  const isGrid = axes.lon.length !== depth.values.length;
  const sample = depth.values.map((value) => (isPlaceholder(value) ? NaN : value));
  const soundings = {
    subject: `${fields.depth.name} in ${name}`,
    words: parseHeading(fields.depth.name).name,
    unit: '',
    sample,
    isGrid: rows > 1 && columns > 1,
  };
  const values = convertSoundings(soundings, options, context);
  if (!isGrid && axes.lat.length === values.length) return triangulateDepths(name, axes, values);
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
  const strides: [number, number] = isByLat ? [1, rows] : [rows, 1];
  const read: DepthGrid['read'] = (down, across) => {
    const first = down.start * strides[0] + across.start * strides[1];
    return Promise.resolve({ values: values.subarray(first), strides });
  };
  return (positions) => interpolateDepthGrid({ ...axes, read }, positions);
}

function explainMatlabInterpolant(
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
