import type { SuggestOptions } from '../contracts/drifter-options.ts';
import type { Track } from '../contracts/track.ts';
import { suggest } from './suggest/suggest.ts';
import {
  acceptanceOf,
  fixesIn,
  perform,
  piecesOf,
  startHistory,
  wholeOf,
} from './workbench/index.ts';

/** What is left of a track once every suggestion is accepted, in order of time and cut at its gaps. */
export async function cleanSections(track: Track, options: SuggestOptions = {}): Promise<Track[]> {
  const raw = startHistory(track);
  const acceptance = acceptanceOf(raw.working, await suggest(track, options));
  const { working } = acceptance ? perform(raw, acceptance) : raw;
  if (working.time.length === 0) return [];
  return piecesOf(working, wholeOf(working)).map((piece) => ({
    name: track.name,
    ...fixesIn(working, piece),
  }));
}
