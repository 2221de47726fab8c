import { SeamendError } from '../contracts/errors.ts';
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND } from '../contracts/time.ts';
import type { OpenContext, Variable } from '../formats/dataset.ts';
import { checkLimit } from '../formats/limits.ts';
import { decodeText, excerpt } from '../formats/text.ts';
import { holdsText, readTextAttribute, readUnits } from './attributes.ts';
import { parseCalendar, toDayNumber, type Calendar } from './calendar.ts';
import { readCoordinate, readWhole } from './decoding.ts';
import { formatTimestamp, parseTimestamp, toCivilTime } from './timestamp.ts';

/** A file counts its times in `step` since `epoch`. */
export interface TimeScale {
  calendar: Calendar;
  step: TimeStep;
  epoch: number;
}

export interface TimeAxis {
  scale: TimeScale;
  /** Times are milliseconds since 1970 in the scale's calendar, in the file's order, or NaN. */
  times: Float64Array;
}

export const STEP_MS = {
  days: MS_PER_DAY,
  hours: MS_PER_HOUR,
  minutes: MS_PER_MINUTE,
  seconds: MS_PER_SECOND,
};
type TimeStep = keyof typeof STEP_MS;

export const unixScale = (calendar: Calendar): TimeScale => ({
  calendar,
  step: 'seconds',
  epoch: 0,
});

const UNITS: [RegExp, { ms: number } | { months: number }][] = [
  [/^(nanosec(ond)?s?|ns)$/, { ms: 1e-6 }],
  [/^(microsec(ond)?s?|us|usecs?)$/, { ms: 1e-3 }],
  [/^(millisec(ond)?s?|ms|msecs?)$/, { ms: 1 }],
  [/^(sec(ond)?s?|s)$/, { ms: STEP_MS.seconds }],
  [/^min(ute)?s?$/, { ms: STEP_MS.minutes }],
  [/^(hours?|hrs?|h)$/, { ms: STEP_MS.hours }],
  [/^(days?|d)$/, { ms: STEP_MS.days }],
  [/^weeks?$/, { ms: 7 * STEP_MS.days }],
  [/^(calendar[ _])?months?$/, { months: 1 }],
  [/^(calendar[ _])?(years?|yrs?)$/, { months: 12 }],
];

/** Returns the milliseconds in a unit such as "hours", or undefined for months and other words. */
export function parseDurationMs(word: string): number | undefined {
  const unit = UNITS.find(([spelling]) => spelling.test(word.toLowerCase()))?.[1];
  return unit && 'ms' in unit ? unit.ms : undefined;
}

const DEFAULT_UNITS = 'days since 1970-01-01';
/** CDO and HYCOM write the date itself as a number, so that 20170125.5 is noon. */
const ABSOLUTE_UNITS = 'day as %Y%m%d.%f';
/** Times are snapped to the coarsest of these intervals that their stored precision allows. */
const ROUND_MS = [3600, 1800, 900, 600, 300, 60, 1].map((seconds) => seconds * 1000);
/** This is about 30,000 years either side of 1970. A time beyond it is a misread number. */
const MAX_ABS_MS = 1e15;

interface TimeSource {
  variable: Variable;
  calendar: Calendar;
  context: OpenContext;
}

