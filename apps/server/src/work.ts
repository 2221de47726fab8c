import { parseOptions, SeamendError } from '@seamend/core/contracts';
import { workerOptions, type WorkerOptions } from '@seamend/core/contracts/server-options';
import { openMachine } from './machine.ts';

/** Runs the blocks of a service's jobs. On closing it finishes those that it has begun. */
export async function startWorkerService(
  given: Partial<WorkerOptions>,
): Promise<{ close(): Promise<void> }> {
  const machine = await openMachine(parseOptions(workerOptions, given));
  const blockWorker = await machine.startBlockWorker();
  if (!blockWorker) {
    throw new SeamendError(
      'invalid-option',
      'A worker needs the {option:redis} and the {option:dataDir} of its servers, and at least one thread.',
    );
  }
  machine.log.info({ service: machine.address?.prefix, build: machine.build }, 'worker started');
  return blockWorker;
}
