import { Worker } from 'node:worker_threads';
import type { Policy } from '@seamend/core/contracts';
import { distPath } from '@seamend/core/package-files';
import { crashOf, Performer, type Call, type Return } from './performer.ts';

/** The thread on which a subprocess does its tasks. */
export class Thread extends Performer {
  readonly #worker: Worker;

  constructor(policy: Policy) {
    super();
    this.#worker = new Worker(distPath('job-thread.js'), { execArgv: [], workerData: policy });
    this.#worker.on('message', (message: Return) => this.receive(message));
    this.#worker.on('error', (error) => this.endWith(crashOf(error)));
    this.#worker.on('exit', (code) => this.endWith(crashOf(`its thread exited with code ${code}`)));
  }

  protected send(call: Call): void {
    this.#worker.postMessage(call);
  }

  protected halt(): Promise<unknown> {
    return this.#worker.terminate();
  }
}
