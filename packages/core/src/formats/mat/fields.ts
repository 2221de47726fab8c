import { SeamendError } from '../../contracts/errors.ts';
import type { OpenContext } from '../dataset.ts';
import { convertDegrees } from '../tables/angle-headings.ts';
import { Column } from '../tables/column.ts';
import { parseHeading, parseHeadings, askToChoose } from '../tables/headings.ts';
import type { Axis } from '../tables/numbers.ts';
import { matchHeadings, type ColumnQuery } from '../tables/read-table.ts';
import type { Rows } from '../tables/rows.ts';
import { convertSerialTimes, type TimeQuery } from '../tables/serial-times.ts';
import { readColumnTimes, applyChosenZone } from '../tables/read-times.ts';
import { walkRecords, type MatNumbers, type MatRecord, type MatValue } from './mat-values.ts';

export interface MatField {
  name: string;
  value: MatValue;
}

/** Finds the fields that match a query. Scalars such as `lon0` count only if no longer field does. */
export function matchMatFields(record: MatRecord, query: ColumnQuery): MatField[] {
  const all = Array.from(record, ([name, value]) => ({ name, value })).filter(
    ({ value }) => value.kind !== 'struct',
  );
  const long = all.filter(({ value }) => value.kind !== 'numbers' || value.values.length > 1);
  const matchAmong = (fields: MatField[]): MatField[] =>
    matchHeadings(parseHeadings(fields.map(({ name }) => name)), query).map((i) => fields[i]);
  return matchAmong(long).length > 0 ? matchAmong(long) : matchAmong(all);
}

/** Finds each record of a file that has one field for each query, and throws if there is none. */
export function findMatRecords<Name extends string>(
  file: string,
  variables: MatRecord,
  queries: Record<Name, ColumnQuery>,
): { record: MatRecord; path: string; fields: Record<Name, MatField> }[] {
  if (variables.size === 0) throw new SeamendError('no-data', `${file} holds no variables.`);
  const entries = Object.entries<ColumnQuery>(queries);
  const all = Array.from(walkRecords(variables), ([record, path]) => {
    const matches = entries.map(([, query]) => matchMatFields(record, query));
    return { record, path, matches, count: matches.filter(({ length }) => length > 0).length };
  });
  const whole = all.filter(({ count }) => count === entries.length);
  if (whole.length === 0) {
    const { record, matches } = all.reduce((a, b) =>
      b.count > a.count || (a.count + b.count === 0 && b.record.size > a.record.size) ? b : a,
    );
    const [, { meaning, option }] = entries[matches.findIndex(({ length }) => length === 0)];
    throw askToChoose(`No variable or field of ${file} is named as the ${meaning}`, option, [
      ...record.keys(),
    ]);
  }
  return whole.map(({ record, path, matches }) => {
    const fields = entries.map(([key, { meaning, option }], i) => {
      if (matches[i].length === 1) return [key, matches[i][0]];
      const names = matches[i].map(({ name }) => name);
      throw askToChoose(`More than one variable of ${file} could be the ${meaning}`, option, names);
    });
    return { record, path, fields: Object.fromEntries(fields) as Record<Name, MatField> };
  });
}

export const listMatObjects = (variables: MatRecord): { name: string; className: string }[] =>
  [...walkRecords(variables)].flatMap(([record, path]) =>
    [...record].flatMap(([name, value]) =>
      value.kind === 'opaque'
        ? { name: path ? `${path}.${name}` : name, className: value.className }
        : [],
    ),
  );

export function requireMatNumbers(file: string, { name, value }: MatField): MatNumbers {
  if (value.kind === 'numbers') return value;
  const kind = value.kind === 'opaque' ? `a MATLAB ${value.className}` : value.kind;
  const advice = kind.endsWith('datetime') ? `; save datenum(${name}) instead` : '';
  throw new SeamendError(
    'unsupported-input',
    `${name} in ${file} is ${kind}, not plain numbers${advice}.`,
  );
}

