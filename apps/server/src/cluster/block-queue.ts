import { setTimeout as sleep } from 'node:timers/promises';
import { SeamendError, type ErrorReport } from '@seamend/core/contracts';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { nameBlockQueue, type QueuedBlock, type ClusterAddress } from './redis.ts';

/** How often a ticket is put in again, in case Redis has lost it. */
const RESUBMIT_INTERVAL_MS = 1500;
/** A block whose process has died this often is taken to be the cause. */
const ATTEMPTS = 5;

/** Hands blocks out to the workers. Redis does no more: a block's result is the file that appears. */
export class BlockQueue {
  readonly #queue: Queue<QueuedBlock>;
  /** How many blocks the workers were last seen to have in hand. */
  active = 0;

  constructor(connection: Redis, address: ClusterAddress) {
    this.#queue = new Queue(nameBlockQueue(address), { connection, prefix: address.prefix });
    this.#queue.on('error', () => undefined);
  }

  /** Keeps a ticket in the queue until `signal`. Gives the block's failure, if that comes first. */
  async issue(ticket: QueuedBlock, signal: AbortSignal): Promise<SeamendError | undefined> {
    while (!signal.aborted) {
      const failure = await this.#remind(ticket).catch(() => undefined);
      if (failure) return failure;
      await sleep(RESUBMIT_INTERVAL_MS, undefined, { signal }).catch(() => undefined);
    }
    return undefined;
  }

  close(): Promise<void> {
    return this.#queue.close();
  }

  /** Adding a ticket that is there already does nothing. */
  async #remind(ticket: QueuedBlock): Promise<SeamendError | undefined> {
    const jobId = `${ticket.job}-${ticket.name}`;
    await this.#queue.add('block', ticket, {
      jobId,
      attempts: ATTEMPTS,
      removeOnComplete: true,
      removeOnFail: { count: 1000 },
    });
    this.active = await this.#queue.getActiveCount();
    const stored = await this.#queue.getJob(jobId);
    if (!stored?.finishedOn || !stored.failedReason) return undefined;
    return stored.failedReason.startsWith('{')
      ? SeamendError.from(JSON.parse(stored.failedReason) as ErrorReport)
      : new SeamendError('internal', 'The workers died each time that they took one block.');
  }
}
