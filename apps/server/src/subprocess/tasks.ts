import type { Reply } from '@seamend/core/contracts';
import { DRIFTER_TASKS } from '../drifters/tasks.ts';
import { JOB_TASKS, type JobEvent } from './job-tasks.ts';
import { VIEW_TASKS } from './view-tasks.ts';

/** The functions that the server can call in a subprocess. Each takes and gives plain data. */
export const TASKS = { ...JOB_TASKS, ...VIEW_TASKS, ...DRIFTER_TASKS };

export type TaskName = keyof typeof TASKS;
export type TaskArgument<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface TaskCall {
  /** Every reply to this call repeats this number. */
  serial: number;
  task: TaskName;
  argument: unknown;
}

/** A call gets any number of events, and then an answer or an error. */
export type TaskReply = { serial: number; usage?: Usage } & (Reply<unknown> | { event: JobEvent });

/** The resources that a process has used so far. */
export interface Usage {
  cpuSeconds: number;
  peakMb: number;
}
