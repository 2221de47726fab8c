import { FAULT_WORDS } from '@seamend/core/contracts';
import type { Entry } from '@seamend/core/drifter/workbench/index';
import { countText } from '../../ui/format.ts';

export const fixesText = (count: number): string =>
  `${countText(count)} ${count === 1 ? 'fix' : 'fixes'}`;

/** As it stands in the name of its file. */
export const sectionText = (number: number): string => String(number).padStart(3, '0');

export const flagsText = ({ isFirst, isLast }: { isFirst: boolean; isLast: boolean }): string =>
  [isFirst && 'first', isLast && 'last'].filter(Boolean).join(', ');

export function entryWords(entry: Entry): [operation: string, parameter: string] {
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
        entry.faults.length > 1 ? entry.faults.join(', ') : FAULT_WORDS[entry.faults[0]],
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
