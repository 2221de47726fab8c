import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import { STEP_MS } from '../field/time-axis.ts';
import { parseTimestamp } from '../field/timestamp.ts';
import { excerpt } from '../formats/text.ts';
import type { Period } from './reconstruction.ts';

const DEFAULT_HOURS = 6;
/** The current is linear in time between steps, which takes 0.13% off a semidiurnal tide. */
const LONGEST_STEP_MS = 15 * STEP_MS.minutes;
/** A release further from the survey is a mistake in its date. */
const MAX_OFFSET_MS = 30 * STEP_MS.days;
const MAX_RECORDS = 1000;

/** When things happen in a prediction. */
export interface Schedule {
  /** The first release, in milliseconds since 1970. */
  start: number;
  /** Whole milliseconds from it, at which the current is mapped and the particles are seen. */
  steps: Float64Array;
  /** Which steps are written. */
  records: number[];
  /** Which record the answer is for. */
  answerRecord: number;
}

export const findPredictionPeriod = ({ start, steps }: Schedule): Period => [
  start,
  start + steps[steps.length - 1],
];

export const listRecordTimes = ({ start, steps, records }: Schedule): number[] =>
  records.map((step) => start + steps[step]);

/** ISO 8601, with milliseconds only if there are any. */
export const formatIsoTime = (time: number): string =>
  new Date(Math.round(time)).toISOString().replace('.000', '');

/** For a sentence: `2018-08-15 12:00 UTC`, with seconds only if there are any. */
export const formatUtcTime = (time: number): string =>
  `${new Date(time).toISOString().slice(0, 19).replace('T', ' ').replace(/:00$/, '')} UTC`;

export function parseTimeOption(
  options: PlumeOptions,
  option: 'start' | 'at' | 'assimilateUntil',
): number | undefined {
  const text = options[option];
  if (text === undefined) return undefined;
  // Without its day, "12:00" or "1200" would pass for a year.
  const time = /\d{8}|\d[-/]\w+[-/]\d/.test(text)
    ? parseTimestamp(text, 'proleptic_gregorian')
    : undefined;
  if (time !== undefined) return time;
  throw new SeamendError(
    'invalid-option',
    `The option ${option} must be a time such as 2018-08-14T15:00, not "${excerpt(text)}".`,
    { option },
  );
}

/**
 * @param start The time from which the hours count, unless a drifter's last fix is later.
 * @param released The times of the first and of the last particle's release, for each release.
 */
export function planSchedule(
  options: PlumeOptions,
  start: number,
  released: readonly Period[],
  [firstPing, lastPing]: Period,
): Schedule {
  const refuse = (option: keyof PlumeOptions, message: string): never => {
    throw new SeamendError('invalid-option', message, { option });
  };
  const firsts = released.map(([first]) => first);
  const [first, last] = [Math.min(...firsts), Math.max(...released.map(([, each]) => each))];
  const stray = firsts.find((time) => Math.max(firstPing - time, time - lastPing) > MAX_OFFSET_MS);
  if (stray !== undefined) {
    refuse(
      'start',
      `A release at ${formatUtcTime(stray)} is more than 30 days from the survey, which runs from ${formatUtcTime(firstPing)} to ${formatUtcTime(lastPing)}.`,
    );
  }
  const at = parseTimeOption(options, 'at');
  const after = (hours: number): number =>
    Math.max(start, ...firsts) + Math.round(hours * STEP_MS.hours);
  const end = options.hours === undefined ? (at ?? after(DEFAULT_HOURS)) : after(options.hours);
  const answer = at ?? end;
  if (answer <= last) {
    refuse(
      at === undefined ? 'hours' : 'at',
      `The answer, for ${formatUtcTime(answer)}, must come after the release, which is complete at ${formatUtcTime(last)}.`,
    );
  }
  if (answer > end)
    refuse(
      'at',
      `The answer is for ${formatUtcTime(answer)}, but the prediction ends at ${formatUtcTime(end)}.`,
    );

  const every = Math.round(options.every * 60) * 1000;
  const length = Math.ceil((end - first) / every);
  if (length > MAX_RECORDS || end - first > 2 * MAX_OFFSET_MS) {
    refuse(
      'every',
      `From ${formatUtcTime(first)} to ${formatUtcTime(end)} makes ${length} records, and the most are ${MAX_RECORDS} in 60 days; record less often, or predict for less long.`,
    );
  }
  const regular = Array.from({ length }, (_, i) => i * every);
  const written = [...new Set([...regular, answer - first, end - first])].sort((a, b) => a - b);
  const steps = written.flatMap((elapsed, i) => {
    const gap = (written.at(i + 1) ?? elapsed) - elapsed;
    const parts = Math.max(1, Math.ceil(gap / LONGEST_STEP_MS));
    return Array.from({ length: parts }, (_, part) => elapsed + Math.round((part * gap) / parts));
  });
  return {
    start: first,
    steps: Float64Array.from(steps),
    records: written.map((elapsed) => steps.indexOf(elapsed)),
    answerRecord: written.indexOf(answer - first),
  };
}
