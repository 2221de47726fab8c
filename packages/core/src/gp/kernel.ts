// A kernel is plain data: a covariance as a function of the lag between two points.
import { checkName, throwInvalid } from '../numerics/arguments.ts';
import type { JointPrior } from './joint-prior.ts';
import { PriorConfig } from './prior-config.ts';
import type { Prior } from './prior.ts';

export const KERNEL_TYPES = [
  'Exponential',
  'Matern32',
  'Matern52',
  'SquaredExponential',
  'RationalQuadratic',
  'DampedPeriodic',
  'Taper',
] as const;

export interface BasicKernel<Value = number, List = never> {
  type: (typeof KERNEL_TYPES)[number];
  /** One length for all its axes, or one for each. */
  scale: Value | readonly Value[] | List;
  /** The coordinates that it sees. Default all. */
  axes?: readonly number[];
  /** The direction of the first scale, in radians from its first axis towards its second. */
  angle?: Value;
  /** Of RationalQuadratic. */
  alpha?: Value;
  /** Of DampedPeriodic. */
  period?: Value;
  /** Its value at lag 0. Default 1. */
  weight?: Value;
}

export type Kernel<Value = number, List = never> =
  | BasicKernel<Value, List>
  | { type: 'Sum'; terms: readonly Kernel<Value, List>[]; weight?: Value }
  | { type: 'Product'; factors: readonly Kernel<Value, List>[]; weight?: Value };

/** A kernel whose parameters may be free. */
export type KernelTemplate = Kernel<number | Prior, JointPrior>;

/** A basic kernel. Each parameter that `given` leaves out has its default prior. */
export function kernel(
  type: BasicKernel['type'],
  given: Partial<Omit<BasicKernel<number | Prior, JointPrior>, 'type'>> = {},
  priors = PriorConfig.defaults(),
): KernelTemplate {
  const { axes, angle, weight, ...parameters } = given;
  const component = priors.component<'scale'>(checkName('kernel', type, KERNEL_TYPES), parameters);
  return { ...component, type, axes, angle, weight };
}

/** Each term after the first that has no weight gets a free one, its variance beside the first's. */
export function kernelSum(
  terms: readonly KernelTemplate[],
  priors = PriorConfig.defaults(),
): KernelTemplate {
  const weight = (): number | Prior => {
    const setting = priors.setting('Sum', 'weight');
    return typeof setting === 'number' || 'limits' in setting
      ? setting
      : throwInvalid('Sum.weight must be one number or one prior.');
  };
  return {
    type: 'Sum',
    terms: terms.map((term, i) => (i === 0 ? term : { ...term, weight: term.weight ?? weight() })),
  };
}

export function kernelProduct(factors: readonly KernelTemplate[]): KernelTemplate {
  return { type: 'Product', factors };
}
