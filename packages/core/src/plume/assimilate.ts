import type { Assimilation } from '../contracts/plume-summary.ts';
import type { Warn } from '../contracts/warnings.ts';
import { abbreviateList } from '../formats/text.ts';
import { fromRows } from '../numerics/matrix.ts';
import type { DrifterVelocity } from './drifter-velocities.ts';
import { runKalmanFilter } from './kalman.ts';
import { computePosterior, type CurrentModel } from './reconstruction.ts';

/** The drifters and the survey disagree if the normalised innovations' mean square exceeds this. */
const MAX_INNOVATION_VARIANCE = 2;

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
  const { accepted, refused, consistency } = runKalmanFilter(
    state,
    velocities,
    current.componentCovariance,
  );
  const listDrifters = (some: DrifterVelocity[]): string[] => [
    ...new Set(some.map(({ drifter }) => drifter)),
  ];
  if (refused.length > 0) {
    warn(
      'records-left-out',
      `The Kalman filter refused ${refused.length} of ${velocities.length} legs as too far from any likely current; they are of ${abbreviateList(listDrifters(refused))}.`,
    );
  }
  if (consistency > MAX_INNOVATION_VARIANCE) {
    warn(
      'limited-estimate',
      `The real drifters depart from their forecasts ${Math.sqrt(consistency).toFixed(1)} times as far as expected, so the prediction is too sure of itself; check their depth and windage, or raise the diffusivity.`,
    );
  }
  const drifters = listDrifters(accepted).length;
  return {
    accepted,
    report: { drifters, legs: accepted.length, refused: refused.length, consistency },
  };
}
