// A Kalman filter whose state is the current. It is kept where real drifters measure it, and the same
// gain reaches every other place through the covariance: `fieldOf` applies it, given the legs taken.
import type { Scatter } from '../gp/space-time/vector-field.ts';
import { rowOf, type Matrix } from '../numerics/matrix.ts';
import { addScaled } from '../numerics/vector.ts';
import type { Sample } from './samples.ts';

/** In standard deviations. A drifter that departs further from its forecast is not adrift. */
const GATE = 5;

export interface State {
  /** A row for each component, and a column for each leg. */
  mean: Matrix;
  /** Between the legs, as a multiple of the scatter. */
  covariance: Matrix;
}

export interface Filtered<Leg> {
  taken: Leg[];
  refused: Leg[];
  /** The mean square of the innovations that were taken, in their standard deviations. */
  consistency: number;
}

/** Takes the legs in their order, and updates the state in place. */
export function kalmanFilter<Leg extends Sample>(
  { mean, covariance }: State,
  legs: readonly Leg[],
  [xx, yy, xy]: Scatter,
): Filtered<Leg> {
  const [east, north] = [rowOf(mean, 0), rowOf(mean, 1)];
  const [taken, refused]: Leg[][] = [[], []];
  let squares = 0;
  legs.forEach((leg, k) => {
    const reach = rowOf(covariance, k).slice();
    const variance = reach[k] + leg.noise;
    const [du, dv] = [leg.u - east[k], leg.v - north[k]];
    const square =
      (yy * du * du - 2 * xy * du * dv + xx * dv * dv) / (xx * yy - xy * xy) / variance;
    if (!(square <= GATE ** 2)) {
      refused.push(leg);
      return;
    }
    taken.push(leg);
    squares += square;
    addScaled(east, du / variance, reach);
    addScaled(north, dv / variance, reach);
    reach.forEach((shared, row) => addScaled(rowOf(covariance, row), -shared / variance, reach));
  });
  return { taken, refused, consistency: squares / (2 * taken.length || 1) };
}
