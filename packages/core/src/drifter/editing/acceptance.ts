import { QC_ISSUES, type Suggestion } from '../../contracts/track.ts';
import { appendToRuns, findRuns, selectAllFixes, type Run } from './fixes.ts';
import { findTimeReversal, type Operation } from './operations.ts';
import { forEachCrossing, type WorkingTrack } from './working-track.ts';

/** Describes a suggestion that still applies. */
interface PendingSuggestion {
  /** This is its index in the list of suggestions. */
  number: number;
  /** These are its fixes, as the working track now numbers them. */
  runs: Run[];
}

/** Finds the suggestions for the raw track that the edits so far have not dealt with. */
export function findPendingSuggestions(
  working: WorkingTrack,
  suggestions: readonly Suggestion[],
): PendingSuggestion[] {
  const { time, origin, splits } = working;
  const whole = selectAllFixes(working);
  const workingIndices = new Int32Array(origin.reduce((a, b) => Math.max(a, b), -1) + 1).fill(-1);
  origin.forEach((number, index) => number >= 0 && (workingIndices[number] = index));
  const findWorkingRuns = (fixes: Int32Array): Run[] => {
    const left = fixes
      .map((number) => (number < workingIndices.length ? workingIndices[number] : -1))
      .sort();
    const runs: Run[] = [];
    for (const index of left) if (index >= 0) appendToRuns(runs, index);
    return runs;
  };

  const gaps = new Map<number, number>();
  const starts = listGapStarts(suggestions).sort((a, b) => a - b);
  forEachCrossing(time, whole, starts, (index, start) => gaps.set(start, index));
  const split = new Set<number>();
  forEachCrossing(time, whole, splits, (index) => split.add(index));
  const isInOrder = findTimeReversal(working, whole) === undefined;

  return suggestions.flatMap(({ fault, fixes, start }, number): PendingSuggestion[] => {
    if (fault === 'gap') {
      const index = gaps.get(start);
      return index === undefined || split.has(index)
        ? []
        : [{ number, runs: [[index - 1, index]] }];
    }
    const runs = fault === 'order' && isInOrder ? [] : findWorkingRuns(fixes);
    return runs.length > 0 ? [{ number, runs }] : [];
  });
}

/**
 * Builds one operation that accepts some suggestions for the raw track, whatever has been edited
 * since. Returns undefined if none of them applies any longer.
 */
export function buildAcceptOperation(
  working: WorkingTrack,
  suggestions: readonly Suggestion[],
): Operation | undefined {
  const pending = findPendingSuggestions(working, suggestions);
  if (pending.length === 0) return undefined;
  const faults = new Set(pending.map(({ number }) => suggestions[number].fault));
  const isDropped = new Uint8Array(working.time.length);
  const range = { from: Infinity, to: 0 };
  for (const { number, runs } of pending) {
    const { fault } = suggestions[number];
    for (const [from, to] of runs) {
      if (fault !== 'gap' && fault !== 'order') isDropped.fill(1, from, to + 1);
      range.from = Math.min(range.from, from);
      range.to = Math.max(range.to, to);
    }
  }
  return {
    operation: 'accept',
    ...(faults.has('order') ? selectAllFixes(working) : range),
    faults: QC_ISSUES.filter((fault) => faults.has(fault)),
    drop: findRuns(range, (index) => isDropped[index] === 1),
    splits: listGapStarts(suggestions),
  };
}

const listGapStarts = (suggestions: readonly Suggestion[]): number[] =>
  suggestions.filter(({ fault }) => fault === 'gap').map(({ start }) => start);
