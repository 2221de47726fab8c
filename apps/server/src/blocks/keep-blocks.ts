import { mkdir, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BlockKind, ResultOf, Task } from '@seamend/core/jobs/kinds';
import type { Diversion } from '@seamend/core/jobs/threads';
import { load, resultFileOf, save, taskFileOf, type BlockPlace } from './block-files.ts';
import { fingerprintOf } from './fingerprint.ts';

export interface BlockKeeping {
  folder: string;
  build: string;
  /** Whether the blocks are left in the folder for workers, rather than worked by the job's threads. */
  hasWorkers: boolean;
}

export interface BlockNews {
  name: string;
  /** `wanted` asks the server to find it a worker. */
  is: 'wanted' | 'worked' | 'resumed';
}

const [FIRST_LOOK_MS, LAST_LOOK_MS] = [10, 100];
/** Bounds the results that wait in a job's memory for their turn. */
const [MIN_WIDTH, MAX_WIDTH] = [4, 64];

let busyWorkers = 0;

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
export async function keepBlocks(
  { folder, build, hasWorkers }: BlockKeeping,
  tell: (news: BlockNews) => void,
): Promise<Diversion> {
  await mkdir(folder).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  });

  async function leaveForWorkers(place: BlockPlace, task: unknown): Promise<unknown> {
    await save(taskFileOf(place), task);
    tell({ name: place.name, is: 'wanted' });
    for (let wait = FIRST_LOOK_MS; ; wait = Math.min(1.3 * wait, LAST_LOOK_MS)) {
      await sleep(wait);
      const result = await load(resultFileOf(place));
      if (result === undefined) continue;
      await rm(taskFileOf(place), { force: true });
      return result;
    }
  }

  return {
    width: hasWorkers ? width : undefined,
    async run<Kind extends BlockKind>(task: Task<Kind>, runHere: () => Promise<ResultOf<Kind>>) {
      const place = { folder, name: `${build}-${fingerprintOf(task)}` };
      const kept = await load(resultFileOf(place));
      const result = kept ?? (await (hasWorkers ? leaveForWorkers(place, task) : runHere()));
      if (kept === undefined && !hasWorkers) await save(resultFileOf(place), result);
      tell({ name: place.name, is: kept === undefined ? 'worked' : 'resumed' });
      return result as ResultOf<Kind>;
    },
  };
}
