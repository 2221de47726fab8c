import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  listInputOptions,
  isActive,
  SeamendError,
  type ErrorReport,
  type QueuedKindName,
  type JobStatus,
  type Options,
} from '@seamend/core/contracts';
import { addExpiry, type JobServices } from './job-run.ts';
import { OUTPUT, type ResultFile } from './job-store.ts';
import { Scheduler } from './scheduler.ts';
import { findRestoration, resolveJobSources } from './sources.ts';

/** A follower reads the status this often, in case a report was lost. */
const POLL_INTERVAL_MS = 2000;

/** Presents the jobs of a service to its clients, whichever server runs each. */
export class JobQueue extends EventEmitter<{ removed: [id: string] }> {
  readonly scheduler: Scheduler;
  readonly #services: JobServices;
  #arriving = 0;

  constructor(services: JobServices) {
    super();
    this.#services = services;
    this.scheduler = new Scheduler(services);
  }

  get waiting(): number {
    const { store, reports } = this.#services;
    return store.entries().filter(({ id, hasEnded }) => !hasEnded && !reports.find(id)).length;
  }

  /** Adds a job. Once this has returned, the job is on disk and will be run. */
  async add(
    kind: QueuedKindName,
    inputId: string,
    options: Options,
    from?: string,
  ): Promise<string> {
    const { store, inputs, policy } = this.#services;
    const restoration =
      from === undefined ? undefined : (await findRestoration(from, store)).request;
    // A trace through a restoration does not read the upload, which may be gone.
    const input =
      restoration?.input.id === inputId ? restoration.input : await inputs.info(inputId);
    const request = { kind, input, from: restoration?.id, options };
    await resolveJobSources(request, inputs, store);
    const { maxQueue } = policy.limits;
    if (this.waiting + this.#arriving >= maxQueue) {
      throw new SeamendError(
        'too-many-requests',
        `The queue is at its limit of ${maxQueue} waiting jobs ({option:maxQueue}); try again later.`,
      );
    }
    this.#arriving++;
    const id = await store.add(request).finally(() => this.#arriving--);
    this.scheduler.offer(id);
    return id;
  }

  async status(id: string): Promise<JobStatus> {
    // The report is read first, since it is withdrawn only after the outcome is stored.
    const report = this.#services.reports.find(id);
    const { request, outcome } = await this.#services.store.get(id);
    if (outcome) {
      const { file, ...visible } = outcome;
      return { ...request, ...visible };
    }
    if (!report) return { ...request, state: 'queued', frames: 0 };
    return { ...request, state: 'running', frames: report.frames, progress: report.progress };
  }

  /** Yields the status at each change until the job has ended. A slow reader skips changes. */
  async *follow(id: string, signal: AbortSignal): AsyncGenerator<JobStatus> {
    const { reports } = this.#services;
    let change = new AbortController();
    const wake = (): void => change.abort();
    reports.on(id, wake);
    signal.addEventListener('abort', wake);
    try {
      while (!signal.aborted) {
        change = new AbortController();
        const status = await this.status(id);
        yield status;
        if (!isActive(status)) return;
        await sleep(POLL_INTERVAL_MS, undefined, change).catch(() => undefined);
      }
    } finally {
      reports.off(id, wake);
      signal.removeEventListener('abort', wake);
    }
  }

  async result(id: string): Promise<ResultFile> {
    const { store } = this.#services;
    return store.result(await store.get(id));
  }

  async restoredResult(id: string): Promise<ResultFile> {
    const { store } = this.#services;
    return store.result(await findRestoration(id, store), 'restoration');
  }

  /** Finds where a job's frames lie at this moment. Those of a trace are its restoration's. */
  async locateFrames(id: string): Promise<string> {
    const { store, reports } = this.#services;
    const report = reports.find(id);
    const { request, outcome } = await store.get(id);
    if (request.from !== undefined) return join((await this.restoredResult(id)).folder, 'frames');
    const name = outcome ? outcome.frames > 0 && OUTPUT : report?.frames && report.attempt;
    if (name) return store.path(id, name, 'frames');
    throw new SeamendError('not-ready', 'The job has no frames to show.');
  }

  async uses(input: string): Promise<boolean> {
    return (await this.#listReaders(input)).length > 0;
  }

  async cancelReadersOf(input: string): Promise<void> {
    for (const id of await this.#listReaders(input)) {
      const job = await this.#services.store.find(id);
      if (!job || job.outcome) continue;
      const option = listInputOptions(job.request).find(({ value }) => value === input);
      // A trace through a restoration reads that, and not the restoration's upload.
      if (!option && job.request.from !== undefined) continue;
      const data = option ? `the data for ${option.label} were` : 'its input was';
      const message = `The job was cancelled, because ${data} deleted from the server.`;
      await this.cancel(id, { code: 'cancelled', message });
    }
  }

  /** A job that has ended stays as it is. One on another server stops within a second. */
  async cancel(id: string, error?: ErrorReport): Promise<void> {
    const { store, settings, reports, metrics } = this.#services;
    const { request, outcome } = await store.get(id);
    if (outcome || !(await store.abandon(id, addExpiry({ state: 'cancelled', error }, settings))))
      return;
    metrics.cancelled.inc({ kind: request.kind });
    await this.scheduler.stop(id);
    reports.publish(id);
    await store.removeWorkingFiles(id);
  }

  async remove(id: string): Promise<void> {
    await this.cancel(id);
    await this.discard(id);
  }

  /** Deletes a job that has ended. A restoration's files stay until the last of its traces goes. */
  async discard(id: string): Promise<void> {
    const { store } = this.#services;
    const job = await store.find(id);
    if (!job) return;
    await store.refresh();
    if (store.isTraced(id)) await store.markDeleted(id);
    else await store.remove(id);
    this.emit('removed', id);
    const { from } = job.request;
    if (from !== undefined && (await store.find(from))?.isDeleted) await this.discard(from);
  }

  async #listReaders(input: string): Promise<string[]> {
    const { store } = this.#services;
    await store.refresh();
    return store.entries().flatMap(({ id, inputs }) => (inputs.includes(input) ? id : []));
  }
}
