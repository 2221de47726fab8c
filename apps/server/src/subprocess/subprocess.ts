import { fork, type ChildProcess } from 'node:child_process';
import type { Policy } from '@seamend/core/contracts';
import { distPath } from '@seamend/core/package-files';
import { explainCrash, Performer, type TaskCall, type TaskReply, type Usage } from './performer.ts';

/** A process of its own, whose memory can be measured, limited and given back whole. */
export class Subprocess extends Performer {
  readonly #child: ChildProcess;
  readonly exited: Promise<void>;
  /** Whether it died by a signal from elsewhere, which need not be the fault of its work. */
  wasKilled = false;
  /** As of its last answer. */
  usage: Usage | undefined;

  constructor(policy: Policy) {
    super();
    const { SEAMEND_TOKEN, SEAMEND_REDIS, ...env } = process.env;
    this.#child = fork(distPath('job-process.js'), [JSON.stringify(policy)], {
      env,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.#child.on('message', (message: TaskReply) => {
      this.usage = message.usage ?? this.usage;
      this.receive(message);
    });
    this.#child.on('error', (error) => this.endWith(explainCrash(error)));
    this.exited = new Promise((resolve) => {
      this.#child.on('close', (code, signal) => {
        this.wasKilled = !this.hasEnded && signal !== null;
        this.endWith(explainCrash(`its process ended with ${signal ?? `code ${code}`}.`));
        resolve();
      });
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  protected send(call: TaskCall): void {
    // If the process has just died, its end tells the caller so.
    this.#child.send(call, () => undefined);
  }

  protected halt(): Promise<void> {
    this.#child.kill('SIGKILL');
    return this.exited;
  }
}
