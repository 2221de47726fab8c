import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import { textOf, type Dataset, type OpenContext, type Variable } from '../formats/dataset.ts';
import type { Grid } from '../geo/grid.ts';
import { unitsOf } from './attributes.ts';
import { followsGrid, readStatedAxes } from './component-axes.ts';
import { readCoordinate } from './decoding.ts';
import { checkSameCells, depthsOf, findHorizontalAxis, findTime, isVertical } from './find-axes.ts';
import { findVelocity } from './find-velocity.ts';
import type { Layout } from './map-reader.ts';
import { withFixedPositions } from './positions.ts';
import { readGrid } from './read-grid.ts';
import type { SpeedUnit } from './speed-unit.ts';
import { readTimeAxis, unixScale, type TimeAxis } from './time-axis.ts';
import { parseTimestamp } from './timestamp.ts';
import { velocityReader, type VelocityReader } from './velocity-reader.ts';

/** One dataset of a series, understood by its own names, packing and epoch. */
export interface Member {
  dataset: Dataset;
  components: [east: Variable, north: Variable];
  /** Whether the components follow the columns and rows of a curvilinear grid. */
  alongGrid: boolean;
  layout: Layout;
  /** Undefined in a single map that has no date. */
  time: TimeAxis | undefined;
  velocity: VelocityReader;
}

export async function openMember(
  stored: Dataset,
  seriesUnit: SpeedUnit | undefined,
  options: ReadOptions,
  context: OpenContext,
): Promise<{ member: Member; grid: Grid }> {
  const dataset = await withFixedPositions(stored, context);
  const components = findVelocity(dataset, options, context);
  const [east, north] = components;
  checkSameCells(dataset, east, north);
  const lon = findHorizontalAxis(dataset, east, 'lonVariable', options, context);
  const lat = findHorizontalAxis(dataset, east, 'latVariable', options, context);
  const axes = options.currentAxes ?? readStatedAxes(east);
  const { grid, rows, columns } = await readGrid(
    dataset,
    east,
    [lon, lat],
    axes === 'grid',
    context,
  );
  const horizontal = [rows.dimension, columns.dimension];
  const found = findTime(dataset, east, horizontal, options, context);
  const time = found ? await readTimeAxis(found.variable, context) : coverageTime(dataset, context);

  const levels = new Map<string, number>();
  for (const [axis, dimension] of east.dimensions.entries()) {
    if ([...horizontal, found?.dimension].includes(dimension) || east.shape[axis] === 1) continue;
    levels.set(dimension, await levelOf(dataset, dimension, east.shape[axis], context));
  }
  const layout = { rows, columns, timeDimension: found?.dimension, levels };
  const velocity = velocityReader(dataset, components, layout, seriesUnit, options, context);
  const alongGrid = followsGrid(east, grid, options.currentAxes, context);
  return { member: { dataset, components, alongGrid, layout, time, velocity }, grid };
}

function coverageTime({ attributes }: Dataset, context: OpenContext): TimeAxis | undefined {
  const time = parseTimestamp(textOf(attributes, 'time_coverage_start') ?? '', 'standard');
  if (time === undefined) return undefined;
  context.warn('There is no time variable; the attribute time_coverage_start is used.');
  return { scale: unixScale('standard'), times: Float64Array.of(time) };
}

/** The index nearest the surface. Depths, heights and terrain-following levels all have it at 0. */
async function levelOf(
  dataset: Dataset,
  dimension: string,
  size: number,
  context: OpenContext,
): Promise<number> {
  if (size === 0) {
    throw new SeamendError(
      'no-data',
      `${dataset.name} has no measured cell: its dimension ${dimension} is empty.`,
    );
  }
  const coordinate = isVertical(dataset, dimension) ? depthsOf(dataset, dimension) : undefined;
  const depths = coordinate ? await readCoordinate(coordinate, context) : [];
  const distances = Array.from(depths, (depth) =>
    Number.isNaN(depth) ? Infinity : Math.abs(depth),
  );
  const nearest = distances.reduce((least, distance) => Math.min(least, distance), Infinity);
  if (coordinate && Number.isFinite(nearest)) {
    const index = distances.indexOf(nearest);
    const level = `${Number(depths[index].toPrecision(4))} ${unitsOf(coordinate) ?? ''}`.trim();
    context.warn(
      `Of the ${size} levels of ${dimension}, the one nearest the surface is used: ${level}.`,
    );
    return index;
  }
  // ROMS and CROCO count their levels up from the bottom.
  const index = dimension === 's_rho' ? size - 1 : 0;
  context.warn(
    `Of the ${size} entries along ${dimension}, only the ${index === 0 ? 'first' : 'last'} is used.`,
  );
  return index;
}
