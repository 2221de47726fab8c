import { readErrorMessage, SeamendError } from '@seamend/core/contracts';
import { Redis } from 'ioredis';

/** The machines of one service find each other by this address. */
export interface ClusterAddress {
  url: string;
  /**
   * This begins every key. It names the data folder, so that several services can share a Redis.
   */
  prefix: string;
  /** Only machines of the same build run each other's blocks. */
  build: string;
}

/** BullMQ holds only the name of a block. The block itself lies in the data folder. */
export interface QueuedBlock {
  job: string;
  name: string;
}

export const nameBlockQueue = ({ build }: ClusterAddress): string => `blocks-${build}`;

/** What a machine had taken is handed out again about this long after it has died. */
export const LOCK_TIMES = { lockDuration: 8000, stalledInterval: 2000 };

const RETRY_MS = 500;

/** Opens a connection that reconnects by itself. Its commands wait while Redis is away. */
export function connectToRedis({ url }: ClusterAddress): Redis {
  const redis = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS });
  return redis.on('error', () => undefined);
}

/** Reports a wrong URL or password at the start, rather than letting it be tried for ever. */
export async function checkRedis({ url }: ClusterAddress): Promise<void> {
  let redis: Redis | undefined;
  const reasons: unknown[] = [];
  try {
    redis = new Redis(url, { retryStrategy: () => RETRY_MS, maxRetriesPerRequest: 8 });
    await redis.on('error', (error) => reasons.push(error)).ping();
  } catch (cause) {
    throw new SeamendError(
      'remote-failure',
      `Redis ({option:redis}) cannot be used: ${readErrorMessage(reasons.at(-1) ?? cause).replace(/\.$/, '')}.`,
      { option: 'redis' },
    );
  } finally {
    redis?.disconnect();
  }
}
