import { MS_PER_DAY } from '../contracts/time.ts';
import { parseMonthAbbreviation } from '../formats/text.ts';
import { toCivilDate, toDayNumber, type Calendar, type CivilDate } from './calendar.ts';

interface CivilTime extends CivilDate {
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
}

const DATE = String.raw`(-?\d{1,4})(?:[-/](\d{1,2})(?:[-/](\d{1,2}))?)?`;
const CLOCK = String.raw`(\d{1,2}(?!\d)|\d\d)(?:(?::|(?=\d\d))(\d{1,2})(?:(?::|(?=\d\d))(\d{1,2}(?:\.\d*)?))?)?`;
const OFFSET = String.raw`(?:([+-])|(?<=\s))(\d{1,2})(?::?(\d{2}))?`;
const ZONE = String.raw`\s*(?:Z|UTC?|GMT)?\s*(?:${OFFSET})?\s*(?:UTC|GMT)?`;
const SEPARATED = new RegExp(
  String.raw`^${DATE}(?:(?:\s*T|_|\s)\s*${CLOCK}|(?![+-]|\s+\d))${ZONE}$`,
  'i',
);
const COMPACT = new RegExp(
  String.raw`^(\d{4})(\d\d)(\d\d)(?:[T_\s]?(\d\d):?(\d\d)?:?(\d\d(?:\.\d*)?)?)?${ZONE}$`,
  'i',
);

/** Reads a date as CF and ISO 8601 write it, with any zone. It returns undefined for other text. */
export function parseTimestamp(text: string, calendar: Calendar): number | undefined {
  const plain = text
    .replace(/\s+/g, ' ')
    .replace(/\((UTC|GMT)\)/, '$1')
    .trim()
    .replace(/^(\d\d?)-([a-z]{3})-(\d{4})/i, (_, day: string, month: string, year: string) =>
      [year, parseMonthAbbreviation(month), day].join('-'),
    );
  const match = COMPACT.exec(plain) ?? SEPARATED.exec(plain);
  if (!match) return undefined;
  const part = (index: number, preset = 0): number => Number(match.at(index) ?? preset);
  const date = { year: part(1), month: part(2, 1), day: part(3, 1) };
  const [hour, minute, second] = [part(4), part(5), part(6)];
  if (date.month < 1 || date.month > 12 || hour > 24 || minute > 59 || second >= 61)
    return undefined;
  if (part(8) > 14 || part(9) > 59 || (hour === 24 && minute + second > 0)) return undefined;
  const days = toDayNumber(calendar, date);
  const real = toCivilDate(calendar, days);
  if (real.day !== date.day || real.month !== date.month) return undefined;
  const zoneMinutes = (match[7] === '-' ? -1 : 1) * (part(8) * 60 + part(9));
  return days * MS_PER_DAY + Math.round(((hour * 60 + minute - zoneMinutes) * 60 + second) * 1000);
}

export function toCivilTime(time: number, calendar: Calendar): CivilTime {
  const days = Math.floor(time / MS_PER_DAY);
  const clock = new Date(time - days * MS_PER_DAY);
  return {
    ...toCivilDate(calendar, days),
    hour: clock.getUTCHours(),
    minute: clock.getUTCMinutes(),
    second: clock.getUTCSeconds(),
    millisecond: clock.getUTCMilliseconds(),
  };
}

export const padWithZeros = (value: number, digits: number): string =>
  (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(digits, '0');

/** Formats a time in ISO 8601 with no zone, since it is always UTC: `2017-01-20T06:00:00`. */
export function formatTimestamp(time: number, calendar: Calendar): string {
  const { year, month, day, hour, minute, second, millisecond } = toCivilTime(time, calendar);
  const two = (...values: number[]): string[] => values.map((value) => padWithZeros(value, 2));
  const date = [padWithZeros(year, 4), ...two(month, day)].join('-');
  const fraction = millisecond ? `.${padWithZeros(millisecond, 3)}` : '';
  return `${date}T${two(hour, minute, second).join(':')}${fraction}`;
}
