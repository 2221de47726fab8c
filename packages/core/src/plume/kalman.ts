// This Kalman filter has as its state the current at the places where real drifters measure it.
// With x the mean, P the covariance and pₖ its column k, an observation yₖ of noise Rₖ gives
//   d = yₖ − xₖ,   s = Pₖₖ + Rₖ,   x ← x + pₖ d / s,   P ← P − pₖ pₖᵀ / s.
// P and R are multiples of Σ, the covariance of u and v, so dᵀΣ⁻¹d / s is χ² with two degrees of
// freedom. `computePosterior` spreads the accepted observations to every other place.
import type { Assimilation } from '../contracts/plume-summary.ts';
import type { Warn } from '../contracts/warnings.ts';
import { abbreviateList } from '../formats/text.ts';
import type { Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { fromRows, viewRow, type Matrix } from '../numerics/matrix.ts';
import { addScaled } from '../numerics/vector.ts';
import type { DrifterVelocity } from './drifter-velocities.ts';
import { computePosterior, type CurrentModel } from './reconstruction.ts';
import type { Sample } from './samples.ts';

/** A drifter that is more standard deviations than this from its forecast is not adrift. */
const INNOVATION_GATE = 5;
/** The drifters and the survey disagree if the normalised innovations' mean square exceeds this. */
const MAX_INNOVATION_VARIANCE = 2;

/**
 * Takes the observations in their order, and updates the state in place. The mean has a row for each
 * component. `consistency` is the mean square of the accepted innovations, in standard deviations.
 */
export function runKalmanFilter<Observation extends Sample>(
  { mean, covariance }: Record<'mean' | 'covariance', Matrix>,
  observations: readonly Observation[],
  [xx, yy, xy]: Covariance2x2,
): { accepted: Observation[]; refused: Observation[]; consistency: number } {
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
    column.forEach((element, row) =>
      addScaled(viewRow(covariance, row), -element / variance, column),
    );
  });
  return { accepted, refused, consistency: chiSquareSum / (2 * accepted.length || 1) };
}

/** Filters the drifters' velocities, given a model that has been through `focusOnPeriod`. */
export function assimilate(
  current: CurrentModel,
  velocities: readonly DrifterVelocity[],
  warn: Warn,
): { accepted: DrifterVelocity[]; report: Omit<Assimilation, 'corrections'> } {
  const field = computePosterior(current);
  const points = fromRows(
    velocities.map(({ point }) => point),
    3,
  );
  const state = { mean: field.meanAt(points), covariance: field.covarianceAt(points) };
  const filtered = runKalmanFilter(state, velocities, current.componentCovariance);
  const { accepted, refused, consistency } = filtered;
  const [used, doubted] = [accepted, refused].map((some) => new Set(some.map((v) => v.drifter)));
  if (refused.length > 0) {
    warn(
      'records-left-out',
      `The Kalman filter refused ${refused.length} of ${velocities.length} legs as too far from any likely current; they are of ${abbreviateList([...doubted])}.`,
    );
  }
  if (consistency > MAX_INNOVATION_VARIANCE) {
    warn(
      'limited-estimate',
      `The real drifters depart from their forecasts ${Math.sqrt(consistency).toFixed(1)} times as far as expected, so the prediction is too sure of itself; check their depth and windage, or raise the diffusivity.`,
    );
  }
  const report = { drifters: used.size, legs: accepted.length, refused: refused.length };
  return { accepted, report: { ...report, consistency } };
}
