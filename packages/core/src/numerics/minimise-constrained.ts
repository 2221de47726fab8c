import { identity } from './matrix.ts';
import {
  estimateGradient,
  minimise,
  type Minimum,
  type Objective,
  type SearchOptions,
} from './minimise.ts';
import { addScaled, norm } from './vector.ts';

/** Smooth functions that must all be positive. The objective is infinite where one is not. */
export type Constraints = (position: Float64Array) => number[];

/** Each search begins where the last ended. The final one ends about this far above the minimum. */
const BARRIER_WEIGHTS = [0.3, 0.03, 0.003];
/** A position this far from every wall is clear of them. */
const CLEARANCE = 0.05;
const CONSTRAINT_STEP = 1e-7;

function differentiateConstraints(margins: Constraints, position: Float64Array): Float64Array[] {
  return margins(position).map((value, k) =>
    estimateGradient((moved) => margins(moved)[k], { position, value }, CONSTRAINT_STEP),
  );
}

/** The position itself if it is inside the walls, or else the nearest that a search can find. */
export function findFeasibleStart(margins: Constraints, position: Float64Array): Float64Array {
  if (margins(position).every((margin) => margin > 0)) return position;
  const units = differentiateConstraints(margins, position).map((slopes) => norm(slopes) || 1);
  const shortfall: Objective = (moved) =>
    margins(moved).reduce(
      (sum, margin, k) => sum + Math.max(0, CLEARANCE - margin / units[k]) ** 2,
      0,
    );
  return minimise(shortfall, position, { tolerance: 1e-8, step: CONSTRAINT_STEP }).position;
}

/** A search that meets a wall stops there. Behind a logarithmic barrier, it can slide along it. */
export function minimiseConstrained(
  objective: Objective,
  margins: Constraints,
  start: Float64Array,
  options: SearchOptions,
): Minimum {
  const plain = minimise(objective, start, options);
  const units = differentiateConstraints(margins, plain.position).map(
    (slopes) => norm(slopes) || 1,
  );
  if (margins(plain.position).every((margin, k) => margin > CLEARANCE * units[k])) return plain;

  let best = { ...plain, position: start, inverseHessian: identity(start.length) };
  for (const weight of BARRIER_WEIGHTS) {
    const fenced: Objective = (position) =>
      margins(position).reduce(
        (sum, margin, k) => sum + weight * Math.log1p(units[k] / Math.max(0, margin)),
        objective(position),
      );
    // The barrier is too steep for differences, so its slope comes from those of the margins.
    const gradient: SearchOptions['gradient'] = ({ position }) => {
      const slopes = differentiateConstraints(margins, position);
      return margins(position).reduce(
        (sum, margin, k) =>
          addScaled(sum, (-weight * units[k]) / (margin * (margin + units[k])), slopes[k]),
        estimateGradient(objective, { position, value: objective(position) }, options.step),
      );
    };
    const { position, inverseHessian } = best;
    best = minimise(fenced, position, { ...options, inverseHessian, gradient });
  }
  return { ...best, value: objective(best.position) };
}
