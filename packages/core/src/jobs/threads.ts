import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import { SeamendError } from '../contracts/errors.ts';
import { distPath } from '../package-files.ts';
import { runBlock, type BlockTask, type BlockTypes } from './blocks.ts';
import type { RunControl } from './control.ts';
import type { BlockOutcome } from './worker.ts';

/** More threads would only wait for the one that reads and writes. */
const MAX_DEFAULT_THREADS = 16;
/** This many threads start at once, and the rest only when there are blocks for them. */
const EARLY_THREADS = 2;

type Block<Type extends BlockTypes[string]> = Parameters<Type['run']>[0];
type Result<Type extends BlockTypes[string]> = Awaited<ReturnType<Type['run']>>;

/** Runs the blocks of one job, on threads that it starts when they are first needed. */
export class Threads<Types extends BlockTypes> {
  readonly #kind: string;
  readonly #size: number;
  readonly #control: RunControl;
  #pool: Promise<Piscina> | undefined;

  /** @param kind The kind of job whose `BLOCKS` are to be run. */
  constructor(kind: string, control: RunControl = {}) {
    const { threads: size = Math.min(availableParallelism(), MAX_DEFAULT_THREADS) } = control;
    if (!Number.isInteger(size) || size < 1) {
      throw new SeamendError(
        'invalid-option',
        `The number of threads must be a whole number from 1, not ${size}.`,
      );
    }
    this.#kind = kind;
    this.#size = size;
    this.#control = control;
  }

  /** Starts the threads that `count` blocks will need, while the job is still busy with other things. */
  prepare(count: number): void {
    if (!this.#isPooled(count) || this.#control.blockRunner?.countRemoteSlots) return;
    // A failure to start shows when the first block is run.
    this.#start().catch(() => undefined);
  }

  /** Yields the results of about `count` blocks in order. It reads only a little ahead, so memory stays flat. */
  async *run<Name extends keyof Types & string>(
    type: Name,
    blocks: AsyncIterable<Block<Types[Name]>> | Iterable<Block<Types[Name]>>,
    count: number,
  ): AsyncGenerator<Result<Types[Name]>> {
    const { signal, blockRunner } = this.#control;
    const running: Promise<Result<Types[Name]>>[] = [];
    for await (const block of blocks) {
      // This pause lets a cancellation arrive even when all the work is on this thread.
      await nextTurn();
      signal?.throwIfAborted();
      const result = this.runOne(type, block, count);
      // A failure is thrown when its turn comes, and must not count as unhandled before that.
      result.catch(() => undefined);
      running.push(result);
      const ahead = blockRunner?.countRemoteSlots?.() ?? (this.#isPooled(count) ? this.#size : 0);
      while (running.length > ahead) yield* running.splice(0, 1);
    }
    yield* running;
    signal?.throwIfAborted();
  }

  /** Runs one of about `count` blocks. A job of a single block starts no thread. */
  runOne<Name extends keyof Types & string>(
    type: Name,
    block: Block<Types[Name]>,
    count: number,
  ): Promise<Result<Types[Name]>> {
    const task = { kind: this.#kind, type, block };
    const runLocally = (): Promise<unknown> =>
      this.#isPooled(count) ? this.#dispatch(task) : runBlock(task);
    const result = this.#control.blockRunner?.run(task, runLocally) ?? runLocally();
    return result as Promise<Result<Types[Name]>>;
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
          workerData: this.#kind,
          minThreads: Math.min(this.#size, EARLY_THREADS),
          maxThreads: this.#size,
          idleTimeout: Infinity,
          execArgv: [],
          // Frequent collections keep spent blocks from piling up, and cost no measurable time.
          resourceLimits: { maxYoungGenerationSizeMb: 8 },
        }),
    ));
  }

  async #dispatch(task: BlockTask): Promise<unknown> {
    const pool = await this.#start();
    // Each block has a signal of its own, since Node warns of a signal with many listeners.
    const signal = this.#control.signal && AbortSignal.any([this.#control.signal]);
    const outcome = (await pool.run(task, { signal })) as BlockOutcome;
    if ('error' in outcome) throw SeamendError.from(outcome.error);
    return outcome.result;
  }
}
