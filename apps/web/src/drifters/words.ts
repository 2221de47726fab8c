import { describeOptions, drifterOptions, QC_ISSUE_LABELS } from '@seamend/core/contracts';
import type { LogEntry } from '@seamend/core/drifter/editing/index';
import { countText } from '../ui/format.ts';
import type { View } from './bench/view.ts';

export const fixesText = (count: number): string =>
  `${countText(count)} ${count === 1 ? 'fix' : 'fixes'}`;

/** As it stands in the name of its file. */
export const sectionText = (number: number): string => String(number).padStart(3, '0');

export const flagsText = ({ isFirst, isLast }: { isFirst: boolean; isLast: boolean }): string =>
  [isFirst && 'first', isLast && 'last'].filter(Boolean).join(', ');

export function entryWords(entry: LogEntry): [operation: string, parameter: string] {
  switch (entry.operation) {
    case 'delete':
      return ['Delete', ''];
    case 'filter':
      return ['Filter', `${entry.depthM} m`];
    case 'interpolate':
      return ['Interpolate', `${entry.stepSeconds} s`];
    case 'accept':
      return [
        'Accept',
        entry.faults.length > 1 ? entry.faults.join(', ') : QC_ISSUE_LABELS[entry.faults[0]],
      ];
    case 'punch': {
      const ends = entry.sections?.filter((_, i, all) => i === 0 || i === all.length - 1) ?? [];
      return [
        'Punch out',
        [ends.map(sectionText).join('–'), flagsText(entry)].filter(Boolean).join(', '),
      ];
    }
  }
}

/** What one operation, or the undoing of one, has done. */
export function deedText(before: View, after: View): string {
  const [was, is] = [before, after].map(({ working }) => working.time.length);
  const entry = after.log.length > before.log.length ? after.log.at(-1) : undefined;
  const left = `${fixesText(is)} left`;
  switch (entry?.operation) {
    case undefined:
      return `Undid “${entryWords(after.undone[0])[0]}”: ${fixesText(is)}.`;
    case 'delete':
      return `Deleted ${fixesText(was - is)}: ${left}.`;
    case 'filter':
      return `Filtered out ${fixesText(was - is)} in less than ${entry.depthM} m: ${left}.`;
    case 'interpolate':
      return `Interpolated every ${entry.stepSeconds} s: ${fixesText(is)}.`;
    case 'accept':
      return `Accepted, which deleted ${fixesText(was - is)}: ${left}.`;
    case 'punch':
      return `Punched out ${fixesText(was - is)} (${entryWords(entry)[1]}): ${left}.`;
  }
}

const LABELS = new Map(describeOptions(drifterOptions).map(({ flag, label }) => [flag, label]));

/** The readers' messages name flags, which the page knows as fields. */
export const withoutFlags = (message: string): string =>
  message
    .replace(/ \((--[a-z-]+)\)/g, (aside, flag: string) => (LABELS.has(flag) ? '' : aside))
    .replace(/(?<= )--[a-z-]+/g, (flag) => (LABELS.has(flag) ? `“${LABELS.get(flag)}”` : flag));
