import { checkKeys, checkPositive, checkVector } from '../numerics/arguments.ts';
import { fail, refuse } from '../numerics/failures.ts';
import type { Matrix } from '../numerics/matrix.ts';
import {
  type Constraints,
  minimiseConstrained,
  makeFeasible,
} from '../numerics/minimise-constrained.ts';
import type { Objective } from '../numerics/minimise.ts';
import { Random } from '../numerics/random.ts';
import { findIntervals } from './intervals.ts';
import type { Model } from './model.ts';
import { buildSearchAxis } from './search-axis.ts';

/** It gives undefined or −∞ where there is no likelihood, as for a singular covariance. */
export type LogLikelihood<T> = (instance: T) => number | undefined;

export type Interval = [lower: number, upper: number];

export interface ModelFitOptions {
  /** The search begins at the best of these vectors, or by default at the start of each prior. */
  starts?: readonly ArrayLike<number>[];
  /** The search begins with the values and curvature of this earlier fit of the same model. */
  from?: ModelFit<unknown>;
  /** A smaller gain in log-posterior is not worth another step. The default is 1e-4. */
  tolerance?: number;
  /** Finite differences take this step, 1e-5 by default. Raise it for a rough likelihood. */
  step?: number;
}

export interface ModelFit<T> {
  /** The values are in the order of the model's parameters. */
  vector: number[];
  instance: T;
  /** It is false if the search ran out of steps, or met the edge of where the likelihood exists. */
  converged: boolean;
  /** Finds each parameter's 95% interval, by evaluating the likelihood tens of times or more. */
  intervals(): Interval[];
}

const RANDOM_STARTS = 200;

/** This keeps the state of each fit for a later search, out of the caller's sight. */
const searches = new WeakMap<
  object,
  { model: Model; position: Float64Array; inverseHessian: Matrix }
>();

/** Expresses the negative log-posterior in unbounded coordinates. */
export function buildSearchSpace<T>(
  model: Model<T>,
  logLikelihood: LogLikelihood<T>,
): {
  objective: Objective;
  constraints: Constraints;
  toVector: (position: ArrayLike<number>) => number[];
  toPosition: (vector: ArrayLike<number>) => Float64Array;
} {
  const { parameters } = model;
  const axes = parameters.map(({ prior }) => buildSearchAxis(prior));
  const toVector = (position: ArrayLike<number>): number[] =>
    axes.map((axis, i) =>
      Number.isFinite(position[i])
        ? axis.toValue(position[i])
        : parameters[i].prior.limits[Number(position[i] > 0)],
    );
  return {
    toVector,
    constraints: (position) => model.margins(toVector(position)),
    toPosition: (vector) =>
      checkVector('A start', vector, axes.length).map((value, i) => {
        const position = axes[i].toPosition(value);
        return Number.isFinite(position)
          ? position
          : refuse(
              `The start of ${parameters[i].path}, ${value}, is not strictly within its limits.`,
            );
      }),
    objective: memoise((position) => {
      const vector = toVector(position);
      const logPrior = parameters.reduce((sum, { prior }, i) => sum + prior.logShape(vector[i]), 0);
      if (!Number.isFinite(logPrior) || model.margins(vector).some((margin) => margin <= 0))
        return Infinity;
      const logPosterior = logPrior + (logLikelihood(model.instance(vector)) ?? NaN);
      return Number.isFinite(logPosterior) ? -logPosterior : Infinity;
    }),
  };
}

/** The search begins at a position that was just tried, and an evaluation may take seconds. */
function memoise(objective: Objective): Objective {
  const values = new WeakMap<Float64Array, number>();
  return (position) => {
    const value = values.get(position) ?? objective(position);
    values.set(position, value);
    return value;
  };
}

/** Picks the best candidate or, if none is feasible, the first of ever wider random draws that is. */
function chooseStart(objective: Objective, candidates: Float64Array[]): Float64Array | undefined {
  const values = candidates.map(objective);
  const least = Math.min(...values);
  if (least < Infinity) return candidates[values.indexOf(least)];
  const random = new Random(0);
  for (let draw = 0; draw < RANDOM_STARTS && candidates[0].length > 0; draw++) {
    const spread = 1 + draw / 20;
    const position = candidates[draw % candidates.length].map(
      (value) => value + spread * random.normal(),
    );
    if (objective(position) < Infinity) return position;
  }
  return undefined;
}

/** Finds the 95% intervals around a maximum of the likelihood times the priors. */
export function computeIntervals<T>(
  model: Model<T>,
  logLikelihood: LogLikelihood<T>,
  vector: readonly number[],
): Interval[] {
  const { objective, constraints, toVector, toPosition } = buildSearchSpace(model, logLikelihood);
  // A value that rounding has put on its limit has no position.
  const inside = model.parameters.map(({ prior: { limits } }, i) => {
    const nudge = 4 * Number.EPSILON * Math.abs(vector[i]);
    return Math.min(limits[1] - nudge, Math.max(limits[0] + nudge, vector[i]));
  });
  const ends = findIntervals(objective, constraints, toPosition(inside));
  const [lower, upper] = [0, 1].map((side) => toVector(ends.map((end) => end[side])));
  return ends.map((_, i) => [lower[i], upper[i]]);
}

/** Finds a local maximum of a likelihood times the priors, within the model's limits and assertions. */
export function fitModel<T>(
  model: Model<T>,
  logLikelihood: LogLikelihood<T>,
  options: ModelFitOptions = {},
): ModelFit<T> {
  checkKeys('option', options, ['starts', 'from', 'tolerance', 'step']);
  const { objective, constraints, toVector, toPosition } = buildSearchSpace(model, logLikelihood);
  const earlier = options.from && searches.get(options.from);
  if (options.from && earlier?.model !== model)
    refuse('from must be a fit of the same model.', 'from');
  const candidates = (options.starts ?? []).map(toPosition);
  if (earlier) candidates.unshift(earlier.position);
  if (candidates.length === 0) candidates.push(new Float64Array(model.parameters.length));
  const start =
    chooseStart(
      objective,
      candidates.map((candidate) => makeFeasible(constraints, candidate)),
    ) ?? fail('No values were found that meet the assertions and have a likelihood.');
  const { position, converged, inverseHessian } = minimiseConstrained(
    objective,
    constraints,
    start,
    {
      tolerance: checkPositive('tolerance', options.tolerance ?? 1e-4),
      step: checkPositive('step', options.step ?? 1e-5),
      inverseHessian: earlier?.inverseHessian,
    },
  );
  const vector = toVector(position);
  const intervals = (): Interval[] => computeIntervals(model, logLikelihood, toVector(position));
  const fit = { vector, instance: model.instance(vector), converged, intervals };
  searches.set(fit, { model, position, inverseHessian });
  return fit;
}
