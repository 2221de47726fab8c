import { readErrorMessage, SeamendError } from '@seamend/core/contracts/errors';

export function explainCrash(cause: unknown): SeamendError {
  if ((cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return new SeamendError('too-large', 'The job ran out of memory; choose a smaller box.');
  }
  return new SeamendError('internal', `Seamend failed unexpectedly: ${readErrorMessage(cause)}`);
}
