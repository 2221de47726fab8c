import { randomUUID } from 'node:crypto';
import { Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Lane, WaitingList } from '../jobs/waiting-list.ts';
import { LOCK_TIMES } from './redis.ts';

/**
 * Jobs that wait in BullMQ for any server. A job leaves Redis as it is taken: from then on its server's
 * reports show that it is alive, and the data folder that it is unfinished.
 */
export class RedisWaitingList implements WaitingList {
  readonly #lanes: Record<Lane, { queue: Queue; taker: Worker }>;
  readonly #redis: Redis;

  constructor(connection: Redis, prefix: string) {
    this.#redis = connection;
    const open = (lane: Lane): { queue: Queue; taker: Worker } => {
      const queue = new Queue(`${lane}-jobs`, { connection, prefix });
      const taker = new Worker(queue.name, null, { connection, prefix, ...LOCK_TIMES });
      queue.on('error', () => undefined);
      taker.on('error', () => undefined);
      taker.startStalledCheckTimer().catch(() => undefined);
      return { queue, taker };
    };
    this.#lanes = { short: open('short'), long: open('long') };
  }

  async offer(id: string, lane: Lane): Promise<void> {
    if (this.#redis.status !== 'ready') return;
    // BullMQ refuses an id that reads as a number.
    const options = { jobId: `job-${id}`, removeOnComplete: true, removeOnFail: true };
    await this.#lanes[lane].queue.add(id, {}, options);
  }

  async take(lane: Lane): Promise<string | undefined> {
    if (this.#redis.status !== 'ready') return undefined;
    const token = randomUUID();
    const ticket = await this.#lanes[lane].taker.getNextJob(token, { block: false });
    await ticket?.moveToCompleted(null, token, false);
    return ticket?.name;
  }

  async close(): Promise<void> {
    const lanes = Object.values(this.#lanes);
    await Promise.all(lanes.flatMap(({ queue, taker }) => [taker.close(true), queue.close()]));
  }
}
