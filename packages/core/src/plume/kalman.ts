// A Kalman filter whose state is the current. It is kept where real drifters measure it, and the same
// gain reaches every other place through the covariance: `fieldOf` applies it, given the legs taken.
import type { Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { viewRow, type Matrix } from '../numerics/matrix.ts';
import { addScaled } from '../numerics/vector.ts';
import type { Sample } from './samples.ts';

/** In standard deviations. A drifter that departs further from its forecast is not adrift. */
const INNOVATION_GATE = 5;

export interface FilterState {
  /** A row for each component, and a column for each leg. */
  mean: Matrix;
  /** Between the legs, as a multiple of the scatter. */
  covariance: Matrix;
}

export interface FilterResult<Leg> {
  taken: Leg[];
  refused: Leg[];
  /** The mean square of the innovations that were taken, in their standard deviations. */
  consistency: number;
}

/** Takes the legs in their order, and updates the state in place. */
export function runKalmanFilter<Leg extends Sample>(
  { mean, covariance }: FilterState,
  legs: readonly Leg[],
  [xx, yy, xy]: Covariance2x2,
): FilterResult<Leg> {
  const [east, north] = [viewRow(mean, 0), viewRow(mean, 1)];
  const [taken, refused]: Leg[][] = [[], []];
  let squares = 0;
  legs.forEach((leg, k) => {
    const reach = viewRow(covariance, k).slice();
    const variance = reach[k] + leg.noise;
    const [du, dv] = [leg.u - east[k], leg.v - north[k]];
    const square =
      (yy * du * du - 2 * xy * du * dv + xx * dv * dv) / (xx * yy - xy * xy) / variance;
    if (!(square <= INNOVATION_GATE ** 2)) {
      refused.push(leg);
      return;
    }
    taken.push(leg);
    squares += square;
    addScaled(east, du / variance, reach);
    addScaled(north, dv / variance, reach);
    reach.forEach((shared, row) => addScaled(viewRow(covariance, row), -shared / variance, reach));
  });
  return { taken, refused, consistency: squares / (2 * taken.length || 1) };
}
