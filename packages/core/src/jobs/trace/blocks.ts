import { traceBlock } from '../../trace/block.ts';
import type { BlockTypes } from '../blocks.ts';

export const BLOCKS = { trace: { run: traceBlock } } satisfies BlockTypes;
