import { rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { SeamendError, type ErrorReport } from '@seamend/core/contracts';
import { Queue } from 'bullmq';
import { load, resultFileOf, save, taskFileOf, type BlockPlace } from '../blocks/block-files.ts';
import { blockQueueOf, connectionTo, type BlockTicket, type ClusterAddress } from './redis.ts';

const [FIRST_LOOK_MS, LAST_LOOK_MS] = [10, 100];
/** How often a ticket is put in again, in case Redis has lost it. */
const REMINDER_MS = 1500;
/** Bounds the results that wait in a job's memory for their turn. */
const [MIN_WIDTH, MAX_WIDTH] = [4, 64];
/** A block whose process has died this often is taken to be the cause. */
const ATTEMPTS = 5;

/** The workers of a service, as one job sees them. It lasts as long as the job's process. */
export class Workers {
  readonly #queue: Queue<BlockTicket>;
  /**
   * Twice the blocks that are being worked: enough to find every idle worker, and so few that another
   * job's block never waits long behind them.
   */
  width = MIN_WIDTH;

  constructor(address: ClusterAddress) {
    const connection = connectionTo(address);
    this.#queue = new Queue(blockQueueOf(address), { connection, prefix: address.prefix });
    this.#queue.on('error', () => undefined);
    void this.#followLoad();
  }

  /** Redis only hands the block out. Its result is the file that appears. */
  async work(job: string, place: BlockPlace, task: unknown): Promise<unknown> {
    await save(taskFileOf(place), task);
    const ticket: { due: number; failure?: SeamendError } = { due: 0 };
    for (let wait = FIRST_LOOK_MS; ; wait = Math.min(1.3 * wait, LAST_LOOK_MS)) {
      if (Date.now() >= ticket.due) {
        ticket.due = Infinity;
        void this.#remind({ job, name: place.name })
          .catch(() => undefined)
          .then((failure) => Object.assign(ticket, { failure, due: Date.now() + REMINDER_MS }));
      }
      await sleep(wait);
      const result = await load(resultFileOf(place));
      if (result !== undefined) return rm(taskFileOf(place), { force: true }).then(() => result);
      if (ticket.failure) throw ticket.failure;
    }
  }

  /** Adding a ticket that is there already does nothing. Gives the block's failure, if it has failed. */
  async #remind(ticket: BlockTicket): Promise<SeamendError | undefined> {
    const jobId = `${ticket.job}-${ticket.name}`;
    await this.#queue.add('block', ticket, {
      jobId,
      attempts: ATTEMPTS,
      removeOnComplete: true,
      removeOnFail: { count: 1000 },
    });
    const stored = await this.#queue.getJob(jobId);
    if (!stored?.finishedOn || !stored.failedReason) return undefined;
    return stored.failedReason.startsWith('{')
      ? SeamendError.from(JSON.parse(stored.failedReason) as ErrorReport)
      : new SeamendError('internal', 'The workers died each time that they took one block.');
  }

  async #followLoad(): Promise<never> {
    for (;;) {
      const active = await this.#queue.getActiveCount().catch(() => 0);
      this.width = Math.min(Math.max(MIN_WIDTH, 2 * active), MAX_WIDTH);
      await sleep(250);
    }
  }
}
