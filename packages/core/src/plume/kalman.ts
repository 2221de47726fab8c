// This Kalman filter has as its state the current at the places where real drifters measure it.
// With x the mean, P the covariance and pₖ its column k, an observation yₖ of noise Rₖ gives
//   d = yₖ − xₖ,   s = Pₖₖ + Rₖ,   x ← x + pₖ d / s,   P ← P − pₖ pₖᵀ / s.
// P and R are multiples of Σ, the covariance of u and v, so dᵀΣ⁻¹d / s is χ² with two degrees of
// freedom. `computePosterior` spreads the accepted observations to every other place.
import type { Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { viewRow, type Matrix } from '../numerics/matrix.ts';
import { addScaled } from '../numerics/vector.ts';
import type { Sample } from './samples.ts';

/** A drifter that is more standard deviations than this from its forecast is not adrift. */
const INNOVATION_GATE = 5;

export interface FilterState {
  /** The mean has a row for each component, and a column for each observation. */
  mean: Matrix;
  covariance: Matrix;
}

export interface FilterResult<Observation> {
  accepted: Observation[];
  refused: Observation[];
  /** This is the mean square of the accepted innovations, in their standard deviations. */
  consistency: number;
}

/** Takes the observations in their order, and updates the state in place. */
export function runKalmanFilter<Observation extends Sample>(
  { mean, covariance }: FilterState,
  observations: readonly Observation[],
  [xx, yy, xy]: Covariance2x2,
): FilterResult<Observation> {
  const [east, north] = [viewRow(mean, 0), viewRow(mean, 1)];
  const [accepted, refused]: Observation[][] = [[], []];
  let chiSquareSum = 0;
  observations.forEach((observation, k) => {
    const column = viewRow(covariance, k).slice();
    const variance = column[k] + observation.noise;
    const [du, dv] = [observation.u - east[k], observation.v - north[k]];
    const chiSquare =
      (yy * du * du - 2 * xy * du * dv + xx * dv * dv) / (xx * yy - xy * xy) / variance;
    if (!(chiSquare <= INNOVATION_GATE ** 2)) {
      refused.push(observation);
      return;
    }
    accepted.push(observation);
    chiSquareSum += chiSquare;
    addScaled(east, du / variance, column);
    addScaled(north, dv / variance, column);
    column.forEach((shared, row) =>
      addScaled(viewRow(covariance, row), -shared / variance, column),
    );
  });
  return { accepted, refused, consistency: chiSquareSum / (2 * accepted.length || 1) };
}
