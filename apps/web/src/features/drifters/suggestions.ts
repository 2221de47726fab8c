import { QC_ISSUES, type QcIssue } from '@seamend/core/contracts';
import type { Run } from '@seamend/core/drifter/editing/index';
import { useMemo } from 'react';
import { useEditor } from './editor/editor.ts';
import { findSavedEdits, saveEdits, useSavedEdits } from './editor/saved-edits.ts';
import type { PendingSuggestion, TrackView } from './editor/track-view.ts';

/** Each colour stands out on the map and in the charts, in both themes. */
export const ISSUE_COLOURS: Record<QcIssue, string> = {
  order: '#8e6ff0',
  repeat: '#8b98a3',
  stale: '#3f8fd6',
  spike: '#ee4035',
  land: '#a9743c',
  aground: '#f08519',
  aboard: '#e045b0',
  gap: '#d1ac00',
};

const toSuggestionKey = ({ fault, start, end }: PendingSuggestion): string =>
  `${fault} ${start} ${end}`;

export function usePendingSuggestions({
  checksum,
}: TrackView): Record<'open' | 'rejected', PendingSuggestion[]> {
  const pendingSuggestions = useEditor((editor) => editor.pendingSuggestions);
  const keys = useSavedEdits((saved) => findSavedEdits(checksum, saved).rejected);
  return useMemo(() => {
    const rejected = new Set(keys);
    return {
      open: pendingSuggestions.filter((each) => !rejected.has(toSuggestionKey(each))),
      rejected: pendingSuggestions.filter((each) => rejected.has(toSuggestionKey(each))),
    };
  }, [pendingSuggestions, keys]);
}

export const groupRunsByIssue = (open: readonly PendingSuggestion[]): Map<QcIssue, Run[]> =>
  new Map(
    QC_ISSUES.map((fault) => {
      const runs = open.filter((each) => each.fault === fault).flatMap((each) => each.runs);
      return [fault, runs.sort((a, b) => a[0] - b[0])];
    }),
  );

export function reject({ checksum }: TrackView, suggestions: readonly PendingSuggestion[]): void {
  saveEdits(checksum, {
    rejected: [...findSavedEdits(checksum).rejected, ...suggestions.map(toSuggestionKey)],
  });
}

export const reconsider = ({ checksum }: TrackView): void => saveEdits(checksum, { rejected: [] });
