import { SeamendError } from '../contracts/errors.ts';
import { checkCount, checkKeys, checkName } from '../numerics/arguments.ts';
import { fail, refuse } from '../numerics/failures.ts';
import { measureExtents } from '../numerics/kd-tree.ts';
import { type MatrixLike, viewRows } from '../numerics/matrix.ts';
import { compileKernel } from './compiled-kernel.ts';
import { findHalfWidths, type Nugget, readNugget } from './covariance-matrix.ts';
import { ExactCholesky } from './exact.ts';
import {
  fitModel,
  type Interval,
  type LogLikelihood,
  type ModelFit,
  computeIntervals,
} from './fit-model.ts';
import type { KernelTemplate } from './kernel.ts';
import {
  type Conditioned,
  exactKriging,
  iterativeKriging,
  type Kriging,
  localKriging,
} from './kriging.ts';
import { restrictedLikelihood, type Whitened, type Whitener } from './likelihood.ts';
import { MatrixFree } from './matrix-free.ts';
import { Model } from './model.ts';
import { type Covariance, type Data, Observations, type Values } from './observations.ts';
import { withPositivePriors } from './positive-priors.ts';
import { buildPosterior, type Prediction } from './posterior.ts';
import { PriorConfig } from './prior-config.ts';
import type { Prior } from './prior.ts';
import { proposeStarts } from './starts.ts';
import { findConditioningSets, Vecchia } from './vecchia.ts';

const METHODS = ['exact', 'matrix-free', 'vecchia'] as const;

type FitMethod = (typeof METHODS)[number];

export interface FitOptions {
  /** The default is `exact` up to 3,000 points, `matrix-free` up to 8,000, and then `vecchia`. */
  method?: FitMethod;
  /** Each point has this many in Vecchia's likelihood (32 by default), and twice that to predict. */
  neighbours?: number;
  /** It sets the order of the points and the random probes. The default is 0. */
  seed?: number;
}

/** A result is a single value for one series, and a list for a list of series. */
type PerSeries<V extends Values, T> = V extends ArrayLike<number> ? T : T[];

export interface GaussianProcess<V extends Values = Values> extends ModelFit<Covariance> {
  method: FitMethod;
  /** This is the restricted log-likelihood, summed over the series. */
  logLikelihood: number;
  /** This error comes from the random probes of `matrix-free`, and is otherwise 0. */
  logLikelihoodError: number;
  variance: PerSeries<V, number>;
  /** These multiply the terms of the mean. */
  coefficients: PerSeries<V, number[]>;
  /** Predicts the field or, with `withNoise`, a new measurement whose relative noise is 1. */
  predict(points: MatrixLike, options?: { withNoise?: boolean }): PerSeries<V, Prediction>;
  /** Draws the field given the data. Each draw has an entry for each point. */
  sample(points: MatrixLike, count: number, seed?: number): PerSeries<V, Float64Array[]>;
}

const MAX_EXACT = 3000;
const MAX_MATRIX_FREE = 8000;
/** Above this many points, a fit of Vecchia's likelihood first is the quicker way to the exact one. */
const MAX_DIRECT = 500;
/** The first fit only has to tell which points are neighbours. */
const PILOT_SETS = 2000;

/** Makes a model of a kernel and the noise. A noise that is left out has its default prior. */
export function covarianceModel(
  template: { kernel: KernelTemplate; noise?: number | Prior; variance?: number | Prior },
  priors = PriorConfig.defaults(),
): Model<Covariance> {
  checkKeys('key of the covariance', template, ['kernel', 'noise', 'variance']);
  const noise = template.noise ?? priors.setting('Covariance', 'noise');
  return new Model({ ...template, noise }, { notation: priors.notation });
}

