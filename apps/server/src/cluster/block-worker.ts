import { setTimeout as sleep } from 'node:timers/promises';
import type { Policy } from '@seamend/core/contracts';
import { UnrecoverableError, Worker } from 'bullmq';
import type { Logger } from 'pino';
import type { DataFolder } from '../data-folder.ts';
import { describeFailure } from '../failure.ts';
import { shortenId } from '../operate/log.ts';
import { Subprocess } from '../subprocess/subprocess.ts';
import {
  nameBlockQueue,
  connectToRedis,
  LOCK_TIMES,
  type QueuedBlock,
  type ClusterAddress,
} from './redis.ts';

export interface BlockWorkerSettings {
  address: ClusterAddress;
  folder: DataFolder;
  threads: number;
  policy: Policy;
  log: Logger;
}

/** How long the blocks in hand may take to finish, when the machine is asked to stop. */
const GRACE_MS = 8000;

/** Works the blocks of any server's jobs, each in a process that can fail alone. */
export function startBlockWorker({ address, folder, threads, policy, log }: BlockWorkerSettings): {
  close(): Promise<void>;
} {
  const idle: Subprocess[] = [];
  const busy = new Set<Subprocess>();

  async function work({ job, name }: QueuedBlock): Promise<void> {
    const hand = idle.pop() ?? new Subprocess(policy);
    if (hand.hasEnded) return work({ job, name });
    busy.add(hand);
    try {
      const began = performance.now();
      if (await hand.call('runStoredBlock', { folder: folder.path('jobs', job, 'blocks'), name })) {
        const ms = Math.round(performance.now() - began);
        log.debug({ job: shortenId(job), ms, peakMb: hand.usage?.peakMb }, 'block worked');
      }
    } catch (error) {
      const report = describeFailure(error, policy);
      log.warn({ job: shortenId(job), error: report }, 'block failed');
      // A block whose process was killed, or stopped with this machine, is tried again.
      if (hand.wasKilled || report.code === 'cancelled') throw error;
      throw new UnrecoverableError(JSON.stringify(report));
    } finally {
      busy.delete(hand);
      idle.push(hand);
    }
  }

  const connection = connectToRedis(address);
  const worker = new Worker<QueuedBlock>(nameBlockQueue(address), ({ data }) => work(data), {
    connection,
    prefix: address.prefix,
    concurrency: threads,
    maxStalledCount: 10,
    runRetryDelay: 1000,
    ...LOCK_TIMES,
  });
  worker.on('error', (error) => log.debug({ err: error }, 'queue error'));

  return {
    async close() {
      await Promise.race([worker.pause(), sleep(GRACE_MS, undefined, { ref: false })]);
      await Promise.all([...idle, ...busy].map((hand) => hand.stop()));
      await worker.close(true);
      connection.disconnect();
    },
  };
}
