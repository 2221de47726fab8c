// The mean of the current: a polynomial in space, and tides that are the same everywhere.
import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { Warn } from '../contracts/warnings.ts';
import { STEP_MS } from '../field/time-axis.ts';
import { excerpt } from '../formats/text.ts';
import type { Data, MeanBasis } from '../gp/observations.ts';
import type { SeparableTerm } from '../gp/space-time/terms.ts';
import type { Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { choleskySolve, cholesky, gram } from '../numerics/dense.ts';
import { copyDiagonal, fromRows, identity, transposed } from '../numerics/matrix.ts';
import type { Sample } from './samples.ts';
import { formatMinutesOrHours } from './describe-estimate.ts';

/** Periods in hours. */
const TIDES = {
  M2: 12.4206012,
  K1: 23.93447213,
  S2: 12,
  O1: 25.81933871,
  M4: 6.210300601,
  N2: 12.65834751,
  K2: 11.96723606,
  P1: 24.06588766,
  Q1: 26.86835,
  MS4: 6.103339275,
  M6: 4.140200401,
};
type Tide = keyof typeof TIDES;
/** Those that `auto` tries, the usually strongest first. */
const AUTO_TIDES: Tide[] = ['M2', 'K1', 'S2', 'O1', 'M4', 'N2'];

/**
 * Where a survey cannot tell these from the mean, they are taken to be unknown and this strong: each
 * component's standard deviation, as a share of the measured RMS speed and at the least in m/s.
 */
const UNRESOLVED_TIDES: [Tide, share: number, least: number][] = [
  ['M2', 0.7, 0.1],
  ['K1', 0.4, 0.05],
];
/** In km and in hours: a tide of this length and duration is as good as uniform and steady. */
const UNIFORM_SCALE = 1e4;

/** How much the other terms may inflate the variance of a term: by default, and if it is asked for. */
const MAX_INFLATION = { usual: 3, chosen: 1000 };
/** A track this much narrower than it is long is a line, and says nothing of slopes across it. */
const MIN_ASPECT_RATIO = 0.1;
/** In km. A ship that moves less is on station. */
const MIN_HALF_LENGTH_KM = 0.2;
const SAMPLES_PER_TERM = 5;

/** A principal axis of the track, whose coordinate runs from −1 to 1 along it. */
interface PrincipalAxis {
  cos: number;
  sin: number;
  middle: number;
  half: number;
}

export interface MeanModel {
  axes: PrincipalAxis[];
  /** Of each term of the polynomial, the axes whose coordinates it multiplies. */
  monomials: number[][];
  tides: Tide[];
}

/** The same within ±1, and then it levels off smoothly towards ±1.5. */
const saturate = (value: number): number =>
  Math.abs(value) <= 1 ? value : Math.sign(value) * (1 + Math.tanh(2 * (Math.abs(value) - 1)) / 2);

const buildMeanBasis =
  ({ axes, monomials, tides }: MeanModel): MeanBasis =>
  ({ 0: x, 1: y, 2: t }) => {
    const along = axes.map(({ cos, sin, middle, half }) =>
      saturate((cos * x + sin * y - middle) / half),
    );
    const terms = monomials.map((factors) => factors.reduce((value, i) => value * along[i], 1));
    for (const tide of tides) {
      const phase = (2 * Math.PI * t) / TIDES[tide];
      terms.push(Math.cos(phase), Math.sin(phase));
    }
    return terms;
  };

/** As the Gaussian-process engine takes them. */
export const buildTrainingData = (
  samples: readonly Sample[],
  mean: MeanModel,
): Data<number[][]> => ({
  points: samples.map(({ point }) => point),
  values: [samples.map(({ u }) => u), samples.map(({ v }) => v)],
  mean: buildMeanBasis(mean),
});

/** Takes each term in turn, if the samples can tell it from those before it. */
export function selectMeanModel(
  samples: readonly Sample[],
  { degree, tides }: Pick<PlumeOptions, 'degree' | 'tides'>,
  warn: Warn,
): MeanModel {
  let mean: MeanModel = { axes: findPrincipalAxes(samples), monomials: [[]], tides: [] };
  const takes = (more: Partial<MeanModel>, most: number): boolean => {
    const isSound = computeVarianceInflation({ ...mean, ...more }, samples) <= most;
    if (isSound) mean = { ...mean, ...more };
    return isSound;
  };

  const hours = samples[samples.length - 1].point[2] - samples[0].point[2];
  const chosen = parseTides(tides);
  for (const tide of chosen ?? AUTO_TIDES) {
    // Rayleigh's criterion: two frequencies must drift a whole cycle apart.
    const isResolved = [0, ...mean.tides.map((other) => 1 / TIDES[other])].every(
      (frequency) => hours * Math.abs(1 / TIDES[tide] - frequency) >= 1,
    );
    const more = { tides: [...mean.tides, tide] };
    if (!chosen) {
      if (isResolved && (tide === 'M2' || mean.tides.length > 0)) takes(more, MAX_INFLATION.usual);
    } else if (!takes(more, MAX_INFLATION.chosen)) {
      warn(
        'limited-estimate',
        `The survey cannot tell ${tide} from the rest of the mean, so it is left out.`,
      );
    } else if (!isResolved) {
      warn(
        'limited-estimate',
        `The survey is too short to resolve ${tide}, which widens the errors of a forecast.`,
      );
    }
  }
  if (!chosen && mean.tides.length === 0) {
    warn(
      'limited-estimate',
      `A survey of ${formatMinutesOrHours(hours * STEP_MS.hours)} does not resolve a tide, so a forecast of more than an hour or two is a rough one.`,
    );
  }

  if (mean.axes.length === 0)
    warn(
      'limited-estimate',
      'The ship hardly moved, so how the current varies from place to place rests on the priors.',
    );

  const wanted = [[0], [1], [0, 0], [0, 1], [1, 1]].filter(({ length }) => length <= degree);
  const taken = wanted.filter(
    (factors) =>
      factors.every((i) => i < mean.axes.length) &&
      takes({ monomials: [...mean.monomials, factors] }, 10 * MAX_INFLATION.usual),
  );
  if (taken.length < wanted.length) {
    warn(
      'limited-estimate',
      `The ship's track supports only ${taken.length} of the ${wanted.length} slopes and curvatures of the mean; the others are left out.`,
    );
  }
  return mean;
}

/**
 * The main tides that `auto` could not put in the mean, as terms of the covariance. Without them, a
 * few hours of a tide would be forecast as a steady current, and with confidence.
 */
export function modelUnresolvedTides(
  samples: readonly Sample[],
  mean: MeanModel,
  [xx, yy]: Covariance2x2,
  { tides }: Pick<PlumeOptions, 'tides'>,
): SeparableTerm[] {
  if (parseTides(tides)) return [];
  const speed = Math.sqrt(
    samples.reduce((sum, { u, v }) => sum + u * u + v * v, 0) / samples.length,
  );
  return UNRESOLVED_TIDES.filter(([tide]) => !mean.tides.includes(tide)).map(
    ([tide, share, least]) => ({
      type: 'SquaredExponential',
      weight: Math.max(least, share * speed) ** 2 / ((xx + yy) / 2),
      length: UNIFORM_SCALE,
      duration: UNIFORM_SCALE,
      period: TIDES[tide],
    }),
  );
}

/** Undefined for `auto`. */
function parseTides(text: string): Tide[] | undefined {
  const names = new Set(text.toUpperCase().match(/[^\s,;]+/g));
  if (names.size === 1 && names.has('AUTO')) return undefined;
  if (names.size === 1 && names.has('NONE')) return [];
  const known = Object.keys(TIDES);
  if ([...names].every((name) => known.includes(name))) return [...names] as Tide[];
  throw new SeamendError(
    'invalid-option',
    `The tides must be auto, none or some of ${known.join(', ')}, not "${excerpt(text)}".`,
    { option: 'tides' },
  );
}

/** The largest variance inflation factor among the terms, with the constant counted as one of them. */
function computeVarianceInflation(mean: MeanModel, samples: readonly Sample[]): number {
  const basis = buildMeanBasis(mean);
  const rows = samples.map(({ point }) => basis(Float64Array.from(point)));
  const { length } = rows[0];
  if (samples.length < SAMPLES_PER_TERM * length) return Infinity;
  const products = gram(transposed(fromRows(rows, length)));
  const factor = cholesky(products, 1e-12);
  if (!factor) return Infinity;
  const inverse = copyDiagonal(choleskySolve(factor, identity(length)));
  return Math.max(...copyDiagonal(products).map((square, i) => square * inverse[i]));
}

function findPrincipalAxes(samples: readonly Sample[]): PrincipalAxis[] {
  const mean = (term: (x: number, y: number) => number): number =>
    samples.reduce((sum, { point: [x, y] }) => sum + term(x, y), 0) / samples.length;
  const [x0, y0] = [mean((x) => x), mean((_, y) => y)];
  const angle =
    Math.atan2(
      mean((x, y) => 2 * (x - x0) * (y - y0)),
      mean((x, y) => (x - x0) ** 2 - (y - y0) ** 2),
    ) / 2;
  const axes = [angle, angle + Math.PI / 2].map((turn) => {
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    // A lone run out and back must not stretch the polynomial over water that was barely seen.
    const along = Float64Array.from(samples, ({ point: [x, y] }) => cos * x + sin * y).sort();
    const skipped = Math.floor(0.05 * along.length);
    const [low, high] = [along[skipped], along[along.length - 1 - skipped]];
    return { cos, sin, middle: (low + high) / 2, half: (high - low) / 2 };
  });
  return axes.filter(
    ({ half }) => half > Math.max(MIN_HALF_LENGTH_KM, MIN_ASPECT_RATIO * axes[0].half),
  );
}
