// The thread that runs the tasks of a subprocess starts here.
import { parentPort, workerData } from 'node:worker_threads';
import { toErrorReport, type Policy } from '@seamend/core/contracts';
import { enforcePolicy } from '@seamend/core/formats/policy';
import type { JobEvent } from './subprocess/job-tasks.ts';
import { TASKS, type TaskCall, type TaskReply } from './subprocess/tasks.ts';

enforcePolicy(workerData as Policy);

const send = (reply: TaskReply): void => parentPort?.postMessage(reply);

async function answerCall({ serial, task, argument }: TaskCall): Promise<void> {
  const emit = (event: JobEvent): void => send({ serial, event });
  try {
    send({ serial, answer: await TASKS[task](argument as never, emit) });
  } catch (error) {
    send({ serial, error: toErrorReport(error) });
  }
}

parentPort?.on('message', (call: TaskCall) => void answerCall(call));
