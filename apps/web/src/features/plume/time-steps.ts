import type { PredictionView } from '@seamend/core/contracts';

/** A survey is thinned to this many steps, so that it plays in under half a minute. */
const MAX_SURVEY_STEPS = 200;

/** Lists the times at which the clock can stand: the prediction's, and outside it the ship's pings. */
export function listTimeSteps(
  pings: readonly number[],
  prediction?: Pick<PredictionView, 'times'>,
): number[] {
  const stride = Math.ceil(pings.length / MAX_SURVEY_STEPS);
  const thinned = pings.filter((_, i) => (pings.length - 1 - i) % stride === 0);
  const predicted = prediction?.times ?? [];
  const [first, last] = [predicted[0], predicted[predicted.length - 1]];
  const outside = thinned.filter((time) => !(time >= first && time <= last));
  return [...new Set([...outside, ...predicted])].sort((a, b) => a - b);
}
