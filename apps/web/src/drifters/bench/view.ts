import type { Suggestion } from '@seamend/core/contracts';
import {
  computeLegs,
  findPendingSuggestions,
  cutAtSplits,
  selectAllFixes,
  type EditHistory,
  type Legs,
  type Run,
  type Section,
} from '@seamend/core/drifter/editing/index';
import { reachesOf, type Course } from '../map/course.ts';

/** A suggestion that still applies. */
export interface Offered extends Omit<Suggestion, 'fixes'> {
  /** Its place among those of the raw track. */
  number: number;
  /** Its fixes in the working track. */
  runs: Run[];
}

/** All that the page shows of a history. */
export interface View extends Pick<EditHistory, 'log' | 'undone'> {
  /** Of the raw track. */
  checksum: string;
  working: EditHistory['working'] & Course;
  legs: Legs;
  /** The fixes that follow a split. */
  breaks: number[];
  sections: (Section & Course)[];
}

export function viewOf(checksum: string, { working, sections, log, undone }: EditHistory): View {
  return {
    checksum,
    working: { ...working, reaches: reachesOf(working) },
    legs: computeLegs(working),
    breaks: cutAtSplits(working, selectAllFixes(working))
      .slice(1)
      .map(({ from }) => from),
    sections: sections.map((section) => ({ ...section, reaches: reachesOf(section) })),
    log,
    undone,
  };
}

export const offeredOf = (
  { working }: EditHistory,
  suggestions: readonly Suggestion[],
): Offered[] =>
  findPendingSuggestions(working, suggestions).map((pending) => {
    const { fixes, ...facts } = suggestions[pending.number];
    return { ...facts, ...pending };
  });
