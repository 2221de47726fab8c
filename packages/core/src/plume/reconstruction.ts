// The current is reconstructed by universal kriging. A measurement at p = (x, y, t) is
//   (u, v) = h(p)ᵀβ + f(p) + ε, with Cov[f(p), f(p′)] = k(p, p′) Σ and Cov[ε] = σ² Σ,
// where h is the basis of the mean, k is a sum of terms, and Σ is the covariance of u and v.
import type { TrackCurrents } from '../adcp/survey.ts';
import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { FittedParameter } from '../contracts/progress.ts';
import type { Warn } from '../contracts/warnings.ts';
import type { SeparableTerm } from '../gp/space-time/terms.ts';
import { VectorField, type Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { guessEddyTerm, type CovarianceFit, type CovarianceFitBlock } from './covariance-fit.ts';
import {
  buildTrainingData,
  modelUnresolvedTides,
  selectMeanModel,
  type MeanModel,
} from './mean-model.ts';
import {
  chooseOrigin,
  hoursSinceOrigin,
  projectSamples,
  type Origin,
  type Sample,
} from './samples.ts';
import type { Period } from './schedule.ts';
import { formSuperobservations } from './superobservations.ts';

/** One estimate uses at most this many of a survey's samples, since the work grows as their cube. */
const MAX_SAMPLES = 1500;
const MIN_SAMPLES = 10;
/** A smoothing that takes off this many times the variance of the noise has taken current too. */
const MAX_SMOOTHED_VARIANCE = 2;

/** This is the Gaussian-process model with its data, as plain values that can cross threads. */
export interface CurrentModel {
  origin: Origin;
  mean: MeanModel;
  /** The first term of the kernel describes the eddies. */
  terms: SeparableTerm[];
  /** This is Σ, in m²/s². */
  componentCovariance: Covariance2x2;
  /** The survey's samples are in order of time. Their noise is a multiple of Σ. */
  samples: readonly Sample[];
  /** These are the velocities of real drifters that the Kalman filter accepted. */
  drifterVelocities: readonly Sample[];
}

interface Reconstruction {
  current: CurrentModel;
  /** The noise of one measurement is this multiple σ² of Σ. */
  noise: number;
  fitted: FittedParameter[];
}

/** The two are the same, unless the options smooth the currents in time. */
export interface MeasuredCurrents {
  currents: TrackCurrents;
  unsmoothed: TrackCurrents;
}

/**
 * The covariance is fitted before any smoothing in time, which would pass noise off as current.
 * @param focus The fit sees a long survey most densely in this period.
 */
export async function reconstruct(
  { currents, unsmoothed }: MeasuredCurrents,
  focus: Period,
  options: PlumeOptions,
  run: { warn: Warn; fit: (block: CovarianceFitBlock) => CovarianceFit | Promise<CovarianceFit> },
): Promise<Reconstruction> {
  if (currents.time.length < MIN_SAMPLES) {
    throw new SeamendError(
      'no-data',
      `A reconstruction needs ${MIN_SAMPLES} measurements of the current, and the survey has ${currents.time.length}; if they are averages, shorten {option:averageMinutes}.`,
    );
  }
  const origin = chooseOrigin(currents);
  const [all, raw] = [currents, unsmoothed].map((each) => projectSamples(each, origin));
  const samples = reduceSamples(raw, origin, focus, guessEddyTerm(options));
  const mean = selectMeanModel(samples, options, run.warn);
  const fit = await run.fit({ samples, mean, options });
  const { terms, noise, componentCovariance, fitted, converged, isFlat } = fit;
  if (isFlat)
    run.warn(
      'limited-estimate',
      'The measured current does not vary about its mean, so it is taken as exact.',
    );
  if (!converged)
    run.warn(
      'not-converged',
      'The fit of the covariance did not settle, so its errors are less sure.',
    );
  if (options.covariance === 'fitted')
    terms.push(...modelUnresolvedTides(samples, mean, componentCovariance, options));
  const removedSquares = all.reduce(
    (sum, { u, v }, i) => sum + (u - raw[i].u) ** 2 + (v - raw[i].v) ** 2,
    0,
  );
  const [uu, vv] = componentCovariance;
  if (removedSquares / all.length > MAX_SMOOTHED_VARIANCE * noise * (uu + vv)) {
    run.warn(
      'limited-estimate',
      'The smoothing in time removes current as well as noise, which the errors do not allow for; shorten {option:smoothMinutes}.',
    );
  }
  const measured = all.map((sample) => ({ ...sample, noise: noise * sample.noise }));
  const model = { origin, mean, terms, componentCovariance };
  return { current: { ...model, samples: measured, drifterVelocities: [] }, noise, fitted };
}

function reduceSamples(
  samples: readonly Sample[],
  origin: Origin,
  period: Period,
  eddies: SeparableTerm,
): readonly Sample[] {
  const [from, to] = period.map((time) => hoursSinceOrigin(origin, time));
  return formSuperobservations(samples, [from, to], MAX_SAMPLES, eddies);
}

/** Reduces the samples to as many as can be conditioned on, keeping most near a period. */
export const focusOnPeriod = (current: CurrentModel, period: Period): CurrentModel => ({
  ...current,
  samples: reduceSamples(current.samples, current.origin, period, current.terms[0]),
});

/** Conditions the Gaussian process on a model that has been through `focusOnPeriod`. */
export function computePosterior(current: CurrentModel): VectorField {
  const all = [...current.samples, ...current.drifterVelocities];
  const noise = all.map((sample) => sample.noise);
  return new VectorField(buildTrainingData(all, current.mean), current.terms, noise);
}
