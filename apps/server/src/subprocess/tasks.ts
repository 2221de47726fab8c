import { DRIFTER_TASKS } from '../drifters/tasks.ts';
import { JOB_TASKS } from './job-tasks.ts';
import { VIEW_TASKS } from './view-tasks.ts';

/** All that a thread can be asked to do. What a task takes and gives is plain data. */
export const TASKS = { ...JOB_TASKS, ...VIEW_TASKS, ...DRIFTER_TASKS };
