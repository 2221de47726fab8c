import { logEntrySchema } from '@seamend/core/drifter/editing/index';
import { z } from 'zod';
import { create } from 'zustand';
import { remembered } from '../../session/remembered.ts';

/** The work on a track that was last touched longer ago than so many others is forgotten. */
const MAX_TRACKS = 200;

const keptSchema = z.object({
  checksum: z.string(),
  log: z.array(logEntrySchema),
  undone: z.array(logEntrySchema),
  /** The keys of the suggestions that were rejected. */
  rejected: z.array(z.string()),
});
export type Kept = z.output<typeof keptSchema>;

const stored = remembered('drifter-logs', z.array(z.unknown()).catch([]));
/** A damaged work takes no other with it. */
const storedWorks = (): Kept[] =>
  stored.read().flatMap((work) => keptSchema.safeParse(work).data ?? []);

/**
 * The work on each track, the latest first. A track is known by its checksum, so its work comes
 * back whenever it is opened again, even after the server has let its file go.
 */
export const useShelf = create(() => ({ works: storedWorks(), isSafe: true }));

export const keptFor = (checksum: string, { works } = useShelf.getState()): Kept =>
  works.find((work) => work.checksum === checksum) ?? { checksum, ...UNTOUCHED };
const UNTOUCHED = { log: [], undone: [], rejected: [] };

export function keep(checksum: string, change: Partial<Kept>): void {
  const others = useShelf.getState().works.filter((work) => work.checksum !== checksum);
  const works = [{ ...keptFor(checksum), ...change }, ...others].slice(0, MAX_TRACKS);
  useShelf.setState({ works, isSafe: stored.write(works) });
}

/** Takes in what other windows keep, so that none writes over another's work. */
export function followOtherWindows(onChange: () => void): void {
  addEventListener('storage', ({ key }) => {
    if (!key?.endsWith('.drifter-logs') || !useShelf.getState().isSafe) return;
    useShelf.setState({ works: storedWorks() });
    onChange();
  });
}
