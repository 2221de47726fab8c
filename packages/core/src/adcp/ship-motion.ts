import type { CurrentOptions } from '../contracts/adcp-options.ts';
import { SeamendError } from '../contracts/errors.ts';
import type { Warn } from '../contracts/warnings.ts';
import { RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { estimateRobustDeviation, nanMedian } from '../numerics/statistics.ts';
import { formatEnsembles } from './rows.ts';
import type { Survey } from './survey.ts';

/** Holds east and north components, with NaN if unknown. A calibration is a complex factor. */
type Vector = readonly [number, number];

const NO_CORRECTION: Vector = [1, 0];
/** A calibration needs this many ensembles with both references, above this speed in m/s. */
const CALIBRATION = { ensembles: 20, speed: 1.5 };
/** At 5 m/s, a smaller error of scale or of angle (in radians) amounts to under 2.5 cm/s. */
const NEGLIGIBLE_ERROR = 0.005;
/** Bottom track removes the ship's speed despite a heading error, but the currents stay rotated. */
const NOTABLE_DEGREES = 3;
/** The two references disagree beyond this many robust standard deviations, and this many m/s. */
const DISAGREEMENT = { deviations: 5, speed: 0.2 };
/** A disagreement is settled by the top bins of this many ensembles on either side. */
const REFERENCE_LAYER = { bins: 5, ensembles: 3 };

const isKnown = ([u, v]: Vector): boolean => !Number.isNaN(u + v);
const measureDifference = (a: Vector, b: Vector): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const addVectors = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1]];
const divideComplex = ([u, v]: Vector, [a, b]: Vector): Vector => [
  (u * a + v * b) / (a ** 2 + b ** 2),
  (v * a - u * b) / (a ** 2 + b ** 2),
];
const computeMedianVector = (vectors: Vector[]): Vector => [
  nanMedian(vectors.map(([u]) => u)),
  nanMedian(vectors.map(([, v]) => v)),
];

/** Computes the ship's velocity in each ensemble. Adding it to the measured ones gives currents. */
export function computeShipVelocities(
  survey: Survey,
  { reference, screen }: Pick<CurrentOptions, 'reference' | 'screen'>,
  warn: Warn,
): Vector[] {
  const bottom = Array.from(survey.bottomU, (u, i): Vector => [u, survey.bottomV[i]]);
  const gps = Array.from(survey.gpsU, (u, i): Vector => [u, survey.gpsV[i]]);
  if (reference === 'none') {
    const speed = nanMedian(
      bottom.map((each, i) => Math.hypot(...(isKnown(each) ? each : gps[i]))),
    );
    const moving = speed > 0.05 ? `, which moved at about ${speed.toFixed(2)} m/s` : '';
    warn(
      'option-adjusted',
      `The ship’s motion is not removed: velocities are relative to the instrument${moving}.`,
    );
    return bottom.map(() => [0, 0]);
  }
  checkReferenceExists(survey, reference, bottom.some(isKnown), gps.some(isKnown));

  const factor = calibrateBottomTrack(bottom, gps);
  const degrees = -Math.atan2(factor[1], factor[0]) / RADIANS_PER_DEGREE;
  if (reference === 'gps' ? factor !== NO_CORRECTION : Math.abs(degrees) > NOTABLE_DEGREES) {
    const effect =
      reference === 'gps'
        ? 'part of the ship’s speed passes for a current'
        : 'the currents are turned';
    warn(
      'doubtful-input',
      `Against GPS, the bottom track needs a heading correction ({option:headingOffset}) of a further ${degrees.toFixed(1)}° and a scale of ${Math.hypot(...factor).toFixed(3)}; as it is, ${effect}.`,
    );
  }
  const calibratedGps = gps.map((each) => divideComplex(each, factor));
  const misfits = bottom.map((each, i) => measureDifference(each, calibratedGps[i]));
  const deviation = estimateRobustDeviation(misfits);
  const limit = Math.max(DISAGREEMENT.speed, DISAGREEMENT.deviations * deviation);
  const disputed = new Set(misfits.flatMap((misfit, i) => (misfit > limit ? i : [])));
  const resolves = reference === 'auto' && screen;
  if (disputed.size > 0) {
    const remedy = resolves ? '; the one that better fits the currents around it is used' : '';
    warn(
      'doubtful-input',
      `Bottom track and GPS differ by over ${limit.toFixed(2)} m/s in ${formatEnsembles(disputed.size)}${remedy}.`,
    );
  }

  let velocities = reference === 'gps' ? gps : bottom;
  if (reference === 'auto') {
    const filled = bottom.map((each, i) => (isKnown(each) ? each : calibratedGps[i]));
    const substitutes = filled.filter((each, i) => isKnown(each) && each !== bottom[i]).length;
    if (substitutes > 0 && bottom.some(isKnown)) {
      const how = factor === NO_CORRECTION ? 'GPS' : 'GPS, calibrated against it elsewhere,';
      warn(
        'derived-values',
        `There is no bottom track in ${formatEnsembles(substitutes)}; ${how} takes its place.`,
      );
    }
    velocities = resolves ? resolveDisagreements(survey, filled, calibratedGps, disputed) : filled;
  }
  const unknown = velocities.filter((each) => !isKnown(each)).length;
  if (unknown > 0)
    warn(
      'incomplete-coverage',
      `The ship’s motion is not known in ${formatEnsembles(unknown)}, left empty.`,
    );
  return velocities;
}

