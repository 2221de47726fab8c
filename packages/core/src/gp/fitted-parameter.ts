import type { FittedParameter } from '../contracts/progress.ts';
import type { Prior } from './prior.ts';

const POINTS = 61;

/** Describes a fitted value and the curve of its prior, for a plot. */
export function describeParameter(
  name: string,
  unit: string,
  value: number,
  prior: Prior,
): FittedParameter {
  const logarithmic = prior.limits[1] > 1;
  const isProper = prior.limits[1] < Infinity || !prior.type.endsWith('Uniform');
  const bulk = isProper ? [prior.valueFor(0.005), prior.valueFor(0.995)] : [value / 10, value * 10];
  const [from, to] = [Math.min(value, bulk[0]), Math.max(value, bulk[1])];
  const values = Array.from({ length: POINTS }, (_, k) => {
    const share = k / (POINTS - 1);
    return logarithmic ? from * (to / from) ** share : from + share * (to - from);
  });
  const densities = values.map((at) => prior.pdf(at) * (logarithmic ? at : 1));
  return { name, unit, value, prior: prior.toString(), curve: { logarithmic, values, densities } };
}
