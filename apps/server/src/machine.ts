import { availableParallelism } from 'node:os';
import { SeamendError, type Policy } from '@seamend/core/contracts';
import type { WorkerOptions } from '@seamend/core/contracts/server-options';
import type { Logger } from 'pino';
import { createPolicy } from './access/policy.ts';
import { computeBuildFingerprint } from './blocks/fingerprint.ts';
import type { ClusterAddress } from './cluster/redis.ts';
import { DataFolder } from './data-folder.ts';
import { openLog } from './operate/log.ts';

/** A server and a worker have these parts in common. */
export interface Machine {
  folder: DataFolder;
  policy: Policy;
  log: Logger;
  build: string;
  address: ClusterAddress | undefined;
  threads: number;
}

export async function openMachine(settings: WorkerOptions): Promise<Machine> {
  const { redis: url, threads = availableParallelism() } = settings;
  if (threads === 0 && url === undefined) {
    throw new SeamendError(
      'invalid-option',
      '{option:threads} may be 0 only for a server with {option:redis}.',
    );
  }
  const folder = await DataFolder.open(settings.dataDir);
  const policy = createPolicy({ ...settings, dataDir: folder.root });
  const [log, build] = [openLog(settings), computeBuildFingerprint()];
  const address =
    url === undefined ? undefined : { url, prefix: `seamend-${await folder.identity()}`, build };
  if (address) await (await import('./cluster/redis.ts')).checkRedis(address);
  return { folder, policy, log, build, address, threads };
}
