import type { Prior } from './prior.ts';

/** An axis maps the whole real line, in order, to the inside of a prior's limits. */
interface SearchAxis {
  toValue(position: number): number;
  toPosition(value: number): number;
}

/** Beyond this a logarithm or a logit would leave the range of doubles. */
const FARTHEST = 600;

function chooseTransform([lower, upper]: Prior['limits']): SearchAxis {
  const exp = (t: number): number => Math.exp(Math.min(FARTHEST, Math.max(-FARTHEST, t)));
  if (lower > -Infinity && upper < Infinity) {
    return {
      toValue: (t) =>
        t < 0 ? lower + (upper - lower) / (1 + exp(-t)) : upper - (upper - lower) / (1 + exp(t)),
      toPosition: (x) => Math.log((x - lower) / (upper - x)),
    };
  }
  if (lower > -Infinity)
    return { toValue: (t) => lower + exp(t), toPosition: (x) => Math.log(x - lower) };
  if (upper < Infinity)
    return { toValue: (t) => upper - exp(-t), toPosition: (x) => -Math.log(upper - x) };
  return { toValue: (t) => t, toPosition: (x) => x };
}

/** A step of 1 is a factor of e in the distance from a limit, or the width of a narrower prior. */
export function buildSearchAxis(prior: Prior): SearchAxis {
  const map = chooseTransform(prior.limits);
  const start = prior.start();
  const origin = map.toPosition(start);
  const width = 1 / Math.sqrt(Math.max(0, -prior.logPdfDerivatives(start).second));
  const isBounded = prior.limits.some(Number.isFinite);
  const slope = map.toValue(origin + 0.5) - map.toValue(origin - 0.5);
  const unit = isBounded || width === Infinity ? Math.min(1, width / slope) : width;
  return {
    toValue: (position) => map.toValue(origin + unit * position),
    toPosition: (value) => (map.toPosition(value) - origin) / unit,
  };
}
