// The mean of each component of the current is a polynomial in space plus uniform tides:
//   m(x, y, t) = Σᵢ aᵢ pᵢ(x, y) + Σⱼ (bⱼ cos ωⱼt + cⱼ sin ωⱼt).
import type { PlumeOptions } from '../contracts/plume-options.ts';
import { MS_PER_HOUR } from '../contracts/time.ts';
import type { Warn } from '../contracts/warnings.ts';
import { excerpt } from '../formats/text.ts';
import { TIDAL_PERIOD_HOURS, type TidalConstituent } from '../geo/tides.ts';
import type { Data, MeanBasis } from '../gp/observations.ts';
import type { SeparableTerm } from '../gp/space-time/terms.ts';
import type { Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { cholesky, choleskySolve, gram } from '../numerics/dense.ts';
import { copyDiagonal, fromRows, identity, transposed } from '../numerics/matrix.ts';
import { mean as average } from '../numerics/statistics.ts';
import { formatMinutesOrHours, refuseOption } from './messages.ts';
import type { Sample } from './samples.ts';

/** `auto` tries these constituents, starting with those that are usually strongest. */
const AUTO_TIDES: TidalConstituent[] = ['M2', 'K1', 'S2', 'O1', 'M4', 'N2'];

/**
 * If a survey cannot resolve these constituents, they count as unknown. The standard deviation of
 * each component is then a share of the measured RMS speed, with a floor in m/s.
 */
const UNRESOLVED_TIDES: [TidalConstituent, share: number, floorSpeed: number][] = [
  ['M2', 0.7, 0.1],
  ['K1', 0.4, 0.05],
];
/** A tide with this length in km and this duration in hours is as good as uniform and steady. */
const UNIFORM_SCALE = 1e4;

/** These limit the variance inflation factor of a term, by default and if the user asks for it. */
const MAX_INFLATION = { automatic: 3, chosen: 1000 };
/** A track this much narrower than it is long is a line, and says nothing of slopes across it. */
const MIN_ASPECT_RATIO = 0.1;
/** A ship that moves less than this along an axis is on station. */
const MIN_HALF_LENGTH_KM = 0.2;
const SAMPLES_PER_TERM = 5;

/** The coordinate along a principal axis runs from −1 to 1 over the ship's track. */
interface PrincipalAxis {
  cos: number;
  sin: number;
  middle: number;
  halfLength: number;
}

export interface MeanModel {
  axes: PrincipalAxis[];
  /** Each term of the polynomial lists the axes whose coordinates it multiplies. */
  monomials: number[][];
  tides: TidalConstituent[];
}

/** Leaves a value within ±1 unchanged, and beyond that levels off smoothly towards ±1.5. */
const saturate = (value: number): number =>
  Math.abs(value) <= 1 ? value : Math.sign(value) * (1 + Math.tanh(2 * (Math.abs(value) - 1)) / 2);

const buildMeanBasis =
  ({ axes, monomials, tides }: MeanModel): MeanBasis =>
  ({ 0: x, 1: y, 2: t }) => {
    const along = axes.map(({ cos, sin, middle, halfLength }) =>
      saturate((cos * x + sin * y - middle) / halfLength),
    );
    const terms = monomials.map((factors) => factors.reduce((value, i) => value * along[i], 1));
    for (const tide of tides) {
      const phase = (2 * Math.PI * t) / TIDAL_PERIOD_HOURS[tide];
      terms.push(Math.cos(phase), Math.sin(phase));
    }
    return terms;
  };

/** Arranges samples as the Gaussian-process engine takes them. */
export const buildTrainingData = (
  samples: readonly Sample[],
  mean: MeanModel,
): Data<number[][]> => ({
  points: samples.map(({ point }) => point),
  values: [samples.map(({ u }) => u), samples.map(({ v }) => v)],
  mean: buildMeanBasis(mean),
});

/** Selects terms forwards: each is added if the samples can tell it from those before it. */
export function selectMeanModel(
  samples: readonly Sample[],
  { degree, tides }: Pick<PlumeOptions, 'degree' | 'tides'>,
  warn: Warn,
): MeanModel {
  let mean: MeanModel = { axes: findPrincipalAxes(samples), monomials: [[]], tides: [] };
  const tryAdding = (addition: Partial<MeanModel>, maxInflation: number): boolean => {
    const candidate = { ...mean, ...addition };
    const isIdentifiable = computeVarianceInflation(candidate, samples) <= maxInflation;
    if (isIdentifiable) mean = candidate;
    return isIdentifiable;
  };

  const hours = samples[samples.length - 1].point[2] - samples[0].point[2];
  const chosen = parseTides(tides);
  for (const tide of chosen ?? AUTO_TIDES) {
    // By Rayleigh's criterion, a record of length T resolves two frequencies if T |f₁ − f₂| ≥ 1.
    const isResolved = [0, ...mean.tides.map((other) => 1 / TIDAL_PERIOD_HOURS[other])].every(
      (frequency) => hours * Math.abs(1 / TIDAL_PERIOD_HOURS[tide] - frequency) >= 1,
    );
    const addition = { tides: [...mean.tides, tide] };
    if (!chosen) {
      if (isResolved && (tide === 'M2' || mean.tides.length > 0))
        tryAdding(addition, MAX_INFLATION.automatic);
    } else if (!tryAdding(addition, MAX_INFLATION.chosen)) {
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
      `A survey of ${formatMinutesOrHours(hours * MS_PER_HOUR)} does not resolve a tide, so a forecast of more than an hour or two is a rough one.`,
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
      tryAdding({ monomials: [...mean.monomials, factors] }, 10 * MAX_INFLATION.automatic),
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
 * Turns the main tides that `auto` could not put in the mean into terms of the covariance. Without
 * them, a few hours of a tide would be forecast as a steady current, and with confidence.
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
  const unresolved = UNRESOLVED_TIDES.filter(([tide]) => !mean.tides.includes(tide));
  return unresolved.map(([tide, share, floorSpeed]) => ({
    type: 'SquaredExponential',
    weight: Math.max(floorSpeed, share * speed) ** 2 / ((xx + yy) / 2),
    length: UNIFORM_SCALE,
    duration: UNIFORM_SCALE,
    period: TIDAL_PERIOD_HOURS[tide],
  }));
}

/** Returns undefined for `auto`. */
function parseTides(text: string): TidalConstituent[] | undefined {
  const names = new Set(text.toUpperCase().match(/[^\s,;]+/g));
  if (names.size === 1 && names.has('AUTO')) return undefined;
  if (names.size === 1 && names.has('NONE')) return [];
  const known = Object.keys(TIDAL_PERIOD_HOURS);
  if ([...names].every((name) => known.includes(name))) return [...names] as TidalConstituent[];
  return refuseOption(
    'tides',
    `The tides must be auto, none or some of ${known.join(', ')}, not "${excerpt(text)}".`,
  );
}

/** Returns the largest variance inflation factor (HᵀH)ᵢᵢ (HᵀH)⁻¹ᵢᵢ, counting the constant term too. */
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
  const averageTerm = (term: (x: number, y: number) => number): number =>
    average(samples.map(({ point: [x, y] }) => term(x, y)));
  const [x0, y0] = [averageTerm((x) => x), averageTerm((_, y) => y)];
  // The major axis lies at the angle θ for which tan 2θ = 2 Cov[x, y] / (Var[x] − Var[y]).
  const twiceCovariance = averageTerm((x, y) => 2 * (x - x0) * (y - y0));
  const varianceDifference = averageTerm((x, y) => (x - x0) ** 2 - (y - y0) ** 2);
  const angle = Math.atan2(twiceCovariance, varianceDifference) / 2;
  const axes = [angle, angle + Math.PI / 2].map((turn) => {
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    // A lone run out and back must not stretch the polynomial over water that was barely seen.
    const along = Float64Array.from(samples, ({ point: [x, y] }) => cos * x + sin * y).sort();
    const skipped = Math.floor(0.05 * along.length);
    const [low, high] = [along[skipped], along[along.length - 1 - skipped]];
    return { cos, sin, middle: (low + high) / 2, halfLength: (high - low) / 2 };
  });
  const shortest = Math.max(MIN_HALF_LENGTH_KM, MIN_ASPECT_RATIO * axes[0].halfLength);
  return axes.filter(({ halfLength }) => halfLength > shortest);
}
