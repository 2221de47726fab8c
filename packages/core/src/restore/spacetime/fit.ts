import { searchSpace } from '../../gp/fit-model.ts';
import type { Model } from '../../gp/model.ts';
import { cholesky, choleskySolve, gram, rowProducts } from '../../numerics/dense.ts';
import { identity, rowsOf, zeros, type Matrix } from '../../numerics/matrix.ts';
import { gradientAt, minimise } from '../../numerics/minimise.ts';
import { tablesOf, type Covariance } from './covariance.ts';
import { TABLES_LENGTH } from './layout.ts';
import { addDensitySlopes, livelinessOf, logDensity } from './likelihood.ts';
import { LocalSystem } from './local-system.ts';
import type { Neighbourhood } from './neighbourhood.ts';

export interface Fit {
  /** In the order of the model's parameters. */
  vector: number[];
  tables: Float64Array;
  /** What the standard deviations are multiplied by, so that 1.96 of them hold 95% of the trials. */
  errorFactor: number;
}

/** The slopes are summed in this many groups of trials, whose scatter estimates the curvature. */
const GROUPS = 64;
/** A gain in log-posterior that is not worth another step. */
const TOLERANCE = 0.1;
const STEP = 1e-5;

/** Maximises the likelihood of trials times the priors. */
export class Fitter {
  readonly #model: Model<Covariance>;
  readonly #stepHours: number;
  readonly #system = new LocalSystem(GROUPS);

  constructor(model: Model<Covariance>, stepHours: number) {
    this.#model = model;
    this.#stepHours = stepHours;
  }

  /** @param start The start of each prior by default. */
  fit(trials: readonly Neighbourhood[], budget: number, start?: readonly number[]): Fit {
    const model = this.#model;
    const system = this.#system;
    const groups = rowsOf(system.slopes);
    const { objective, vectorAt, positionOf } = searchSpace(model, (covariance) => {
      system.tables.set(tablesOf(covariance, this.#stepHours));
      system.slopes.data.fill(0);
      let sum = 0;
      for (const [i, trial] of trials.entries()) {
        if (!system.condition(trial, trial.size)) return undefined;
        sum += logDensity(system, trial);
        addDensitySlopes(system, trial, groups[i % GROUPS]);
      }
      return sum;
    });
    const priorsAlone = searchSpace(model, () => 0).objective;
    const tablesAt = (position: Float64Array): Float64Array =>
      tablesOf(model.instance(vectorAt(position)), this.#stepHours);
    /** How the tables change with each parameter. The search asks only where it has just been. */
    const jacobianAt = (position: Float64Array): Matrix => {
      const jacobian = zeros(position.length, TABLES_LENGTH);
      rowsOf(jacobian).forEach((row, i) => {
        const moved = tablesAt(position.with(i, position[i] + STEP));
        for (let k = 0; k < row.length; k++) row[k] = (moved[k] - system.tables[k]) / STEP;
      });
      return jacobian;
    };
    const scoresAt = (position: Float64Array): Matrix =>
      rowProducts(jacobianAt(position), system.slopes);

    let position = start ? positionOf(start) : new Float64Array(model.parameters.length);
    if (position.length > 0 && objective(position) < Infinity) {
      const found = minimise(objective, position, {
        tolerance: TOLERANCE,
        step: STEP,
        budget,
        inverseHessian: inverseInformation(scoresAt(position)),
        gradient(point) {
          const scores = rowsOf(scoresAt(point.position));
          const ofPriors = gradientAt(
            priorsAlone,
            { ...point, value: priorsAlone(point.position) },
            STEP,
          );
          return ofPriors.map((slope, i) => slope - scores[i].reduce((sum, score) => sum + score));
        },
      });
      position = found.position;
    }
    const tables = tablesAt(position);
    return {
      vector: vectorAt(position),
      tables,
      errorFactor: errorFactorOf(trials, tables, system),
    };
  }
}

/** From the scatter of each parameter's score over the groups, and a little from its prior. */
function inverseInformation(scores: Matrix): Matrix {
  for (const row of rowsOf(scores)) {
    const mean = row.reduce((sum, score) => sum + score) / row.length;
    row.forEach((score, group) => (row[group] = score - mean));
  }
  const information = gram(scores);
  const unit = identity(information.rows);
  information.data.forEach((entry, i) => (information.data[i] = entry + 2 * unit.data[i]));
  const factor = cholesky(information);
  return factor ? choleskySolve(factor, unit) : unit;
}

function errorFactorOf(
  trials: readonly Neighbourhood[],
  tables: Float64Array,
  system: LocalSystem,
): number {
  /** With few trials the factor stays near 1, as if this many had asked for no change. */
  const PRIOR_WEIGHT = 40;
  system.tables.set(tables);
  const ratios = trials.flatMap((trial) => {
    if (!system.condition(trial, trial.size)) return [];
    const last = 2 * trial.size - 2;
    const spread = Math.sqrt(livelinessOf(system, last));
    const [z1, z2] = system.vectors.subarray(last);
    const [mixed, own] = [system.matrix[(last + 1) * system.stride + last], system.pivot(last + 1)];
    return [z1, (mixed * z1 + own * z2) / Math.hypot(mixed, own)].map((z) => Math.abs(z) / spread);
  });
  const needed =
    (Float64Array.from(ratios)
      .sort()
      .at(Math.floor(0.95 * ratios.length)) ?? 0) / 1.96;
  return (ratios.length * needed + PRIOR_WEIGHT) / (ratios.length + PRIOR_WEIGHT);
}
