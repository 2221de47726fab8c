import { setTimeout as sleep } from 'node:timers/promises';
import { UnrecoverableError, Worker } from 'bullmq';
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
import type { Machine } from '../machine.ts';

/** Running blocks may take this long to finish when the machine is asked to stop. */
const GRACE_MS = 8000;

/** Runs the blocks of any server's jobs, each in a process that can fail alone. */
export function startBlockWorker(
  { folder, threads, policy, log }: Machine,
  address: ClusterAddress,
): { close(): Promise<void> } {
  const idle: Subprocess[] = [];
  const busy = new Set<Subprocess>();

  async function runBlock({ data }: { data: QueuedBlock }): Promise<void> {
    const { job, name } = data;
    const subprocess = idle.pop() ?? new Subprocess(policy);
    if (subprocess.hasEnded) return runBlock({ data });
    busy.add(subprocess);
    try {
      const startMs = performance.now();
      const location = { folder: folder.path('jobs', job, 'blocks'), name };
      if (await subprocess.call('runStoredBlock', location)) {
        const ms = Math.round(performance.now() - startMs);
        log.debug({ job: shortenId(job), ms, peakMb: subprocess.usage?.peakMb }, 'block worked');
      }
    } catch (error) {
      const report = describeFailure(error, policy);
      log.warn({ job: shortenId(job), error: report }, 'block failed');
      // A block whose process was killed, or stopped with this machine, is tried again.
      if (subprocess.wasKilled || report.code === 'cancelled') throw error;
      throw new UnrecoverableError(JSON.stringify(report));
    } finally {
      busy.delete(subprocess);
      idle.push(subprocess);
    }
  }

  const connection = connectToRedis(address);
  const worker = new Worker<QueuedBlock>(nameBlockQueue(address), runBlock, {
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
      await Promise.all([...idle, ...busy].map((subprocess) => subprocess.stop()));
      await worker.close(true);
      connection.disconnect();
    },
  };
}
