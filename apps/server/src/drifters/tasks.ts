import { pack } from '@seamend/core/contracts';
import type { ReadRequest } from '../subprocess/job-tasks.ts';
import type { OpenedDrifters } from './answers.ts';
import type { ResolvedRequest } from './request.ts';

/** A process opens one input, read in one way, and keeps it until the process is stopped. */
let opened: OpenedDrifters;

// Every process loads every task, so the readers are loaded only by those that use them.
export const DRIFTER_TASKS = {
  async openDrifters(request: ReadRequest): Promise<void> {
    const { openDrifters } = await import('./answers.ts');
    opened = await openDrifters(request);
  },

  async answerOnDrifters(request: ResolvedRequest): Promise<Uint8Array> {
    const { answerDrifterRequest } = await import('./answers.ts');
    return pack(await answerDrifterRequest(opened, request));
  },
};
