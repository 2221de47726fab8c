import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { FittedParameter } from '../contracts/progress.ts';
import { compileKernel } from '../gp/compiled-kernel.ts';
import { ExactCholesky } from '../gp/exact.ts';
import { fitModel } from '../gp/fit-model.ts';
import { describeParameter } from '../gp/fitted-parameter.ts';
import { restrictedLikelihood } from '../gp/likelihood.ts';
import { Observations } from '../gp/observations.ts';
import { Model } from '../gp/model.ts';
import { withPositivePriors } from '../gp/positive-priors.ts';
import { PriorConfig } from '../gp/prior-config.ts';
import { Prior } from '../gp/prior.ts';
import { buildSumKernel, type SpaceKernel, type SeparableTerm } from '../gp/space-time/terms.ts';
import { type Covariance2x2, VectorField } from '../gp/space-time/vector-field.ts';
import { findConditioningSets, Vecchia } from '../gp/vecchia.ts';
import { scaled } from '../numerics/vector.ts';
import { buildTrainingData, type MeanModel } from './mean-model.ts';
import type { Sample } from './samples.ts';

const KERNELS: Record<PlumeOptions['kernel'], SpaceKernel> = {
  exponential: 'Exponential',
  matern32: 'Matern32',
  matern52: 'Matern52',
  gaussian: 'SquaredExponential',
};
const UNITS: Partial<Record<string, string>> = { length: 'km', duration: 'hours', period: 'hours' };
/** Keeps the covariance invertible where the ship lies still, however the noise is fixed. */
const MIN_NOISE = 1e-8;
/** Up to this many samples, the exact likelihood is quicker than Vecchia's with so many neighbours. */
const [MOST_EXACT, NEIGHBOURS] = [600, 32];
/** A gain in the log-posterior that changes no prediction. */
const TOLERANCE = 0.02;
/** What an ADCP records a velocity to, in m/s, and how closely its components may follow each other. */
const [RESOLUTION, MOST_CORRELATION] = [0.001, 0.999];

export type CovarianceOptions = Pick<
  PlumeOptions,
  'covariance' | 'kernel' | 'lengthKm' | 'durationHours' | 'noiseRatio' | 'priors'
>;

/** As in a file of priors. */
type Settings<Value> = Record<string, Partial<Record<string, Value>>>;

/** The first term is the eddies', and the noise is a multiple of their variance. */
interface Covariance {
  terms: SeparableTerm[];
  noise: number;
}

export interface CovarianceFit extends Covariance {
  /** Of the eddies, in m²/s². */
  scatter: Covariance2x2;
  fitted: FittedParameter[];
  converged: boolean;
  /** Whether the mean explains the samples wholly, so that only the priors count. */
  isFlat: boolean;
}

export interface CovarianceFitBlock {
  samples: readonly Sample[];
  mean: MeanModel;
  options: CovarianceOptions;
}

function readPriors({ priors: yaml }: CovarianceOptions): Settings<number | Prior> {
  const defaults = PriorConfig.defaults('plume');
  const priors = yaml === undefined ? defaults : defaults.overriddenBy(PriorConfig.parse(yaml));
  const components = ['Eddies', 'Background', 'Tide', 'Noise'].map((component) => {
    const { type, ...settings } = priors.component(component);
    for (const [name, setting] of Object.entries(settings)) {
      const isSound =
        setting instanceof Prior ||
        (typeof setting === 'number' && (setting > 0 || (setting === 0 && name === 'variance')));
      if (isSound) continue;
      const rule = `one prior or one number ${name === 'variance' ? 'from' : 'above'} 0`;
      throw new SeamendError('invalid-option', `In the priors, ${type}.${name} must be ${rule}.`);
    }
    return [component, settings];
  });
  return Object.fromEntries(components) as Settings<number | Prior>;
}

/** What is fixed and what is free, by the options and then by the priors. */
function buildParameterModel(options: CovarianceOptions): Model<Settings<number>> {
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
    throw new SeamendError('invalid-option', error.message, { option: 'priors' });
  }
}

function buildCovariance(
  { Noise, ...terms }: Settings<number>,
  { kernel }: CovarianceOptions,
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

/** The covariance that maximises the restricted likelihood times the priors. */
export function fitCovariance({ samples, mean, options }: CovarianceFitBlock): CovarianceFit {
  const model = buildParameterModel(options);
  const data = buildTrainingData(samples, mean);
  const varied = data.values.filter(
    (values) => !new Observations({ ...data, values }).hasFlatSeries,
  );
  const isFlat = varied.length === 0;
  const { points, columns, basisSize } = new Observations(
    isFlat ? data : { ...data, values: varied },
  );
  const relativeNoise = Float64Array.from(samples, ({ noise }) => noise);
  const { length, duration } = guessEddyTerm(options);
  const likelihood =
    samples.length <= MOST_EXACT
      ? new ExactCholesky(points)
      : new Vecchia(
          points,
          findConditioningSets(points, [length, length, duration], NEIGHBOURS, 0),
        );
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
  const { componentCovariance: scatter } = new VectorField(
    data,
    terms,
    scaled(noise, relativeNoise),
  );
  return { terms, noise, scatter: makeInvertible(scatter), fitted, converged, isFlat };
}

/** Even for a current that is exact, or that runs along one line. */
function makeInvertible([xx, yy, xy]: Covariance2x2): Covariance2x2 {
  const [east, north] = [xx, yy].map((variance) => Math.max(RESOLUTION ** 2, variance));
  const most = MOST_CORRELATION * Math.sqrt(east * north);
  return [east, north, Math.max(-most, Math.min(most, xy))];
}

/** The eddies as the options and the priors have them, before any fit. */
export function guessEddyTerm(options: CovarianceOptions): SeparableTerm {
  const model = buildParameterModel(options);
  const start = model.instance(model.parameters.map(({ prior }) => prior.start()));
  return buildCovariance(start, options).terms[0];
}
