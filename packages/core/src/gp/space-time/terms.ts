// This covariance of points (x, y, t) is a sum of terms, each a kernel in space times one in time.
import type { KernelTemplate } from '../kernel.ts';
import type { Prior } from '../prior.ts';

export type SpaceKernel = 'Exponential' | 'Matern32' | 'Matern52' | 'SquaredExponential';

/** In time, a term decays exponentially, and oscillates if it has a period. */
export interface SeparableTerm<Value = number> {
  type: SpaceKernel;
  weight: Value;
  length: Value;
  duration: Value;
  period?: Value;
}

type Factor<Value> =
  | { type: SpaceKernel; scale: Value; axes: number[]; weight?: Value }
  | { type: 'DampedPeriodic'; scale: Value; axes: number[]; period: Value };

export const toSpaceKernel = <Value>({
  type,
  length,
  weight,
}: SeparableTerm<Value>): Factor<Value> => ({
  type,
  scale: length,
  axes: [0, 1],
  weight,
});

export const toTimeKernel = <Value>(
  { duration, period }: SeparableTerm<Value>,
  axis: number,
): Factor<Value> =>
  period === undefined
    ? { type: 'Exponential', scale: duration, axes: [axis] }
    : { type: 'DampedPeriodic', scale: duration, axes: [axis], period };

/** Joins the terms into one kernel, which is a template to fit if some of its values are priors. */
export const buildSumKernel = <Value extends number | Prior>(
  terms: readonly SeparableTerm<Value>[],
): { type: 'Sum'; terms: { type: 'Product'; factors: Factor<Value>[] }[] } =>
  ({
    type: 'Sum',
    terms: terms.map((term) => ({
      type: 'Product',
      factors: [toSpaceKernel(term), toTimeKernel(term, 2)],
    })),
  }) satisfies KernelTemplate;
