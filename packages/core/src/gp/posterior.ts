// Universal kriging adds the fitted mean, with its own uncertainty, to the kriged residual.
import { rowProducts, solveLower } from '../numerics/dense.ts';
import { refuse } from '../numerics/failures.ts';
import {
  type Matrix,
  type MatrixLike,
  viewRow,
  rowRange,
  viewRows,
  tabulate,
  toMatrix,
  zeros,
} from '../numerics/matrix.ts';
import { Random } from '../numerics/random.ts';
import { addScaled, dot } from '../numerics/vector.ts';
import type { Kriging } from './kriging.ts';
import type { Likelihood } from './likelihood.ts';
import type { Observations } from './observations.ts';

export interface Prediction {
  mean: Float64Array;
  variance: Float64Array;
}

/** Targets are kriged this many at a time, which bounds the memory. */
const BATCH = 256;

/** The posterior is the field given the data. Each method gives an entry for each series. */
interface Posterior {
  /** @param noise A new measurement adds this variance, in the kernel's units. */
  predict(points: MatrixLike, noise: number): Prediction[];
  sample(points: MatrixLike, count: number, seed: number): Float64Array[][];
}

export function buildPosterior(
  observations: Observations,
  { coefficients, basisFactor, variances }: Likelihood,
  kriging: Kriging,
  kernelVariance: number,
): Posterior {
  const predict: Posterior['predict'] = (points, noise) => {
    const { means, unexplained, loadings } = krige(checkTargets(points));
    const rows = viewRows(loadings);
    const spread = unexplained.map((value, t) => value + dot(rows[t], rows[t]) + noise);
    return variances.map((variance, s) => ({
      mean: means[s],
      variance: spread.map((value) => variance * value),
    }));
  };

  const sample: Posterior['sample'] = (points, count, seed) => {
    const targets = checkTargets(points);
    const { means, loadings } = krige(targets);
    const random = new Random(seed);

    const draws = kriging.deviations(targets, variances.length * count, random);
    const shifts = tabulate(draws.rows, loadings.columns, () => random.normal());
    addScaled(draws.data, 1, rowProducts(shifts, loadings).data);
    return variances.map((variance, s) =>
      viewRows(rowRange(draws, s * count, (s + 1) * count)).map((draw) =>
        addScaled(means[s].slice(), Math.sqrt(variance), draw),
      ),
    );
  };

  function checkTargets(points: MatrixLike): Matrix {
    const targets = toMatrix(points, 'points');
    const { columns } = observations.points;
    if (targets.rows > 0 && targets.columns !== columns) {
      refuse(
        `The data have ${columns} coordinates, but these points have ${targets.columns}.`,
        'points',
      );
    }
    return { ...targets, columns };
  }

  /** A target's row of `loadings` says how the independent errors of the fitted mean reach it. */
  function krige(at: Matrix): {
    means: Float64Array[];
    unexplained: Float64Array;
    loadings: Matrix;
  } {
    const { basisSize, offsets } = observations;

    const means = variances.map(() => new Float64Array(at.rows));
    const unexplained = new Float64Array(at.rows);
    const loadings = zeros(at.rows, basisSize);
    for (let first = 0; first < at.rows; first += BATCH) {
      const batch = rowRange(at, first, first + BATCH);
      const { products, explained } = kriging.project(batch);
      const basis = observations.evaluateBasis(batch);
      for (let t = 0; t < batch.rows; t++) {
        const kriged = viewRow(products, t);
        const residual = addScaled(viewRow(basis, t).slice(), -1, kriged);
        means.forEach((mean, s) => {
          const trend =
            dot(viewRow(basis, t), viewRow(offsets, s)) + dot(residual, viewRow(coefficients, s));
          mean[first + t] = trend + kriged[basisSize + s];
        });
        unexplained[first + t] = Math.max(0, kernelVariance - explained[t]);
        viewRow(loadings, first + t).set(residual);
      }
    }
    return { means, unexplained, loadings: solveLower(basisFactor, loadings) };
  }
  return { predict, sample };
}
