import { prefixOptionName } from '../../contracts/table-options.ts';
import type { Column } from './column.ts';
import { DateTimeParser } from './date-text.ts';
import { findNamedColumn, askToChoose } from './headings.ts';
import { isBlank, parsePlainNumber } from './numbers.ts';
import type { TimeQuery } from './serial-times.ts';

const PART_NAMES = {
  year: /^(year|yr|yyyy|yy|annee|an|jahr|ano|anno|jaar)$/,
  month: /^(month|mon|mth|mo|mois|monat|mes|mese|maand)$/,
  day: /^(day|dd|dy|da|day of month|jour|tag|dia|giorno|dag)$/,
  yearday:
    /^(year ?day|yr ?day|yday|doy|day of (the )?year|julian day|jday|jd|decimal day|dday)\d?$/,
  hour: /^(hours?|hrs?|hh|h|stunde)$/,
  minute: /^(minutes?|mins?|mn|mi|minuto)$/,
  second: /^(seconds?|secs?|ss|sekunde|seconde|segundo)$/,
  zone: /^(time ?zone|tz|tz cd|zone|offset)$/,
};
type Part = keyof typeof PART_NAMES;

/** A `stamp` is a date with a time of day, and a `serial` is a count since some origin. */
export type TimeRole = Part | 'stamp' | 'date' | 'clock' | 'serial';
/** A layout gives the indices of the columns that together make the time. */
export type TimeLayout = Partial<Record<TimeRole, number>>;

const TIME_NAME =
  /time|date|stamp|^t$|\b(utc|gmt|epoch|unix|d(ate)?num|m?jd|juld|since|datum|zeit|uhrzeit|fecha|hora|heure|temps|tijd|hhmm(ss)?)\b/;
/** These words mark the time of something other than the measurement. */
const OTHER_EVENT =
  /recei|recept|\brx\b|\bsent\b|transmi|upload|creat|process|deploy|launch|start|\bend\b|updat|insert|server|elapsed|to fix/;
/** Of the columns that could give the day, those of the lowest rank are preferred. */
const RANKS = Object.entries({ stamp: 0, date: 0, day: 1, serial: 2, yearday: 3 });
const QUALIFIERS = /\b(utc|gmt|gps|fix|obs|local|z)\b/g;

const findTimePart = (name: string): Part | undefined => {
  const word = name.replace(QUALIFIERS, '').trim();
  return (Object.keys(PART_NAMES) as Part[]).find((part) => PART_NAMES[part].test(word));
};

export const isTimeName = (name: string): boolean =>
  TIME_NAME.test(name) || findTimePart(name) !== undefined || name === 'mm';

/**
 * Finds which part of the time a column gives, from what most of its cells look like, and from its
 * name where they are numbers.
 */
function findTimeRole(
  column: Column,
  before: TimeRole | undefined,
  isChosen: boolean,
): TimeRole | undefined {
  const { name, unit } = column;
  const cells = column.cells.filter((cell) => !isBlank(cell));
  const isMostly = <Item>(items: Item[], test: (item: Item) => boolean): boolean =>
    2 * items.filter(test).length > cells.length;
  const isNumeric = isMostly(cells, (cell) => !Number.isNaN(parsePlainNumber(cell)));
  const isNamed = isChosen || TIME_NAME.test(name) || / since /.test(unit);
  const isCompact =
    isMostly(cells, (cell) => /^(19|20)\d{6}(\d\d){0,3}$/.test(cell)) ||
    (/date|yymm|mmyy|ddyy/.test(`${name} ${unit}`) &&
      isMostly(cells, (cell) => /^[0-3]\d{5}$/.test(cell)));
  if (!isNumeric || (isCompact && isNamed)) {
    const reader = new DateTimeParser();
    const stamps = cells.flatMap((cell) => reader.read(cell) ?? []);
    if (isMostly(stamps, ({ dateParts }) => !dateParts.days)) return 'clock';
    // "3-1" is more often a name than a date.
    const hasClock = stamps.some(({ clock }) => clock > 0);
    const hasYear = stamps.some(
      ({ dateParts }) => (dateParts.days?.dmy ?? dateParts.days?.mdy)?.[0],
    );
    if (isMostly(stamps, Boolean) && (hasClock || hasYear || isNamed))
      return hasClock ? 'stamp' : 'date';
  }
  if (name === 'mm') return before === 'hour' ? 'minute' : 'month';
  const part = findTimePart(name);
  // A bare number under "zone" or "offset" may be of a map's projection, or of a sensor.
  if (part === 'zone' && isNumeric && !/time|tz|utc|gmt/.test(name)) return undefined;
  const isLarge = isMostly(cells, (cell) => parsePlainNumber(cell) > 1000);
  if (part && !(isLarge && (part === 'yearday' || part === 'day'))) return part;
  return isNumeric && (isNamed || part) ? 'serial' : undefined;
}

