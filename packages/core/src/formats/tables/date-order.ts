import { SeamendError } from '../../contracts/errors.ts';
import { prefixOptionName, type DateOrder } from '../../contracts/table-options.ts';
import { excerpt } from '../text.ts';
import type { Column } from './column.ts';
import { findStartOfDay, type CandidateDays, type DateParts } from './date-text.ts';
import { askToChoose } from './headings.ts';
import type { TimeQuery } from './serial-times.ts';

/** Chooses the one order under which every date is real, or that the user or the heading names. */
export function chooseDateOrder(
  column: Column,
  parsedDates: readonly (DateParts | undefined)[],
  { prefix, choices }: TimeQuery,
): DateOrder {
  const { origin } = column;
  const distinct = [...new Set(parsedDates)].flatMap((dateParts) => dateParts?.days ?? []);
  const cite = (test: (days: CandidateDays) => boolean): string => {
    const row = parsedDates.findIndex((dateParts) => dateParts?.days && test(dateParts.days));
    return `"${excerpt(column.cells[row], 40)}" on line ${origin.lines[row]}`;
  };
  const option = prefixOptionName(prefix, 'dateOrder');
  const all: DateOrder[] = ['dmy', 'mdy', 'ymd'];
  const pattern = /\b([dmy])\1*\W?([dmy])\2*\W?([dmy])\3*\b/.exec(
    `${column.heading} ${column.unit}`.toLowerCase().replaceAll('j', 'd').replaceAll('aa', 'yy'),
  );
  const possible = all.filter((order) => distinct.every((days) => days[order]));
  const stated =
    choices.dateOrder ?? possible.find((order) => order === pattern?.slice(1).join(''));
  if (stated && possible.includes(stated)) return stated;
  if (possible.length === 0) {
    throw new SeamendError(
      'damaged-input',
      `The dates of ${origin.name} follow no one order: ${cite((days) => !days.dmy)} is not day first, and ${cite((days) => !days.mdy)} is not month first.`,
    );
  }
  if (stated) {
    const example = cite((days) => !days[stated]);
    throw askToChoose(`In ${origin.name}, ${example} is not ${stated}`, option, possible);
  }
  const isOpen = (days: CandidateDays, orders: DateOrder[]): boolean =>
    orders.some((order) => String(days[order]) !== String(days[orders[0]]));
  // Day-first and month-first agree throughout only where the month is named, and 04-Jun-24 is then
  // read day first.
  const orders =
    /[a-z]{3}.*\d/i.test(column.cells[parsedDates.findIndex(Boolean)] ?? '') &&
    possible.length === 3
      ? possible.slice(0, 2)
      : possible;
  if (!distinct.some((days) => isOpen(days, orders))) return orders[0];
  const example = cite((days) => isOpen(days, orders));
  const steady = dropJumpingYears(distinct, orders);
  if (steady.length === 1) {
    origin.warn(
      'assumed-time',
      `Dates of ${origin.name} such as ${example} are read as ${steady[0]}, since otherwise each day would be in another year.`,
    );
    return steady[0];
  }
  const doubt = `The order of day and month in ${origin.name} is ambiguous, as in ${example}`;
  throw askToChoose(doubt, option, orders);
}

/**
 * Drops the orders under which the dates span far more time. In 13/06/24 and 14/06/24, the number
 * that changes is no year.
 */
function dropJumpingYears(dates: readonly CandidateDays[], orders: DateOrder[]): DateOrder[] {
  const spans = orders.map((order) => {
    const starts = Float64Array.from(dates, (days) =>
      findStartOfDay(...(days[order] ?? [0, 0, 0])),
    );
    return starts.sort()[starts.length - 1] - starts[0];
  });
  const least = Math.min(...spans);
  // Months in the place of days stretch a record only 31 times, and that is for the user to judge.
  return orders.filter((_, i) => !(spans[i] > 100 * least));
}
