import type { OpenContext } from '../formats/dataset.ts';
import { checkLimit } from '../formats/limits.ts';
import { formatCount } from '../formats/text.ts';
import { nanMedian } from '../numerics/statistics.ts';
import {
  BIN_COLUMNS,
  createEmptySurvey,
  ENSEMBLE_COLUMNS,
  type BinColumn,
  type EnsembleColumn,
  type Survey,
} from './survey.ts';

/** Holds one ensemble of a survey, with only as many bins as it recorded. */
export type EnsembleRow = Record<EnsembleColumn, number> & Record<BinColumn, Float32Array>;

/** Splits a survey into rows, whose bins share the survey's memory. */
export function splitIntoEnsembles(survey: Survey): EnsembleRow[] {
  const { bins } = survey;
  return Array.from(survey.time, (_, i) => {
    const row: Partial<EnsembleRow> = {};
    for (const name of ENSEMBLE_COLUMNS) row[name] = survey[name][i];
    for (const name of BIN_COLUMNS) row[name] = survey[name].subarray(i * bins, (i + 1) * bins);
    return row as EnsembleRow;
  });
}

export function assembleSurvey(
  rows: readonly EnsembleRow[],
  context: Pick<OpenContext, 'limits'>,
): Survey {
  const bins = rows.reduce((most, { depth }) => Math.max(most, depth.length), 0);
  checkSurveySize(rows.length * bins, context);
  const survey = createEmptySurvey(rows.length, bins);
  for (const [i, row] of rows.entries()) {
    for (const name of ENSEMBLE_COLUMNS) survey[name][i] = row[name];
    for (const name of BIN_COLUMNS) survey[name].set(row[name], i * bins);
  }
  return survey;
}

/** The number of bins is limited, because a survey is held in memory as a whole. */
export const checkSurveySize = (bins: number, context: Pick<OpenContext, 'limits'>): void =>
  checkLimit(context, 'cells', bins, 'The survey', {
    advice: 'give fewer files, or their averages (STA or LTA)',
  });

/** Returns the median time from one row to the next, in milliseconds. */
export const measureMedianStep = (rows: readonly EnsembleRow[]): number =>
  nanMedian(rows.slice(1).map(({ time }, i) => time - rows[i].time));

export const formatEnsembles = (count: number): string => formatCount(count, 'ensemble');
