import { parseOptions, SeamendError } from '@seamend/core/contracts';
import { workerOptions } from '@seamend/core/contracts/server-options';
import { startBlockWorker } from './cluster/block-worker.ts';
import { openMachine } from './machine.ts';

/** Runs the blocks of a service's jobs. On closing it finishes those that it has begun. */
export async function startWorkerService(given: unknown): Promise<{ close(): Promise<void> }> {
  const machine = await openMachine(parseOptions(workerOptions, given));
  const { address, threads, log, build } = machine;
  if (!address || threads === 0) {
    throw new SeamendError(
      'invalid-option',
      'A worker needs the {option:redis} and the {option:dataDir} of its servers, and at least one thread.',
    );
  }
  log.info({ service: address.prefix, build }, 'worker started');
  return startBlockWorker(machine, address);
}
