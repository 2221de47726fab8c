import type { CovarianceFitBlock } from '../plume/covariance-fit.ts';
import type { MapsBlock } from '../plume/current-maps.ts';
import type { MembersBlock } from '../plume/members.ts';
import { restoreBlock } from '../restore/restore-block.ts';
import { runMethodTask } from '../restore/methods/fill-method.ts';
import type { traceBlock } from '../trace/block.ts';

/** The pure function that does one block of each kind of work. */
const BLOCK_WORK = {
  restore: restoreBlock,
  season: runMethodTask,
  trials: runMethodTask,
  // Loaded when they are asked for, since every thread of every job would wait for them.
  trace: async (block: Parameters<typeof traceBlock>[0]) =>
    (await import('../trace/block.ts')).traceBlock(block),
  covariance: async (block: CovarianceFitBlock) =>
    (await import('../plume/covariance-fit.ts')).fitCovariance(block),
  members: async (block: MembersBlock) => (await import('../plume/members.ts')).traceMembers(block),
  maps: async (block: MapsBlock) =>
    (await import('../plume/current-maps.ts')).computeCurrentMaps(block),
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
