import type { Model } from '../../gp/model.ts';
import { searchAxis } from '../../gp/search-axis.ts';
import { cholesky, choleskySolve, gram, rowProducts } from '../../numerics/dense.ts';
import { fromRows, rowOf, rowsOf, transposed, zeros, type Matrix } from '../../numerics/matrix.ts';
import { addScaled, dot, largestMagnitude } from '../../numerics/vector.ts';
import { TABLES_LENGTH, tablesOf, type Covariance } from './covariance.ts';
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

const GROUPS = 96;
const MAX_STEPS = Number(process.env.STEPS ?? 16);
const TOLERANCE = Number(process.env.TOL ?? 1);

export function fitCovariance(model: Model<Covariance>, trials: readonly Neighbourhood[], stepHours: number): Fit {
  const axes = model.parameters.map(({ prior }) => searchAxis(prior));
  const vectorAt = (position: Float64Array): number[] => axes.map((axis, i) => axis.valueAt(position[i]));
  const tablesAt = (position: Float64Array): Float64Array => tablesOf(model.instance(vectorAt(position)), stepHours);
  const logPriorOf = (i: number, at: number): number => model.parameters[i].prior.logShape(axes[i].valueAt(at));
  const system = new LocalSystem();
  const left = new Float64Array(system.vectors.length);
  const slopes = zeros(GROUPS, TABLES_LENGTH);
  const groups = rowsOf(slopes);
  let evals = 0;
  const logPosterior = (position: Float64Array): number => {
    const tables = tablesAt(position);
    slopes.data.fill(0); evals++;
    let sum = position.reduce((total, at, i) => total + logPriorOf(i, at), 0);
    for (const [i, trial] of trials.entries()) {
      if (!system.condition(trial, tables, trial.size)) return -Infinity;
      sum += logDensity(system, trial);
      addDensitySlopes(system, trial, tables, left, groups[i % GROUPS]);
    }
    return sum;
  };

  let position: Float64Array = new Float64Array(axes.length);
  let value = logPosterior(position);
  let damping = 1;
  for (let step = 0; step < MAX_STEPS && axes.length > 0; step++) {
    const H = 1e-4;
    const tables = tablesAt(position);
    const jacobian = fromRows(axes.map((_, i) => addScaled(tablesAt(position.with(i, position[i] + H)), -1, tables).map((d) => d / H)), TABLES_LENGTH);
    const scores = rowProducts(jacobian, slopes);
    const gradient = Float64Array.from(rowsOf(scores), (row, i) => {
      const total = row.reduce((a, b) => a + b);
      row.forEach((x, g) => (row[g] = x - total / GROUPS));
      return total + (logPriorOf(i, position[i] + H) - logPriorOf(i, position[i] - H)) / (2 * H);
    });
    const information = gram(scores);
    let gain = 0;
    for (let tries = 0; tries < 6; tries++) {
      const curvature: Matrix = { ...information, data: information.data.slice() };
      axes.forEach((_, i) => (curvature.data[i * (axes.length + 1)] += damping + Math.max(0, (2 * logPriorOf(i, position[i]) - logPriorOf(i, position[i] + 0.1) - logPriorOf(i, position[i] - 0.1)) / 0.01)));
      const direction = rowOf(choleskySolve(cholesky(curvature) as Matrix, fromRows([gradient], axes.length)), 0);
      const next = addScaled(position.slice(), Math.min(1, 1.5 / largestMagnitude(direction)), direction);
      const reached = logPosterior(next);
      if (process.env.LOG) console.error(step, reached.toFixed(1), (dot(direction, gradient) / 2).toFixed(1), damping, largestMagnitude(direction).toFixed(2));
      if (reached > value) { gain = reached - value; [position, value] = [next, reached]; damping /= 3; break; }
      damping = Math.max(4 * damping, 4);
    }
    if (gain < TOLERANCE) break;
  }
  void transposed;
  const tables = tablesAt(position);
  if (process.env.SHOW) console.error(evals, value.toFixed(0), trials.length, model.parameters.map((p, i) => `${p.path.replace(/^(...)\w*\.(...)\w*/, '$1.$2')}=${vectorAt(position)[i].toPrecision(2)}`).join(' '));
  return { vector: vectorAt(position), tables, errorFactor: errorFactorOf(trials, tables, system) };
}

function errorFactorOf(trials: readonly Neighbourhood[], tables: Float64Array, system: LocalSystem): number {
  /** With few trials the factor stays near 1, as if this many had asked for no change. */
  const PRIOR_WEIGHT = 40;
  const ratios = trials.flatMap((trial) => {
    if (!system.condition(trial, tables, trial.size)) return [];
    const last = 2 * trial.size - 2;
    const spread = Math.sqrt(livelinessOf(system, last));
    const [z1, z2] = system.vectors.subarray(last);
    const [mixed, own] = [system.matrix[(last + 1) * system.stride + last], system.pivot(last + 1)];
    return [z1, (mixed * z1 + own * z2) / Math.hypot(mixed, own)].map((z) => Math.abs(z) / spread);
  });
  const needed = (Float64Array.from(ratios).sort().at(Math.floor(0.95 * ratios.length)) ?? 0) / 1.96;
  return (ratios.length * needed + PRIOR_WEIGHT) / (ratios.length + PRIOR_WEIGHT);
}
