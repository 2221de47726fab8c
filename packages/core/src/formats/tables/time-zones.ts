import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from '../../contracts/time.ts';

/**
 * Each zone is this many hours ahead of UTC. Names with several meanings, such as CST, AST, BST and
 * IST, are left out.
 */
const NAMED_HOURS = new Map(
  Object.entries({
    ...{ z: 0, ut: 0, utc: 0, gmt: 0, tu: 0, zulu: 0, wet: 0, cet: 1, mez: 1, cest: 2, mesz: 2 },
    ...{ eet: 2, eest: 3, sast: 2, awst: 8, jst: 9, kst: 9, acst: 9.5, aest: 10, acdt: 10.5 },
    ...{ aedt: 11, nzst: 12, nzdt: 13, ndt: -2.5, nst: -3.5, adt: -3, edt: -4, est: -5, cdt: -5 },
    ...{ mdt: -6, mst: -7, pdt: -7, pst: -8, akdt: -8, akst: -9, hst: -10 },
  }),
);

/** These words say that a time is not UTC, without saying what it is. */
export const VAGUE_ZONE =
  /\b(local|locale|lokal|ortszeit|lst|ldt|lt|cst|ast|bst|ist|et|pt|ct|eastern|pacific|central|atlantic)\b/i;

/**
 * Parses a zone such as `Z`, `EDT`, `-04:00` or `UTC+5:30` as milliseconds ahead of UTC. Anything
 * else gives undefined.
 */
export function parseUtcOffset(text: string): number | undefined {
  const word = text.trim().toLowerCase().replace('−', '-');
  const named = NAMED_HOURS.get(word);
  if (named !== undefined) return named * 60 * MS_PER_MINUTE;
  const match = /^(?:utc?|gmt)?\s*([+-])\s*(\d\d?)(?::?([0-5]\d)|([.,]\d+))?(\s*[a-z]{3,4})?$/.exec(
    word,
  );
  if (!match || Number(match[2]) > 14) return undefined;
  const hours = Number(match[2] + (match.at(4) ?? '').replace(',', '.'));
  return (match[1] === '-' ? -1 : 1) * (60 * hours + Number(match.at(3) ?? 0)) * MS_PER_MINUTE;
}

/** Finds the first zone that some words name, such as the heading "Time (UTC+2)". */
export function findZoneName(words: string): string | undefined {
  const place = /\b[A-Z][a-z]+\/[A-Z][\w/-]+/.exec(words)?.[0];
  if (place && lookUpTimeZone(place)) return place;
  const spaced = words.replace(/(?<=[a-z])(?=[A-Z]{3})|_/g, ' ');
  const tokens = spaced.match(/(utc|gmt)\s*[+−-]\s*\d[\d:.]*|(?<!\w)[+-]\d\d:?\d\d\b|[a-z]+/gi);
  return tokens?.find((token) => parseUtcOffset(token) !== undefined);
}

/** Gives the milliseconds by which a zone's clocks are ahead of UTC at an instant. */
export type TimeZone = (time: number) => number;

export function lookUpTimeZone(name: string): TimeZone | undefined {
  const fixed = parseUtcOffset(name);
  if (fixed !== undefined) return () => fixed;
  if (!name.includes('/')) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: name.trim(), timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  // Clocks change on a quarter of an hour.
  const known = new Map<number, number>();
  return (time) => {
    const quarter = Math.floor(time / (15 * MS_PER_MINUTE));
    const offset =
      known.get(quarter) ?? parseUtcOffset(format.format(time).replace(/.*GMT/, 'GMT')) ?? 0;
    known.set(quarter, offset);
    return offset;
  };
}

/**
 * Converts clock readings to UTC. The hour that is repeated in autumn is told apart by the order of
 * the rows.
 */
export function convertToUtc(readings: Float64Array, zone: TimeZone): Float64Array {
  const known = readings.filter((reading) => !Number.isNaN(reading));
  const trend = known.reduce((sum, each, i) => sum + Math.sign(each - (known[i - 1] ?? each)), 0);
  const direction = trend < 0 ? -1 : 1;
  let last = NaN;
  return readings.map((reading) => {
    if (Number.isNaN(reading)) return NaN;
    const first = reading - zone(reading - direction * MS_PER_DAY);
    const second = reading - zone(reading + direction * MS_PER_DAY);
    if (first === second) return (last = first);
    const fits = (time: number): boolean => time + zone(time) === reading;
    const isPast = direction * (first - last) <= 0 && Math.abs(first - last) < 2 * MS_PER_HOUR;
    return (last = fits(second) && (!fits(first) || isPast) ? second : first);
  });
}
