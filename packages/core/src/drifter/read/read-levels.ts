import type { TideOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { pickTableChoices } from '../../contracts/table-options.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import {
  describeMatTimeField,
  findMatRecords,
  matchMatFields,
  readMatTimes,
  requireMatNumbers,
} from '../../formats/mat/fields.ts';
import { openDataFiles, type DataFile } from '../../formats/source/data-files.ts';
import { askToChoose } from '../../formats/tables/headings.ts';
import { readTables, type ColumnQuery } from '../../formats/tables/read-table.ts';
import { quantile } from '../../numerics/statistics.ts';
import { isPlaceholder, parseLengthUnit, readLengths } from '../lengths.ts';

/** Holds sea levels in metres, in order of time. */
export interface Levels {
  time: Float64Array;
  level: Float64Array;
  /** The hours after high water are NaN unless a file states them. */
  hoursAfterHigh?: Float64Array;
}

/** No tide has a range of more metres than this. */
const GREATEST_RANGE = 18;
const LEVEL =
  'nm|levels?|height|elevation|elev|tide|ssh|zeta|eta|wl|slev|prediction|predicted|verified|observed|niveau|hauteur|pegel|wasserstand|nivel';
const AFTER_HIGH: ColumnQuery = {
  meaning: 'time after high tide',
  names: /\baht\b|after high/,
  option: 'levelColumn',
  isOptional: true,
};

const isKnownLevel = (value: number): boolean =>
  Number.isFinite(value) && !isPlaceholder(value) && ![-99, -999].includes(value);

/** Reads tables and MATLAB structures, and joins them in order of time. */
export async function readLevels(
  inputs: readonly string[],
  options: TideOptions,
  context: OpenContext,
): Promise<Levels> {
  const rows: [time: number, level: number, hours: number][] = [];
  for (const file of await openDataFiles(inputs, context)) {
    const parts = await readFileLevels(file, options, context);
    for (const { time, level, hoursAfterHigh, unit } of parts) {
      const metres = parseLengthUnit(unit) ?? parseLengthUnit(options.levelUnit ?? '');
      if (metres !== parseLengthUnit(options.levelUnit ?? unit))
        context.warn(
          'option-adjusted',
          `${file.name} gives its levels in ${unit}, so {option:levelUnit} is passed over.`,
        );
      const known = level.filter(isKnownLevel);
      const range = quantile(known, 0.99) - quantile(known, 0.01);
      if (metres === undefined && range > GREATEST_RANGE) {
        throw askToChoose(
          `The levels of ${file.name} span ${Number(range.toPrecision(3))}, too much for metres`,
          'levelUnit',
          ['cm', 'mm', 'ft', 'm'],
        );
      }
      if (metres === undefined)
        context.warn(
          'assumed-unit',
          `The levels of ${file.name} have no unit, and are read as metres.`,
        );
      time.forEach((each, i) => {
        if (!Number.isNaN(each) && isKnownLevel(level[i]))
          rows.push([each, level[i] * (metres ?? 1), hoursAfterHigh?.[i] ?? NaN]);
      });
    }
  }
  const distinct = rows
    .sort(([a], [b]) => a - b)
    .filter(([time], i) => i === 0 || time !== rows[i - 1][0]);
  const [time, level, hoursAfterHigh] = [0, 1, 2].map((part) =>
    Float64Array.from(distinct, (row) => row[part]),
  );
  return { time, level, hoursAfterHigh };
}

async function readFileLevels(
  file: DataFile,
  options: TideOptions,
  context: OpenContext,
): Promise<(Levels & { unit: string })[]> {
  const { name } = file;
  if ('variables' in file) {
    throw new SeamendError(
      'unsupported-input',
      `${name} is NetCDF; the tide must be a table of time and level, or a MATLAB structure.`,
      { option: 'tide' },
    );
  }
  const query = { prefix: 'tide', choices: pickTableChoices(options, 'tide') };
  const level: ColumnQuery = {
    meaning: 'sea level',
    names: [
      new RegExp(`^((sea|water|tide|tidal) ?)?(${LEVEL})$`),
      new RegExp(`^(?!.*\\b(time|aht|flag|qc)\\b).*\\b(${LEVEL})\\b`),
      /^(h|z|value)$/,
    ],
    option: 'levelColumn',
    chosen: options.levelColumn,
  };
  if (file.kind !== 'mat') {
    const columns = { level, hours: AFTER_HIGH };
    const tables = await readTables(
      file,
      { columns, time: query, unheaded: [undefined, 'level'] },
      context,
    );
    return tables.flatMap(({ time, columns: { level, hours } }) => {
      if (!level) return [];
      const { values, unit } = readLengths(level);
      const words = `${hours?.name ?? ''} ${hours?.unit ?? ''}`;
      const inHour = /\bmin/i.test(words) ? 60 : /\bs(ec|\b)/i.test(words) ? 3600 : 1;
      const hoursAfterHigh = hours?.numbers().map((each) => each / inHour);
      return { time, level: values, unit, hoursAfterHigh };
    });
  }
  const wanted = { time: describeMatTimeField(query), level };
  const records = findMatRecords(name, await file.read(), wanted);
  return records.map(({ record, fields }) => {
    const time = readMatTimes(name, fields.time, query, context);
    const [values, hours] = [fields.level, ...matchMatFields(record, AFTER_HIGH)].map((field) => {
      const numbers = requireMatNumbers(name, field).values;
      if (numbers.length === time.length) return numbers;
      throw new SeamendError(
        'damaged-input',
        `In ${name}, ${field.name} and ${fields.time.name} differ in length: ${numbers.length} and ${time.length}.`,
      );
    });
    const unit = fields.level.name === 'nm' ? (options.levelUnit ?? 'm') : '';
    return { time, level: values, hoursAfterHigh: hours, unit };
  });
}
