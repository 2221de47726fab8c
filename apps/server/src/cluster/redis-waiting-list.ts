import { randomUUID } from 'node:crypto';
import { Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Lane, WaitingList } from '../jobs/waiting-list.ts';
import { LOCK_TIMES } from './redis.ts';

/**
 * Holds waiting jobs in BullMQ, for any server to take. A job leaves Redis as it is taken: from
 * then on its server's reports show that it is alive, and the data folder shows that it is
 * unfinished.
 */
export class RedisWaitingList implements WaitingList {
  readonly #lanes: Record<Lane, { queue: Queue; consumer: Worker }>;
  readonly #redis: Redis;

  constructor(connection: Redis, prefix: string) {
    this.#redis = connection;
    const open = (lane: Lane): { queue: Queue; consumer: Worker } => {
      const queue = new Queue(`${lane}-jobs`, { connection, prefix });
      const consumer = new Worker(queue.name, null, { connection, prefix, ...LOCK_TIMES });
      queue.on('error', () => undefined);
      consumer.on('error', () => undefined);
      consumer.startStalledCheckTimer().catch(() => undefined);
      return { queue, consumer };
    };
    this.#lanes = { short: open('short'), long: open('long') };
  }

  async add(id: string, lane: Lane): Promise<void> {
    if (this.#redis.status !== 'ready') return;
    // BullMQ refuses an id that reads as a number.
    const options = { jobId: `job-${id}`, removeOnComplete: true, removeOnFail: true };
    await this.#lanes[lane].queue.add(id, {}, options);
  }

  async take(lane: Lane): Promise<string | undefined> {
    if (this.#redis.status !== 'ready') return undefined;
    const token = randomUUID();
    const entry = await this.#lanes[lane].consumer.getNextJob(token, { block: false });
    await entry?.moveToCompleted(null, token, false);
    return entry?.name;
  }

  async close(): Promise<void> {
    const lanes = Object.values(this.#lanes);
    await Promise.all(
      lanes.flatMap(({ queue, consumer }) => [consumer.close(true), queue.close()]),
    );
  }
}
