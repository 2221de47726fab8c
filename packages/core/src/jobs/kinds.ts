import type { FitBlock } from '../plume/fit.ts';
import type { MapsBlock } from '../plume/maps.ts';
import type { MembersBlock } from '../plume/members.ts';
import { restoreBlock } from '../restore/block.ts';
import { seasonOf } from '../restore/spacetime/season.ts';
import { trialsOf } from '../restore/spacetime/trials.ts';
import type { traceBlock } from '../trace/block.ts';

/** The pure function that does one block of each kind of work. */
const BLOCK_WORK = {
  restore: restoreBlock,
  season: seasonOf,
  trials: trialsOf,
  // Loaded when they are asked for, since every thread of every job would wait for them.
  trace: async (block: Parameters<typeof traceBlock>[0]) =>
    (await import('../trace/block.ts')).traceBlock(block),
  covariance: async (block: FitBlock) => (await import('../plume/fit.ts')).fitBlock(block),
  members: async (block: MembersBlock) => (await import('../plume/members.ts')).membersBlock(block),
  maps: async (block: MapsBlock) => (await import('../plume/maps.ts')).mapsBlock(block),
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