export async function readTimeAxis(variable: Variable, context: OpenContext): Promise<TimeAxis> {
  const label = readTextAttribute(variable, 'calendar', 'calendar_type') ?? 'standard';
  // Atomic time is under a minute ahead, and a perpetual run still counts its own days.
  const approximated = /^(tai|none|no_calendar)$/i.test(label);
  if (approximated)
    context.warn('assumed-time', `The calendar "${label}" is read as the standard one.`);
  const calendar = parseCalendar(approximated ? 'standard' : label);
  if (!calendar)
    throw timeAxisError(variable, `has the calendar "${label}", which is not a CF calendar`);
  if (variable.attributes.has('month_lengths')) {
    throw timeAxisError(
      variable,
      'defines a calendar of its own by month_lengths, which is not supported',
    );
  }
  const frames = variable.shape
    .slice(0, variable.type === 'char' ? 1 : undefined)
    .reduce((product, size) => product * size, 1);
  const subject = `The time variable ${variable.name}, with ${frames} entries,`;
  checkLimit(context, 'frames', frames, subject);
  const readTimes = holdsText(variable) ? readTextTimes : readCountedTimes;
  const axis = await readTimes({ variable, calendar, context });
  if (calendar !== 'julian' || !agreesWithGregorian(axis)) return axis;
  // Providers write "julian" for "counted in days". Nobody has dated a current in that calendar.
  context.warn(
    'assumed-time',
    `The calendar of ${variable.name} is labelled "${label}"; its dates are read as ordinary (Gregorian) ones.`,
  );
  return { ...axis, scale: { ...axis.scale, calendar: 'standard' } };
}

/** Between March 1900 and February 2100, the two calendars have the same leap years. */
function agreesWithGregorian({ scale, times }: TimeAxis): boolean {
  const first = toDayNumber('julian', { year: 1900, month: 3, day: 1 }) * MS_PER_DAY;
  const end = toDayNumber('julian', { year: 2100, month: 2, day: 29 }) * MS_PER_DAY;
  return scale.epoch >= first && scale.epoch < end && !times.some((t) => t < first || t >= end);
}

async function readTextTimes({ variable, calendar, context }: TimeSource): Promise<TimeAxis> {
  const stored = await readWhole(variable, context);
  const width = variable.shape.at(-1) ?? 1;
  const texts = Array.isArray(stored)
    ? stored
    : Array.from({ length: stored.length / width }, (_, i) =>
        decodeText(Uint8Array.from(stored.subarray(i * width, (i + 1) * width))),
      );
  const times = Float64Array.from(texts, (text) => {
    const time = text.trim() ? parseTimestamp(text, calendar) : NaN;
    if (time !== undefined) return time;
    throw timeAxisError(
      variable,
      `holds "${excerpt(text)}", which is not a time such as 2017-01-25T03:00:00`,
    );
  });
  return { scale: unixScale(calendar), times };
}

async function readCountedTimes(source: TimeSource): Promise<TimeAxis> {
  const { variable, calendar, context } = source;
  const warn = (message: string): void => context.warn('assumed-time', message);
  const stated = readUnits(variable) ?? DEFAULT_UNITS;
  // Ferret keeps the epoch in an attribute of its own.
  const separateEpoch = /\s/.test(stated) ? undefined : readTextAttribute(variable, 'time_origin');
  const units = excerpt(separateEpoch ? `${stated} since ${separateEpoch}` : stated, 100);
  if (readUnits(variable) === undefined)
    warn(`The time variable ${variable.name} has no units; ${DEFAULT_UNITS} is assumed.`);
  if (units === ABSOLUTE_UNITS) return readAbsoluteTimes(source);
  const [, word = '', origin = ''] = /^(.{1,30}?) (?:since|after|from) (.+)$/i.exec(units) ?? [];
  const unit = UNITS.find(([spelling]) => spelling.test(word.toLowerCase()))?.[1];
  // In these two calendars, year −1 comes right before year 1.
  const lacksYearZero = calendar === 'standard' || calendar === 'julian';
  const counted = origin.replace(/^-\d+/, (year) => String(Number(year) + Number(lacksYearZero)));
  const epoch = parseTimestamp(counted, calendar);
  if (!unit || epoch === undefined) {
    throw timeAxisError(
      variable,
      `has the units "${units}", where a unit and a date were expected, such as "hours since 2000-01-01"`,
    );
  }

  if (lacksYearZero && /^(-|0+-)/.test(origin))
    warn(`${variable.name} counts from before year 1, where programs disagree; check the dates.`);

  const counts = await readCoordinate(variable, context);
  const outOfRange = counts.find(
    (count) => Math.abs(count) * ('ms' in unit ? unit.ms : 3e10) > MAX_ABS_MS,
  );
  if (outOfRange !== undefined)
    throw timeAxisError(variable, `holds ${outOfRange} ${units}, which is no date`);
  if ('months' in unit) {
    warn(`The time unit "${word}" is read as calendar ${unit.months > 1 ? 'years' : 'months'}.`);
    const times = counts.map((count) => addMonths(epoch, count * unit.months, calendar));
    return { scale: unixScale(calendar), times };
  }

  const exact = counts.map((count) => epoch + count * unit.ms);
  const times = snapToRoundTimes(exact, estimateRoundingMs(variable, counts, unit.ms));
  if (times.some((time, i) => Math.abs(time - exact[i]) >= 500)) {
    warn(
      `The times of ${variable.name} are stored in single precision and were rounded to the nearest round time within it.`,
    );
  }
  const step = (Object.keys(STEP_MS) as TimeStep[]).find((name) => STEP_MS[name] === unit.ms);
  // Common readers stumble over an epoch before 1678, so such a scale is not carried on.
  const keepsScale = step && toCivilTime(epoch, calendar).year >= 1678;
  return { scale: keepsScale ? { calendar, step, epoch } : unixScale(calendar), times };
}

