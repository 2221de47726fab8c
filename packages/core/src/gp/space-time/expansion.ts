import { rowProducts } from '../../numerics/dense.ts';
import { type Matrix, viewRow, rowRange, tabulate, zeros } from '../../numerics/matrix.ts';
import { addScaled } from '../../numerics/vector.ts';
import type { Observations } from '../observations.ts';
import { advancePhases, type FourierFeature, evaluateFeatures } from './fourier-features.ts';
import type { SeparableTerm } from './terms.ts';
import { type Tile, splitIntoTiles } from './tiles.ts';

/** For so few functions, it is quicker to put the times into their weights than into the covariances. */
const FEW_FUNCTIONS = 4;

/**
 * An expansion holds functions of (x, y, t), each in one row of every matrix. A function is a sum of
 * kernels centred on the data, of the terms of the mean, and of Fourier features.
 */
export interface Expansion {
  observations: Observations;
  terms: readonly SeparableTerm[];
  weights: Matrix;
  trend: Matrix;
  features: readonly FourierFeature[];
  featureWeights: Matrix;
}

/** Returns a matrix for each time, with a row for each function and a column for each place. */
export function evaluateExpansion(
  expansion: Expansion,
  places: Matrix,
  times: ArrayLike<number>,
): Matrix[] {
  const { weights, trend, features, featureWeights } = expansion;
  const { temporal, tiles } = splitIntoTiles(expansion, places, times);
  const prepareTile = prepareKernelSums(weights, temporal);
  const weightsByTime = Array.from(times, (time) => advancePhases(features, featureWeights, time));
  const maps = Array.from(times, () => zeros(weights.rows, places.rows));
  for (const tile of tiles) {
    const [sumKernels, featureValues] = [
      prepareTile(tile),
      evaluateFeatures(features, tile.places),
    ];
    maps.forEach((map, k) => {
      const values = sumKernels(k);
      addScaled(values.data, 1, rowProducts(trend, tile.evaluateBasis(k)).data);
      if (features.length > 0)
        addScaled(values.data, 1, rowProducts(weightsByTime[k], featureValues).data);
      for (let row = 0; row < map.rows; row++)
        viewRow(map, row).set(viewRow(values, row), tile.first);
    });
  }
  return maps;
}

/** Prepares to sum the weighted kernels on a tile, at one time after another. */
function prepareKernelSums(
  weights: Matrix,
  temporal: Matrix[],
): (tile: Tile) => (time: number) => Matrix {
  const { rows, columns } = weights;
  if (rows > FEW_FUNCTIONS)
    return (tile) => (k) => rowProducts(weights, tile.computeCovariances(k));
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
