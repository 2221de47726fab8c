import { toErrorReport, type ErrorReport } from '../contracts/errors.ts';
import { runTask, type BlockKind, type ResultOf, type Task } from './blocks.ts';

/** An error loses its class between threads, so it travels as a report. */
export type Outcome<Kind extends BlockKind> = { result: ResultOf<Kind> } | { error: ErrorReport };

/** The entry of each pooled thread. */
export default function work<Kind extends BlockKind>(task: Task<Kind>): Promise<Outcome<Kind>> {
  return runTask(task).then(
    (result) => ({ result }),
    (error: unknown) => ({ error: toErrorReport(error) }),
  );
}
