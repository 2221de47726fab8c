import { mkdir, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  loadBlockType,
  runBlock,
  type BlockRunner,
  type BlockTask,
} from '@seamend/core/jobs/blocks';
import { exists, readErrorCode } from '../data-folder.ts';
import {
  loadBlockFile,
  locateResultFile,
  locateTaskFile,
  saveBlockFile,
  type BlockLocation,
} from './block-files.ts';
import { computeFingerprint } from './fingerprint.ts';

export interface CheckpointSettings {
  folder: string;
  build: string;
  /** Whether the blocks are left in the folder for workers, rather than run on the job's threads. */
  hasWorkers: boolean;
}

export interface BlockEvent {
  name: string;
  /** `wanted` asks the server to find a worker for the block. */
  state: 'wanted' | 'worked' | 'resumed';
}

const [FIRST_POLL_MS, MAX_POLL_MS] = [10, 100];
/** These bound the number of results that wait in a job's memory for their turn. */
const [MIN_REMOTE_SLOTS, MAX_REMOTE_SLOTS] = [4, 64];

let busyWorkers = 0;

/** The server calls this, since a job's process has no connection to Redis. */
export function noteBusyWorkers(count: number): void {
  busyWorkers = count;
}

/** This many blocks find every idle worker, and yet never keep another job's block waiting for long. */
const countRemoteSlots = (): number =>
  Math.min(Math.max(MIN_REMOTE_SLOTS, 2 * busyWorkers), MAX_REMOTE_SLOTS);

/**
 * Keeps the result of each block, so that a job that starts again skips what it had finished. A block
 * is known by its content, so if a remote dataset has changed meanwhile, the changed part is run again.
 */
export async function createCheckpointRunner(
  { folder, build, hasWorkers }: CheckpointSettings,
  emit: (event: BlockEvent) => void,
): Promise<BlockRunner> {
  await mkdir(folder).catch((error: unknown) => {
    if (readErrorCode(error) !== 'EEXIST') throw error;
  });

  /** Gives the stored result, once a worker has written it. */
  async function leaveForWorkers(location: BlockLocation, task: BlockTask): Promise<unknown> {
    const offer = async (): Promise<void> => {
      await saveBlockFile(locateTaskFile(location), task);
      emit({ name: location.name, state: 'wanted' });
    };
    await offer();
    for (let waitMs = FIRST_POLL_MS; ; waitMs = Math.min(1.3 * waitMs, MAX_POLL_MS)) {
      await sleep(waitMs);
      const isOffered = await exists(locateTaskFile(location));
      const stored = await loadBlockFile(locateResultFile(location));
      if (stored !== undefined) return stored;
      // An equal block, or an earlier attempt, has taken the result and has not kept it.
      if (!isOffered) await offer();
    }
  }

  async function run(task: BlockTask, runLocally: () => Promise<unknown>): Promise<unknown> {
    const location = { folder, name: `${build}-${computeFingerprint(task)}` };
    const resultFile = locateResultFile(location);
    const { compaction, isTransient } = await loadBlockType(task);
    const kept = await loadBlockFile(resultFile);
    let result: unknown;
    if (kept !== undefined || hasWorkers) {
      const stored = kept ?? (await leaveForWorkers(location, task));
      result = compaction ? compaction.expand(task.block, stored) : stored;
    } else {
      const compact = await prepareCompaction(task);
      result = await runLocally();
      if (!isTransient) await saveBlockFile(resultFile, compact(result));
    }
    emit({ name: location.name, state: kept === undefined ? 'worked' : 'resumed' });
    if (hasWorkers) await rm(locateTaskFile(location), { force: true });
    if (isTransient) await rm(resultFile, { force: true });
    return result;
  }

  return { run, countRemoteSlots: hasWorkers ? countRemoteSlots : undefined };
}

/** Runs a block for some server's job. Gives false if it is done already, or no longer wanted. */
export async function runStoredBlock(location: BlockLocation): Promise<boolean> {
  if (await exists(locateResultFile(location))) return false;
  const task = (await loadBlockFile(locateTaskFile(location))) as BlockTask | undefined;
  if (task === undefined) return false;
  const compact = await prepareCompaction(task);
  const stored = compact(await runBlock(task));
  try {
    await saveBlockFile(locateResultFile(location), stored);
    return true;
  } catch (error) {
    if (await exists(location.folder)) throw error;
    return false;
  }
}

async function prepareCompaction(task: BlockTask): Promise<(result: unknown) => unknown> {
  const prepared = (await loadBlockType(task)).compaction?.prepare(task.block, task.precision);
  return (result) => (prepared ? prepared.compact(result) : result);
}
