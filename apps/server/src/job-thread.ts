// The entry of every thread that the server starts.
import { parentPort, workerData } from 'node:worker_threads';
import { reportOf, type Policy } from '@seamend/core/contracts';
import { enforcePolicy } from '@seamend/core/formats/policy';
import { TASKS } from './threads/tasks.ts';
import type { Call, Return } from './threads/performer.ts';

enforcePolicy(workerData as Policy);

const send = (message: Return): void => parentPort?.postMessage(message);

async function perform({ serial, task, given }: Call): Promise<void> {
  const tell = (news: unknown): void => send({ serial, news });
  try {
    send({ serial, answer: await TASKS[task](given as never, tell) });
  } catch (error) {
    send({ serial, error: reportOf(error) });
  }
}

parentPort?.on('message', (call: Call) => void perform(call));
