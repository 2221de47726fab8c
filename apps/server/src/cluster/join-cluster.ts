import { createAdapter } from '@socket.io/redis-adapter';
import type { Logger } from 'pino';
import type { Server } from 'socket.io';
import type { WaitingList } from '../jobs/waiting-list.ts';
import type { RunReport, RunReports } from '../jobs/run-reports.ts';
import { BlockQueue } from './block-queue.ts';
import { RedisWaitingList } from './redis-waiting-list.ts';
import { connectToRedis, type ClusterAddress } from './redis.ts';

/** A server's tie to the others of its service. */
export interface Cluster {
  lines: WaitingList;
  tickets: BlockQueue;
  isConnected(): boolean;
  close(): Promise<void>;
}

export async function joinCluster(
  address: ClusterAddress,
  io: Server,
  reports: RunReports,
  log: Logger,
): Promise<Cluster> {
  const [speaker, listener] = [connectToRedis(address), connectToRedis(address)];
  const isConnected = (): boolean => speaker.status === 'ready' && listener.status === 'ready';
  listener.on('ready', () => {
    log.info('Redis is connected');
    listener.once('reconnecting', () => log.warn('Redis is away'));
  });

  // The adapter leaves its promises unheeded. A report that is lost is soon followed by another.
  const publisher = {
    publish: (channel: string, message: string | Buffer) =>
      isConnected() ? speaker.publish(channel, message).catch(() => 0) : 0,
    on: speaker.on.bind(speaker),
  };
  io.adapter(createAdapter(publisher, listener, { key: address.prefix }));
  io.on('run', (id: string, report: RunReport | null) => reports.hear(id, report ?? undefined));
  reports.shareBy((id, report) => io.serverSideEmit('run', id, report ?? null));
  await Promise.all([speaker.ping(), listener.ping()]);

  const lines = new RedisWaitingList(speaker, address.prefix);
  const tickets = new BlockQueue(speaker, address);
  return {
    lines,
    tickets,
    isConnected,
    async close() {
      await Promise.all([lines.close(), tickets.close()]);
      for (const connection of [speaker, listener]) connection.disconnect();
    },
  };
}
