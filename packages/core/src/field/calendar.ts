/** Times are milliseconds since 1970-01-01 in the series' own CF calendar. */
export type Calendar =
  'standard' | 'proleptic_gregorian' | 'julian' | 'noleap' | 'all_leap' | '360_day';

export interface CivilDate {
  year: number;
  month: number;
  day: number;
}

/** CF, netCDF-Java, NEMO's IOIPSL and GFDL's FMS use these names, apart from separators. */
const SPELLINGS: [RegExp, Calendar][] = [
  [/^(standard|gregorian|mixed(gregorian)?|utc)$/, 'standard'],
  [/^(prolepticgregorian|gregorianproleptic|proleptic|iso8601)$/, 'proleptic_gregorian'],
  [/^julian$/, 'julian'],
  [/^(noleap(years?)?|365(d|days?)?)$/, 'noleap'],
  [/^(allleap(years?)?|366(d|days?)?)$/, 'all_leap'],
  [/^(360(d|days?)?|uniform30days?|(thirty|30)daymonths?)$/, '360_day'],
];

export function parseCalendar(name: string): Calendar | undefined {
  const plain = name.toLowerCase().replace(/[\s_-]/g, '');
  return SPELLINGS.find(([spelling]) => spelling.test(plain))?.[1];
}

/** Returns whether the calendar's times are real instants in UTC, and not those of a model. */
export const isGregorian = (calendar: Calendar): boolean =>
  calendar === 'standard' || calendar === 'proleptic_gregorian';

export const calendarsAgree = (a: Calendar, b: Calendar): boolean =>
  a === b || (isGregorian(a) && isGregorian(b));

type UniformCalendar = Exclude<Calendar, 'standard'>;

/** Each function counts the days in the first `years` years, from the start of year 1. */
const DAYS_IN_YEARS: Record<UniformCalendar, (years: number) => number> = {
  proleptic_gregorian: (n) =>
    365 * n + Math.floor(n / 4) - Math.floor(n / 100) + Math.floor(n / 400),
  julian: (n) => 365 * n + Math.floor(n / 4),
  noleap: (n) => 365 * n,
  all_leap: (n) => 366 * n,
  '360_day': (n) => 360 * n,
};
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/** The standard calendar is Julian before this day, 1582-10-15, and Gregorian from it. */
const REFORM_DAY = -141_427;
/** The Julian 1970-01-01 falls this many days after the Gregorian one. */
const JULIAN_LAG_DAYS = 13;

/** Counts the days since 1970-01-01. */
export function toDayNumber(calendar: Calendar, date: CivilDate): number {
  if (calendar === 'standard') {
    const gregorian = toDayNumber('proleptic_gregorian', date);
    return gregorian >= REFORM_DAY ? gregorian : toDayNumber('julian', date) + JULIAN_LAG_DAYS;
  }
  const { year, month, day } = date;
  const countDays = DAYS_IN_YEARS[calendar];
  const leapDay = month > 2 && countDays(year) - countDays(year - 1) === 366 ? 1 : 0;
  const inYear = calendar === '360_day' ? 30 * (month - 1) : DAYS_BEFORE_MONTH[month - 1] + leapDay;
  return countDays(year - 1) - countDays(1969) + inYear + day - 1;
}

export function toCivilDate(calendar: Calendar, days: number): CivilDate {
  if (calendar === 'standard') {
    return days >= REFORM_DAY
      ? toCivilDate('proleptic_gregorian', days)
      : toCivilDate('julian', days - JULIAN_LAG_DAYS);
  }
  const findMonthStart = (year: number, month: number): number =>
    toDayNumber(calendar, { year, month, day: 1 });
  let year = 1971 + Math.floor((days * 400) / DAYS_IN_YEARS[calendar](400));
  while (findMonthStart(year, 1) > days) year--;
  let month = 12;
  while (findMonthStart(year, month) > days) month--;
  return { year, month, day: days - findMonthStart(year, month) + 1 };
}
