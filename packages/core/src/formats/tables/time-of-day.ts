import { prefixOptionName } from '../../contracts/table-options.ts';
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from '../../contracts/time.ts';
import type { Column } from './column.ts';
import { DateTimeParser } from './date-text.ts';
import { askToChoose } from './headings.ts';
import { parsePlainNumber } from './numbers.ts';
import type { TimeQuery } from './serial-times.ts';

/**
 * Reads the milliseconds since midnight of each row, where columns of their own give them.
 * @param offsets It receives the offsets from UTC of any zones that follow the times.
 */
export function readTimesOfDay(
  { clock, hour, minute, second }: Partial<Record<'clock' | 'hour' | 'minute' | 'second', Column>>,
  offsets: Float64Array,
  query: TimeQuery,
): Float64Array | undefined {
  if (clock?.cells.some((cell) => /[:h]/.test(cell))) {
    const reader = new DateTimeParser();
    return clock.parseCells('a time of day', (cell, row) => {
      const stamp = reader.read(cell);
      offsets[row] = stamp?.dateParts.offset ?? NaN;
      return stamp?.clock ?? NaN;
    });
  }
  const alone = clock ?? (minute ? undefined : hour);
  if (alone) return readNumericTimesOfDay(alone, alone === hour, query);
  const readUpTo = (most: number, meaning: string, column?: Column): Float64Array | undefined =>
    column?.parseCells(meaning, (cell) => {
      const value = parsePlainNumber(cell);
      return value >= 0 && value <= most ? value : NaN;
    });
  const [minutes, seconds] = [readUpTo(60, 'a minute', minute), readUpTo(61, 'a second', second)];
  return readUpTo(24, 'an hour', hour)?.map((hours, row) =>
    Math.round(
      hours * MS_PER_HOUR + (minutes?.[row] ?? 0) * MS_PER_MINUTE + (seconds?.[row] ?? 0) * 1000,
    ),
  );
}

/** Reads a time of day as one number: 0.6715, 16.12, 1607 or 160700. */
function readNumericTimesOfDay(
  column: Column,
  isHours: boolean,
  { prefix }: TimeQuery,
): Float64Array {
  const values = column.parseCells('a time of day', (cell) => parsePlainNumber(cell));
  const most = values.reduce((max, value) => Math.max(max, value || 0), 0);
  const width = column.cells.reduce(
    (max, cell) => Math.max(max, /^\d*/.exec(cell)?.[0].length ?? 0),
    0,
  );
  const convertHhmmss = (value: number): number =>
    value % 100 < 60 && value % 10_000 < 6000 && value <= 240_000
      ? Math.floor(value / 10_000) * MS_PER_HOUR +
        Math.floor((value % 10_000) / 100) * MS_PER_MINUTE +
        (value % 100) * 1000
      : NaN;
  const words = `${column.name} ${column.unit}`.toLowerCase();
  const readings: [fits: boolean, meaning: string, toMs: (value: number) => number][] = [
    [/\b(s|secs?|seconds)\b/.test(words), 'seconds', (value) => 1000 * value],
    [width > 4 || /hhmmss/.test(words), 'hhmmss', convertHhmmss],
    [width > 2 || most > 24 || /hhmm/.test(words), 'hhmm', (value) => convertHhmmss(100 * value)],
    [
      most < 1 && !isHours,
      'fractions of a day',
      (value) => 1000 * Math.round((value * MS_PER_DAY) / 1000),
    ],
    [true, 'hours', (value) => 1000 * Math.round(3600 * value)],
  ];
  const [, meaning, toMs] = readings.find(([fits]) => fits) ?? readings[0];
  const clocks = values.map((value) => Math.round(toMs(value)));
  const { name, lines } = column.origin;
  const wrong = clocks.findIndex(
    (clock, row) => !(clock >= 0 && clock <= MS_PER_DAY) && !Number.isNaN(values[row]),
  );
  if (wrong >= 0) {
    const doubt = `Line ${lines[wrong]} of ${name} has ${values[wrong]} under "${column.heading}", which is no time of day as ${meaning}`;
    throw askToChoose(doubt, prefixOptionName(prefix, 'timeColumn'));
  }
  if (!words.includes(meaning) && !(isHours && meaning === 'hours')) {
    column.origin.warn(
      'assumed-time',
      `"${column.heading}" in ${name} is read as the time of day, in ${meaning}.`,
    );
  }
  return clocks;
}
