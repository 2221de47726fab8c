// This is the public part of the engine. Its exports must keep working in every later release.
export {
  conjugateGradients,
  type ConjugateGradientOptions,
  type IterativeSolution,
} from '../numerics/conjugate-gradients.ts';
export type { LogDeterminant } from '../numerics/dense.ts';
export { type Bands, golubKahan, lanczos, type LanczosOptions } from '../numerics/lanczos.ts';
export { loggdet, type LoggdetOptions, logpdet } from '../numerics/loggdet.ts';
export type { MatrixLike } from '../numerics/matrix.ts';
export type { LinearOperator } from '../numerics/operator.ts';
export {
  type LogdetEstimate,
  stochasticLogdet,
  type StochasticLogdetOptions,
} from '../numerics/stochastic-logdet.ts';
export { fitModel, type ModelFit, type ModelFitOptions } from './fit-model.ts';
export {
  covarianceModel,
  fitGaussianProcess,
  type FitOptions,
  type GaussianProcess,
} from './gaussian-process.ts';
export { type JointPrior, prior } from './joint-prior.ts';
export { kernel, type Kernel, kernelProduct, kernelSum, type KernelTemplate } from './kernel.ts';
export { model, type Model, modelFromJSON, type ModelOptions } from './model.ts';
export type { Covariance, Data } from './observations.ts';
export type { Prediction } from './posterior.ts';
export { PriorConfig } from './prior-config.ts';
export type { Prior, PriorSpec } from './prior.ts';
