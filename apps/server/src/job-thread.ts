// The entry of every thread that the server starts.
import { parentPort, workerData } from 'node:worker_threads';
import { toErrorReport, type Policy } from '@seamend/core/contracts';
import { enforcePolicy } from '@seamend/core/formats/policy';
import { TASKS } from './subprocess/tasks.ts';
import type { TaskCall, TaskReply } from './subprocess/performer.ts';

enforcePolicy(workerData as Policy);

const send = (message: TaskReply): void => parentPort?.postMessage(message);

async function perform({ serial, task, given }: TaskCall): Promise<void> {
  const tell = (news: unknown): void => send({ serial, news });
  try {
    send({ serial, answer: await TASKS[task](given as never, tell) });
  } catch (error) {
    send({ serial, error: toErrorReport(error) });
  }
}

parentPort?.on('message', (call: TaskCall) => void perform(call));
