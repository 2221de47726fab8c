// The entry of every thread that the server starts.
import { parentPort } from 'node:worker_threads';
import { reportOf } from '@seamend/core/contracts';
import { TASKS } from './threads/tasks.ts';
import type { Call, Return } from './threads/thread.ts';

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
