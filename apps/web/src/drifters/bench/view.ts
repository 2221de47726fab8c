import type { Suggestion } from '@seamend/core/contracts';
import {
  legsOf,
  pendingOf,
  piecesOf,
  wholeOf,
  type History,
  type Legs,
  type Run,
  type Section,
} from '@seamend/core/drifter/workbench/index';
import { reachesOf, type Course } from '../map/course.ts';

/** A suggestion that still applies. */
export interface Offered extends Omit<Suggestion, 'fixes'> {
  /** Its place among those of the raw track. */
  number: number;
  /** Its fixes in the working track. */
  runs: Run[];
}

/** All that the page shows of a history. */
export interface View extends Pick<History, 'log' | 'undone'> {
  /** Of the raw track. */
  checksum: string;
  working: History['working'] & Course;
  legs: Legs;
  /** The fixes that follow a split. */
  breaks: number[];
  sections: (Section & Course)[];
}

export function viewOf(checksum: string, { working, sections, log, undone }: History): View {
  return {
    checksum,
    working: { ...working, reaches: reachesOf(working) },
    legs: legsOf(working),
    breaks: piecesOf(working, wholeOf(working))
      .slice(1)
      .map(({ from }) => from),
    sections: sections.map((section) => ({ ...section, reaches: reachesOf(section) })),
    log,
    undone,
  };
}

export const offeredOf = ({ working }: History, suggestions: readonly Suggestion[]): Offered[] =>
  pendingOf(working, suggestions).map((pending) => {
    const { fixes, ...facts } = suggestions[pending.number];
    return { ...facts, ...pending };
  });
