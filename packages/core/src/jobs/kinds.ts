import { restoreBlock } from '../restore/block.ts';
import { seasonOf } from '../restore/spacetime/season.ts';
import { trialsOf } from '../restore/spacetime/trials.ts';
import type { traceBlock } from '../trace/block.ts';

/** The pure function that does one block of each kind of work. */
export const BLOCK_WORK = {
  restore: restoreBlock,
  season: seasonOf,
  trials: trialsOf,
  // Loaded when it is asked for, since every thread of every job would wait for it.
  trace: async (block: Parameters<typeof traceBlock>[0]) =>
    (await import('../trace/block.ts')).traceBlock(block),
};

export type BlockKind = keyof typeof BLOCK_WORK;
export type BlockOf<Kind extends BlockKind> = Parameters<(typeof BLOCK_WORK)[Kind]>[0];
export type ResultOf<Kind extends BlockKind> = Awaited<ReturnType<(typeof BLOCK_WORK)[Kind]>>;

export interface Task<Kind extends BlockKind> {
  kind: Kind;
  block: BlockOf<Kind>;
}

export async function runTask<Kind extends BlockKind>({
  kind,
  block,
}: Task<Kind>): Promise<ResultOf<Kind>> {
  const work = BLOCK_WORK[kind] as (
    block: BlockOf<Kind>,
  ) => ResultOf<Kind> | Promise<ResultOf<Kind>>;
  return work(block);
}
