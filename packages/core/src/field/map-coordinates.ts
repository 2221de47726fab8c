import type { ReadOptions } from '../contracts/options.ts';
import {
  readAttributeText,
  type Dataset,
  type OpenContext,
  type Variable,
} from '../formats/dataset.ts';
import { readStatedAxes } from './component-axes.ts';
import { findHorizontalAxis, findTime } from './find-axes.ts';
import { readGrid, type StoredGrid } from './read-grid.ts';
import { readTimeAxis, unixScale, type TimeAxis } from './time-axis.ts';
import { parseTimestamp } from './timestamp.ts';

/** These tell where and when the maps of a variable lie. */
export interface MapCoordinates extends StoredGrid {
  timeDimension: string | undefined;
  /** A single map may have no date. */
  time: TimeAxis | undefined;
}

export async function readMapCoordinates(
  dataset: Dataset,
  velocity: Variable,
  options: ReadOptions,
  context: OpenContext,
): Promise<MapCoordinates> {
  const lon = findHorizontalAxis(dataset, velocity, 'lonVariable', options, context);
  const lat = findHorizontalAxis(dataset, velocity, 'latVariable', options, context);
  const alongGrid = (options.currentAxes ?? readStatedAxes(velocity)) === 'grid';
  const stored = await readGrid(dataset, velocity, [lon, lat], alongGrid, context);
  const horizontal = [stored.rows.dimension, stored.columns.dimension];
  const found = findTime(dataset, velocity, horizontal, options, context);
  const time = found
    ? await readTimeAxis(found.variable, context)
    : readCoverageTime(dataset, context);
  return { ...stored, timeDimension: found?.dimension, time };
}

function readCoverageTime({ attributes }: Dataset, context: OpenContext): TimeAxis | undefined {
  const time = parseTimestamp(
    readAttributeText(attributes, 'time_coverage_start') ?? '',
    'standard',
  );
  if (time === undefined) return undefined;
  context.warn(
    'assumed-time',
    'There is no time variable; the attribute time_coverage_start is used.',
  );
  return { scale: unixScale('standard'), times: Float64Array.of(time) };
}