function throwSingular({ points }: Observations, nugget: Nugget): never {
  const seen = new Map<string, number>();
  viewRows(points).forEach((point, i) => {
    if (readNugget(nugget, i) > 0) return;
    const twin = seen.get(point.join());
    if (twin !== undefined) {
      fail(
        `Points ${twin} and ${i} are the same and have no noise. Give noise a prior or a positive value.`,
      );
    }
    seen.set(point.join(), i);
  });
  return fail(
    'The covariance is singular to working precision. Raise the noise, or use a rougher kernel.',
  );
}

function attachCovariance(observations: Observations, covariance: Covariance): Conditioned {
  const { points, columns } = observations;
  const kernel = compileKernel(covariance.kernel, points.columns);
  return { points, columns, kernel, nugget: observations.nugget(covariance) };
}

function buildLikelihood(
  whitener: Whitener,
  observations: Observations,
): LogLikelihood<Covariance> {
  return (covariance) => {
    const { kernel, nugget, columns } = attachCovariance(observations, covariance);
    const whitened = whitener.whiten(kernel, nugget, columns);
    return (
      whitened &&
      restrictedLikelihood(whitened, observations.basisSize, covariance.variance)?.logLikelihood
    );
  };
}

/** Fits the model by one likelihood, and names the cause if the covariance is singular throughout. */
function maximisePosterior(
  model: Model<Covariance>,
  observations: Observations,
  whitener: Whitener,
  from?: ModelFit<Covariance>,
): ModelFit<Covariance> {
  const logLikelihood = buildLikelihood(whitener, observations);
  const precision = whitener instanceof MatrixFree ? { tolerance: 0.005, step: 1e-3 } : {};
  let latest: Covariance | undefined;
  try {
    const starts = from ? [] : proposeStarts(model, observations);
    return fitModel(model, (covariance) => logLikelihood((latest = covariance)), {
      from,
      starts,
      ...precision,
    });
  } catch (error) {
    const isSingular = error instanceof SeamendError && error.code === 'numerical-failure';
    if (latest && isSingular) throwSingular(observations, observations.nugget(latest));
    throw error;
  }
}

/** Which points are near depends on the kernel, so a rough fit comes before the sets are chosen. */
function fitByVecchia(
  model: Model<Covariance>,
  observations: Observations,
  { neighbours, seed }: Required<FitOptions>,
): { vecchia: Vecchia; fit: ModelFit<Covariance> } {
  const { points } = observations;
  const extents = measureExtents(points).map((extent) => extent || 1);
  const every = Math.ceil(points.rows / PILOT_SETS);
  // The first sets are kept, since they alone see the whole extent and with it the mean.
  const sample = findConditioningSets(points, extents, neighbours, seed).filter(
    (_, i) => i < PILOT_SETS / 10 || i % every === 0,
  );
  const pilot = maximisePosterior(model, observations, new Vecchia(points, sample));
  const lengths = findHalfWidths(attachCovariance(observations, pilot.instance).kernel, points);
  const vecchia = new Vecchia(points, findConditioningSets(points, lengths, neighbours, seed));
  return { vecchia, fit: maximisePosterior(model, observations, vecchia, pilot) };
}

