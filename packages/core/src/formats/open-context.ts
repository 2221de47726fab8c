import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { OpenContext } from './dataset.ts';

export interface OpenSettings extends Pick<OpenContext, 'signal' | 'root' | 'limits' | 'patience'> {
  /** Where temporary files go. The system's own folder by default. */
  scratchParent?: string;
}

/** Runs `work` with a context, then releases all that its readers left open or on disk. */
export async function withOpenContext<Result>(
  { signal, root, limits, patience, scratchParent = tmpdir() }: OpenSettings,
  work: (context: OpenContext, warnings: ReadonlySet<string>) => Promise<Result>,
): Promise<Result> {
  const warnings = new Set<string>();
  const releases: (() => void | Promise<void>)[] = [];
  let scratch: Promise<string> | undefined;
  let scratchCount = 0;
  const context: OpenContext = {
    signal,
    root,
    limits,
    patience,
    warn(message, outdated) {
      if (outdated !== undefined) warnings.delete(outdated);
      warnings.add(message);
    },
    defer: (release) => void releases.push(release),
    async scratchPath() {
      scratch ??= mkdtemp(join(scratchParent, 'seamend-'));
      return join(await scratch, String(scratchCount++));
    },
  };
  try {
    return await work(context, warnings);
  } finally {
    for (const release of releases.reverse()) await release();
    if (scratch) await rm(await scratch, { recursive: true, force: true });
  }
}
