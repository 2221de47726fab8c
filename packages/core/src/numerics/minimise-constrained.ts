import { identity } from './matrix.ts';
import {
  estimateGradient,
  minimise,
  type Minimum,
  type Objective,
  type SearchOptions,
} from './minimise.ts';
import { addScaled, norm } from './vector.ts';

/** These smooth functions must all be positive. The objective is infinite where one is not. */
export type Constraints = (position: Float64Array) => number[];

/** Each search begins where the last ended. The final one ends about this far above the minimum. */
const BARRIER_WEIGHTS = [0.3, 0.03, 0.003];
/** No constraint is active at a position that is this far from every boundary. */
const CLEARANCE = 0.05;
const CONSTRAINT_STEP = 1e-7;

function differentiate(constraints: Constraints, position: Float64Array): Float64Array[] {
  return constraints(position).map((value, k) =>
    estimateGradient((moved) => constraints(moved)[k], { position, value }, CONSTRAINT_STEP),
  );
}

/** A constraint divided by the length of its gradient is about the distance to its boundary. */
const measureGradients = (constraints: Constraints, position: Float64Array): number[] =>
  differentiate(constraints, position).map((row) => norm(row) || 1);

/** Returns the position if it is feasible, or else the nearest feasible one that a search can find. */
export function makeFeasible(constraints: Constraints, position: Float64Array): Float64Array {
  if (constraints(position).every((slack) => slack > 0)) return position;
  const norms = measureGradients(constraints, position);
  const shortfall: Objective = (moved) =>
    constraints(moved).reduce(
      (sum, slack, k) => sum + Math.max(0, CLEARANCE - slack / norms[k]) ** 2,
      0,
    );
  return minimise(shortfall, position, { tolerance: 1e-8, step: CONSTRAINT_STEP }).position;
}

/** A plain search stops where it meets a constraint, so a logarithmic barrier lets it slide along. */
export function minimiseConstrained(
  objective: Objective,
  constraints: Constraints,
  start: Float64Array,
  options: SearchOptions,
): Minimum {
  const plain = minimise(objective, start, options);
  const norms = measureGradients(constraints, plain.position);
  if (constraints(plain.position).every((slack, k) => slack > CLEARANCE * norms[k])) return plain;

  let best = { ...plain, position: start, inverseHessian: identity(start.length) };
  for (const weight of BARRIER_WEIGHTS) {
    const withBarrier: Objective = (position) =>
      constraints(position).reduce(
        (sum, slack, k) => sum + weight * Math.log1p(norms[k] / Math.max(0, slack)),
        objective(position),
      );
    // The barrier is too steep for finite differences, so its gradient comes from the constraints'.
    const gradient: SearchOptions['gradient'] = ({ position }) => {
      const rows = differentiate(constraints, position);
      return constraints(position).reduce(
        (sum, slack, k) =>
          addScaled(sum, (-weight * norms[k]) / (slack * (slack + norms[k])), rows[k]),
        estimateGradient(objective, { position, value: objective(position) }, options.step),
      );
    };
    const { position, inverseHessian } = best;
    best = minimise(withBarrier, position, { ...options, inverseHessian, gradient });
  }
  return { ...best, value: objective(best.position) };
}
