import { EventEmitter } from 'node:events';
import { mkdir } from 'node:fs/promises';
import {
  isActive,
  reportOf,
  resultNameOf,
  SeamendError,
  type JobKind,
  type JobStatus,
  type Options,
} from '@seamend/core/contracts';
import type { DataFolder } from '../data-folder.ts';
import type { InputStore } from '../inputs/input-store.ts';
import type { JobNews } from '../threads/job-tasks.ts';
import { withThread } from '../threads/thread.ts';
import { timeLeft } from './time-left.ts';
import { sourceIn, windOf } from './trace-sources.ts';

/** Two, so that a short job need not wait for a long one. */
const JOBS_AT_ONCE = 2;

/** A job as `job.json` holds it. `file` names the result in the job's `output` folder. */
type Job = JobStatus & { file?: string };

/** Every job of a data folder. Emits a job's status under its id, and `removed`. */
export class JobQueue extends EventEmitter<Record<string, [JobStatus]>> {
  readonly #folder: DataFolder;
  readonly #inputs: InputStore;
  readonly #threads: number | undefined;
  /** In the order in which they came. */
  readonly #jobs = new Map<string, Job>();
  readonly #running = new Map<string, { abort: AbortController; ended: Promise<void> }>();
  #isOpen = false;

  private constructor(folder: DataFolder, inputs: InputStore, threads: number | undefined) {
    super();
    this.setMaxListeners(0);
    this.#folder = folder;
    this.#inputs = inputs;
    this.#threads = threads;
  }

  /** A job is stored as queued until it ends, so one that was interrupted simply runs again. */
  static async open(folder: DataFolder, inputs: InputStore, threads?: number): Promise<JobQueue> {
    const queue = new JobQueue(folder, inputs, threads);
    const jobs: Job[] = [];
    for (const id of await folder.ids('jobs')) {
      const job = await folder.read('jobs', id);
      if (job) jobs.push(job as Job);
    }
    jobs.sort((a, b) => a.created.localeCompare(b.created));
    for (const job of jobs) queue.#jobs.set(job.id, job);
    return queue;
  }

  start(): void {
    this.#isOpen = true;
    this.#advance();
  }

  async add(kind: JobKind, inputId: string, options: Options, from?: string): Promise<string> {
    const input = await this.#inputs.info(inputId);
    await windOf({ options }, this.#inputs);
    if (from !== undefined) this.#checkRestoration(kind, inputId, from);
    const id = await this.#folder.create('jobs');
    const created = new Date().toISOString();
    const job: Job = { id, kind, state: 'queued', input, from, options, created, frames: 0 };
    await this.#folder.write('jobs', job);
    this.#jobs.set(id, job);
    this.#advance();
    return id;
  }

  status(id: string): JobStatus {
    const { file, ...status } = this.#job(id);
    return status;
  }

  uses(input: string): boolean {
    return [...this.#jobs.values()].some(
      (job) => job.input.id === input || job.options.wind === input,
    );
  }

  result(id: string): { folder: string; file: string; name: string } {
    const { state, error, file, resultName } = this.#job(id);
    if (file && resultName) return { folder: this.outputOf(id), file, name: resultName };
    const reason = error ? `it failed: ${error.message}` : `it is ${state}.`;
    throw new SeamendError('not-ready', `The job has no result, since ${reason}`);
  }

  outputOf(id: string, ...parts: string[]): string {
    return this.#folder.path('jobs', id, 'output', ...parts);
  }

  /** A job that has ended stays as it is. */
  async cancel(id: string): Promise<void> {
    const run = this.#running.get(id);
    run?.abort.abort();
    await run?.ended;
    if (isActive(this.#job(id))) await this.#end(id, { state: 'cancelled' });
  }

  async remove(id: string): Promise<void> {
    await this.cancel(id);
    const status = this.status(id);
    this.#jobs.delete(id);
    this.emit('removed', status);
    await this.#folder.remove('jobs', id);
  }

  async close(): Promise<void> {
    this.#isOpen = false;
    for (const { abort } of this.#running.values()) abort.abort();
    await Promise.all([...this.#running.values()].map(({ ended }) => ended));
  }

  #job(id: string): Job {
    const job = this.#jobs.get(id);
    if (job) return job;
    throw new SeamendError('not-found', 'There is no such job; it may have been deleted.');
  }

  #checkRestoration(kind: JobKind, input: string, from: string): void {
    const restoration = this.#job(from);
    if (kind !== 'trace' || restoration.kind !== 'restore' || restoration.input.id !== input) {
      throw new SeamendError(
        'invalid-option',
        'The field "from" is for a trace, and must name a restoration of the same input.',
      );
    }
    this.result(from);
  }

  #update(id: string, change: Partial<Job>): void {
    this.#jobs.set(id, { ...this.#job(id), ...change });
    this.emit(id, this.status(id));
  }

  #advance(): void {
    for (const { id, state } of this.#jobs.values()) {
      if (!this.#isOpen || this.#running.size >= JOBS_AT_ONCE) return;
      if (state !== 'queued') continue;
      this.#update(id, { state: 'running' });
      const abort = new AbortController();
      const ended = this.#run(this.#job(id), abort.signal)
        .catch(console.error)
        .finally(() => {
          this.#running.delete(id);
          this.#advance();
        });
      this.#running.set(id, { abort, ended });
    }
  }

  /** A job that is aborted is left for whoever aborted it to end. */
  async #run(job: Job, signal: AbortSignal): Promise<void> {
    const { id, kind, input, from, options } = job;
    const estimate = timeLeft();
    const hear = ({ progress, frames }: JobNews): void =>
      this.#update(id, progress ? { progress: estimate(progress) } : { frames });
    const [folder, scratchParent] = [this.outputOf(id), this.outputOf(id, 'scratch')];
    try {
      await this.#folder.remove('jobs', id, 'output');
      await mkdir(scratchParent, { recursive: true });
      const source = from
        ? sourceIn(this.result(from))
        : await this.#inputs.source(input.id, options);
      const wind = await windOf(job, this.#inputs);
      const order = { ...source, wind, options, folder, scratchParent, threads: this.#threads };
      const outcome = await withThread(signal, (thread) => thread.call(kind, order, hear));
      await this.#end(id, { ...outcome, state: 'done', resultName: resultNameOf(job) });
    } catch (error) {
      if (!signal.aborted) await this.#end(id, { state: 'failed', error: reportOf(error) });
    }
  }

  async #end(id: string, change: Partial<Job>): Promise<void> {
    const ending = { ...change, progress: undefined };
    if (change.state === 'done') {
      // Nobody hears that a job is done until that is safe on disk.
      await this.#folder.write('jobs', { ...this.#job(id), ...ending });
      this.#update(id, ending);
      return;
    }
    this.#update(id, { ...ending, frames: 0 });
    const job = this.#job(id);
    await this.#folder.remove('jobs', id, 'output');
    await this.#folder.write('jobs', job);
  }
}
