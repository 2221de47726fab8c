import { mkdir, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BlockKind, ResultOf, Task } from '@seamend/core/jobs/blocks';
import type { BlockRunner } from '@seamend/core/jobs/threads';
import { exists } from '../data-folder.ts';
import {
  loadBlockFile,
  locateResultFile,
  saveBlockFile,
  locateTaskFile,
  type BlockLocation,
} from './block-files.ts';
import { expandResult, workAndCompact, type BlockOrder } from './compact-result.ts';
import { computeFingerprint } from './fingerprint.ts';

export interface CheckpointSettings {
  folder: string;
  build: string;
  /** Whether the blocks are left in the folder for workers, rather than worked by the job's threads. */
  hasWorkers: boolean;
}

export interface BlockEvent {
  name: string;
  /** `wanted` asks the server to find it a worker. */
  is: 'wanted' | 'worked' | 'resumed';
}

const [FIRST_LOOK_MS, LAST_LOOK_MS] = [10, 100];
/** Bounds the results that wait in a job's memory for their turn. */
const [MIN_WIDTH, MAX_WIDTH] = [4, 64];

/** These statistics are quick to work out again, and many times the size of the restored frames. */
const UNKEPT_KINDS: readonly BlockKind[] = ['season', 'trials'];

const isKept = ({ task }: BlockOrder): boolean => !UNKEPT_KINDS.includes(task.kind);

let busyWorkers = 0;
let precision: BlockOrder['precision'];

/** From now on, restored frames are kept only to the precision in which they are written. */
export function noteOutputPrecision(ofVelocities: BlockOrder['precision']): void {
  precision = ofVelocities;
}

/** The server tells this, since a job's process has no way to Redis. */
export function noteBusyWorkers(count: number): void {
  busyWorkers = count;
}

/** Enough to find every idle worker, and so few that another job's block never waits long behind them. */
const width = (): number => Math.min(Math.max(MIN_WIDTH, 2 * busyWorkers), MAX_WIDTH);

/**
 * Keeps the result of each block, so that a job that starts again skips what it had finished. Blocks are
 * known by their content: if a remote dataset has changed meanwhile, what changed is worked anew.
 */
export async function createCheckpointRunner(
  { folder, build, hasWorkers }: CheckpointSettings,
  tell: (news: BlockEvent) => void,
): Promise<BlockRunner> {
  await mkdir(folder).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  });

  async function leaveForWorkers(place: BlockLocation, order: BlockOrder): Promise<unknown> {
    const offer = async (): Promise<void> => {
      await saveBlockFile(locateTaskFile(place), order);
      tell({ name: place.name, is: 'wanted' });
    };
    await offer();
    for (let wait = FIRST_LOOK_MS; ; wait = Math.min(1.3 * wait, LAST_LOOK_MS)) {
      await sleep(wait);
      const isOffered = await exists(locateTaskFile(place));
      const compact = await loadBlockFile(locateResultFile(place));
      if (compact !== undefined) return expandResult(order, compact);
      // An equal block, or an earlier attempt, has taken the result and not kept it.
      if (!isOffered) await offer();
    }
  }

  async function work(
    place: BlockLocation,
    order: BlockOrder,
    runHere: () => Promise<unknown>,
  ): Promise<unknown> {
    if (hasWorkers) return leaveForWorkers(place, order);
    const { result, compact } = await workAndCompact(order, runHere);
    if (isKept(order)) await saveBlockFile(locateResultFile(place), compact);
    return result;
  }

  return {
    width: hasWorkers ? width : undefined,
    async run<Kind extends BlockKind>(task: Task<Kind>, runHere: () => Promise<ResultOf<Kind>>) {
      const order = { task, precision };
      const place = { folder, name: `${build}-${computeFingerprint(order)}` };
      const kept = await loadBlockFile(locateResultFile(place));
      const result =
        kept === undefined ? await work(place, order, runHere) : expandResult(order, kept);
      tell({ name: place.name, is: kept === undefined ? 'worked' : 'resumed' });
      if (hasWorkers) await rm(locateTaskFile(place), { force: true });
      if (!isKept(order)) await rm(locateResultFile(place), { force: true });
      return result as ResultOf<Kind>;
    },
  };
}