/** Reads two fields as degrees east and north, heeding names such as `lonW` and `lat_rad`. */
export function readMatPositions(
  file: string,
  fields: Record<Axis, MatField>,
  context: Pick<OpenContext, 'warn'>,
): Record<Axis, Float64Array> {
  if (fields.lon.name === fields.lat.name) {
    throw new SeamendError(
      'unsupported-input',
      `${fields.lon.name} in ${file} stands for both coordinates; save the longitude and the latitude as a variable each.`,
    );
  }
  const [lon, lat] = (['lon', 'lat'] as const).map((axis) =>
    convertDegrees(
      requireMatNumbers(file, fields[axis]).values,
      parseHeading(fields[axis].name),
      axis,
      {
        name: file,
        warn: context.warn,
      },
    ),
  );
  return { lon, lat };
}

/** Turns a file's matrix into a table with numbered columns, if it is the file's only array. */
export function tabulateSoleMatrix(name: string, variables: MatRecord): Rows | undefined {
  const arrays = [...variables.values()].filter(
    (value) => value.kind !== 'text' && (value.kind !== 'numbers' || value.values.length > 1),
  );
  const [matrix] = arrays;
  if (arrays.length !== 1 || matrix.kind !== 'numbers') return undefined;
  const { shape, values } = matrix;
  const [rows, columns] = shape;
  const [length, width, down, across] =
    rows >= columns ? [rows, columns, 1, rows] : [columns, rows, rows, 1];
  if (width < 2 || width > 64) return undefined;
  return {
    name,
    header: undefined,
    preamble: '',
    isSpaced: false,
    forEach(visit) {
      for (let row = 0; row < length; row++) {
        const cells = Array.from({ length: width }, (_, i) =>
          String(values[row * down + i * across]),
        );
        if (visit({ line: row + 1, cells }) === false) return;
      }
    },
  };
}

/** Returns the rows of a matrix of text or the texts of a cell array, and undefined for anything else. */
export function readMatTexts(value: MatValue): string[] | undefined {
  if (value.kind === 'text') return value.rows;
  if (value.kind !== 'cell' || !value.items.some(({ kind }) => kind === 'text')) return undefined;
  return value.items.map((item) => (item.kind === 'text' ? item.rows.join(' ') : ''));
}

export const describeMatTimeField = ({ prefix, choices }: TimeQuery): ColumnQuery => ({
  meaning: 'time',
  names: [
    /^time ?m$/,
    /^(d(ate)? ?num|mtime|m ?date)$/,
    /^(times?|t|dates?|date ?time|jd|juld|utc)$/,
    /time(?! ?aht)|date/,
  ],
  option: prefix ? `${prefix}TimeColumn` : 'timeColumn',
  chosen: choices.timeColumn,
});

/** Reads serial dates, the six columns of `datevec`, or text, as milliseconds since 1970. */
export function readMatTimes(
  file: string,
  field: MatField,
  query: TimeQuery,
  context: Pick<OpenContext, 'warn'>,
): Float64Array {
  const texts = readMatTexts(field.value) ?? formatDateVectors(requireMatNumbers(file, field));
  if (texts) {
    const lines = texts.map((_, i) => i + 1);
    const origin = { name: file, lines, warn: context.warn };
    const stamp = new Column(parseHeading(field.name), texts, origin);
    return readColumnTimes({ stamp }, { ...query, origin, preamble: '' });
  }
  const { values, isSingle } = requireMatNumbers(file, field);
  if (!values.some(Number.isFinite)) return values.map(() => NaN);
  if (isSingle && values.some((value) => value > 2 ** 19)) {
    context.warn(
      'doubtful-input',
      `The times of ${file} are in single precision, which keeps them only to a minute or worse.`,
    );
  }
  const counts = {
    subject: `${field.name} in ${file}`,
    description: `${field.name} matlab`,
    values,
  };
  const { times, isUtc } = convertSerialTimes(counts, query, context);
  return isUtc ? times : applyChosenZone(times, query);
}

function formatDateVectors({ shape: [rows, columns], values }: MatNumbers): string[] | undefined {
  const isYear = (year: number): boolean => year % 1 === 0 && year >= 1900 && year < 2200;
  if (columns !== 6 || !values.subarray(0, rows).every(isYear)) return undefined;
  return Array.from({ length: rows }, (_, row) => {
    const [year, month, day, hour, minute, second] = [0, 1, 2, 3, 4, 5].map(
      (part) => values[row + part * rows],
    );
    return `${year}-${month}-${day} ${hour}:${minute}:${second.toFixed(3).padStart(6, '0')}Z`;
  });
}
