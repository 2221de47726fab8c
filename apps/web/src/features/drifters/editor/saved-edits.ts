import { logEntrySchema } from '@seamend/core/drifter/editing/index';
import { z } from 'zod';
import { create } from 'zustand';
import { createStoredValue } from '../../../ui/local-storage.ts';

/** The browser keeps the edits of this many tracks, and forgets the oldest. */
const MAX_TRACKS = 200;

const savedEditsSchema = z.object({
  checksum: z.string(),
  log: z.array(logEntrySchema),
  undone: z.array(logEntrySchema),
  rejected: z.array(z.string()),
});
type SavedEdits = z.output<typeof savedEditsSchema>;

const stored = createStoredValue('drifter-logs', z.array(z.unknown()).catch([]));
/** Reads each track's edits separately, so that a damaged record takes no other with it. */
const readSavedEdits = (): SavedEdits[] =>
  stored.read().flatMap((edits) => savedEditsSchema.safeParse(edits).data ?? []);

/**
 * Holds the edits of each track, the latest first. A track is known by its checksum, so its edits
 * come back whenever it is opened again, even after the server has deleted its file.
 */
export const useSavedEdits = create(() => ({ tracks: readSavedEdits(), isStored: true }));

export const findSavedEdits = (
  checksum: string,
  { tracks } = useSavedEdits.getState(),
): SavedEdits => tracks.find((edits) => edits.checksum === checksum) ?? { checksum, ...UNTOUCHED };
const UNTOUCHED = { log: [], undone: [], rejected: [] };

export function saveEdits(checksum: string, change: Partial<SavedEdits>): void {
  const others = useSavedEdits.getState().tracks.filter((edits) => edits.checksum !== checksum);
  const tracks = [{ ...findSavedEdits(checksum), ...change }, ...others].slice(0, MAX_TRACKS);
  useSavedEdits.setState({ tracks, isStored: stored.write(tracks) });
}

/** Takes in what other windows keep, so that none writes over another's work. */
export function followOtherWindows(onChange: () => void): void {
  addEventListener('storage', ({ key }) => {
    if (!key?.endsWith('.drifter-logs') || !useSavedEdits.getState().isStored) return;
    useSavedEdits.setState({ tracks: readSavedEdits() });
    onChange();
  });
}
