import pLimit from 'p-limit';
import { describeFailure } from '../failure.ts';
import { JobRun, type JobServices } from './job-run.ts';
import { LANES, MemoryWaitingList, type Lane, type WaitingList } from './waiting-list.ts';

/** Decides which jobs this server runs. */
export class Scheduler {
  readonly #services: JobServices;
  readonly #waitingList: WaitingList;
  readonly #runs = new Map<string, JobRun>();
  /** Free places are filled by one call at a time, so that none is given twice. */
  readonly #oneAtATime = pLimit(1);
  #isClosed = false;

  constructor(services: JobServices) {
    this.#services = services;
    this.#waitingList = services.cluster?.waitingList ?? new MemoryWaitingList();
  }

  get running(): number {
    return this.#runs.size;
  }

  /** This does not wait for Redis, which may be away. A job that it misses is offered again. */
  offer(id: string): void {
    this.#inBackground(async () => {
      await this.#waitingList.add(id, await this.#services.store.findLane(id));
      await this.#startWaitingJobs();
    });
  }

  /** Offers every unfinished job that no server is running, oldest first. */
  async offerOrphans(): Promise<void> {
    const { store, reports } = this.#services;
    for (const { id, hasEnded } of store.entries()) {
      if (!hasEnded && !reports.find(id)) await this.#waitingList.add(id, await store.findLane(id));
    }
    await this.#startWaitingJobs();
  }

  /** Checks the running jobs and starts waiting ones. It must be called every second. */
  tick(): void {
    for (const [id, run] of this.#runs) {
      this.#inBackground(() => run.check());
      if (run.lane === 'short' && run.seconds > this.#services.settings.shortJobSeconds) {
        this.#inBackground(() => this.#moveToLongLane(id, run));
      }
    }
    this.#inBackground(() => this.#startWaitingJobs());
  }

  async stop(id: string): Promise<void> {
    await this.#runs.get(id)?.stop();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#runs.values()].map((run) => run.stop()));
  }

  /** A job that has proved long runs on if there is room among the long ones, and else waits for it. */
  async #moveToLongLane(id: string, run: JobRun): Promise<void> {
    const hasRoom = this.#hasRoom('long');
    if (hasRoom) run.lane = 'long';
    await this.#services.store.markLong(id);
    if (hasRoom) return;
    await run.stop();
    this.offer(id);
  }

  #hasRoom(lane: Lane): boolean {
    const taken = [...this.#runs.values()].filter((run) => run.lane === lane).length;
    return !this.#isClosed && taken < this.#services.settings.jobs;
  }

  async #startWaitingJobs(): Promise<void> {
    if (this.#oneAtATime.pendingCount > 0) return;
    await this.#oneAtATime(async () => {
      for (const lane of LANES) await this.#startJobsInLane(lane);
    });
  }

  async #startJobsInLane(lane: Lane): Promise<void> {
    const { store, reports } = this.#services;
    while (this.#hasRoom(lane)) {
      const id = await this.#waitingList.take(lane);
      if (id === undefined) return;
      const isTaken = reports.find(id) !== undefined || (await store.hasLiveAttempt(id));
      const job = isTaken ? undefined : await store.find(id);
      if (!job || job.outcome || this.#isClosed) continue;
      const run = new JobRun(job.request, lane, this.#services);
      this.#runs.set(id, run);
      this.#inBackground(async () => {
        await run.finished;
        if (this.#runs.get(id) === run) this.#runs.delete(id);
        await this.#startWaitingJobs();
      });
    }
  }

  #inBackground(work: () => Promise<void>): void {
    const { log, policy } = this.#services;
    work().catch((error: unknown) => {
      if (!this.#isClosed) log.warn({ error: describeFailure(error, policy) }, 'scheduling failed');
    });
  }
}
