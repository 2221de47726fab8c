import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Warnings } from '../contracts/warnings.ts';
import type { OpenContext } from './dataset.ts';
import { JobFiles } from './job-files.ts';
import { failInTemporaryFolder, holdTemporary } from './temporary-files.ts';

export interface OpenSettings extends Pick<OpenContext, 'signal' | 'root' | 'limits' | 'retry'> {
  /** Temporary files go here, or by default into the system's temporary folder. */
  scratchParent?: string;
  /** A caller that reads or writes further files for the same job passes its own record of them. */
  files?: JobFiles;
}

/**
 * Runs `work` with a context, then releases all that its readers left open or on disk. It fails if
 * an input changed in the meantime, or if one of the job's outputs is among the files that it read.
 */
export async function withOpenContext<Result>(
  { signal, root, limits, retry, scratchParent = tmpdir(), files = new JobFiles() }: OpenSettings,
  work: (context: OpenContext, warnings: Warnings) => Promise<Result>,
): Promise<Result> {
  const warnings = new Warnings();
  const releases: (() => void | Promise<void>)[] = [];
  let scratch: Promise<string> | undefined;
  let removeScratch: (() => Promise<void>) | undefined;
  let scratchCount = 0;
  const makeScratch = async (): Promise<string> => {
    const folder = await mkdtemp(join(scratchParent, 'seamend-')).catch(failInTemporaryFolder);
    removeScratch = holdTemporary(folder);
    return folder;
  };
  const context: OpenContext = {
    signal,
    root,
    limits,
    retry,
    files,
    warn: warnings.warn,
    defer: (release) => void releases.push(release),
    async scratchPath() {
      scratch ??= makeScratch();
      return join(await scratch, String(scratchCount++));
    },
  };
  try {
    const result = await work(context, warnings);
    await files.finishReading();
    await files.refuseOverwrites();
    return result;
  } catch (error) {
    // A file that is being rewritten looks damaged or cut short, which is not the true cause.
    if (!signal?.aborted) await files.finishReading({ askServers: false });
    throw error;
  } finally {
    for (const release of releases.reverse()) await release();
    await scratch?.catch(() => undefined);
    await removeScratch?.();
  }
}
