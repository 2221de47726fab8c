// A block is a piece of a job's work, held as plain data so that it can go to a thread or to another machine.

/** A kind of job exports its types of block as `BLOCKS` from its `blocks.ts`. */
interface BlockType<Block = unknown, Result = unknown> {
  /** The result must depend on nothing but the block, which this function may change. */
  run(block: Block): Result | Promise<Result>;
  /** Whether a server computes the result again after a restart, rather than keep it on disk. */
  isTransient?: true;
  /** Without this, a server stores the result as it is. */
  compaction?: Compaction<Block, Result>;
}

export type BlockTypes = Record<string, BlockType>;

/** Makes a result smaller for storage, by leaving out what its block already holds. */
export interface Compaction<Block, Result, Compact = unknown> {
  /** This is called before the block is run, since running may change the block. */
  prepare(block: Block, precision: BlockTask['precision']): { compact(result: Result): Compact };
  expand(block: Block, compact: Compact): Result;
}

export interface BlockTask {
  /** The kind of job whose `BLOCKS` holds the `type`. */
  kind: string;
  type: string;
  block: unknown;
  /** The precision of the job's output, if the result goes nowhere else and so needs no more. */
  precision?: 'float32' | 'float64';
}

/** Decides how a job's blocks are run. A server's runner keeps their results, or sends them to workers. */
export interface BlockRunner {
  /** @param runLocally Runs the block on the job's own threads, which may change the block. */
  run(task: BlockTask, runLocally: () => Promise<unknown>): Promise<unknown>;
  /** A runner that sends blocks to other machines tells how many may be under way at once. */
  countRemoteSlots?: () => number;
}

export const loadBlocks = (kind: string): Promise<{ BLOCKS: BlockTypes }> =>
  import(`./${kind}/blocks.ts`);

export const loadBlockType = async ({ kind, type }: BlockTask): Promise<BlockType> =>
  (await loadBlocks(kind)).BLOCKS[type];

export const runBlock = async (task: BlockTask): Promise<unknown> =>
  (await loadBlockType(task)).run(task.block);
