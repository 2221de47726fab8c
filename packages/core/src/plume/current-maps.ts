import type { Grid } from '../geo/grid.ts';
import { evaluateExpansion } from '../gp/space-time/expansion.ts';
import { viewRow } from '../numerics/matrix.ts';
import { projectCells } from './local-grid.ts';
import { computePosterior, type CurrentModel } from './reconstruction.ts';
import { hoursSinceOrigin } from './samples.ts';
import { formSuperobservations } from './superobservations.ts';

/**
 * The error at a cell costs the square of the number of samples. So the errors of each span of this
 * many hours come from this many superobservations, which makes them a little too large.
 */
const [ERROR_HOURS, ERROR_SAMPLES] = [4, 200];

export interface MapsBlock {
  /** The model has been through `focusOnPeriod` for these times. */
  current: CurrentModel;
  grid: Grid;
  /** Only these cells are mapped. */
  cells: Int32Array;
  times: number[];
}

/** Returns for each time the layers u, v and their standard errors, in m/s at each of the cells. */
export function computeCurrentMaps({ current, grid, cells, times }: MapsBlock): Float32Array[][] {
  const { origin, terms, componentCovariance } = current;
  const places = projectCells(grid, [...cells], origin);
  const hours = times.map((time) => hoursSinceOrigin(origin, time));
  const variances: Float64Array[] = [];
  while (variances.length < hours.length) {
    const start = hours[variances.length];
    const [samples, drifterVelocities] = [current.samples, current.drifterVelocities].map((all) =>
      formSuperobservations(all, [start, start + ERROR_HOURS], ERROR_SAMPLES, terms[0]),
    );
    const some = hours.filter((hour) => hour >= start && hour < start + ERROR_HOURS);
    const posterior = computePosterior({ ...current, samples, drifterVelocities });
    variances.push(...posterior.varianceMaps(places, some));
  }
  return evaluateExpansion(computePosterior(current).mean, places, hours).map((map, k) => [
    ...[0, 1].map((side) => Float32Array.from(viewRow(map, side))),
    ...[0, 1].map((side) =>
      new Float32Array(variances[k]).map((value) => Math.sqrt(componentCovariance[side] * value)),
    ),
  ]);
}
