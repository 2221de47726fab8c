import { MS_PER_DAY, MS_PER_SECOND, QC_ISSUE_LABELS } from '@seamend/core/contracts';
import type { LogEntry } from '@seamend/core/drifter/editing/index';
import { formatCount, formatDuration, formatValue } from '../../ui/format.ts';
import type { TrackView } from './editor/track-view.ts';

export const formatFixes = (count: number): string =>
  `${formatCount(count)} ${count === 1 ? 'fix' : 'fixes'}`;

/** Writes a section's number as it stands in the name of its file. */
export const formatSectionNumber = (number: number): string => String(number).padStart(3, '0');

export const formatEndFlags = (ends: Record<'isFirst' | 'isLast', boolean>): string =>
  [ends.isFirst && 'first', ends.isLast && 'last'].filter(Boolean).join(', ');

export function describeLogEntry(entry: LogEntry): [operation: string, parameter: string] {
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
        [ends.map(formatSectionNumber).join('–'), formatEndFlags(entry)].filter(Boolean).join(', '),
      ];
    }
  }
}

export function describeLastEdit(before: TrackView, after: TrackView): string {
  const [was, is] = [before, after].map(({ working }) => working.time.length);
  const entry = after.log.length > before.log.length ? after.log.at(-1) : undefined;
  const left = `${formatFixes(is)} left`;
  switch (entry?.operation) {
    case undefined:
      return `Undid “${describeLogEntry(after.undone[0])[0]}”: ${formatFixes(is)}.`;
    case 'delete':
      return `Deleted ${formatFixes(was - is)}: ${left}.`;
    case 'filter':
      return `Filtered out ${formatFixes(was - is)} in less than ${entry.depthM} m: ${left}.`;
    case 'interpolate':
      return `Interpolated every ${entry.stepSeconds} s: ${formatFixes(is)}.`;
    case 'accept':
      return `Accepted, which deleted ${formatFixes(was - is)}: ${left}.`;
    case 'punch':
      return `Punched out ${formatFixes(was - is)} (${describeLogEntry(entry)[1]}): ${left}.`;
  }
}

export function formatStep(seconds: number): string {
  const size = Math.abs(seconds);
  const days = size / (MS_PER_DAY / MS_PER_SECOND);
  const text =
    days < 2
      ? formatDuration(Number(size.toPrecision(size < 90 ? 3 : 9)))
      : `${formatValue(days)} d`;
  return seconds < 0 ? `−${text}` : text;
}
