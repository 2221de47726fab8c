// This cross-validation hides stretches of a ship's track, and scores predictions of them from the
// rest.
import { Matrix, solve } from 'ml-matrix';
import { assembleSurvey, splitIntoEnsembles } from '../../adcp/rows.ts';
import type { Survey, TrackCurrents } from '../../adcp/survey.ts';
import { TIDAL_PERIOD_HOURS } from '../../geo/tides.ts';
import { fromRows } from '../../numerics/matrix.ts';
import { fitCovariance } from '../covariance-fit.ts';
import { prepareCurrents } from '../observations.ts';
import { computePosterior, focusOnPeriod, reconstruct } from '../reconstruction.ts';
import { createProjection } from '../samples.ts';
import { HOUR, makePlumeOptions } from './twin.ts';

interface Fold {
  isKnown: (hours: number) => boolean;
  isScored: (hours: number) => boolean;
}

/** Hides every fifth block of `length` hours in turn, so that each measurement is hidden once. */
export const makeBlockFolds = (length: number, turns = [0, 1, 2, 3, 4]): Fold[] =>
  turns.map((turn) => {
    const isScored = (hours: number) => Math.floor(hours / length) % 5 === turn;
    return { isScored, isKnown: (hours) => !isScored(hours) };
  });

/** Scores `length` hours from each forecast origin, with nothing later known. */
export const makeForecastFolds = (length: number, origins: number[]): Fold[] =>
  origins.map((origin) => ({
    isKnown: (hours) => hours < origin,
    isScored: (hours) => hours >= origin && hours < origin + length,
  }));

/** These are WhereIsMyPlume's two settings, each with and without its window of 15 minutes. */
const HAND_SET = [
  { degree: 0, durationHours: 40 / 60, noiseRatio: 10 },
  { degree: 2, durationHours: 30 / 60, noiseRatio: 0 },
].flatMap((setting) =>
  [0, 3].map((smoothMinutes) => ({
    covariance: 'fixed',
    lengthKm: 2,
    tides: 'M2',
    smoothMinutes,
    ...setting,
  })),
);
/** A uniform tide is fitted with the first one, two, three or all of these. */
const PERIODS = (['M2', 'K1', 'M4', 'S2', 'O1'] as const).map((name) => TIDAL_PERIOD_HOURS[name]);

type PredictedCurrents = { u: ArrayLike<number>; v: ArrayLike<number> };

const prepareSurvey = (survey: Survey, given: object) =>
  prepareCurrents(survey, makePlumeOptions(given), () => undefined);

async function predictByKriging(survey: Survey, hidden: TrackCurrents, given: object) {
  const period = [hidden.time[0], hidden.time[hidden.time.length - 1]] as const;
  const known = prepareSurvey(survey, given);
  const { current, noise } = await reconstruct(known, period, makePlumeOptions(given), {
    warn: () => undefined,
    fit: fitCovariance,
  });
  const project = createProjection(current.origin);
  const points = fromRows(
    Array.from(hidden.time, (time, i) => project(hidden.lon[i], hidden.lat[i], time)),
    3,
  );
  const field = computePosterior(focusOnPeriod(current, period));
  const [{ data }, errors] = [field.meanAt(points), field.covarianceAt(points).data];
  const deviation = (side: number, i: number) =>
    Math.sqrt(current.componentCovariance[side] * (errors[i * (points.rows + 1)] + noise));
  return { u: data.subarray(0, points.rows), v: data.subarray(points.rows), deviation };
}

function predictByUniformTide(
  known: TrackCurrents,
  hidden: TrackCurrents,
  count: number,
): PredictedCurrents {
  const design = ({ time }: TrackCurrents) =>
    new Matrix(
      Array.from(time, (at) => {
        const phases = PERIODS.slice(0, count).map(
          (period) => (2 * Math.PI * (at - known.time[0])) / HOUR / period,
        );
        return [1, ...phases.map(Math.cos), ...phases.map(Math.sin)];
      }),
    );
  const predicted = design(hidden).mmul(
    solve(design(known), new Matrix([known.u, known.v]).transpose(), true),
  );
  return { u: predicted.getColumn(0), v: predicted.getColumn(1) };
}

