import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { FittedParameter } from '../contracts/progress.ts';
import { compileKernel } from '../gp/compiled-kernel.ts';
import { ExactCholesky } from '../gp/exact.ts';
import { fitModel } from '../gp/fit-model.ts';
import { describeParameter } from '../gp/fitted-parameter.ts';
import { restrictedLikelihood } from '../gp/likelihood.ts';
import { Model } from '../gp/model.ts';
import { Observations } from '../gp/observations.ts';
import { withPositivePriors } from '../gp/positive-priors.ts';
import { PriorConfig } from '../gp/prior-config.ts';
import { Prior } from '../gp/prior.ts';
import { buildSumKernel, type SeparableTerm, type SpaceKernel } from '../gp/space-time/terms.ts';
import { VectorField, type Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { findConditioningSets, Vecchia } from '../gp/vecchia.ts';
import { scaled } from '../numerics/vector.ts';
import { buildTrainingData, type MeanModel } from './mean-model.ts';
import { refuseOption } from './messages.ts';
import type { Sample } from './samples.ts';

const KERNELS: Record<PlumeOptions['kernel'], SpaceKernel> = {
  exponential: 'Exponential',
  matern32: 'Matern32',
  matern52: 'Matern52',
  gaussian: 'SquaredExponential',
};
const UNITS: Partial<Record<string, string>> = { length: 'km', duration: 'hours', period: 'hours' };
/** This much noise keeps the covariance invertible where the ship lies still. */
const MIN_NOISE = 1e-8;
/** Up to this many samples, the exact likelihood is quicker than Vecchia's with these neighbours. */
const [MAX_EXACT_SAMPLES, NEIGHBOURS] = [600, 32];
/** The fit stops at this gain in the log-posterior, which changes no prediction. */
const TOLERANCE = 0.02;
/** An ADCP records velocities to this many m/s, and u and v may be at most this correlated. */
const [RESOLUTION, MAX_CORRELATION] = [0.001, 0.999];

/** Settings are keyed by term and then by parameter, as in a file of priors. */
type Settings<Value> = Record<string, Partial<Record<string, Value>>>;

/** The first term describes the eddies, and the noise is a multiple of their variance. */
interface Covariance {
  terms: SeparableTerm[];
  noise: number;
}

export interface CovarianceFit extends Covariance {
  /** The eddies' u and v have this covariance Σ, in m²/s². */
  componentCovariance: Covariance2x2;
  fitted: FittedParameter[];
  converged: boolean;
  /** This is true if the mean explains the samples wholly, so that only the priors count. */
  isFlat: boolean;
}

export interface CovarianceFitBlock {
  samples: readonly Sample[];
  mean: MeanModel;
  options: PlumeOptions;
}

function readPriors({ priors: yaml }: PlumeOptions): Settings<number | Prior> {
  const defaults = PriorConfig.defaults('plume');
  const priors = yaml === undefined ? defaults : defaults.overriddenBy(PriorConfig.parse(yaml));
  const components = ['Eddies', 'Background', 'Tide', 'Noise'].map((component) => {
    const { type, ...settings } = priors.component(component);
    for (const [name, setting] of Object.entries(settings)) {
      const isValid =
        setting instanceof Prior ||
        (typeof setting === 'number' && (setting > 0 || (setting === 0 && name === 'variance')));
      if (isValid) continue;
      const rule = `one prior or one number ${name === 'variance' ? 'from' : 'above'} 0`;
      throw new SeamendError('invalid-option', `In the priors, ${type}.${name} must be ${rule}.`);
    }
    return [component, settings];
  });
  return Object.fromEntries(components) as Settings<number | Prior>;
}

/** Decides which parameters are fixed and which are free. The options overrule the priors. */
function buildParameterModel(options: PlumeOptions): Model<Settings<number>> {
  try {
    const { Eddies, Noise, ...others } = readPriors(options);
    const noise = options.noiseRatio ?? Noise.variance;
    const terms = Object.entries(options.covariance === 'fitted' ? others : {});
    const template = {
      Eddies: {
        length: options.lengthKm ?? Eddies.length,
        duration: options.durationHours ?? Eddies.duration,
      },
      ...Object.fromEntries(terms.filter(([, { variance }]) => variance !== 0)),
      Noise: { variance: typeof noise === 'number' ? Math.max(MIN_NOISE, noise) : noise },
    };
    return withPositivePriors(new Model<Settings<number>>(template), () => true);
  } catch (error) {
    if (!(error instanceof SeamendError)) throw error;
    return refuseOption('priors', error.template);
  }
}

function buildCovariance(
  { Noise, ...terms }: Settings<number>,
  { kernel }: PlumeOptions,
): Covariance {
  return {
    terms: Object.values(terms).map(({ variance = 1, length = NaN, duration = NaN, period }) => ({
      type: KERNELS[kernel],
      weight: variance,
      length,
      duration,
      period,
    })),
    noise: Noise.variance ?? NaN,
  };
}

/**
 * Finds the parameters θ that maximise the restricted likelihood times the priors. With K the
 * kernel matrix plus noise, H the mean's m basis functions at the n samples, and r the generalised
 * least-squares residual, each component of the current adds, up to a constant,
 *   log L(θ) = −½ [log |K| + log |HᵀK⁻¹H| + (n − m) log (rᵀK⁻¹r)].
 */
export function fitCovariance({ samples, mean, options }: CovarianceFitBlock): CovarianceFit {
  const model = buildParameterModel(options);
  const data = buildTrainingData(samples, mean);
  const varying = data.values.filter(
    (values) => !new Observations({ ...data, values }).hasFlatSeries,
  );
  const isFlat = varying.length === 0;
  const { points, columns, basisSize } = new Observations(
    isFlat ? data : { ...data, values: varying },
  );
  const relativeNoise = Float64Array.from(samples, ({ noise }) => noise);
  const { length, duration } = guessEddyTerm(options);
  const scales = [length, length, duration];
  const likelihood =
    samples.length <= MAX_EXACT_SAMPLES
      ? new ExactCholesky(points)
      : new Vecchia(points, findConditioningSets(points, scales, NEIGHBOURS, 0));
  const { instance, vector, converged } = fitModel(
    model,
    (parameters) => {
      if (isFlat || model.parameters.length === 0) return 0;
      const { terms, noise } = buildCovariance(parameters, options);
      const kernel = compileKernel(buildSumKernel(terms), 3);
      const whitened = likelihood.whiten(kernel, scaled(noise, relativeNoise), columns);
      return whitened && restrictedLikelihood(whitened, basisSize)?.logLikelihood;
    },
    { tolerance: TOLERANCE },
  );
  const fitted = model.parameters.map(({ path, prior }, i) =>
    describeParameter(path, UNITS[path.split('.')[1]] ?? '', vector[i], prior),
  );
  const { terms, noise } = buildCovariance(instance, options);
  const field = new VectorField(data, terms, scaled(noise, relativeNoise));
  const componentCovariance = makeInvertible(field.componentCovariance);
  return { terms, noise, componentCovariance, fitted, converged, isFlat };
}

/** Keeps Σ invertible even for a current that is exact, or that runs along one line. */
function makeInvertible([xx, yy, xy]: Covariance2x2): Covariance2x2 {
  const [east, north] = [xx, yy].map((variance) => Math.max(RESOLUTION ** 2, variance));
  const limit = MAX_CORRELATION * Math.sqrt(east * north);
  return [east, north, Math.max(-limit, Math.min(limit, xy))];
}

/** Returns the eddies' term as the options and the priors have it, before any fit. */
export function guessEddyTerm(options: PlumeOptions): SeparableTerm {
  const model = buildParameterModel(options);
  const start = model.instance(model.parameters.map(({ prior }) => prior.start()));
  return buildCovariance(start, options).terms[0];
}
