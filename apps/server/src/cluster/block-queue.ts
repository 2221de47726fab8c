import { setTimeout as sleep } from 'node:timers/promises';
import { SeamendError, type ErrorReport } from '@seamend/core/contracts';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { nameBlockQueue, type QueuedBlock, type ClusterAddress } from './redis.ts';

/** A block is submitted again this often, in case Redis has lost it. */
const RESUBMIT_INTERVAL_MS = 1500;
/** A block whose process has died this often is taken to be the cause. */
const MAX_ATTEMPTS = 5;

/** Hands blocks out to the workers. Redis does no more: a block's result is the file that appears. */
export class BlockQueue {
  readonly #queue: Queue<QueuedBlock>;
  /** The number of blocks that the workers were last seen to be running. */
  activeCount = 0;

  constructor(connection: Redis, address: ClusterAddress) {
    this.#queue = new Queue(nameBlockQueue(address), { connection, prefix: address.prefix });
    this.#queue.on('error', () => undefined);
  }

  /**
   * Keeps a block in the queue until `signal` aborts. Gives the block's failure, if that comes
   * first.
   */
  async keepQueued(block: QueuedBlock, signal: AbortSignal): Promise<SeamendError | undefined> {
    while (!signal.aborted) {
      const failure = await this.#submit(block).catch(() => undefined);
      if (failure) return failure;
      await sleep(RESUBMIT_INTERVAL_MS, undefined, { signal }).catch(() => undefined);
    }
    return undefined;
  }

  close(): Promise<void> {
    return this.#queue.close();
  }

  /** Submitting a block that is in the queue already does nothing. */
  async #submit(block: QueuedBlock): Promise<SeamendError | undefined> {
    const jobId = `${block.job}-${block.name}`;
    await this.#queue.add('block', block, {
      jobId,
      attempts: MAX_ATTEMPTS,
      removeOnComplete: true,
      removeOnFail: { count: 1000 },
    });
    this.activeCount = await this.#queue.getActiveCount();
    const stored = await this.#queue.getJob(jobId);
    if (!stored?.finishedOn || !stored.failedReason) return undefined;
    return stored.failedReason.startsWith('{')
      ? SeamendError.from(JSON.parse(stored.failedReason) as ErrorReport)
      : new SeamendError('internal', 'The workers died each time that they took one block.');
  }
}
