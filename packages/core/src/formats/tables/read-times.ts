import { prefixOptionName } from '../../contracts/table-options.ts';
import { MS_PER_DAY } from '../../contracts/time.ts';
import { excerpt } from '../text.ts';
import { readTimesOfDay } from './time-of-day.ts';
import type { Column, TableOrigin } from './column.ts';
import { chooseDateOrder } from './date-order.ts';
import {
  expandYear,
  lookUpMonth,
  DateTimeParser,
  findStartOfDay,
  type DateParts,
} from './date-text.ts';
import { askToChoose } from './headings.ts';
import { parsePlainNumber } from './numbers.ts';
import { convertSerialTimes, type TimeQuery } from './serial-times.ts';
import type { TimeRole } from './time-columns.ts';
import {
  parseUtcOffset,
  convertToUtc,
  VAGUE_ZONE,
  findZoneName,
  lookUpTimeZone,
  type TimeZone,
} from './time-zones.ts';

export type TimeColumns = Partial<Record<TimeRole, Column>>;

interface TimeSetting extends TimeQuery {
  origin: TableOrigin;
  /** The text above the table may name its time zone. */
  preamble: string;
  /** These labels tell series apart, since each runs into a new year on its own. */
  series?: readonly string[];
}

/** A row's year is NaN where the table gives none, and its month is 0 for a day of the year. */
type Days = Record<'year' | 'month' | 'day', Float64Array>;

/** Reads each row's time in milliseconds since 1970, UTC, or NaN where it is blank or unreadable. */
export function readColumnTimes(columns: TimeColumns, setting: TimeSetting): Float64Array {
  const { length } = setting.origin.lines;
  const offsets = new Float64Array(length).fill(NaN);
  const text = columns.stamp ?? columns.date;
  const serial = columns.serial ?? columns.yearday;
  const isYearday =
    /^yearday0?$/i.test(setting.choices.timeUnit ?? '') ||
    (!!columns.yearday && !setting.choices.timeUnit);
  let clocks = readTimesOfDay(columns, offsets, setting);
  let starts: Float64Array;
  if (text) {
    const { days, ownClocks } = readDates(text, offsets, setting);
    starts = computeDayStarts(days, columns, setting);
    if (clocks) fillDown(starts, clocks, text);
    clocks ??= ownClocks;
  } else if (serial && !isYearday) {
    const decimals = serial.cells.reduce(
      (most, cell) => Math.max(most, /[.,](\d*)/.exec(cell)?.[1].length ?? 0),
      0,
    );
    const subject = `"${serial.heading}" in ${setting.origin.name}`;
    const description = `${serial.heading} (${serial.unit})`;
    const counts = { subject, description, values: serial.numbers(), decimals };
    const { times, isUtc } = convertSerialTimes(counts, setting, setting.origin);
    if (isUtc) offsets.fill(0);
    starts = times;
  } else starts = computeDayStarts(readDayColumns(columns, setting), columns, setting);

  const readings = starts.map((start, row) => start + (clocks?.[row] ?? 0));
  columns.zone?.cells.forEach((cell, row) => {
    if (Number.isNaN(offsets[row]))
      offsets[row] = parseUtcOffset(cell.replace(/^(?=\d)/, '+')) ?? NaN;
  });
  const isZoned = readings.every(
    (reading, row) => Number.isNaN(reading) || !Number.isNaN(offsets[row]),
  );
  const unzoned = isZoned
    ? readings
    : convertToUtc(readings, chooseTimeZone(columns, offsets, setting));
  return unzoned.map((time, row) =>
    Number.isNaN(offsets[row]) ? time : readings[row] - offsets[row],
  );
}

/** A date that is written only once holds for as long as the times of day below it rise. */
function fillDown(starts: Float64Array, clocks: Float64Array, { cells, origin }: Column): void {
  if (!cells.includes('') || cells.some((cell, row) => cell && cell === cells[row - 1])) return;
  for (let row = 1; row < cells.length; row++)
    if (!cells[row] && clocks[row] >= clocks[row - 1]) starts[row] = starts[row - 1];
  origin.warn('assumed-time', `Rows of ${origin.name} with no date are given the one above them.`);
}

function readDates(
  column: Column,
  offsets: Float64Array,
  setting: TimeSetting,
): { days: Days; ownClocks: Float64Array } {
  const reader = new DateTimeParser();
  const parsedDates = new Array<DateParts | undefined>(column.cells.length);
  const ownClocks = column.parseCells('a date', (cell, row) => {
    const stamp = reader.read(cell);
    if (!stamp?.dateParts.days) return NaN;
    parsedDates[row] = stamp.dateParts;
    if (Number.isNaN(offsets[row])) offsets[row] = stamp.dateParts.offset;
    // Spreadsheets leave out the time of day at midnight.
    return stamp.clock || 0;
  });
  const order = chooseDateOrder(column, parsedDates, setting);
  const [year, month, day] = [0, 1, 2].map((part) =>
    ownClocks.map((_, row) => parsedDates[row]?.days?.[order]?.[part] ?? NaN),
  );
  return { days: { year, month, day }, ownClocks };
}

function readDayColumns({ month, day, yearday, serial }: TimeColumns, setting: TimeSetting): Days {
  const counted = yearday ?? serial;
  const days = (counted ?? day)?.numbers() ?? new Float64Array(0);
  const year = days.map(() => NaN);
  if (!counted) {
    const months = month?.parseCells(
      'a month',
      (cell) => parsePlainNumber(cell) || lookUpMonth(cell) || NaN,
    );
    return { year, month: months ?? year, day: days };
  }
  let unit = setting.choices.timeUnit?.toLowerCase();
  if (days.some((each) => each >= 0 && each < 1)) unit ??= 'yearday0';
  if (unit === undefined && days.some((each) => each % 1 > 0)) {
    throw askToChoose(
      `"${counted.heading}" in ${setting.origin.name} may count 1 January as day 1 or as day 0`,
      prefixOptionName(setting.prefix, 'timeUnit'),
      ['yearday', 'yearday0'],
    );
  }
  const first = unit === 'yearday0' ? 1 : 0;
  return { year, month: days.map(() => 0), day: days.map((each) => each + first) };
}

