import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import type { Grid } from '../geo/grid.ts';
import { unitsOf } from './attributes.ts';
import { followsGrid } from './component-axes.ts';
import { readCoordinate } from './decoding.ts';
import { checkSameCells, depthsOf, isVertical } from './find-axes.ts';
import { findVelocity } from './find-velocity.ts';
import type { Layout } from './map-reader.ts';
import { locateMaps } from './placement.ts';
import { withFixedPositions } from './positions.ts';
import type { SpeedUnit } from './speed-unit.ts';
import type { TimeAxis } from './time-axis.ts';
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
  const { grid, rows, columns, timeDimension, time } = await locateMaps(
    dataset,
    east,
    options,
    context,
  );

  const levels = new Map<string, number>();
  for (const [axis, dimension] of east.dimensions.entries()) {
    if (
      [rows.dimension, columns.dimension, timeDimension].includes(dimension) ||
      east.shape[axis] === 1
    )
      continue;
    levels.set(dimension, await levelOf(dataset, dimension, east.shape[axis], context));
  }
  const layout = { rows, columns, timeDimension, levels };
  const velocity = velocityReader(dataset, components, layout, seriesUnit, options, context);
  const alongGrid = followsGrid(east, grid, options.currentAxes, context);
  return { member: { dataset, components, alongGrid, layout, time, velocity }, grid };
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
      'chosen-variable',
      `Of the ${size} levels of ${dimension}, the one nearest the surface is used: ${level}.`,
    );
    return index;
  }
  // ROMS and CROCO count their levels up from the bottom.
  const index = dimension === 's_rho' ? size - 1 : 0;
  context.warn(
    'chosen-variable',
    `Of the ${size} entries along ${dimension}, only the ${index === 0 ? 'first' : 'last'} is used.`,
  );
  return index;
}