/** Finds the best parameters, and conditions the field on the data with them. */
function fitAndCondition(
  model: Model<Covariance>,
  observations: Observations,
  options: Required<FitOptions>,
): { fit: ModelFit<Covariance>; whitened: Whitened & { logdetError?: number }; kriging: Kriging } {
  const { points, columns } = observations;
  const { method, seed } = options;
  const neighbours = Math.min(2 * options.neighbours, points.rows);
  const condition = <W>(
    fit: ModelFit<Covariance>,
    whitener: { whiten: (...args: Parameters<Whitener['whiten']>) => W | undefined },
    krige: (conditioned: Conditioned, whitened: W) => Kriging,
  ): { fit: ModelFit<Covariance>; whitened: W; kriging: Kriging } => {
    const conditioned = attachCovariance(observations, fit.instance);
    const { kernel, nugget } = conditioned;
    const whitened =
      whitener.whiten(kernel, nugget, columns) ?? throwSingular(observations, nugget);
    return { fit, whitened, kriging: krige(conditioned, whitened) };
  };

  if (method === 'exact') {
    const exact = new ExactCholesky(points);
    const isDirect = points.rows <= MAX_DIRECT || model.parameters.length === 0;
    const from = isDirect ? undefined : fitByVecchia(model, observations, options).fit;
    const fit = maximisePosterior(model, observations, exact, from);
    return condition(fit, exact, (conditioned) => exactKriging(conditioned, exact, neighbours));
  }
  const { vecchia, fit: rough } = fitByVecchia(model, observations, options);
  if (method === 'vecchia')
    return condition(rough, vecchia, (conditioned) => localKriging(conditioned, neighbours));
  const matrixFree = new MatrixFree(points, vecchia, seed);
  const fit = maximisePosterior(model, observations, matrixFree, rough);
  // Differences of a stochastic likelihood are too rough and too slow to give a curvature.
  const intervals = (): Interval[] =>
    computeIntervals(model, buildLikelihood(vecchia, observations), fit.vector);
  return condition({ ...fit, intervals }, matrixFree, (conditioned, { solutions }) =>
    iterativeKriging(conditioned, solutions, neighbours),
  );
}

/** Maximises the restricted likelihood times the priors, and conditions the field on the data. */
export function fitGaussianProcess<V extends Values>(
  data: Data<V>,
  model: Model<Covariance>,
  options: FitOptions = {},
): GaussianProcess<V> {
  checkKeys('option', options, ['method', 'neighbours', 'seed']);
  if (!(model instanceof Model))
    refuse('The second argument must be a model. Make one with covarianceModel.');
  const observations = new Observations(data);
  const { rows } = observations.points;
  const usual = rows <= MAX_EXACT ? 'exact' : rows <= MAX_MATRIX_FREE ? 'matrix-free' : 'vecchia';
  const method = checkName('method', options.method ?? usual, METHODS);
  const neighbours = Math.min(checkCount('neighbours', options.neighbours ?? 32), rows);
  const keys = model.toJSON().template as Partial<Covariance>;
  checkKeys('key of the covariance', keys, ['kernel', 'noise', 'variance']);
  if (observations.hasFlatSeries && typeof keys.variance !== 'number') {
    throw new SeamendError(
      'no-data',
      'The values do not vary about their mean, so no variance can be fitted.',
    );
  }

  const searched = withPositivePriors(model, (path) => !path.endsWith('.angle'));
  const { fit, whitened, kriging } = fitAndCondition(searched, observations, {
    method,
    neighbours,
    seed: options.seed ?? 0,
  });
  const { kernel, nugget } = attachCovariance(observations, fit.instance);
  const likelihood =
    restrictedLikelihood(whitened, observations.basisSize, fit.instance.variance) ??
    throwSingular(observations, nugget);
  const posterior = buildPosterior(observations, likelihood, kriging, kernel.variance);
  const perSeries = <T>(list: T[]): PerSeries<V, T> =>
    (observations.isList ? list : list[0]) as PerSeries<V, T>;
  return {
    ...fit,
    method,
    logLikelihood: likelihood.logLikelihood,
    logLikelihoodError: (likelihood.variances.length * (whitened.logdetError ?? 0)) / 2,
    variance: perSeries([...likelihood.variances]),
    coefficients: perSeries(
      viewRows(observations.coefficientsFrom(likelihood.coefficients)).map((row) => [...row]),
    ),
    predict(points, settings = {}) {
      checkKeys('option', settings, ['withNoise']);
      return perSeries(posterior.predict(points, settings.withNoise ? fit.instance.noise : 0));
    },
    sample: (points, count, seed = 0) =>
      perSeries(posterior.sample(points, checkCount('count', count), seed)),
  };
}
