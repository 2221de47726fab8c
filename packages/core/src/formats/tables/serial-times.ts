import { prefixOptionName, type TableChoices } from '../../contracts/table-options.ts';
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from '../../contracts/time.ts';
import type { OpenContext } from '../dataset.ts';
import { excerpt } from '../text.ts';
import { parseUnambiguousDate } from './date-text.ts';
import { askToChoose } from './headings.ts';

/** This holds the options with which a user describes a table's times. */
export interface TimeQuery {
  /** The names of those options have this prefix. */
  prefix: string;
  choices: TableChoices;
}

interface SerialScale {
  unitMs: number;
  /** The scale has this count at the start of 1970. */
  at1970: number;
  words: string;
  /** These words in a column's name or unit suggest the scale. */
  hint: RegExp;
  /** This is true if the scale counts instants, and not the readings of a clock in some zone. */
  isUtc?: true;
}

const days = { unitMs: MS_PER_DAY };
const unix = { at1970: 0, isUtc: true } as const;
const SERIAL_SCALES: Record<string, SerialScale> = {
  excel: { ...days, at1970: 25_569, words: 'a spreadsheet’s serial dates', hint: /excel/ },
  matlab: {
    ...days,
    at1970: 719_529,
    words: 'MATLAB’s',
    hint: /matlab|\bd(ate)? ?num|\btime ?m\b|\bmtime/,
  },
  unix: { ...unix, unitMs: 1000, words: 'seconds since 1970', hint: /unix|posix|epoch/ },
  'unix-ms': { ...unix, unitMs: 1, words: 'milliseconds since 1970', hint: /unix|posix|epoch/ },
  julian: {
    ...days,
    at1970: 2_440_587.5,
    words: 'Julian dates',
    hint: /julian|\bjd\b/,
    isUtc: true,
  },
  mjd: {
    ...days,
    at1970: 40_587,
    words: 'modified Julian dates',
    hint: /mjd|modified/,
    isUtc: true,
  },
};
const UNIT_MS = { ms: 1, mil: 1, s: 1000, min: MS_PER_MINUTE, h: MS_PER_HOUR, d: MS_PER_DAY };

/** A scale is recognised by its numbers alone only if they fall in these years, and else by its name. */
const LIKELY = [Date.UTC(1990, 0), Date.UTC(2045, 0)];
const POSSIBLE = [Date.UTC(1900, 2), Date.UTC(2200, 0)];

function parseSinceUnit(unit: string): SerialScale | undefined {
  const match = /\b(ms|mil|s|min|h|d)[a-z]*[ _](?:since|after|from)[ _]([^)\]]+)/i.exec(unit);
  const epoch = match ? parseUnambiguousDate(match[2]) : NaN;
  if (!match || Number.isNaN(epoch)) return undefined;
  const unitMs = UNIT_MS[match[1].toLowerCase() as keyof typeof UNIT_MS];
  return { unitMs, at1970: -epoch / unitMs, words: unit, hint: /since/ };
}

interface SerialNumbers {
  /** Messages call the numbers by this phrase, such as `"time" in track.csv`. */
  subject: string;
  /** The description holds their name and their unit. */
  description: string;
  values: Float64Array;
  /** Numbers that were text were written with this many decimals. */
  decimals?: number;
}

/** Converts times that are numbers to milliseconds since 1970. A placeholder such as −999 becomes NaN. */
export function convertSerialTimes(
  counts: SerialNumbers,
  query: TimeQuery,
  context: Pick<OpenContext, 'warn'>,
): { times: Float64Array; isUtc: boolean } {
  const scale = chooseSerialScale(counts, query, context);
  const { unitMs, at1970 } = scale;
  const exact = counts.values.map((count) => {
    const time = (count - at1970) * unitMs;
    return isWithin(time, POSSIBLE) && !(count <= 0 && scale.hint.source !== 'since') ? time : NaN;
  });
  // Days written with few decimals miss the second that was meant.
  const slack = Math.max(2, unitMs * 10 ** -Math.min(6, counts.decimals ?? 6));
  const isRound = !exact.some((time) => Math.abs(time - 1000 * Math.round(time / 1000)) > slack);
  const step = isRound ? 1000 : 1;
  return {
    times: exact.map((time) => step * Math.round(time / step)),
    isUtc: scale.isUtc ?? false,
  };
}

const isWithin = (time: number, [first, last]: number[]): boolean => time >= first && time < last;

function chooseSerialScale(
  { subject, description, values }: SerialNumbers,
  { prefix, choices: { timeUnit } }: TimeQuery,
  context: Pick<OpenContext, 'warn'>,
): SerialScale {
  const option = prefixOptionName(prefix, 'timeUnit');
  const sorted = values.filter((value) => value > 0).sort();
  const middle = sorted.at(sorted.length >> 1) ?? 0;
  const convertMiddle = ({ unitMs, at1970 }: SerialScale): number => (middle - at1970) * unitMs;
  const listFitting = (years: number[]): [string, SerialScale][] =>
    Object.entries(SERIAL_SCALES).filter(
      ([, scale]) => middle > 1000 && isWithin(convertMiddle(scale), years),
    );

  if (timeUnit !== undefined) {
    const chosen =
      new Map(Object.entries(SERIAL_SCALES)).get(timeUnit.toLowerCase()) ??
      parseSinceUnit(timeUnit);
    if (chosen && isWithin(convertMiddle(chosen), POSSIBLE)) return chosen;
    const doubt = `The unit "${excerpt(timeUnit)}" makes no date of ${middle}, in ${subject}`;
    throw askToChoose(doubt, option, [...Object.keys(SERIAL_SCALES), 'seconds since 2000-01-01']);
  }
  const stated = parseSinceUnit(description);
  if (stated) return stated;
  const words = description.toLowerCase().replaceAll('_', ' ');
  const likely = listFitting(LIKELY);
  const named = [likely, listFitting(POSSIBLE)]
    .map((scales) => scales.filter(([, { hint }]) => hint.test(words)))
    .find(({ length }) => length === 1);
  if (named) return named[0][1];
  if (likely.length === 1) {
    const [[, scale]] = likely;
    const date = new Date(convertMiddle(scale)).toISOString().slice(0, 10);
    context.warn(
      'assumed-time',
      `The times of ${subject} are read as ${scale.words}, which puts them around ${date}.`,
    );
    return scale;
  }
  const doubt = `${subject} holds numbers such as ${middle}, whose unit and origin as times are unknown`;
  const names = likely.map(([name]) => name);
  if (names.length > 1) throw askToChoose(doubt, option, names);
  throw askToChoose(`${doubt} (such as matlab, or "seconds since 2024-06-04 12:00")`, option);
}
