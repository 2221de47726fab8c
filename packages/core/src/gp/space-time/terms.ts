// A covariance of points (x, y, t) that is a sum of terms, each one kernel in space times one in time.
import type { KernelTemplate } from '../kernel.ts';
import type { Prior } from '../prior.ts';

export type SpaceKernel = 'Exponential' | 'Matern32' | 'Matern52' | 'SquaredExponential';

/** In time, a term decays exponentially, and swings if it has a period. */
export interface Term<Value = number> {
  type: SpaceKernel;
  weight: Value;
  length: Value;
  duration: Value;
  period?: Value;
}

type Part<Value> =
  | { type: SpaceKernel; scale: Value; axes: number[]; weight?: Value }
  | { type: 'DampedPeriodic'; scale: Value; axes: number[]; period: Value };

export const inSpace = <Value>({ type, length, weight }: Term<Value>): Part<Value> => ({
  type,
  scale: length,
  axes: [0, 1],
  weight,
});

export const inTime = <Value>({ duration, period }: Term<Value>, axis: number): Part<Value> =>
  period === undefined
    ? { type: 'Exponential', scale: duration, axes: [axis] }
    : { type: 'DampedPeriodic', scale: duration, axes: [axis], period };

/** The whole as one kernel, which is a template to fit if some of its values are priors. */
export const kernelOf = <Value extends number | Prior>(
  terms: readonly Term<Value>[],
): { type: 'Sum'; terms: { type: 'Product'; factors: Part<Value>[] }[] } =>
  ({
    type: 'Sum',
    terms: terms.map((term) => ({ type: 'Product', factors: [inSpace(term), inTime(term, 2)] })),
  }) satisfies KernelTemplate;
