import { createContext, Script } from 'node:vm';

export class DeadlineExceeded extends Error {}

let runner: { script: Script; slot: { work?: () => unknown } } | undefined;

/** Runs code that bad input can send into an endless loop, and stops it after `ms`. */
export function withDeadline<Result>(ms: number, work: () => Result): Result {
  runner ??= { script: new Script('work()'), slot: createContext({}) };
  runner.slot.work = work;
  try {
    return runner.script.runInContext(runner.slot, { timeout: ms, displayErrors: false }) as Result;
  } catch (error) {
    const overdue = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    throw overdue ? new DeadlineExceeded(`it could not be read within ${ms / 1000} s`) : error;
  } finally {
    runner.slot.work = undefined;
  }
}
