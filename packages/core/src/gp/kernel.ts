// A kernel is plain data: a covariance as a function of the lag between two points.
import { checkName } from '../numerics/arguments.ts';
import { refuse } from '../numerics/failures.ts';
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
  /** It is one length for all the kernel's axes, or a length for each. */
  scale: Value | readonly Value[] | List;
  /** The kernel depends on these coordinates, or by default on all. */
  axes?: readonly number[];
  /** The first scale lies in this direction, in radians from the first axis towards the second. */
  angle?: Value;
  /** Only RationalQuadratic takes this shape parameter. */
  alpha?: Value;
  /** Only DampedPeriodic takes a period. */
  period?: Value;
  /** The weight is the kernel's value at lag 0. The default is 1. */
  weight?: Value;
}

export type Kernel<Value = number, List = never> =
  | BasicKernel<Value, List>
  | { type: 'Sum'; terms: readonly Kernel<Value, List>[]; weight?: Value }
  | { type: 'Product'; factors: readonly Kernel<Value, List>[]; weight?: Value };

/** A template is a kernel in which a prior may stand for any parameter. */
export type KernelTemplate = Kernel<number | Prior, JointPrior>;

/** Makes a basic kernel. Each parameter that `given` leaves out has its default prior. */
export function kernel(
  type: BasicKernel['type'],
  given: Partial<Omit<BasicKernel<number | Prior, JointPrior>, 'type'>> = {},
  priors = PriorConfig.defaults(),
): KernelTemplate {
  const { axes, angle, weight, ...parameters } = given;
  const component = priors.component<'scale'>(checkName('kernel', type, KERNEL_TYPES), parameters);
  return { ...component, type, axes, angle, weight };
}

/** Adds kernels. A later term with no weight gets a free one: its variance over the first term's. */
export function kernelSum(
  terms: readonly KernelTemplate[],
  priors = PriorConfig.defaults(),
): KernelTemplate {
  const weight = (): number | Prior => {
    const setting = priors.setting('Sum', 'weight');
    return typeof setting === 'number' || 'limits' in setting
      ? setting
      : refuse('Sum.weight must be one number or one prior.');
  };
  return {
    type: 'Sum',
    terms: terms.map((term, i) => (i === 0 ? term : { ...term, weight: term.weight ?? weight() })),
  };
}

export function kernelProduct(factors: readonly KernelTemplate[]): KernelTemplate {
  return { type: 'Product', factors };
}
