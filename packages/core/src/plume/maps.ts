import type { Grid } from '../geo/grid.ts';
import { covarianceModel, fitGaussianProcess } from '../gp/gaussian-process.ts';
import { mapsOf } from '../gp/space-time/expansion.ts';
import { kernelOf } from '../gp/space-time/terms.ts';
import { rowOf, rowsOf } from '../numerics/matrix.ts';
import { fieldOf, type Current } from './current.ts';
import { digest } from './digest.ts';
import { placesOf } from './lattice.ts';
import { dataOf } from './mean.ts';
import { hoursOf } from './samples.ts';

/**
 * An error costs the square of the samples for each cell. So the errors of every few hours come from
 * so many samples near them, which can only make them a little too large.
 */
const [ERROR_HOURS, ERROR_SAMPLES] = [4, 200];

export interface MapsBlock {
  /** One that is `focused` on these times. */
  current: Current;
  grid: Grid;
  /** Those that are to be mapped. */
  cells: Int32Array;
  times: number[];
}

/** For each time, the east and north velocity and then their errors, in m/s at each of the cells. */
export function mapsBlock({ current, grid, cells, times }: MapsBlock): Float32Array[][] {
  const { origin, terms, mean, scatter } = current;
  const places = placesOf(grid, [...cells], origin);
  const hours = times.map((time) => hoursOf(origin, time));
  const samples = [...current.samples, ...current.legs].sort((a, b) => a.point[2] - b.point[2]);
  const model = covarianceModel({ kernel: kernelOf(terms), noise: 1, variance: 1 });
  const conditionedFrom = (start: number): ((points: number[][]) => Float64Array) => {
    const few = digest(samples, [start, start + ERROR_HOURS], ERROR_SAMPLES, terms[0]);
    const data = { ...dataOf(few, mean), relativeNoise: few.map(({ noise }) => noise) };
    const process = fitGaussianProcess(data, model);
    return (points) => process.predict(points)[0].variance;
  };

  let [since, varianceAt] = [hours[0], conditionedFrom(hours[0])];
  return mapsOf(fieldOf(current).mean, places, hours).map((map, k) => {
    if (hours[k] >= since + ERROR_HOURS)
      [since, varianceAt] = [hours[k], conditionedFrom(hours[k])];
    const variance = varianceAt(rowsOf(places).map(([x, y]) => [x, y, hours[k]]));
    return [
      ...[0, 1].map((side) => Float32Array.from(rowOf(map, side))),
      ...[0, 1].map((side) =>
        Float32Array.from(variance, (value) => Math.sqrt(scatter[side] * value)),
      ),
    ];
  });
}