/** Lists the best sets of columns that give the time. There are several where they rank equally. */
export function listTimeLayouts(sample: readonly Column[], query: TimeQuery): TimeLayout[] {
  const chosen = findChosenColumns(sample, query);
  const roles: (TimeRole | undefined)[] = [];
  for (const [i, column] of sample.entries()) {
    const isOffered = chosen?.includes(i) ?? true;
    roles.push(isOffered ? findTimeRole(column, roles.at(-1), chosen !== undefined) : undefined);
  }
  if (chosen && chosen.length > 2 && chosen.every((i) => roles[i] === 'serial')) {
    const parts = ['year', 'month', 'day', 'hour', 'minute', 'second'];
    return [Object.fromEntries(chosen.map((column, i) => [parts[i], column]))];
  }
  const listColumns = (role: TimeRole): number[] =>
    roles.flatMap((each, i) => (each === role ? i : []));
  /**
   * Picks a column of a role. Among several, such as HOUR and GPS_HOUR, it takes the one that is
   * worded most like the anchor.
   */
  const pickBeside = (anchor: number, role: TimeRole): TimeLayout => {
    const listQualifiers = (i: number): string => sample[i].name.match(QUALIFIERS)?.join() ?? '';
    const cost = (i: number): number =>
      1000 * Number(listQualifiers(i) !== listQualifiers(anchor)) + Math.abs(i - anchor - 0.25);
    const best = listColumns(role).sort((a, b) => cost(a) - cost(b));
    return best.length > 0 ? { [role]: best[0] } : {};
  };
  const isClockNumber = (i: number): boolean =>
    !OTHER_EVENT.test(sample[i].name) &&
    !sample[i].cells.some((cell) => parsePlainNumber(cell) > 240_000);
  const pickTimeOfDay = (anchor: number): TimeLayout => {
    if (listColumns('clock').length > 0) return pickBeside(anchor, 'clock');
    if (listColumns('hour').length > 0) {
      return {
        ...pickBeside(anchor, 'hour'),
        ...pickBeside(anchor, 'minute'),
        ...pickBeside(anchor, 'second'),
      };
    }
    const number = listColumns('serial').find((i) => i !== anchor && isClockNumber(i));
    return number === undefined ? {} : { clock: number };
  };
  const rankLayouts = (role: TimeRole, rank: number): [TimeLayout, number][] =>
    listColumns(role).flatMap((i): [TimeLayout, number][] => {
      const layout: TimeLayout = { [role]: i, ...pickBeside(i, 'zone') };
      const isWhole = sample[i].cells.every((cell) => !(parsePlainNumber(cell) % 1));
      const isDays =
        role === 'serial' &&
        isWhole &&
        !sample[i].cells.some((cell) => parsePlainNumber(cell) > 1e6);
      if (role === 'date' || isDays || (isWhole && role.endsWith('day')))
        Object.assign(layout, pickTimeOfDay(i));
      if (role !== 'serial') Object.assign(layout, pickBeside(i, 'year'));
      if (role === 'day') Object.assign(layout, pickBeside(i, 'month'));
      if (role === 'day' && layout.month === undefined) {
        if (layout.year === undefined) return [];
        Object.assign(layout, { day: undefined, yearday: i });
      }
      const { name, unit, cells } = sample[i];
      const hasClock = role === 'stamp' || !isWhole || (layout.clock ?? layout.hour) !== undefined;
      const isOther =
        OTHER_EVENT.test(name) ||
        (role === 'stamp' && cells.length > 5 && new Set(cells).size === 1);
      const isSmall = role === 'serial' && !cells.some((cell) => parsePlainNumber(cell) > 20_000);
      const clockHeading = sample[layout.clock ?? layout.hour ?? i];
      const isUtc = /\b(utc|gmt)\b(?![+-])/i.test(
        `${name} ${unit} ${clockHeading.name} ${clockHeading.unit}`,
      );
      const penalty =
        20 * Number(isOther) + 10 * Number(isSmall || (!hasClock && (role !== 'serial' || isDays)));
      return [[layout, rank + penalty - Number(isUtc) / 2]];
    });

  const ranked = RANKS.flatMap(([role, rank]) => rankLayouts(role as TimeRole, rank));
  const best = Math.min(...ranked.map(([, rank]) => rank));
  if (ranked.length > 0) return ranked.flatMap(([layout, rank]) => (rank === best ? layout : []));
  const where = chosen
    ? `"${query.choices.timeColumn ?? ''}" holds no date`
    : 'No column holds a date';
  throw askForTime(`${where} in ${sample[0].origin.name}`, sample, query);
}

function askForTime(doubt: string, sample: readonly Column[], { prefix }: TimeQuery): Error {
  const headings = sample.map(({ heading }) => heading);
  return askToChoose(doubt, prefixOptionName(prefix, 'timeColumn'), headings);
}

function findChosenColumns(sample: readonly Column[], query: TimeQuery): number[] | undefined {
  const { timeColumn } = query.choices;
  if (timeColumn === undefined) return undefined;
  const headings = sample.map(({ heading, name, unit }) => ({ label: heading, name, unit }));
  const chosen = [[timeColumn], timeColumn.split(/\+(?![^(]*\))/), timeColumn.split(',')]
    .map((names) => names.map((name) => findNamedColumn(headings, name)))
    .find((columns) => !columns.includes(-1));
  if (chosen) return chosen;
  throw askForTime(`${sample[0].origin.name} has no column "${timeColumn}"`, sample, query);
}
