import { runMethodTask } from '../../restore/methods/fill-method.ts';
import { restoreBlock } from '../../restore/restore-block.ts';
import type { BlockTypes } from '../blocks.ts';
import { FRAME_COMPACTION } from './compact-result.ts';

export const BLOCKS = {
  restore: { run: restoreBlock, compaction: FRAME_COMPACTION },
  // The steps of a method's fit are quick to run again, and give far more bytes than the frames do.
  methodTask: { run: runMethodTask, isTransient: true },
} satisfies BlockTypes;
