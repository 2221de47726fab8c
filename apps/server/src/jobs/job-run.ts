import { mkdir } from 'node:fs/promises';
import { MS_PER_DAY, nameJobResult, type JobRequest } from '@seamend/core/contracts';
import type { ServeOptions } from '@seamend/core/contracts/server-options';
import type { JobResult } from '@seamend/core/jobs/load-kind';
import type { Logger } from 'pino';
import { removePartialFiles } from '../blocks/block-files.ts';
import type { BlockEvent } from '../blocks/checkpoints.ts';
import type { Cluster } from '../cluster/join-cluster.ts';
import { describeFailure } from '../failure.ts';
import type { InputStore } from '../inputs/input-store.ts';
import type { Machine } from '../machine.ts';
import { shortenId } from '../operate/log.ts';
import type { Metrics } from '../operate/metrics.ts';
import type { JobEvent } from '../subprocess/job-tasks.ts';
import type { Usage } from '../subprocess/tasks.ts';
import { Subprocess } from '../subprocess/subprocess.ts';
import type { JobStore, StoredOutcome } from './job-store.ts';
import type { Lane } from './waiting-list.ts';
import type { RunReport, RunReports } from './run-reports.ts';
import { resolveJobSources } from './sources.ts';
import { createTimeEstimator } from './time-left.ts';

export interface JobServices extends Machine {
  settings: ServeOptions;
  store: JobStore;
  inputs: InputStore;
  reports: RunReports;
  metrics: Metrics;
  /** A server that has no Redis has no cluster, and runs its own blocks. */
  cluster: Cluster | undefined;
}

/** A job whose process is killed this often in a row, with no block finished, is taken to be the cause. */
const MAX_KILLS = 5;
/** Progress is reported no more often than this. */
const REPORT_INTERVAL_MS = 100;

export const addExpiry = (
  outcome: Omit<StoredOutcome, 'frames'> & { frames?: number },
  { keepDays }: ServeOptions,
): StoredOutcome => ({
  frames: 0,
  ...outcome,
  expires: new Date(Date.now() + keepDays * MS_PER_DAY).toISOString(),
});

/** Runs one job on this server until it ends or is stopped. */
export class JobRun {
  lane: Lane;
  /** This promise never rejects. */
  readonly finished: Promise<void>;
  readonly #request: JobRequest;
  readonly #services: JobServices;
  readonly #log: Logger;
  readonly #abort = new AbortController();
  readonly #startMs = performance.now();
  #report: RunReport = { attempt: undefined, frames: 0 };
  #reportTimer: NodeJS.Timeout | undefined;
  #kills = 0;
  #usage: Usage | undefined;

