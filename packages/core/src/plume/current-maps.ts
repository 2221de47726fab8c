import type { Grid } from '../geo/grid.ts';
import { evaluateExpansion } from '../gp/space-time/expansion.ts';
import { viewRow } from '../numerics/matrix.ts';
import { computePosterior, type CurrentModel } from './reconstruction.ts';
import { formSuperobservations } from './superobservations.ts';
import { projectCells } from './local-grid.ts';
import { hoursSinceOrigin } from './samples.ts';

/**
 * An error costs the square of the samples for each cell. So the errors of every few hours come from
 * so many samples near them, which can only make them a little too large.
 */
const [ERROR_HOURS, ERROR_SAMPLES] = [4, 200];

export interface MapsBlock {
  /** One that is `focused` on these times. */
  current: CurrentModel;
  grid: Grid;
  /** Those that are to be mapped. */
  cells: Int32Array;
  times: number[];
}

/** For each time, the east and north velocity and then their errors, in m/s at each of the cells. */
export function computeCurrentMaps({ current, grid, cells, times }: MapsBlock): Float32Array[][] {
  const { origin, terms, scatter } = current;
  const places = projectCells(grid, [...cells], origin);
  const hours = times.map((time) => hoursSinceOrigin(origin, time));
  const variances: Float64Array[] = [];
  while (variances.length < hours.length) {
    const start = hours[variances.length];
    const [samples, legs] = [current.samples, current.legs].map((all) =>
      formSuperobservations(all, [start, start + ERROR_HOURS], ERROR_SAMPLES, terms[0]),
    );
    const some = hours.filter((hour) => hour >= start && hour < start + ERROR_HOURS);
    variances.push(...computePosterior({ ...current, samples, legs }).varianceMaps(places, some));
  }
  return evaluateExpansion(computePosterior(current).mean, places, hours).map((map, k) => [
    ...[0, 1].map((side) => Float32Array.from(viewRow(map, side))),
    ...[0, 1].map((side) =>
      new Float32Array(variances[k]).map((value) => Math.sqrt(scatter[side] * value)),
    ),
  ]);
}
