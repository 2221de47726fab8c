import type { Assimilation } from '../contracts/plume-summary.ts';
import type { Warn } from '../contracts/warnings.ts';
import { abbreviateList } from '../formats/text.ts';
import { fromRows } from '../numerics/matrix.ts';
import { computePosterior, type CurrentModel } from './reconstruction.ts';
import { runKalmanFilter } from './kalman.ts';
import type { DrifterVelocity } from './drifter-velocities.ts';

/** Above this mean square of the innovations, the drifters and the survey disagree. */
const MAX_INNOVATION_VARIANCE = 2;

/** @param current One that is `focused`. */
export function assimilate(
  current: CurrentModel,
  legs: readonly DrifterVelocity[],
  warn: Warn,
): { taken: DrifterVelocity[]; report: Omit<Assimilation, 'corrections'> } {
  const field = computePosterior(current);
  const points = fromRows(
    legs.map(({ point }) => point),
    3,
  );
  const state = { mean: field.meanAt(points), covariance: field.covarianceAt(points) };
  const { taken, refused, consistency } = runKalmanFilter(state, legs, current.scatter);
  const idsOf = (some: DrifterVelocity[]): string[] => [
    ...new Set(some.map(({ drifter }) => drifter)),
  ];
  if (refused.length > 0) {
    warn(
      'records-left-out',
      `The Kalman filter refused ${refused.length} of ${legs.length} legs as too far from any likely current; they are of ${abbreviateList(idsOf(refused))}.`,
    );
  }
  if (consistency > MAX_INNOVATION_VARIANCE) {
    warn(
      'limited-estimate',
      `The real drifters depart from their forecasts ${Math.sqrt(consistency).toFixed(1)} times as far as expected, so the prediction is too sure of itself; check their depth and windage, or raise the diffusivity.`,
    );
  }
  const drifters = idsOf(taken).length;
  return { taken, report: { drifters, legs: taken.length, refused: refused.length, consistency } };
}
