// This file finds 95% intervals around the minimum of a negative log-posterior.
import { cholesky, choleskySolve } from '../numerics/dense.ts';
import { identity, type Matrix, tabulate } from '../numerics/matrix.ts';
import {
  type Constraints,
  minimiseConstrained,
  makeFeasible,
} from '../numerics/minimise-constrained.ts';
import type { Objective } from '../numerics/minimise.ts';

/** This is the 97.5th percentile of the standard normal distribution. */
const Z_95 = 1.959963984540054;

/** The finite differences for the Hessian take this step. */
const CURVATURE_STEP = 0.01;
/** Beyond this standard deviation a parabola says little about the objective. */
const WIDE = 0.5;
/** Adding this curvature keeps the variance along a flat direction finite. */
const LEAST_CURVATURE = 0.01;
/** A profile is followed this far before the interval is taken to reach the parameter's limit. */
const FARTHEST = 32;

/** Inverts the Hessian (Laplace's approximation). Returns undefined if this is no smooth minimum. */
function laplaceCovariance(objective: Objective, position: Float64Array): Matrix | undefined {
  const size = position.length;
  const centre = objective(position);
  const secondDifference = (...axes: number[]): number => {
    const moved = (sign: number): number =>
      objective(
        position.map((value, k) => (axes.includes(k) ? value + sign * CURVATURE_STEP : value)),
      );
    return (moved(1) + moved(-1) - 2 * centre) / CURVATURE_STEP ** 2;
  };
  const along = position.map((_, i) => secondDifference(i));
  const hessian = tabulate(size, size, (i, j) => {
    if (i === j) return along[i] + LEAST_CURVATURE;
    return j < i ? (secondDifference(i, j) - along[i] - along[j]) / 2 : 0;
  });
  const factor = hessian.data.every(Number.isFinite) ? cholesky(hessian) : undefined;
  return factor && choleskySolve(factor, identity(size));
}

/** Finds where the objective, with every other coordinate at its best, has risen by Z²/2. */
function findProfileLimit(
  objective: Objective,
  constraints: Constraints,
  position: Float64Array,
  axis: number,
  direction: number,
): number {
  const ceiling = objective(position) + Z_95 ** 2 / 2;
  let others: Float64Array = position.filter((_, k) => k !== axis);
  const isInside = (distance: number): boolean => {
    const pinned = position[axis] + direction * distance;
    const whole = (free: Float64Array): Float64Array =>
      Float64Array.of(...free.subarray(0, axis), pinned, ...free.subarray(axis));
    const rest: Objective = (free) => objective(whole(free));
    const restConstraints: Constraints = (free) => constraints(whole(free));
    const start = makeFeasible(restConstraints, others);
    if (rest(start) === Infinity) return false;
    const best = minimiseConstrained(rest, restConstraints, start, {
      tolerance: 0.003,
      step: 1e-4,
    });
    if (best.value < ceiling) others = best.position;
    return best.value < ceiling;
  };
  let [inside, outside] = [0, WIDE];
  while (isInside(outside)) {
    if (outside >= FARTHEST) return direction * Infinity;
    [inside, outside] = [outside, 2 * outside];
  }
  while (outside - inside > Math.min(0.05, outside / 16) && outside > 1e-6) {
    const middle = (inside + outside) / 2;
    if (isInside(middle)) inside = middle;
    else outside = middle;
  }
  return position[axis] + direction * outside;
}

/** Takes each interval from the curvature if it is narrow, and otherwise from the profile. */
export function findIntervals(
  objective: Objective,
  constraints: Constraints,
  position: Float64Array,
): [number, number][] {
  const covariance = laplaceCovariance(objective, position);
  return Array.from(position, (centre, i) => {
    const deviation = covariance
      ? Math.sqrt(covariance.data[i * covariance.columns + i])
      : Infinity;
    return deviation < WIDE
      ? [centre - Z_95 * deviation, centre + Z_95 * deviation]
      : [
          findProfileLimit(objective, constraints, position, i, -1),
          findProfileLimit(objective, constraints, position, i, 1),
        ];
  });
}
