// Each thread of a pool starts here, and is given the kind of its job as `workerData`.
import { workerData } from 'node:worker_threads';
import { toErrorReport, type ErrorReport } from '../contracts/errors.ts';
import { loadBlocks, runBlock, type BlockTask } from './blocks.ts';

/** An error loses its class between threads, so it travels as a report. */
export type BlockOutcome = { result: unknown } | { error: ErrorReport };

// A thread that was started early is then ready when its first block comes.
await loadBlocks(workerData as string);

export default function runPooledBlock(task: BlockTask): Promise<BlockOutcome> {
  return runBlock(task).then(
    (result) => ({ result }),
    (error: unknown) => ({ error: toErrorReport(error) }),
  );
}
