import type { DateOrder } from '../../contracts/table-options.ts';
import { MS_PER_DAY, MS_PER_MINUTE } from '../../contracts/time.ts';
import { parseUtcOffset, VAGUE_ZONE } from './time-zones.ts';

/** A year of NaN is unknown. A month of 0 makes the day count from the start of the year. */
type Day = [year: number, month: number, day: number];
/** A date may be real under several orders of its numbers, and has a day for each of them. */
export type CandidateDays = Partial<Record<DateOrder, Day>>;

/** This is what a cell says besides the digits of its time of day. Many cells share one such object. */
export interface DateParts {
  /** This is undefined if the cell holds only a time of day. */
  days: CandidateDays | undefined;
  /** The zone is this many milliseconds ahead of UTC. It is NaN where no zone is named. */
  offset: number;
  /** This word names a zone, but not clearly. */
  vagueZone?: string;
  half?: 'a' | 'p';
}

interface ParsedCell {
  dateParts: DateParts;
  /** This counts milliseconds since midnight, and is NaN where the cell has no time of day. */
  clock: number;
}

const SECONDS = String.raw`(\d\d(?:[.,]\d+)?)`;
/** Each pattern captures the text before the time of day, its three numbers, and the text after it. */
const CLOCKS = [
  new RegExp(
    String.raw`^(|.*?[^\d:+-]|.*\d{4}[:-]|\d{4}:\d\d:\d\d )(\d\d?):(\d\d?)(?::${SECONDS})?(?![\d:])(.*)$`,
  ),
  new RegExp(String.raw`^(\d{8})[T_ -]?(\d\d)(\d\d)?${SECONDS}?(?!\d)(.*)$`),
  new RegExp(String.raw`^(|.*\S[T_ ]+)(\d\d?) ?h ?(\d\d)?(?:m?${SECONDS}s?)?(.*)$`),
  new RegExp(
    String.raw`^(\d+[./-]\w+[./-]\d+[T_ ]+)(\d\d?)(?:[.-]?(\d\d)(?:[.-]?${SECONDS})?)?(?!\d)(.*)$`,
  ),
];
const LANGUAGES = ['en', 'fr', 'de', 'es', 'pt', 'it', 'nl', 'nb', 'sv', 'da'];

const normaliseWord = (word: string): string =>
  word
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '')
    .toLowerCase();

/** Lists the full names of the months or the weekdays in each language, with their numbers from 1. */
function listCalendarNames(part: 'month' | 'weekday'): [string, number][] {
  return LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { [part]: 'long', timeZone: 'UTC' });
    return Array.from({ length: part === 'month' ? 12 : 7 }, (_, i): [string, number] => [
      normaliseWord(format.format(part === 'month' ? Date.UTC(2001, i, 15) : i * MS_PER_DAY)),
      i + 1,
    ]);
  });
}

const names: Partial<Record<'month' | 'weekday', [string, number][]>> = {};

/** Finds the number of a name from its first three or more letters, or 0 unless just one matches. */
function lookUpCalendarName(part: 'month' | 'weekday', word: string): number {
  const start = normaliseWord(word).replace(/^m(rz|rt)$/, 'mar');
  const found = (names[part] ??= listCalendarNames(part)).filter(([name]) =>
    name.startsWith(start),
  );
  return start.length > 2 && new Set(found.map(([, number]) => number)).size === 1
    ? found[0][1]
    : 0;
}

export const lookUpMonth = (word: string): number => lookUpCalendarName('month', word);

/** Returns the start of a day in milliseconds since 1970, or NaN if there is no such day. */
export function findStartOfDay(year: number, month: number, day: number): number {
  if (!(month % 1 === 0 && month >= 0 && month <= 12 && day >= 1 && year >= 1000)) return NaN;
  const start = Date.UTC(year, Math.max(0, month - 1)) + (day - 1) * MS_PER_DAY;
  return day <= 28 || start < Date.UTC(year, month || 12) ? start : NaN;
}

/** Two digits stand for 1970 to 2069. */
export const expandYear = (year: number): number =>
  year < 100 ? year + (year < 70 ? 2000 : 1900) : year;

/** Reads dates and times in any common spelling, and remembers the dates that it has met. */
export class DateTimeParser {
  readonly parsedDates = new Map<string, DateParts | undefined>();
  #last: { before?: string; after?: string; dateParts?: DateParts } = {};