/** Computes when each row's day starts, including any fraction of a day. */
function computeDayStarts(
  { year, month, day }: Days,
  columns: TimeColumns,
  setting: TimeSetting,
): Float64Array {
  const isYearless = year.some((each, row) => Number.isNaN(each) && !Number.isNaN(day[row]));
  const given = isYearless
    ? (columns.year?.numbers().map(expandYear) ?? inferYears(month, day, setting))
    : year;
  let impossible: number | undefined;
  const starts = day.map((each, row) => {
    const inYear = year[row] || given[row];
    // A count of days may run on into the next year.
    const start =
      month[row] === 0 && each >= 1 && each < 1500
        ? findStartOfDay(inYear, 1, 1) + (each - 1) * MS_PER_DAY
        : findStartOfDay(inYear, month[row] || NaN, each);
    if (Number.isNaN(start) && !Number.isNaN(inYear + month[row] + each)) impossible ??= row;
    return 1000 * Math.round(start / 1000);
  });
  if (impossible !== undefined) {
    const { origin } = setting;
    origin.warn(
      'records-left-out',
      `Line ${origin.lines[impossible]} of ${origin.name} has day ${day[impossible]} of month ${month[impossible]} in ${year[impossible] || given[impossible]}, which is no date; such dates count as blank.`,
    );
  }
  return starts;
}

/**
 * Dates each series from the year that the user gives, and changes the year where the date jumps by
 * more than 240 days.
 */
function inferYears(
  month: Float64Array,
  day: Float64Array,
  { prefix, choices, origin, series }: TimeSetting,
): Float64Array {
  const first = choices.year;
  if (first === undefined)
    throw askToChoose(`The dates of ${origin.name} have no year`, prefixOptionName(prefix, 'year'));
  const states = new Map<string | undefined, { last: number; turns: number; least: number }>();
  const turns = day.map((each, row) => {
    const inYear = 30.5 * Math.max(0, month[row] - 1) + each;
    if (!(inYear >= 1 && month[row] <= 12)) return NaN;
    const state = states.get(series?.[row]) ?? { last: inYear, turns: 0, least: 0 };
    states.set(series?.[row], state);
    if (Math.abs(inYear - state.last) > 240) state.turns += Math.sign(state.last - inYear);
    state.last = inYear;
    state.least = Math.min(state.least, state.turns);
    return state.turns;
  });
  const years = turns.map((turn, row) => first + turn - (states.get(series?.[row])?.least ?? 0));
  if (years.some((year) => year > first)) {
    origin.warn(
      'assumed-time',
      `The dates of ${origin.name} pass New Year; each series is taken to start in ${first}.`,
    );
  }
  return years;
}

function chooseTimeZone(
  columns: TimeColumns,
  offsets: Float64Array,
  { prefix, choices, origin, preamble }: TimeSetting,
): TimeZone {
  const option = prefixOptionName(prefix, 'timeZone');
  const { zone, ...others } = columns;
  const headings = Object.values(others)
    .map(({ heading, unit }) => `${heading} ${unit}`)
    .reverse()
    .join(' ');
  const remark =
    /^.*(time ?zone|\btimes? (are|is|in)\b|\ball times|local time).*$/im.exec(preamble)?.[0] ?? '';
  const row = offsets.findIndex(Number.isNaN);
  const cell = (columns.clock ?? columns.stamp)?.cells[row] ?? '';
  const sources = [zone?.cells[row] ?? '', cell.replace(/.*\d/, ''), headings, remark];
  const clue = sources.find(
    (words) => findZoneName(words) ?? VAGUE_ZONE.test(words.replaceAll('_', ' ')),
  );
  const stated = clue && findZoneName(clue);
  const name = choices.timeZone ?? stated;
  if (name) {
    const named = requireTimeZone(name, prefix);
    if (stated && parseUtcOffset(stated) !== parseUtcOffset(name)) {
      origin.warn(
        'assumed-time',
        `${origin.name} says that its times are ${stated}, but they are read as ${name}.`,
      );
    }
    return named;
  }
  if (clue !== undefined || offsets.some((offset) => Math.abs(offset) > 0)) {
    const cause =
      clue === undefined ? `line ${origin.lines[row]} names none` : `it says "${excerpt(clue)}"`;
    throw askToChoose(`The time zone of ${origin.name} is unclear: ${cause}`, option);
  }
  if (!/\b(UTC|GMT)\b/.test(preamble))
    origin.warn('assumed-time', `${origin.name} names no time zone, so its times are read as UTC.`);
  return () => 0;
}

function requireTimeZone(name: string, prefix: string): TimeZone {
  const zone = lookUpTimeZone(name);
  if (zone) return zone;
  const doubt = `"${excerpt(name)}" is no time zone such as -04:00 or America/Halifax`;
  throw askToChoose(doubt, prefixOptionName(prefix, 'timeZone'));
}

/** Converts clock readings to UTC from the zone that the user gives. With none, they are taken as UTC. */
export const applyChosenZone = (
  readings: Float64Array,
  { prefix, choices }: TimeQuery,
): Float64Array => convertToUtc(readings, requireTimeZone(choices.timeZone ?? 'UTC', prefix));
