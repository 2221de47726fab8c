import { pack } from '@seamend/core/contracts';
import type { Order } from '../threads/job-tasks.ts';
import type { OpenedDrifters } from './answers.ts';
import type { DrifterOrder } from './order.ts';

/** A process opens one input, read in one way, and keeps it until the process is stopped. */
let opened: OpenedDrifters;

// Every process loads every task, so the readers are loaded only by those that use them.
export const DRIFTER_TASKS = {
  async openDrifters(order: Order): Promise<void> {
    const { openDrifters } = await import('./answers.ts');
    opened = await openDrifters(order);
  },

  async answerOnDrifters(order: DrifterOrder): Promise<Uint8Array> {
    const { answer } = await import('./answers.ts');
    return pack(await answer(opened, order));
  },
};
