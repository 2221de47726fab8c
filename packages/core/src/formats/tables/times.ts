import { prefixed } from '../../contracts/table-options.ts';
import { excerpt } from '../text.ts';
import { clocksOf } from './clocks.ts';
import type { Column, Origin } from './column.ts';
import { orderOf } from './date-order.ts';
import { fullYear, monthNamed, StampReader, startOfDay, type Dating } from './date-text.ts';
import { question } from './headings.ts';
import { plainNumber } from './numbers.ts';
import { serialTimes, type TimeQuery } from './serial-times.ts';
import type { Role } from './time-columns.ts';
import { MS_PER_DAY, offsetOf, utcOf, VAGUE_ZONE, zoneIn, zoneNamed, type Zone } from './zones.ts';

export type TimeColumns = Partial<Record<Role, Column>>;

export interface TimeSetting extends TimeQuery {
  origin: Origin;
  /** What is written above the table, which may name its zone. */
  preamble: string;
  /** Tells series apart, each of which runs into a new year on its own. */
  series?: readonly string[];
}

/** For each row. A year is NaN where the table gives none, and a month is 0 for a day of the year. */
interface Days {
  year: Float64Array;
  month: Float64Array;
  day: Float64Array;
}

/** The time of each row, in milliseconds since 1970, UTC. NaN where it is blank or unreadable. */
export function timesOf(columns: TimeColumns, setting: TimeSetting): Float64Array {
  const { length } = setting.origin.lines;
  const offsets = new Float64Array(length).fill(NaN);
  const text = columns.stamp ?? columns.date;
  const serial = columns.serial ?? columns.yearday;
  const isYearday =
    /^yearday0?$/i.test(setting.choices.timeUnit ?? '') ||
    (!!columns.yearday && !setting.choices.timeUnit);
  let clocks = clocksOf(columns, offsets, setting);
  let starts: Float64Array;
  if (text) {
    const { days, ownClocks } = readDates(text, offsets, setting);
    starts = startsOf(days, columns, setting);
    if (clocks) carryDown(starts, clocks, text);
    clocks ??= ownClocks;
  } else if (serial && !isYearday) {
    const decimals = serial.cells.reduce(
      (most, cell) => Math.max(most, /[.,](\d*)/.exec(cell)?.[1].length ?? 0),
      0,
    );
    const subject = `"${serial.heading}" in ${setting.origin.name}`;
    const counts = {
      subject,
      description: `${serial.heading} (${serial.unit})`,
      values: serial.numbers(),
      decimals,
    };
    const { times, isUtc } = serialTimes(counts, setting, setting.origin);
    if (isUtc) offsets.fill(0);
    starts = times;
  } else starts = startsOf(daysOfParts(columns, setting), columns, setting);

  const readings = starts.map((start, row) => start + (clocks?.[row] ?? 0));
  columns.zone?.cells.forEach((cell, row) => {
    if (Number.isNaN(offsets[row])) offsets[row] = offsetOf(cell.replace(/^(?=\d)/, '+')) ?? NaN;
  });
  const isZoned = readings.every(
    (reading, row) => Number.isNaN(reading) || !Number.isNaN(offsets[row]),
  );
  const unzoned = isZoned ? readings : utcOf(readings, zoneOf(columns, offsets, setting));
  return unzoned.map((time, row) =>
    Number.isNaN(offsets[row]) ? time : readings[row] - offsets[row],
  );
}

/** People write a date once, beside its first clock. It holds for as long as the clocks below it rise. */
function carryDown(starts: Float64Array, clocks: Float64Array, { cells, origin }: Column): void {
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
  const reader = new StampReader();
  const datings = new Array<Dating | undefined>(column.cells.length);
  const ownClocks = column.parsed('a date', (cell, row) => {
    const stamp = reader.read(cell);
    if (!stamp?.dating.days) return NaN;
    datings[row] = stamp.dating;
    if (Number.isNaN(offsets[row])) offsets[row] = stamp.dating.offset;
    // Spreadsheets leave the clock out at midnight.
    return stamp.clock || 0;
  });
  const order = orderOf(column, datings, setting);
  const [year, month, day] = [0, 1, 2].map((part) =>
    ownClocks.map((_, row) => datings[row]?.days?.[order]?.[part] ?? NaN),
  );
  return { days: { year, month, day }, ownClocks };
}

