// Universal kriging adds the fitted mean, with its own uncertainty, to the kriged residual.
import { throwInvalid } from '../numerics/arguments.ts';
import { rowProducts, solveLower } from '../numerics/dense.ts';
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
export class Posterior {
  readonly #observations: Observations;
  readonly #likelihood: Likelihood;
  readonly #kriging: Kriging;
  readonly #kernelVariance: number;

  constructor(
    observations: Observations,
    likelihood: Likelihood,
    kriging: Kriging,
    kernelVariance: number,
  ) {
    this.#observations = observations;
    this.#likelihood = likelihood;
    this.#kriging = kriging;
    this.#kernelVariance = kernelVariance;
  }

  /** @param noise A new measurement adds this variance, in the kernel's units. */
  predict(points: MatrixLike, noise: number): Prediction[] {
    const { means, unexplained, loadings } = this.#krige(this.#targets(points));
    const spread = unexplained.map(
      (value, t) => value + dot(viewRow(loadings, t), viewRow(loadings, t)) + noise,
    );
    return this.#likelihood.variances.map((variance, s) => ({
      mean: means[s],
      variance: spread.map((value) => variance * value),
    }));
  }

  sample(points: MatrixLike, count: number, seed: number): Float64Array[][] {
    const targets = this.#targets(points);
    const { means, loadings } = this.#krige(targets);
    const random = new Random(seed);
    const { variances } = this.#likelihood;
    const draws = this.#kriging.deviations(targets, variances.length * count, random);
    const shifts = tabulate(draws.rows, loadings.columns, () => random.normal());
    addScaled(draws.data, 1, rowProducts(shifts, loadings).data);
    return variances.map((variance, s) =>
      viewRows(rowRange(draws, s * count, (s + 1) * count)).map((draw) =>
        addScaled(means[s].slice(), Math.sqrt(variance), draw),
      ),
    );
  }

  #targets(points: MatrixLike): Matrix {
    const targets = toMatrix(points, 'points');
    const { columns } = this.#observations.points;
    if (targets.rows > 0 && targets.columns !== columns) {
      throwInvalid(
        `The data have ${columns} coordinates, but these points have ${targets.columns}.`,
        'points',
      );
    }
    return { ...targets, columns };
  }

  /** A target's row of `loadings` says how the independent errors of the fitted mean reach it. */
  #krige(targets: Matrix): { means: Float64Array[]; unexplained: Float64Array; loadings: Matrix } {
    const { basisSize, offsets } = this.#observations;
    const { coefficients, basisFactor, variances } = this.#likelihood;
    const means = variances.map(() => new Float64Array(targets.rows));
    const unexplained = new Float64Array(targets.rows);
    const loadings = zeros(targets.rows, basisSize);
    for (let first = 0; first < targets.rows; first += BATCH) {
      const batch = rowRange(targets, first, first + BATCH);
      const { products, explained } = this.#kriging.project(batch);
      const basis = this.#observations.evaluateBasis(batch);
      for (let t = 0; t < batch.rows; t++) {
        const kriged = viewRow(products, t);
        const basisResidual = addScaled(viewRow(basis, t).slice(), -1, kriged);
        means.forEach((mean, s) => {
          const trend =
            dot(viewRow(basis, t), viewRow(offsets, s)) +
            dot(basisResidual, viewRow(coefficients, s));
          mean[first + t] = trend + kriged[basisSize + s];
        });
        unexplained[first + t] = Math.max(0, this.#kernelVariance - explained[t]);
        viewRow(loadings, first + t).set(basisResidual);
      }
    }
    return { means, unexplained, loadings: solveLower(basisFactor, loadings) };
  }
}