/** Draws a straight line across the gap, between the means of three measurements on either side. */
function predictByInterpolation(known: TrackCurrents, hidden: TrackCurrents): PredictedCurrents {
  const interpolate = (values: Float64Array) =>
    hidden.time.map((time) => {
      const next = known.time.findLastIndex((at) => at < time) + 1;
      const [before, after] = [
        [Math.max(0, next - 3), next],
        [next, next + 3],
      ].map(([first, end]) =>
        [known.time, values].map((series) =>
          series.subarray(first, end).reduce((sum, each, _, { length }) => sum + each / length, 0),
        ),
      );
      if (next === 0 || next === known.time.length) return (next === 0 ? after : before)[1];
      return before[1] + ((after[1] - before[1]) * (time - before[0])) / (after[0] - before[0]);
    });
  return { u: interpolate(known.u), v: interpolate(known.v) };
}

/**
 * Returns RMS vector errors in m/s. Ensembles are hidden before the survey is prepared, so they
 * reach no average, screen or calibration. Each baseline gets its best setting on the hidden
 * values.
 * @param layer These options say which current is measured.
 * @param given These further options apply to the fitted model alone.
 */
export async function holdOut(survey: Survey, folds: Fold[], layer: object, given: object = {}) {
  const selectEnsembles = (keeps: (hours: number) => boolean) =>
    splitIntoEnsembles(survey).filter(({ time }) => keeps((time - survey.time[0]) / HOUR));
  const whole = prepareSurvey(survey, { ...layer, averageMinutes: 0 }).currents;
  const squares: Record<string, number[]> = {};
  let [count, inside] = [0, 0];
  for (const { isKnown, isScored } of folds) {
    const scored = new Set(
      selectEnsembles(isScored).map(({ time, toMiddle }) => time + (toMiddle || 0)),
    );
    const isHidden = (_: number, i: number) => scored.has(whole.time[i]);
    const columns = Object.entries(whole).map(([name, values]) => [name, values.filter(isHidden)]);
    const hidden = Object.fromEntries(columns) as TrackCurrents;
    if (hidden.time.length === 0) continue;

    const rest = assembleSurvey(selectEnsembles(isKnown), {});
    const known = prepareSurvey(rest, layer).currents;
    const fitted = await predictByKriging(rest, hidden, { ...layer, ...given });
    const predictions: Record<string, PredictedCurrents[]> = {
      fitted: [fitted],
      bridged: [predictByInterpolation(known, hidden)],
      handSet: await Promise.all(
        HAND_SET.map((own) => predictByKriging(rest, hidden, { ...layer, ...own })),
      ),
      uniformTide: [1, 2, 3, 5].map((tides) => predictByUniformTide(known, hidden, tides)),
    };
    for (const [name, settings] of Object.entries(predictions)) {
      squares[name] = settings.map(({ u, v }, k) =>
        hidden.time.reduce(
          (sum, _, i) => sum + (u[i] - hidden.u[i]) ** 2 + (v[i] - hidden.v[i]) ** 2,
          count > 0 ? squares[name][k] : 0,
        ),
      );
    }
    hidden.time.forEach((_, i) => {
      count++;
      inside += Number(Math.abs(fitted.u[i] - hidden.u[i]) <= 1.96 * fitted.deviation(0, i));
      inside += Number(Math.abs(fitted.v[i] - hidden.v[i]) <= 1.96 * fitted.deviation(1, i));
    });
  }
  const best = (name: string) => Math.sqrt(Math.min(...squares[name]) / count);
  return {
    count,
    fitted: best('fitted'),
    handSet: best('handSet'),
    uniformTide: best('uniformTide'),
    bridged: best('bridged'),
    coverage: inside / (2 * count),
  };
}
