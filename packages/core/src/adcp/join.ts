import type { OpenContext } from '../formats/dataset.ts';
import {
  assembleSurvey,
  formatEnsembles,
  measureMedianStep,
  splitIntoEnsembles,
  type EnsembleRow,
} from './rows.ts';
import type { Survey } from './survey.ts';

export interface SurveyFile {
  name: string;
  survey: Survey;
}

/** Another file may fill a break that is longer than this many of a file's usual steps. */
const BREAK_STEPS = 3;

/**
 * Joins surveys in order of time. Where files overlap, as the LTA and STA of one cruise do, the one
 * with the longer ensembles is kept. If their ensembles are equally long, the first is kept.
 */
export function joinSurveys(parts: readonly SurveyFile[], context: OpenContext): Survey {
  const files = parts.map(({ name, survey }) => {
    const rows = sortByTime(name, splitIntoEnsembles(survey), context);
    const step = measureMedianStep(rows) || 0;
    return { name, rows, step };
  });
  const [only] = parts;
  const isInOrder = only.survey.time.every((time, i) => time === files[0].rows.at(i)?.time);
  if (parts.length === 1 && isInOrder) return only.survey;

  // Steps that differ by the jitter of a clock count as equal.
  const rankStep = (step: number): number => Math.round(4 * Math.log2(step + 1));
  files.sort((a, b) => rankStep(b.step) - rankStep(a.step));
  const spans: RecordingSpan[] = [];
  const kept = files.flatMap(({ name, rows, step }) => {
    if (rows.length === 0) return [];
    const [first, last] = [rows[0].time, rows[rows.length - 1].time];
    const near = spans.filter(({ from, to }) => from <= last && to >= first);
    const uncovered = rows.filter(
      ({ time }) => !near.some(({ from, to }) => from <= time && time <= to),
    );
    if (uncovered.length < rows.length) {
      const ensembles = formatEnsembles(rows.length - uncovered.length);
      context.warn(
        'records-left-out',
        `${name} has ${ensembles} at times that ${near[0].name} covers, left out.`,
      );
    }
    for (const span of findRecordingSpans(name, uncovered, step)) spans.push(span);
    return uncovered;
  });
  return assembleSurvey(kept.sort(byTime), context);
}

const byTime = (a: EnsembleRow, b: EnsembleRow): number => a.time - b.time;

function sortByTime(name: string, rows: EnsembleRow[], context: OpenContext): EnsembleRow[] {
  const warnOfEnsembles = (count: number, problem: string): void => {
    if (count > 0)
      context.warn('records-left-out', `${name} has ${formatEnsembles(count)} ${problem}.`);
  };
  const timed = rows.filter(({ time }) => !Number.isNaN(time));
  warnOfEnsembles(rows.length - timed.length, 'with no time, left out');
  const backward = timed.filter(({ time }, i) => i > 0 && time < timed[i - 1].time);
  warnOfEnsembles(backward.length, 'at which the time steps back; all are put in order');
  const distinct = timed.sort(byTime).filter(({ time }, i) => i === 0 || time > timed[i - 1].time);
  warnOfEnsembles(timed.length - distinct.length, 'with the time of an earlier one, left out');
  return distinct;
}

interface RecordingSpan {
  name: string;
  from: number;
  to: number;
}

/** Finds the spans of time in which a file recorded without a break. */
function findRecordingSpans(name: string, rows: EnsembleRow[], step: number): RecordingSpan[] {
  const spans: RecordingSpan[] = [];
  for (const [i, { time, toMiddle }] of rows.entries()) {
    const to = time + Math.max(0, Math.min(2 * toMiddle, 0.99 * step));
    if (i > 0 && time - rows[i - 1].time <= BREAK_STEPS * step) spans[spans.length - 1].to = to;
    else spans.push({ name, from: time, to });
  }
  return spans;
}
