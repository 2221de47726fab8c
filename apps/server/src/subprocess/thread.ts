import { Worker } from 'node:worker_threads';
import type { Policy } from '@seamend/core/contracts';
import { distPath } from '@seamend/core/package-files';
import { explainCrash, Performer, type TaskCall, type TaskReply } from './performer.ts';

/** The thread on which a subprocess does its tasks. */
export class Thread extends Performer {
  readonly #worker: Worker;

  constructor(policy: Policy) {
    super();
    this.#worker = new Worker(distPath('job-thread.js'), { execArgv: [], workerData: policy });
    this.#worker.on('message', (message: TaskReply) => this.receive(message));
    this.#worker.on('error', (error) => this.endWith(explainCrash(error)));
    this.#worker.on('exit', (code) =>
      this.endWith(explainCrash(`its thread exited with code ${code}`)),
    );
  }

  protected send(call: TaskCall): void {
    this.#worker.postMessage(call);
  }

  protected halt(): Promise<unknown> {
    return this.#worker.terminate();
  }
}