  read(cell: string): ParsedCell | undefined {
    let match: (string | undefined)[] | null = null;
    for (let i = 0; !match && i < CLOCKS.length; i++) match = CLOCKS[i].exec(cell);
    const [, before = cell, hours, minutes = '0', seconds = '0', after = ''] = match ?? [];
    if (before !== this.#last.before || after !== this.#last.after) {
      const key = `${before}\n${after}`;
      if (!this.parsedDates.has(key)) this.parsedDates.set(key, parseDateParts(before, after));
      this.#last = { before, after, dateParts: this.parsedDates.get(key) };
    }
    const { dateParts } = this.#last;
    if (!dateParts) return undefined;
    if (hours === undefined) return dateParts.days && { dateParts, clock: NaN };
    const [hour, minute, second] = [+hours, +minutes, +seconds.replace(',', '.')];
    if (hour > (dateParts.half ? 12 : 24) || minute > 59 || second >= 61) return undefined;
    const ofDay = dateParts.half ? (hour % 12) + (dateParts.half === 'p' ? 12 : 0) : hour;
    return { dateParts, clock: (60 * ofDay + minute) * MS_PER_MINUTE + Math.round(1000 * second) };
  }
}

function parseDateParts(before: string, after: string): DateParts | undefined {
  const dateParts: DateParts = { days: undefined, offset: NaN };
  const tail = after
    .replace(/[()[\]]/g, ' ')
    .replace(/^\s*([ap])\.?\s?m\b\.?/i, (_, half: string) => {
      dateParts.half = half.toLowerCase() as 'a' | 'p';
      return ' ';
    })
    .replace(/(utc|gmt)?\s*[+−-]\d\d?(:?\d\d)?(?![\d/.-])(\s*[a-z]{3,4}\b)?|[a-z]+/gi, (word) => {
      const offset = parseUtcOffset(word);
      if (offset !== undefined) dateParts.offset = offset;
      else if (VAGUE_ZONE.test(word)) dateParts.vagueZone = word;
      else return word;
      return ' ';
    });
  const text = `${before} ${tail}`
    .normalize('NFKC')
    .replace(/(?<=\d)(T|st|nd|rd|th|er)\b|[年月日_]/g, ' ');
  if (!/[\p{L}\d]/u.test(text)) return dateParts;
  const days = parseCandidateDays(text);
  return Object.keys(days).length > 0 ? { ...dateParts, days } : undefined;
}

function parseCandidateDays(text: string): CandidateDays {
  const words = (text.match(/\p{L}+/gu) ?? []).filter((word) => !/^(de|of|at|à|um)$/i.test(word));
  const named = words.findLast(lookUpMonth);
  if (words.some((word) => word !== named && !lookUpCalendarName('weekday', word))) return {};
  let digits: string[] = text.match(/\d+/g) ?? [];
  if (digits.length === 1 && !named) {
    digits = (/^((?:19|20)\d\d|\d\d)(\d\d)(\d\d)$/.exec(digits[0]) ?? []).slice(1);
  } else if (!named && /^\s*[+-]?\d+[.,]\d+\s*$/.test(text)) return {};
  const [a, b, c] = digits.map(Number);
  const year = (i: number): number =>
    /^(\d\d|(19|2[01])\d\d)$/.test(digits[i]) ? expandYear(Number(digits[i])) : 0;
  const only = (day: Day): Record<DateOrder, Day> => ({ dmy: day, mdy: day, ymd: day });

  let days: CandidateDays = {};
  const month = named ? lookUpMonth(named) : 0;
  const startsWithYear = digits.at(0)?.length === 4;
  if (named && digits.length === 1) days = only([NaN, month, a]);
  else if (named && digits.length === 2) {
    days = only(startsWithYear || a > 31 ? [year(0), month, b] : [year(1), month, a]);
    if (digits[1].length === 2 && !startsWithYear) days.ymd = [year(0), month, b];
  } else if (named || digits.some((each, i) => Number(each) === 0 && i === 1)) return {};
  else if (digits.length === 3 && startsWithYear) days = only([year(0), b, c]);
  else if (digits.length === 3) {
    days = { dmy: [year(2), b, a], mdy: [year(2), a || 13, b], ymd: [year(0), b, c] };
  } else if (digits.length === 2 && startsWithYear && digits[1].length === 3) {
    days = only([year(0), 0, b]);
  } else if (digits.length === 2 && a > 0) days = { dmy: [NaN, b, a], mdy: [NaN, a, b] };
  // An unknown year may be a leap year.
  const isReal = ([y, m, d]: Day): boolean =>
    !Number.isNaN(findStartOfDay(Number.isNaN(y) ? 2000 : y, m, d));
  return Object.fromEntries(Object.entries(days).filter(([, day]) => isReal(day)));
}

/**
 * Parses a date that can be read only one way, with any time and zone, as milliseconds since 1970.
 * Any other text gives NaN.
 */
export function parseUnambiguousDate(text: string): number {
  const { dateParts, clock } = new DateTimeParser().read(text.trim()) ?? {};
  const starts = new Set(Object.values(dateParts?.days ?? {}).map((day) => findStartOfDay(...day)));
  return starts.size === 1 ? [...starts][0] + (clock || 0) - (dateParts?.offset || 0) : NaN;
}
