import { rowProducts } from '../../numerics/dense.ts';
import { type Matrix, rowOf, rowRange, tabulate, zeros } from '../../numerics/matrix.ts';
import { addScaled } from '../../numerics/vector.ts';
import type { Observations } from '../observations.ts';
import type { Term } from './terms.ts';
import { type Tile, tilingOf } from './tiles.ts';
import { advanced, type Wave, wavesAt } from './waves.ts';

/** For so few functions, it is quicker to put the times into their weights than into the covariances. */
const FEW = 4;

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

/** For each time, a row for each function and a column for each place. */
export function mapsOf(expansion: Expansion, places: Matrix, times: ArrayLike<number>): Matrix[] {
  const { weights, trend, waves, waveWeights } = expansion;
  const { temporal, tiles } = tilingOf(expansion, places, times);
  const kernelsOn = kernelSums(weights, temporal);
  const wavesThen = Array.from(times, (time) => advanced(waves, waveWeights, time));
  const maps = Array.from(times, () => zeros(weights.rows, places.rows));
  for (const tile of tiles) {
    const [kernelsAt, waveValues] = [kernelsOn(tile), wavesAt(waves, tile.places)];
    maps.forEach((map, k) => {
      const values = kernelsAt(k);
      addScaled(values.data, 1, rowProducts(trend, tile.basisAt(k)).data);
      if (waves.length > 0) addScaled(values.data, 1, rowProducts(wavesThen[k], waveValues).data);
      for (let row = 0; row < map.rows; row++) rowOf(map, row).set(rowOf(values, row), tile.first);
    });
  }
  return maps;
}

/** The weighted kernels on a tile, at one time after another. */
function kernelSums(weights: Matrix, temporal: Matrix[]): (tile: Tile) => (time: number) => Matrix {
  const { rows, columns } = weights;
  if (rows > FEW) return (tile) => (k) => rowProducts(weights, tile.covariancesAt(k));
  const timed = temporal.map((part) =>
    tabulate(
      part.rows * rows,
      columns,
      (row, i) =>
        part.data[Math.floor(row / rows) * columns + i] * weights.data[(row % rows) * columns + i],
    ),
  );
  return ({ spatial }) => {
    const [sum, ...others] = spatial.map((part, j) => rowProducts(timed[j], part));
    for (const { data } of others) addScaled(sum.data, 1, data);
    return (k) => rowRange(sum, k * rows, (k + 1) * rows);
  };
}
