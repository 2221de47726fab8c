import { setTimeout as sleep } from 'node:timers/promises';
import { SeamendError, type ErrorReport } from '@seamend/core/contracts';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { BlockEvent } from '../blocks/checkpoints.ts';
import type { Subprocess } from '../subprocess/subprocess.ts';
import { nameBlockQueue, type QueuedBlock, type ClusterAddress } from './redis.ts';

/** A block is submitted again this often, in case Redis has lost it. */
const RESUBMIT_INTERVAL_MS = 1500;
/** A block whose process has died this often is taken to be the cause. */
const MAX_ATTEMPTS = 5;

/** Hands blocks out to the workers. Redis does no more: a block's result is the file that appears. */
export class BlockQueue {
  readonly #queue: Queue<QueuedBlock>;
  /** The workers were last seen to be running this many blocks. */
  #activeCount = 0;

  constructor(connection: Redis, address: ClusterAddress) {
    this.#queue = new Queue(nameBlockQueue(address), { connection, prefix: address.prefix });
    this.#queue.on('error', () => undefined);
  }

  /** Queues the blocks that a job's process wants, until each has a result or the process ends. */
  createDispatcher(job: string, subprocess: Subprocess): (event: BlockEvent) => void {
    const wanted = new Map<string, AbortController>();
    void subprocess.exited.then(() => wanted.forEach((each) => each.abort()));
    const keepQueued = async (name: string, signal: AbortSignal): Promise<void> => {
      while (!signal.aborted) {
        const failure = await this.#submit({ job, name }).catch(() => undefined);
        if (failure) return subprocess.stop(failure);
        await sleep(RESUBMIT_INTERVAL_MS, undefined, { signal }).catch(() => undefined);
      }
    };
    return ({ name, state }) => {
      wanted.get(name)?.abort();
      wanted.delete(name);
      if (state !== 'wanted') return;
      const fulfilled = new AbortController();
      wanted.set(name, fulfilled);
      void keepQueued(name, fulfilled.signal);
      subprocess.call('noteBusyWorkers', this.#activeCount).catch(() => undefined);
    };
  }

  close(): Promise<void> {
    return this.#queue.close();
  }

  /** Queues a block unless it is queued already, and gives its failure if it has failed. */
  async #submit(block: QueuedBlock): Promise<SeamendError | undefined> {
    const jobId = `${block.job}-${block.name}`;
    await this.#queue.add('block', block, {
      jobId,
      attempts: MAX_ATTEMPTS,
      removeOnComplete: true,
      removeOnFail: { count: 1000 },
    });
    this.#activeCount = await this.#queue.getActiveCount();
    const stored = await this.#queue.getJob(jobId);
    if (!stored?.finishedOn || !stored.failedReason) return undefined;
    return stored.failedReason.startsWith('{')
      ? SeamendError.from(JSON.parse(stored.failedReason) as ErrorReport)
      : new SeamendError('internal', 'The workers died each time that they took one block.');
  }
}
