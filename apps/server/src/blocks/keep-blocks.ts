import { mkdir } from 'node:fs/promises';
import type { BlockKind, ResultOf, Task } from '@seamend/core/jobs/kinds';
import type { Diversion } from '@seamend/core/jobs/threads';
import type { ClusterAddress } from '../cluster/redis.ts';
import { load, resultFileOf, save } from './block-files.ts';
import { fingerprintOf } from './fingerprint.ts';

export interface BlockKeeping {
  job: string;
  folder: string;
  build: string;
  /** Whose workers take the blocks, if any. */
  cluster: ClusterAddress | undefined;
}

export type BlockSource = 'worked' | 'resumed';

/**
 * Keeps the result of each block, so that a job that starts again skips what it had finished. Blocks are
 * known by their content: if a remote dataset has changed meanwhile, what changed is worked anew.
 */
export async function keepBlocks(
  { job, folder, build, cluster }: BlockKeeping,
  onBlock: (source: BlockSource) => void,
): Promise<Diversion> {
  await mkdir(folder).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  });
  const workers = cluster && new (await import('../cluster/workers.ts')).Workers(cluster);
  return {
    width: workers && (() => workers.width),
    async run<Kind extends BlockKind>(task: Task<Kind>, runHere: () => Promise<ResultOf<Kind>>) {
      const place = { folder, name: `${build}-${fingerprintOf(task)}` };
      const kept = await load(resultFileOf(place));
      const result = kept ?? (await (workers ? workers.work(job, place, task) : runHere()));
      if (kept === undefined && !workers) await save(resultFileOf(place), result);
      onBlock(kept === undefined ? 'worked' : 'resumed');
      return result as ResultOf<Kind>;
    },
  };
}