function checkReferenceExists(
  { lat }: Survey,
  reference: string,
  hasBottom: boolean,
  hasGps: boolean,
): void {
  const choices = [hasBottom ? 'bottom' : [], hasGps ? 'gps' : []].flat();
  if (reference === 'auto' ? choices.length > 0 : choices.includes(reference)) return;
  const hasFixes = lat.some(Number.isFinite);
  const navigation = hasFixes ? 'fixes close enough together to give a velocity' : 'navigation';
  const message =
    choices.length === 0
      ? `The survey has neither bottom track nor ${navigation}, so the ship’s motion cannot be removed; if the instrument was at rest, use {option:reference} none.`
      : `The survey has no ${hasGps ? 'bottom track' : navigation}; use {option:reference} ${choices[0]}.`;
  throw new SeamendError('invalid-option', message, {
    option: 'reference',
    choices: choices.length > 0 ? choices : ['none'],
  });
}

/** Estimates the scale and rotation that take the bottom-track velocity to the GPS velocity. */
function calibrateBottomTrack(bottom: Vector[], gps: Vector[]): Vector {
  const isUnderWay = (i: number): boolean => Math.hypot(...bottom[i]) > CALIBRATION.speed;
  const allRatios = bottom.map((each, i) => divideComplex(gps[i], each));
  const ratios = allRatios.filter((ratio, i) => isUnderWay(i) && isKnown(ratio));
  if (ratios.length < CALIBRATION.ensembles) return NO_CORRECTION;
  const factor = computeMedianVector(ratios);
  return measureDifference(factor, NO_CORRECTION) > NEGLIGIBLE_ERROR ? factor : NO_CORRECTION;
}

/**
 * Chooses, in each disputed ensemble, the reference that gives a current more like its neighbours'.
 * Either may be wrong: near the end of its range, the bottom track comes from only some of the
 * pings, and in a manoeuvre the fixes may span another time than the pings do.
 */
function resolveDisagreements(
  survey: Survey,
  preferred: Vector[],
  alternative: Vector[],
  disputed: Set<number>,
): Vector[] {
  const measureTopBins = (i: number): Vector => {
    const cells = Array.from({ length: survey.bins }, (_, bin) => i * survey.bins + bin);
    const top = cells.filter((at) => !Number.isNaN(survey.u[at])).slice(0, REFERENCE_LAYER.bins);
    return computeMedianVector(top.map((at) => [survey.u[at], survey.v[at]]));
  };
  const { ensembles } = REFERENCE_LAYER;
  return preferred.map((velocity, i) => {
    if (!disputed.has(i)) return velocity;
    const around: Vector[] = [];
    for (let j = Math.max(0, i - ensembles); j <= i + ensembles; j++) {
      if (j < preferred.length && !disputed.has(j))
        around.push(addVectors(measureTopBins(j), preferred[j]));
    }
    const measureMisfit = (ship: Vector): number =>
      measureDifference(addVectors(measureTopBins(i), ship), computeMedianVector(around));
    return measureMisfit(alternative[i]) < measureMisfit(velocity) ? alternative[i] : velocity;
  });
}
