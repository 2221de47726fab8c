import { createAdapter } from '@socket.io/redis-adapter';
import type { Logger } from 'pino';
import type { Server } from 'socket.io';
import type { WaitingList } from '../jobs/waiting-list.ts';
import type { RunReport, RunReports } from '../jobs/run-reports.ts';
import { BlockQueue } from './block-queue.ts';
import { RedisWaitingList } from './redis-waiting-list.ts';
import { connectToRedis, type ClusterAddress } from './redis.ts';

export interface Cluster {
  waitingList: WaitingList;
  blockQueue: BlockQueue;
  isConnected(): boolean;
  close(): Promise<void>;
}

export async function joinCluster(
  address: ClusterAddress,
  io: Server,
  reports: RunReports,
  log: Logger,
): Promise<Cluster> {
  const [commands, subscriber] = [connectToRedis(address), connectToRedis(address)];
  const isConnected = (): boolean => commands.status === 'ready' && subscriber.status === 'ready';
  subscriber.on('ready', () => {
    log.info('Redis is connected');
    subscriber.once('reconnecting', () => log.warn('Redis is away'));
  });

  // The adapter does not catch failures. A lost report does no harm, since another follows.
  const publisher = {
    publish: (channel: string, message: string | Buffer) =>
      isConnected() ? commands.publish(channel, message).catch(() => 0) : 0,
    on: commands.on.bind(commands),
  };
  io.adapter(createAdapter(publisher, subscriber, { key: address.prefix }));
  io.on('run', (id: string, report: RunReport | null) => reports.receive(id, report ?? undefined));
  reports.broadcastWith((id, report) => io.serverSideEmit('run', id, report ?? null));
  await Promise.all([commands.ping(), subscriber.ping()]);

  const waitingList = new RedisWaitingList(commands, address.prefix);
  const blockQueue = new BlockQueue(commands, address);
  return {
    waitingList,
    blockQueue,
    isConnected,
    async close() {
      await Promise.all([waitingList.close(), blockQueue.close()]);
      for (const connection of [commands, subscriber]) connection.disconnect();
    },
  };
}