function daysOfParts({ month, day, yearday, serial }: TimeColumns, setting: TimeSetting): Days {
  const counted = yearday ?? serial;
  const days = (counted ?? day)?.numbers() ?? new Float64Array(0);
  const year = days.map(() => NaN);
  if (!counted) {
    const months = month?.parsed('a month', (cell) => plainNumber(cell) || monthNamed(cell) || NaN);
    return { year, month: months ?? year, day: days };
  }
  let unit = setting.choices.timeUnit?.toLowerCase();
  if (days.some((each) => each >= 0 && each < 1)) unit ??= 'yearday0';
  if (unit === undefined && days.some((each) => each % 1 > 0)) {
    throw question(
      `"${counted.heading}" in ${setting.origin.name} may count 1 January as day 1 or as day 0`,
      prefixed(setting.prefix, 'timeUnit'),
      ['yearday', 'yearday0'],
    );
  }
  const first = unit === 'yearday0' ? 1 : 0;
  return { year, month: days.map(() => 0), day: days.map((each) => each + first) };
}

/** When each row's day starts, with any fraction of it. */
function startsOf(
  { year, month, day }: Days,
  columns: TimeColumns,
  setting: TimeSetting,
): Float64Array {
  const isYearless = year.some((each, row) => Number.isNaN(each) && !Number.isNaN(day[row]));
  const given = isYearless
    ? (columns.year?.numbers().map(fullYear) ?? yearsFrom(month, day, setting))
    : year;
  let impossible: number | undefined;
  const starts = day.map((each, row) => {
    const inYear = year[row] || given[row];
    // A count of days may run on into the next year.
    const start =
      month[row] === 0 && each >= 1 && each < 1500
        ? startOfDay(inYear, 1, 1) + (each - 1) * MS_PER_DAY
        : startOfDay(inYear, month[row] || NaN, each);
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

/** Dates each series from the year that the user gives, and turns the year where it jumps by most of one. */
function yearsFrom(
  month: Float64Array,
  day: Float64Array,
  { prefix, choices, origin, series }: TimeSetting,
): Float64Array {
  const first = choices.year;
  if (first === undefined)
    throw question(`The dates of ${origin.name} have no year`, prefixed(prefix, 'year'));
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

function zoneOf(
  columns: TimeColumns,
  offsets: Float64Array,
  { prefix, choices, origin, preamble }: TimeSetting,
): Zone {
  const option = prefixed(prefix, 'timeZone');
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
    (words) => zoneIn(words) ?? VAGUE_ZONE.test(words.replaceAll('_', ' ')),
  );
  const stated = clue && zoneIn(clue);
  const name = choices.timeZone ?? stated;
  if (name) {
    const named = knownZone(name, prefix);
    if (stated && offsetOf(stated) !== offsetOf(name)) {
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
    throw question(`The time zone of ${origin.name} is unclear: ${cause}`, option);
  }
  if (!/\b(UTC|GMT)\b/.test(preamble))
    origin.warn('assumed-time', `${origin.name} names no time zone, so its times are read as UTC.`);
  return () => 0;
}

function knownZone(name: string, prefix: string): Zone {
  const zone = zoneNamed(name);
  if (zone) return zone;
  const doubt = `"${excerpt(name)}" is no time zone such as -04:00 or America/Halifax`;
  throw question(doubt, prefixed(prefix, 'timeZone'));
}

/** Clock readings as instants, in the zone that the user gives or else in UTC. */
export const zoned = (readings: Float64Array, { prefix, choices }: TimeQuery): Float64Array =>
  utcOf(readings, knownZone(choices.timeZone ?? 'UTC', prefix));
