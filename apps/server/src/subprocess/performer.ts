import { readErrorMessage, SeamendError, type Reply } from '@seamend/core/contracts';
import type { JobEvent } from './job-tasks.ts';
import type { TASKS } from './tasks.ts';

export type TaskName = keyof typeof TASKS;
export type TaskArgument<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface TaskCall {
  serial: number;
  task: TaskName;
  given: unknown;
}
export type TaskReply = { serial: number; usage?: Usage } & (Reply<unknown> | { news: unknown });

/** What a process has taken so far. */
export interface Usage {
  cpuSeconds: number;
  peakMb: number;
}

interface Caller {
  resolve(answer: unknown): void;
  reject(error: SeamendError): void;
  hear?(news: unknown): void;
}

/** Runs tasks away from the server's own thread, so that none can stall it or bring it down. */
export abstract class Performer {
  readonly #callers = new Map<number, Caller>();
  #serial = 0;
  #end: SeamendError | undefined;

  get hasEnded(): boolean {
    return this.#end !== undefined;
  }

  async call<Name extends TaskName>(
    task: Name,
    given: TaskArgument<Name>,
    hear?: (news: JobEvent) => void,
  ): Promise<TaskResult<Name>> {
    if (this.#end) throw this.#end;
    const serial = this.#serial++;
    try {
      const answer = await new Promise((resolve, reject) => {
        this.#callers.set(serial, { resolve, reject, hear });
        this.send({ serial, task, given });
      });
      return answer as TaskResult<Name>;
    } finally {
      this.#callers.delete(serial);
    }
  }

  /** Does `work`, or gives it up at `signal`. Either way it has stopped by the time that this returns. */
  async during<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    const stop = (): void => void this.stop();
    signal.addEventListener('abort', stop);
    try {
      signal.throwIfAborted();
      return await work();
    } finally {
      signal.removeEventListener('abort', stop);
      await this.stop();
    }
  }

  /** Stops at once, with every thread that it started. Calls in hand fail with `reason`. */
  async stop(reason = new SeamendError('cancelled', 'The job was cancelled.')): Promise<void> {
    this.endWith(reason);
    await this.halt();
  }

  protected abstract send(call: TaskCall): void;

  protected abstract halt(): Promise<unknown>;

  protected receive(message: TaskReply): void {
    const caller = this.#callers.get(message.serial);
    if ('news' in message) caller?.hear?.(message.news);
    else if ('error' in message) caller?.reject(SeamendError.from(message.error));
    else caller?.resolve(message.answer);
  }

  protected endWith(error: SeamendError): void {
    this.#end ??= error;
    for (const caller of this.#callers.values()) caller.reject(this.#end);
  }
}

export function explainCrash(cause: unknown): SeamendError {
  if ((cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return new SeamendError('too-large', 'The job ran out of memory; choose a smaller box.');
  }
  return new SeamendError('internal', `Seamend failed unexpectedly: ${readErrorMessage(cause)}`);
}
