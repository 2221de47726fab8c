import type { TrackCurrents } from '../adcp/survey.ts';
import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { FittedParameter } from '../contracts/progress.ts';
import type { Warn } from '../contracts/warnings.ts';
import type { SeparableTerm } from '../gp/space-time/terms.ts';
import { VectorField, type Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { formSuperobservations } from './superobservations.ts';
import {
  guessEddyTerm,
  type CovarianceOptions,
  type CovarianceFit,
  type CovarianceFitBlock,
} from './covariance-fit.ts';
import {
  buildTrainingData,
  selectMeanModel,
  modelUnresolvedTides,
  type MeanModel,
} from './mean-model.ts';
import {
  hoursSinceOrigin,
  chooseOrigin,
  projectSamples,
  type Origin,
  type Sample,
} from './samples.ts';

/** The most of a survey's samples that one estimate is conditioned on. Its work grows as their cube. */
const MAX_SAMPLES = 1500;
const MIN_SAMPLES = 10;
/** A smoothing that takes off this many times the variance of the noise has taken current too. */
const OVERSMOOTHED = 2;

/** Milliseconds since 1970. */
export type Period = readonly [start: number, end: number];

/** All that is known of the current, as plain data. */
export interface CurrentModel {
  origin: Origin;
  mean: MeanModel;
  /** The first is the eddies'. */
  terms: SeparableTerm[];
  scatter: Covariance2x2;
  /** Of the survey, in order of time. Their noise is a multiple of the scatter. */
  samples: readonly Sample[];
  /** What the Kalman filter took from real drifters. */
  legs: readonly Sample[];
}

export interface Reconstruction {
  current: CurrentModel;
  /** Of one measurement, as a multiple of the scatter. */
  noise: number;
  fitted: FittedParameter[];
}

/** The same measurements twice, unless the options smooth them in time. */
export interface MeasuredCurrents {
  currents: TrackCurrents;
  unsmoothed: TrackCurrents;
}

/**
 * The covariance is fitted before any smoothing in time, which would pass noise off as current.
 * @param focus The times that matter most. Of a long survey, the fit sees more of them.
 */
export async function reconstruct(
  { currents, unsmoothed }: MeasuredCurrents,
  focus: Period,
  options: CovarianceOptions & Pick<PlumeOptions, 'degree' | 'tides'>,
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
  const samples = formSuperobservations(
    raw,
    convertPeriodToHours(origin, focus),
    MAX_SAMPLES,
    guessEddyTerm(options),
  );
  const mean = selectMeanModel(samples, options, run.warn);
  const { terms, noise, scatter, fitted, converged, isFlat } = await run.fit({
    samples,
    mean,
    options,
  });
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
    terms.push(...modelUnresolvedTides(samples, mean, scatter, options));
  const removed = all.reduce(
    (sum, { u, v }, i) => sum + (u - raw[i].u) ** 2 + (v - raw[i].v) ** 2,
    0,
  );
  if (removed / all.length > OVERSMOOTHED * noise * (scatter[0] + scatter[1])) {
    run.warn(
      'limited-estimate',
      'The smoothing in time removes current as well as noise, which the errors do not allow for; shorten {option:smoothMinutes}.',
    );
  }
  const measured = all.map((sample) => ({ ...sample, noise: noise * sample.noise }));
  return { current: { origin, mean, terms, scatter, samples: measured, legs: [] }, noise, fitted };
}

export const convertPeriodToHours = (origin: Origin, [start, end]: Period): [number, number] => [
  hoursSinceOrigin(origin, start),
  hoursSinceOrigin(origin, end),
];

/** With no more samples than can be conditioned on, for estimates in a period. */
export const focusOnPeriod = (current: CurrentModel, period: Period): CurrentModel => ({
  ...current,
  samples: formSuperobservations(
    current.samples,
    convertPeriodToHours(current.origin, period),
    MAX_SAMPLES,
    current.terms[0],
  ),
});

/** Of a current that is `focused`. */
export function computePosterior({ samples, legs, mean, terms }: CurrentModel): VectorField {
  const all = [...samples, ...legs];
  return new VectorField(
    buildTrainingData(all, mean),
    terms,
    all.map(({ noise }) => noise),
  );
}
