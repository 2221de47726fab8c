import type { Prior } from './prior.ts';

/** A rising map from the whole line to the inside of a prior's limits. */
export interface SearchAxis {
  valueAt(position: number): number;
  positionOf(value: number): number;
}

/** Beyond this a logarithm or a logit would leave the range of doubles. */
const FARTHEST = 600;

function chooseTransform([lower, upper]: Prior['limits']): SearchAxis {
  const exp = (t: number): number => Math.exp(Math.min(FARTHEST, Math.max(-FARTHEST, t)));
  if (lower > -Infinity && upper < Infinity) {
    return {
      valueAt: (t) =>
        t < 0 ? lower + (upper - lower) / (1 + exp(-t)) : upper - (upper - lower) / (1 + exp(t)),
      positionOf: (x) => Math.log((x - lower) / (upper - x)),
    };
  }
  if (lower > -Infinity)
    return { valueAt: (t) => lower + exp(t), positionOf: (x) => Math.log(x - lower) };
  if (upper < Infinity)
    return { valueAt: (t) => upper - exp(-t), positionOf: (x) => -Math.log(upper - x) };
  return { valueAt: (t) => t, positionOf: (x) => x };
}

/** A step of 1 is a factor of e in the distance from a limit, or the width of a narrower prior. */
export function buildSearchAxis(prior: Prior): SearchAxis {
  const map = chooseTransform(prior.limits);
  const start = prior.start();
  const origin = map.positionOf(start);
  const width = 1 / Math.sqrt(Math.max(0, -prior.logPdfDerivatives(start).second));
  const isBounded = prior.limits.some(Number.isFinite);
  const slope = map.valueAt(origin + 0.5) - map.valueAt(origin - 0.5);
  const unit = isBounded || width === Infinity ? Math.min(1, width / slope) : width;
  return {
    valueAt: (position) => map.valueAt(origin + unit * position),
    positionOf: (value) => (map.positionOf(value) - origin) / unit,
  };
}
