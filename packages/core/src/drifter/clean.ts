import type { SuggestOptions } from '../contracts/drifter-options.ts';
import type { Track } from '../contracts/track.ts';
import {
  buildAcceptOperation,
  cutAtSplits,
  performOperation,
  selectAllFixes,
  sliceFixes,
  startHistory,
} from './editing/index.ts';
import { suggestEdits } from './qc/suggest.ts';

/** Accepts every suggestion, and returns the rest of the track in order of time, cut at its gaps. */
export async function cleanSections(track: Track, options: SuggestOptions = {}): Promise<Track[]> {
  const raw = startHistory(track);
  const acceptance = buildAcceptOperation(raw.working, await suggestEdits(track, options));
  const { working } = acceptance ? performOperation(raw, acceptance) : raw;
  if (working.time.length === 0) return [];
  return cutAtSplits(working, selectAllFixes(working)).map((segment) => ({
    name: track.name,
    ...sliceFixes(working, segment),
  }));
}