async function readAbsoluteTimes({ variable, calendar, context }: TimeSource): Promise<TimeAxis> {
  const counts = await readCoordinate(variable, context);
  const exact = counts.map((count) => {
    const day = Number.isNaN(count) ? NaN : parseTimestamp(String(Math.floor(count)), calendar);
    if (day === undefined) throw timeAxisError(variable, `holds ${count}, which is no date`);
    return day + (count % 1) * MS_PER_DAY;
  });
  return {
    scale: unixScale(calendar),
    times: snapToRoundTimes(exact, MS_PER_DAY * TYPED_DECIMALS),
  };
}

/** Fractions of a day are often typed with six decimals. */
const TYPED_DECIMALS = 1e-6;

/** Estimates how far a stored count may lie from the time that was meant. */
function estimateRoundingMs(variable: Variable, counts: Float64Array, unitMs: number): number {
  const typed = unitMs * TYPED_DECIMALS;
  if (variable.type !== 'float32') return typed;
  const largest = counts.reduce((max, count) => Math.max(max, Math.abs(count) || 0), 0);
  const halfUlp = 2 ** (Math.floor(Math.log2(largest)) - 24);
  return Math.max(typed, halfUlp * unitMs);
}

/** Rounds all times to the coarsest interval that moves none by more than its uncertainty. */
function snapToRoundTimes(times: Float64Array, uncertainty: number): Float64Array {
  const round = (time: number, interval: number): number => Math.round(time / interval) * interval;
  const interval = ROUND_MS.find(
    (ms) => !times.some((time) => Math.abs(round(time, ms) - time) > uncertainty),
  );
  return times.map((time) => round(time, interval ?? 1));
}

function addMonths(epoch: number, months: number, calendar: Calendar): number {
  if (Number.isNaN(months)) return NaN;
  const { year, month } = toCivilTime(epoch, calendar);
  const startAfter = (whole: number): number => {
    const index = year * 12 + month - 1 + whole;
    const date = { year: Math.floor(index / 12), month: (((index % 12) + 12) % 12) + 1, day: 1 };
    return toDayNumber(calendar, date) * MS_PER_DAY;
  };
  const whole = Math.floor(months);
  const within = (months - whole) * (startAfter(whole + 1) - startAfter(whole));
  return startAfter(whole) + (epoch - startAfter(0)) + Math.round(within / 1000) * 1000;
}

/** Formats a scale as CF's `units` attribute. */
export const formatTimeUnits = ({ step, epoch, calendar }: TimeScale): string =>
  `${step} since ${formatTimestamp(epoch, calendar).replace('T', ' ')}`;

const timeAxisError = (variable: Variable, fault: string): SeamendError =>
  new SeamendError('invalid-axis', `The time variable ${variable.name} ${fault}.`);
