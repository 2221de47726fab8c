import type { FillRun } from '../../restore/fill-field.ts';
import type { Threads } from '../threads.ts';
import type { BLOCKS } from './blocks.ts';

export type FillThreads = Threads<typeof BLOCKS>;

/** Gives the part of a `FillRun` that runs blocks. */
export const fillOnThreads = (
  threads: FillThreads,
): Pick<FillRun, 'expectBlocks' | 'runBlocks' | 'runTasks'> => ({
  expectBlocks: (count) => threads.prepare(count),
  runBlocks: (blocks, count) => threads.run('restore', blocks, count),
  runTasks: (tasks, count) => threads.run('methodTask', tasks, count),
});