  constructor(request: JobRequest, lane: Lane, services: JobServices) {
    this.lane = lane;
    this.#request = request;
    this.#services = services;
    this.#log = services.log.child({ job: shortenId(request.id), kind: request.kind });
    this.#publishReport();
    this.finished = this.#run()
      .catch((error: unknown) =>
        this.#log.error({ error: describeFailure(error, services.policy) }),
      )
      .finally(() => {
        clearTimeout(this.#reportTimer);
        services.reports.publish(request.id);
      });
  }

  get seconds(): number {
    return (performance.now() - this.#startMs) / 1000;
  }

  /** Stops the run, and leaves the job unfinished with its blocks. */
  stop(): Promise<void> {
    this.#abort.abort();
    return this.finished;
  }

  /** Shows every second that the run is alive, and stops it if it may not go on. */
  async check(): Promise<void> {
    const { store } = this.#services;
    this.#publishReport();
    const { attempt } = this.#report;
    if (attempt === undefined) return;
    const { id } = this.#request;
    if (await store.isAttemptCurrent(id, attempt)) await store.touch(id, attempt);
    else if (attempt === this.#report.attempt) this.#abort.abort();
  }

  async #run(): Promise<void> {
    const { store, inputs, settings, policy, metrics } = this.#services;
    const { id, kind } = this.#request;
    let outcome: StoredOutcome;
    try {
      const { attempt, result } = await this.#runAttempts();
      const [frames, resultName] = [this.#report.frames, nameJobResult(this.#request)];
      outcome = addExpiry({ state: 'done', frames, resultName, ...result }, settings);
      await store.discard(id, attempt, 'scratch');
      if (!(await store.finish(id, attempt, outcome))) return;
    } catch (error) {
      const wasStopped = this.#abort.signal.aborted;
      const { attempt } = this.#report;
      // What fails because another server has taken the job over is no failure of the job.
      if (attempt !== undefined && !(await store.isAttemptCurrent(id, attempt))) return;
      if (attempt !== undefined) await store.discard(id, attempt);
      if (wasStopped) return;
      // The blocks go first, so that there is room for the outcome.
      await store.discard(id, 'blocks');
      // If what it reads has been deleted meanwhile, that is the cause, however it showed.
      const cause = await resolveJobSources(this.#request, inputs, store).then(
        () => error,
        (missing: unknown) => missing,
      );
      outcome = addExpiry({ state: 'failed', error: describeFailure(cause, policy) }, settings);
      if (!(await store.abandon(id, outcome))) return;
    }
    const { state, error } = outcome;
    const { seconds } = this;
    metrics.jobSeconds.observe({ kind, state }, seconds);
    this.#log.info(
      { state, error, seconds: Number(seconds.toFixed(2)), ...this.#usage },
      'job ended',
    );
    await store.removeWorkingFiles(id);
  }

  /** Runs the job, and starts it again from its finished blocks whenever its process is killed. */
  async #runAttempts(): Promise<{ attempt: string; result: JobResult }> {
    const { store, inputs, policy, settings, build, cluster, metrics } = this.#services;
    const { id, kind, input, options } = this.#request;
    const hasWorkers = cluster !== undefined;
    const checkpoints = { folder: store.path(id, 'blocks'), build, hasWorkers };
    // With Redis, the threads are the machine's and not the job's.
    const threads = hasWorkers ? 1 : settings.threads;
    for (;;) {
      this.#report = { attempt: undefined, frames: 0 };
      const attempt = await store.beginAttempt(id);
      this.#report.attempt = attempt;
      this.#publishReport();
      const [folder, scratchParent] = [store.path(id, attempt), store.path(id, attempt, 'scratch')];
      await mkdir(scratchParent);
      const sources = await resolveJobSources(this.#request, inputs, store);
      const cacheFolder = inputs.locateCache(input.id);
      const job = { ...sources, kind, options, folder, scratchParent, cacheFolder };

      const subprocess = new Subprocess(policy);
      this.#log.info({ process: subprocess.pid, lane: this.lane }, 'job started');
      const onEvent = this.#createListener(cluster?.blockQueue.createDispatcher(id, subprocess));
      try {
        const result = await subprocess.stopAfter(this.#abort.signal, () =>
          subprocess.call('runJob', { ...job, threads, checkpoints }, onEvent),
        );
        this.#usage = subprocess.usage;
        return { attempt, result };
      } catch (error) {
        if (!(await store.isAttemptCurrent(id, attempt))) throw error;
        // Workers may still be writing there, so their partial files stay until the job ends.
        if (!hasWorkers) await removePartialFiles(checkpoints.folder);
        if (!subprocess.wasKilled || ++this.#kills >= MAX_KILLS) throw error;
        metrics.restarts.inc();
        this.#log.warn({ process: subprocess.pid }, 'job was killed');
      }
    }
  }

  #createListener(dispatchBlock?: (event: BlockEvent) => void): (event: JobEvent) => void {
    const estimate = createTimeEstimator();
    return ({ progress, frames, block }) => {
      if (progress) this.#report.progress = estimate(progress);
      if (frames !== undefined) this.#report.frames = frames;
      if (block) dispatchBlock?.(block);
      if (block && block.state !== 'wanted')
        this.#services.metrics.blocks.inc({ source: block.state });
      if (block?.state === 'worked') this.#kills = 0;
      this.#reportTimer ??= setTimeout(() => this.#publishReport(), REPORT_INTERVAL_MS);
    };
  }

  #publishReport(): void {
    clearTimeout(this.#reportTimer);
    this.#reportTimer = undefined;
    this.#services.reports.publish(this.#request.id, { ...this.#report });
  }
}
