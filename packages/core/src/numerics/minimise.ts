import { identity, type Matrix, rowsOf } from './matrix.ts';
import { addScaled, dot, largestMagnitude, scaled } from './vector.ts';

/** Infinite where the search may not go. */
export type Objective = (position: Float64Array) => number;

export interface SearchOptions {
  /** The decrease still to be had, at which the search may stop. */
  tolerance: number;
  /** Of the differences that give the gradient. The minimum is found to about half of it. */
  step: number;
  /** From the search of a similar function. */
  inverseHessian?: Matrix;
}

export interface Minimum {
  position: Float64Array;
  value: number;
  converged: boolean;
  /** The final estimate, from which a search of a similar function can start. */
  inverseHessian: Matrix;
}

const MAX_ITERATIONS = 200;
/** The farthest that one step moves a coordinate. Coordinates should be of order 1. */
const MAX_STEP = 1;
/** Armijo's share of the predicted decrease that a step must reach. */
const SUFFICIENT_DECREASE = 1e-4;
const MAX_BACKTRACKS = 12;

/** The BFGS update of an inverse Hessian, in place, for a step s that changed the gradient by y. */
function update(inverseHessian: Matrix, s: Float64Array, y: Float64Array): void {
  const rows = rowsOf(inverseHessian);
  const curvature = dot(s, y);
  const hy = Float64Array.from(rows, (row) => dot(row, y));
  const stretch = 1 + dot(y, hy) / curvature;
  rows.forEach((row, i) => {
    addScaled(row, (stretch * s[i] - hy[i]) / curvature, s);
    addScaled(row, -s[i] / curvature, hy);
  });
}

/** By forward differences, or backward ones at the edge of where the objective is finite. */
function gradientAt(
  objective: Objective,
  position: Float64Array,
  value: number,
  step: number,
): Float64Array {
  return position.map((coordinate, i) => {
    for (const offset of [step, -step]) {
      const rise = objective(position.with(i, coordinate + offset)) - value;
      if (Number.isFinite(rise)) return rise / offset;
    }
    return 0;
  });
}

/** BFGS with backtracking, from a start at which the objective is finite. */
export function minimise(
  objective: Objective,
  start: Float64Array,
  options: SearchOptions,
): Minimum {
  const { tolerance } = options;
  let position = start;
  let value = objective(position);
  let gradient = gradientAt(objective, position, value, options.step);
  const initial = options.inverseHessian ?? identity(position.length);
  const inverseHessian = { ...initial, data: initial.data.slice() };
  const result = (converged: boolean): Minimum => ({ position, value, converged, inverseHessian });

  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const direction = Float64Array.from(rowsOf(inverseHessian), (row) => -dot(row, gradient));
    const slope = dot(direction, gradient);
    if (-slope / 2 < tolerance) return result(true);

    let length = Math.min(1, MAX_STEP / largestMagnitude(direction));
    let next: number;
    for (let backtracks = 0; ; backtracks++) {
      next = objective(addScaled(position.slice(), length, direction));
      const rise = next - value;
      if (rise <= SUFFICIENT_DECREASE * length * slope) break;
      // Where the function is finite and no step downhill gains anything, this is its minimum.
      const exhausted = next < Infinity && -slope * length < tolerance;
      if (exhausted || backtracks === MAX_BACKTRACKS) return result(exhausted);
      // The lowest point of the parabola through what is known, kept from the interval's ends.
      length *= Math.min(0.5, Math.max(0.1, (-slope * length) / (2 * (rise - slope * length))));
    }

    const step = scaled(length, direction);
    position = addScaled(step.slice(), 1, position);
    value = next;
    const nextGradient = gradientAt(objective, position, value, options.step);
    const change = addScaled(nextGradient.slice(), -1, gradient);
    if (dot(step, change) > 0) update(inverseHessian, step, change);
    // Where the function curves down there is nothing to learn, except that steps can be longer.
    else if (length === 1) addScaled(inverseHessian.data, 1, inverseHessian.data);
    gradient = nextGradient;
  }
  return result(false);
}
