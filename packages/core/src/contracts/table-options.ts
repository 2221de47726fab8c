import { z } from 'zod';
import { option } from './option-table.ts';

export const optionalText = (): z.ZodOptional<z.ZodString> =>
  z.string().regex(/\S/, 'must not be blank').optional();

const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** These are a user's answers to what a table leaves open. */
export interface TableChoices {
  sheet?: string;
  timeColumn?: string;
  timeUnit?: string;
  dateOrder?: DateOrder;
  year?: number;
  timeZone?: string;
}

/** With the prefix `tide`, `timeZone` is `tideTimeZone`. */
type Prefixed<Prefix extends string, Name extends string> = Prefix extends ''
  ? Name
  : `${Prefix}${Capitalize<Name>}`;

export const prefixOptionName = (prefix: string, name: string): string =>
  prefix ? prefix + name[0].toUpperCase() + name.slice(1) : name;

type TableShape<Prefix extends string> = {
  [Name in keyof TableChoices as Prefixed<Prefix, Name>]-?: z.ZodOptional<
    z.ZodType<NonNullable<TableChoices[Name]>, NonNullable<TableChoices[Name]>>
  >;
};

/** Declares the options that answer for one table with times. Spread them into a table of options. */
export function tableOptions<Prefix extends string>(
  prefix: Prefix,
  group: string,
): TableShape<Prefix> {
  const text = (label: string, help: string): z.ZodOptional<z.ZodString> =>
    option(optionalText(), { group, label, help });
  const shape: TableShape<''> = {
    sheet: text('Sheet', 'Of a workbook. By default, all that hold such data.'),
    timeColumn: text(
      'Time column',
      'Its name or number, or several joined by "+", such as "Date+Time". Needed only where it is unknown or ambiguous.',
    ),
    timeUnit: text(
      'Time unit',
      'Of times that are numbers: excel, matlab, unix, unix-ms, julian, yearday (1 January is 1), yearday0, or such as "hours since 2020-01-01".',
    ),
    dateOrder: option(z.enum(DATE_ORDERS).optional(), {
      group,
      label: 'Order of dates',
      help: 'Of day, month and year, where the dates do not show it.',
    }),
    year: option(z.int().min(1900).max(2200).optional(), {
      group,
      label: 'Year',
      help: 'Of the earliest date, where the file gives no year.',
    }),
    timeZone: text(
      'Time zone',
      'Of times that name none, as an offset such as -04:00 or a place such as America/Halifax. UTC by default.',
    ),
  };
  return Object.fromEntries(
    Object.entries(shape).map(([name, schema]) => [prefixOptionName(prefix, name), schema]),
  ) as TableShape<Prefix>;
}

const NAMES = Object.keys(tableOptions('', ''));

/** Picks a user's answers about one table from the options that have its prefix. */
export const pickTableChoices = (options: object, prefix: string): TableChoices =>
  Object.fromEntries(
    NAMES.map((name) => [
      name,
      (options as Record<string, unknown>)[prefixOptionName(prefix, name)],
    ]),
  );
