import { rowProducts } from '../../numerics/dense.ts';
import { type Matrix, rowOf, rowRange, tabulate, zeros } from '../../numerics/matrix.ts';
import { addScaled } from '../../numerics/vector.ts';
import { compileKernel } from '../compiled-kernel.ts';
import { crossCovariance } from '../covariance-matrix.ts';
import type { Observations } from '../observations.ts';
import { inSpace, inTime, type Term } from './terms.ts';
import { advanced, type Wave, wavesAt } from './waves.ts';

/** So many places at a time keep their covariances with the data in the cache. */
const PLACES = 48;

/**
 * Functions of (x, y, t), a row of each matrix for each: kernels centred on the data, plus the terms
 * of the mean, plus waves.
 */
export interface Expansion {
  observations: Observations;
  terms: readonly Term[];
  weights: Matrix;
  trend: Matrix;
  waves: readonly Wave[];
  waveWeights: Matrix;
}

const columnsOf = (matrix: Matrix, first: number, count: number): Matrix =>
  tabulate(matrix.rows, count, (i, j) => matrix.data[i * matrix.columns + first + j]);

/**
 * For each time, a row for each function and a column for each place. Each term's kernel is evaluated
 * once for a place and once for a time, and not for every pair of them.
 */
export function mapsOf(expansion: Expansion, places: Matrix, times: ArrayLike<number>): Matrix[] {
  const { observations, terms, weights, trend, waves, waveWeights } = expansion;
  const [dataPlaces, dataTimes] = [
    columnsOf(observations.points, 0, 2),
    columnsOf(observations.points, 2, 1),
  ];
  const moments = tabulate(times.length, 1, (k) => times[k]);
  const temporal = terms.map((term) =>
    crossCovariance(compileKernel(inTime(term, 0), 1), moments, dataTimes),
  );
  const kernels = terms.map((term) => compileKernel(inSpace(term), 2));
  const wavesThen = Array.from(times, (time) => advanced(waves, waveWeights, time));
  const maps = Array.from(times, () => zeros(weights.rows, places.rows));
  const room = zeros(PLACES, dataPlaces.rows);

  for (let first = 0; first < places.rows; first += PLACES) {
    const some = rowRange(places, first, first + PLACES);
    const spatial = kernels.map((kernel) => crossCovariance(kernel, some, dataPlaces));
    const waveValues = wavesAt(waves, some);
    const covariances = rowRange(room, 0, some.rows);
    maps.forEach((map, k) => {
      covariances.data.fill(0);
      spatial.forEach((part, j) => addScaledColumns(covariances, part, rowOf(temporal[j], k)));
      const points = tabulate(some.rows, 3, (i, j) => (j < 2 ? some.data[2 * i + j] : times[k]));
      const values = rowProducts(weights, covariances);
      addScaled(values.data, 1, rowProducts(trend, observations.basisAt(points)).data);
      if (waves.length > 0) addScaled(values.data, 1, rowProducts(wavesThen[k], waveValues).data);
      for (let row = 0; row < map.rows; row++) rowOf(map, row).set(rowOf(values, row), first);
    });
  }
  return maps;
}

/** sum += part · diag(factors) */
function addScaledColumns(
  { data: sum }: Matrix,
  { data: part }: Matrix,
  factors: Float64Array,
): void {
  const { length } = factors;
  for (let row = 0; row < sum.length; row += length) {
    for (let i = 0; i < length; i++) sum[row + i] += part[row + i] * factors[i];
  }
}
