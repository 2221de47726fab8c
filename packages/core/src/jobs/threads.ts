import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import { SeamendError } from '../contracts/errors.ts';
import { distPath } from '../package-files.ts';
import type { FillRun } from '../restore/fill-field.ts';
import { runTask, type BlockKind, type BlockOf, type ResultOf, type Task } from './blocks.ts';
import type { Outcome } from './worker.ts';

/** More would only wait for the one thread that reads and writes. */
const MAX_DEFAULT_THREADS = 16;
/** The rest start only when there are blocks for them. */
const EARLY_THREADS = 2;

/** Comes between a job and its threads: to keep the results of blocks, or to have them worked elsewhere. */
export interface BlockRunner {
  /** @param runHere Works the block as if there were no diversion. It may change the block. */
  run<Kind extends BlockKind>(
    task: Task<Kind>,
    runHere: () => Promise<ResultOf<Kind>>,
  ): Promise<ResultOf<Kind>>;
  /** If the blocks are worked elsewhere: how many of them can be at once. */
  width?: () => number;
}

let diversion: BlockRunner | undefined;

/** Holds for every block of this thread from now on, so it is for a thread that has one job. */
export function divertBlocks(to: BlockRunner): void {
  diversion = to;
}

/** Runs the blocks of one job, on threads that it starts when they are first needed. */
export class Threads {
  readonly #size: number;
  readonly #signal: AbortSignal | undefined;
  #pool: Promise<Piscina> | undefined;

  constructor(size = Math.min(availableParallelism(), MAX_DEFAULT_THREADS), signal?: AbortSignal) {
    if (!Number.isInteger(size) || size < 1) {
      throw new SeamendError(
        'invalid-option',
        `The number of threads must be a whole number from 1, not ${size}.`,
      );
    }
    this.#size = size;
    this.#signal = signal;
  }

  /** Starts the threads that so many blocks will need, while the job is still busy with other things. */
  prepare(count: number): void {
    // A failure to start shows when the first block is run.
    if (this.#isPooled(count) && !diversion?.width) this.#start().catch(() => undefined);
  }

  /** Gives the results in order. It reads only a little ahead, so memory stays flat. */
  async *run<Kind extends BlockKind>(
    kind: Kind,
    blocks: AsyncIterable<BlockOf<Kind>> | Iterable<BlockOf<Kind>>,
    count: number,
  ): AsyncGenerator<ResultOf<Kind>> {
    const running: Promise<ResultOf<Kind>>[] = [];
    for await (const block of blocks) {
      // Lets a cancellation be heard even when all the work is on this thread.
      await nextTurn();
      this.#signal?.throwIfAborted();
      const result = this.runOne(kind, block, count);
      // A failure is thrown when its turn comes, and must not count as unhandled before that.
      result.catch(() => undefined);
      running.push(result);
      const ahead = diversion?.width?.() ?? (this.#isPooled(count) ? this.#size : 0);
      while (running.length > ahead) yield* running.splice(0, 1);
    }
    yield* running;
    this.#signal?.throwIfAborted();
  }

  /** One of about `count` blocks. */
  runOne<Kind extends BlockKind>(
    kind: Kind,
    block: BlockOf<Kind>,
    count: number,
  ): Promise<ResultOf<Kind>> {
    const runHere = (): Promise<ResultOf<Kind>> =>
      this.#isPooled(count) ? this.#dispatch(kind, block) : runTask({ kind, block });
    return diversion ? diversion.run({ kind, block }, runHere) : runHere();
  }

  async close(): Promise<void> {
    await (await this.#pool)?.destroy();
  }

  #isPooled(count: number): boolean {
    return this.#size > 1 && count > 1;
  }

  #start(): Promise<Piscina> {
    return (this.#pool ??= import('piscina').then(
      ({ Piscina }) =>
        new Piscina({
          filename: distPath('worker.js'),
          minThreads: Math.min(this.#size, EARLY_THREADS),
          maxThreads: this.#size,
          idleTimeout: Infinity,
          execArgv: [],
          // Frequent collections keep spent blocks from piling up, and cost no measurable time.
          resourceLimits: { maxYoungGenerationSizeMb: 8 },
        }),
    ));
  }

  async #dispatch<Kind extends BlockKind>(
    kind: Kind,
    block: BlockOf<Kind>,
  ): Promise<ResultOf<Kind>> {
    const pool = await this.#start();
    const signal = this.#signal && AbortSignal.any([this.#signal]);
    const outcome = (await pool.run({ kind, block }, { signal })) as Outcome<Kind>;
    if ('error' in outcome) throw SeamendError.from(outcome.error);
    return outcome.result;
  }
}

/** The part of a fill's run that threads do. */
export const fillOnThreads = (
  threads: Threads,
): Pick<FillRun, 'expectBlocks' | 'runBlocks' | 'runTasks'> => ({
  expectBlocks: (count) => threads.prepare(count),
  runBlocks: (blocks, count) => threads.run('restore', blocks, count),
  runTasks: (tasks, count) => threads.run('trials', tasks, count),
});
