import type { Suggestion } from '@seamend/core/contracts';
import {
  computeLegs,
  cutAtSplits,
  findPendingSuggestions,
  selectAllFixes,
  type EditHistory,
  type Legs,
  type Run,
  type Section,
} from '@seamend/core/drifter/editing/index';
import { computeReaches, type DrawableTrack } from '../map/simplify-track.ts';

/** A suggestion is pending while it still applies to the working track. */
export interface PendingSuggestion extends Omit<Suggestion, 'fixes'> {
  /** This is its index among the suggestions for the raw track. */
  number: number;
  runs: Run[];
}

export interface TrackView extends Pick<EditHistory, 'log' | 'undone'> {
  /** The checksum is that of the raw track. */
  checksum: string;
  working: EditHistory['working'] & DrawableTrack;
  legs: Legs;
  /** Each of these fixes follows a split. */
  breaks: number[];
  sections: (Section & DrawableTrack)[];
}

export function buildTrackView(
  checksum: string,
  { working, sections, log, undone }: EditHistory,
): TrackView {
  return {
    checksum,
    working: { ...working, reaches: computeReaches(working) },
    legs: computeLegs(working),
    breaks: cutAtSplits(working, selectAllFixes(working))
      .slice(1)
      .map(({ from }) => from),
    sections: sections.map((section) => ({ ...section, reaches: computeReaches(section) })),
    log,
    undone,
  };
}

export const listPendingSuggestions = (
  { working }: EditHistory,
  suggestions: readonly Suggestion[],
): PendingSuggestion[] =>
  findPendingSuggestions(working, suggestions).map((pending) => {
    const { fixes, ...facts } = suggestions[pending.number];
    return { ...facts, ...pending };
  });
