import { identity, type Matrix, viewRows } from './matrix.ts';
import { addScaled, dot, largestMagnitude, scaled } from './vector.ts';

/** An objective is infinite where the search may not go. */
export type Objective = (position: Float64Array) => number;

export interface SearchOptions {
  /** The search may stop when it expects no larger decrease than this. */
  tolerance: number;
  /** The gradient's finite differences take this step. The minimum is found to about half of it. */
  step: number;
  /** The search of a similar function may supply this first estimate. */
  inverseHessian?: Matrix;
  /** It replaces the finite differences. */
  gradient?: (point: Point) => Float64Array;
  /** It makes the search quick, by ending it after this many steps or at the first plateau. */
  budget?: number;
}

interface Point {
  position: Float64Array;
  value: number;
}

export interface Minimum extends Point {
  converged: boolean;
  /** A search of a similar function can start from this final estimate. */
  inverseHessian: Matrix;
}

const MAX_ITERATIONS = 200;
/** One step moves a coordinate at most this far. Coordinates should be of order 1. */
const MAX_STEP = 1;
/** By Armijo's rule, a step must reach this share of the predicted decrease. */
const SUFFICIENT_DECREASE = 1e-4;
const MAX_BACKTRACKS = 12;
const MAX_WALK = 40;

/** Updates an inverse Hessian in place, for a step s that changed the gradient by y. */
function updateBfgs(inverseHessian: Matrix, s: Float64Array, y: Float64Array): void {
  const rows = viewRows(inverseHessian);
  const curvature = dot(s, y);
  const hy = Float64Array.from(rows, (row) => dot(row, y));
  const stretch = 1 + dot(y, hy) / curvature;
  rows.forEach((row, i) => {
    addScaled(row, (stretch * s[i] - hy[i]) / curvature, s);
    addScaled(row, -s[i] / curvature, hy);
  });
}

/** Takes forward differences, or backward ones at the edge of where the objective is finite. */
export function estimateGradient(
  objective: Objective,
  { position, value }: Point,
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

/** Returns a point that is enough lower, `flat` if there is none, or `blocked` at an infinite value. */
function backtrack(
  objective: Objective,
  from: Point,
  direction: Float64Array,
  slope: number,
  tolerance: number,
): (Point & { length: number }) | 'flat' | 'blocked' {
  if (-slope / 2 < tolerance) return 'flat';
  let length = Math.min(1, MAX_STEP / largestMagnitude(direction));
  for (let backtracks = 0; backtracks <= MAX_BACKTRACKS; backtracks++) {
    const position = addScaled(from.position.slice(), length, direction);
    const value = objective(position);
    const [rise, expected] = [value - from.value, -slope * length];
    if (rise <= -SUFFICIENT_DECREASE * expected) return { position, value, length };
    if (value < Infinity && expected < tolerance / 100) return 'flat';
    // The step shrinks to the minimum of an interpolating parabola, kept from the interval's ends.
    length *=
      rise < Infinity ? Math.min(0.5, Math.max(0.1, expected / (2 * (rise + expected)))) : 0.1;
  }
  return 'blocked';
}

/**
 * Takes whole steps down each axis while they gain enough, or more each time. The logarithm of a
 * parameter near 0 lies on a plateau, whose slight slope says nothing of the drop beyond it.
 */
function searchAlongAxes(
  objective: Objective,
  from: Point,
  gradient: Float64Array,
  tolerance: number,
): Point {
  let lowest = from;
  gradient.forEach((slope, axis) => {
    let [point, lastGain] = [lowest, 0];
    for (let steps = 0; slope !== 0 && steps < MAX_WALK; steps++) {
      const position = point.position.with(
        axis,
        point.position[axis] - Math.sign(slope) * MAX_STEP,
      );
      const value = objective(position);
      const gain = point.value - value;
      if (!(gain > Math.min(tolerance, lastGain))) break;
      [point, lastGain] = [{ position, value }, gain];
    }
    if (point.value < lowest.value - tolerance) lowest = point;
  });
  return lowest;
}

/** Runs BFGS with a backtracking line search, from a start at which the objective is finite. */
export function minimise(
  objective: Objective,
  start: Float64Array,
  options: SearchOptions,
): Minimum {
  const {
    tolerance,
    gradient: differentiate = (at: Point) => estimateGradient(objective, at, options.step),
  } = options;
  let point: Point = { position: start, value: objective(start) };
  let gradient = differentiate(point);
  const initial = options.inverseHessian ?? identity(start.length);
  const inverseHessian = { ...initial, data: initial.data.slice() };
  const result = (converged: boolean): Minimum => ({
    position: point.position,
    value: point.value,
    converged,
    inverseHessian,
  });

  for (let iteration = 0; iteration < (options.budget ?? MAX_ITERATIONS); iteration++) {
    const direction = Float64Array.from(viewRows(inverseHessian), (row) => -dot(row, gradient));
    const found = backtrack(objective, point, direction, dot(direction, gradient), tolerance);
    const isStep = typeof found === 'object';
    if (!isStep && options.budget) return result(found === 'flat');
    const next = isStep ? found : searchAlongAxes(objective, point, gradient, tolerance);
    if (next === point) return result(found === 'flat');

    const nextGradient = differentiate(next);
    if (isStep) {
      const step = scaled(found.length, direction);
      const change = addScaled(nextGradient.slice(), -1, gradient);
      if (dot(step, change) > 0) updateBfgs(inverseHessian, step, change);
      // Where the function curves down there is nothing to learn, except that steps can be longer.
      else if (found.length === 1) addScaled(inverseHessian.data, 1, inverseHessian.data);
    }
    [point, gradient] = [next, nextGradient];
  }
  return result(false);
}
