import type { PlumeOptions } from '../contracts/plume-options.ts';
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from '../contracts/time.ts';
import { parseTimestamp } from '../field/timestamp.ts';
import { excerpt } from '../formats/text.ts';
import { formatUtcTime, refuseOption } from './messages.ts';
import type { Fix } from './tracks.ts';

const DEFAULT_HOURS = 6;
/** The current is linear in time between steps, which takes 0.13% off a semidiurnal tide. */
const MAX_STEP_MS = 15 * MS_PER_MINUTE;
/** A release that is further than this from the survey has a mistake in its date. */
const MAX_OFFSET_MS = 30 * MS_PER_DAY;
const MAX_RECORDS = 1000;
/** Drifters' fixes this long before the first release still tell of the current. */
const LOOKBACK_MS = 24 * MS_PER_HOUR;

/** A period is in milliseconds since 1970. */
export type Period = readonly [start: number, end: number];

/** A schedule holds the time steps of a prediction, and says which of them are written. */
export interface Schedule {
  /** The first release is at this time, in milliseconds since 1970. */
  start: number;
  /** The current and the particles are sampled these whole milliseconds after the start. */
  steps: Float64Array;
  /** The steps with these indices are written. */
  records: number[];
  /** The answer is for the record with this index. */
  answerRecord: number;
}

export const findPredictionPeriod = ({ start, steps }: Schedule): Period => [
  start,
  start + steps[steps.length - 1],
];

export const listRecordTimes = ({ start, steps, records }: Schedule): number[] =>
  records.map((step) => start + steps[step]);

/** Formats a time in ISO 8601, with milliseconds only if there are any. */
export const formatIsoTime = (time: number): string =>
  new Date(Math.round(time)).toISOString().replace('.000', '');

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
  return refuseOption(
    option,
    `The option ${option} must be a time such as 2018-08-14T15:00, not "${excerpt(text)}".`,
  );
}

export function findAssimilationWindow(options: PlumeOptions, schedule: Schedule): Period {
  const [start, end] = findPredictionPeriod(schedule);
  return [start - LOOKBACK_MS, Math.min(end, parseTimeOption(options, 'assimilateUntil') ?? end)];
}

/** The hours count from `start`, unless a release from a drifter's last fix is later. */
export function planSchedule(
  options: PlumeOptions,
  start: number,
  releases: readonly { starts: readonly Fix[] }[],
  [firstPing, lastPing]: Period,
): Schedule {
  const releaseStarts = releases.map(({ starts }) => starts[0].time);
  const first = Math.min(...releaseStarts);
  const last = Math.max(...releases.map(({ starts }) => starts[starts.length - 1].time));
  const distantStart = releaseStarts.find(
    (time) => Math.max(firstPing - time, time - lastPing) > MAX_OFFSET_MS,
  );
  if (distantStart !== undefined) {
    refuseOption(
      'start',
      `A release at ${formatUtcTime(distantStart)} is more than 30 days from the survey, which runs from ${formatUtcTime(firstPing)} to ${formatUtcTime(lastPing)}.`,
    );
  }
  const at = parseTimeOption(options, 'at');
  const addHours = (hours: number): number =>
    Math.max(start, ...releaseStarts) + Math.round(hours * MS_PER_HOUR);
  const end =
    options.hours === undefined ? (at ?? addHours(DEFAULT_HOURS)) : addHours(options.hours);
  const answer = at ?? end;
  if (answer <= last) {
    refuseOption(
      at === undefined ? 'hours' : 'at',
      `The answer, for ${formatUtcTime(answer)}, must come after the release, which is complete at ${formatUtcTime(last)}.`,
    );
  }
  if (answer > end)
    refuseOption(
      'at',
      `The answer is for ${formatUtcTime(answer)}, but the prediction ends at ${formatUtcTime(end)}.`,
    );

  const every = Math.round(options.every * 60) * 1000;
  const length = Math.ceil((end - first) / every);
  if (length > MAX_RECORDS || end - first > 2 * MAX_OFFSET_MS) {
    refuseOption(
      'every',
      `From ${formatUtcTime(first)} to ${formatUtcTime(end)} makes ${length} records, and the most are ${MAX_RECORDS} in 60 days; record less often, or predict for less long.`,
    );
  }
  const regular = Array.from({ length }, (_, i) => i * every);
  const written = [...new Set([...regular, answer - first, end - first])].sort((a, b) => a - b);
  const steps = written.flatMap((elapsed, i) => {
    const gap = (written.at(i + 1) ?? elapsed) - elapsed;
    const parts = Math.max(1, Math.ceil(gap / MAX_STEP_MS));
    return Array.from({ length: parts }, (_, part) => elapsed + Math.round((part * gap) / parts));
  });
  return {
    start: first,
    steps: Float64Array.from(steps),
    records: written.map((elapsed) => steps.indexOf(elapsed)),
    answerRecord: written.indexOf(answer - first),
  };
}
