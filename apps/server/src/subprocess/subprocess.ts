import { fork, type ChildProcess } from 'node:child_process';
import { SeamendError, type Policy } from '@seamend/core/contracts';
import { distPath } from '@seamend/core/package-files';
import { explainCrash } from './crash.ts';
import type { JobEvent } from './job-tasks.ts';
import type { TaskArgument, TaskCall, TaskName, TaskReply, TaskResult, Usage } from './tasks.ts';

interface PendingCall {
  resolve(answer: unknown): void;
  reject(error: SeamendError): void;
  onEvent?: (event: JobEvent) => void;
}

/**
 * Runs tasks in a process of their own, so that none can stall or crash the server, and so that their
 * memory can be measured, limited and given back whole.
 */
export class Subprocess {
  readonly exited: Promise<void>;
  /** Whether it died by a signal from elsewhere, which need not be the fault of its work. */
  wasKilled = false;
  /** Each answer brings this up to date. */
  usage: Usage | undefined;
  readonly #child: ChildProcess;
  readonly #pending = new Map<number, PendingCall>();
  #nextSerial = 0;
  #endReason: SeamendError | undefined;

  constructor(policy: Policy) {
    const { SEAMEND_TOKEN, SEAMEND_REDIS, ...env } = process.env;
    this.#child = fork(distPath('job-process.js'), [JSON.stringify(policy)], {
      env,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.#child.on('message', (reply: TaskReply) => this.#receive(reply));
    this.#child.on('error', (error) => this.#end(explainCrash(error)));
    this.exited = new Promise((resolve) => {
      this.#child.on('close', (code, signal) => {
        this.wasKilled = !this.hasEnded && signal !== null;
        this.#end(explainCrash(`its process ended with ${signal ?? `code ${code}`}.`));
        resolve();
      });
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  get hasEnded(): boolean {
    return this.#endReason !== undefined;
  }

  async call<Name extends TaskName>(
    task: Name,
    argument: TaskArgument<Name>,
    onEvent?: PendingCall['onEvent'],
  ): Promise<TaskResult<Name>> {
    if (this.#endReason) throw this.#endReason;
    const serial = this.#nextSerial++;
    const answer = await new Promise((resolve, reject) => {
      this.#pending.set(serial, { resolve, reject, onEvent });
      // A failure to send is ignored, since the end of the process then rejects the call.
      this.#child.send({ serial, task, argument } satisfies TaskCall, () => undefined);
    }).finally(() => this.#pending.delete(serial));
    return answer as TaskResult<Name>;
  }

  /** Awaits `work`, unless `signal` aborts first. Either way the process has stopped when this returns. */
  async stopAfter<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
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

  /** Kills the process at once. The calls that are pending fail with `reason`. */
  async stop(reason = new SeamendError('cancelled', 'The job was cancelled.')): Promise<void> {
    this.#end(reason);
    this.#child.kill('SIGKILL');
    await this.exited;
  }

  #receive(reply: TaskReply): void {
    this.usage = reply.usage ?? this.usage;
    const call = this.#pending.get(reply.serial);
    if ('event' in reply) call?.onEvent?.(reply.event);
    else if ('error' in reply) call?.reject(SeamendError.from(reply.error));
    else call?.resolve(reply.answer);
  }

  #end(reason: SeamendError): void {
    this.#endReason ??= reason;
    for (const call of this.#pending.values()) call.reject(this.#endReason);
  }
}
