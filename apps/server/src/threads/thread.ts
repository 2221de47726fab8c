import { Worker } from 'node:worker_threads';
import { messageOf, SeamendError, type Reply } from '@seamend/core/contracts';
import { distPath } from '@seamend/core/package-files';
import type { JobNews } from './job-tasks.ts';
import type { TASKS } from './tasks.ts';

export type Task = keyof typeof TASKS;
export type GivenTo<Name extends Task> = Parameters<(typeof TASKS)[Name]>[0];
export type AnswerOf<Name extends Task> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Call {
  serial: number;
  task: Task;
  given: unknown;
}
export type Return = { serial: number } & (Reply<unknown> | { news: unknown });

interface Caller {
  resolve(answer: unknown): void;
  reject(error: SeamendError): void;
  hear?(news: unknown): void;
}

/** Runs tasks away from the server's own thread, so that none can stall it or bring it down. */
export class Thread {
  readonly #worker = new Worker(distPath('job-thread.js'), { execArgv: [] });
  readonly #callers = new Map<number, Caller>();
  #serial = 0;
  #end: SeamendError | undefined;

  constructor() {
    this.#worker.on('message', (message: Return) => {
      const caller = this.#callers.get(message.serial);
      if ('news' in message) caller?.hear?.(message.news);
      else if ('error' in message) caller?.reject(SeamendError.from(message.error));
      else caller?.resolve(message.answer);
    });
    this.#worker.on('error', (error) => this.#endWith(crashOf(error)));
    this.#worker.on('exit', (code) =>
      this.#endWith(crashOf(`its thread exited with code ${code}`)),
    );
  }

  get hasEnded(): boolean {
    return this.#end !== undefined;
  }

  async call<Name extends Task>(
    task: Name,
    given: GivenTo<Name>,
    hear?: (news: JobNews) => void,
  ): Promise<AnswerOf<Name>> {
    if (this.#end) throw this.#end;
    const serial = this.#serial++;
    try {
      const answer = await new Promise((resolve, reject) => {
        this.#callers.set(serial, { resolve, reject, hear });
        this.#worker.postMessage({ serial, task, given } satisfies Call);
      });
      return answer as AnswerOf<Name>;
    } finally {
      this.#callers.delete(serial);
    }
  }

  /** Stops at once, with every thread that it started. Calls in hand fail as cancelled. */
  async stop(): Promise<void> {
    this.#endWith(new SeamendError('cancelled', 'The job was cancelled.'));
    await this.#worker.terminate();
  }

  #endWith(error: SeamendError): void {
    this.#end ??= error;
    for (const caller of this.#callers.values()) caller.reject(this.#end);
  }
}

/** Gives `work` a thread of its own, which has stopped by the time that this returns. */
export async function withThread<Result>(
  signal: AbortSignal,
  work: (thread: Thread) => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted();
  const thread = new Thread();
  const stop = (): void => void thread.stop();
  signal.addEventListener('abort', stop);
  try {
    return await work(thread);
  } finally {
    signal.removeEventListener('abort', stop);
    await thread.stop();
  }
}

function crashOf(cause: unknown): SeamendError {
  if ((cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return new SeamendError('too-large', 'The job ran out of memory; choose a smaller box.');
  }
  return new SeamendError('internal', `Seamend failed unexpectedly: ${messageOf(cause)}`);
}
