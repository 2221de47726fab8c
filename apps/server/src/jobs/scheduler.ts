import pLimit from 'p-limit';
import { describeFailure } from '../failure.ts';
import { JobRun, type JobServices } from './job-run.ts';
import { LANES, type Lane, type WaitingList } from './waiting-list.ts';

/** Decides which jobs this server runs. */
export class Scheduler {
  readonly #services: JobServices;
  readonly #lines: WaitingList;
  readonly #runs = new Map<string, JobRun>();
  /** Fillings go one at a time, so that no place is given twice. */
  readonly #inTurn = pLimit(1);
  #isClosed = false;

  constructor(services: JobServices, lines: WaitingList) {
    this.#services = services;
    this.#lines = lines;
  }

  get running(): number {
    return this.#runs.size;
  }

  /** It is not waited for, since the lines may be out of reach. A job that they miss is offered again. */
  offer(id: string): void {
    this.#inBackground(async () => {
      await this.#lines.offer(id, await this.#services.store.laneOf(id));
      await this.#fill();
    });
  }

  /** Offers every unfinished job that no server is running, oldest first. */
  async offerOrphans(): Promise<void> {
    const { store, reports } = this.#services;
    for (const { id, hasEnded } of store.entries()) {
      if (!hasEnded && !reports.of(id)) await this.#lines.offer(id, await store.laneOf(id));
    }
    await this.#fill();
  }

  /** To be called every second. */
  tick(): void {
    for (const [id, run] of this.#runs) {
      this.#inBackground(() => run.check());
      if (run.lane === 'short' && run.seconds > this.#services.settings.shortJobSeconds) {
        this.#inBackground(() => this.#makeWay(id, run));
      }
    }
    this.#inBackground(() => this.#fill());
  }

  async stop(id: string): Promise<void> {
    await this.#runs.get(id)?.stop();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#runs.values()].map((run) => run.stop()));
  }

  /** A job that has proved long runs on if there is room among the long ones, and else waits for it. */
  async #makeWay(id: string, run: JobRun): Promise<void> {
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

  async #fill(): Promise<void> {
    if (this.#inTurn.pendingCount > 0) return;
    await this.#inTurn(async () => {
      for (const lane of LANES) await this.#fillLane(lane);
    });
  }

  async #fillLane(lane: Lane): Promise<void> {
    const { store, reports } = this.#services;
    while (this.#hasRoom(lane)) {
      const id = await this.#lines.take(lane);
      if (id === undefined) return;
      const isTaken = reports.of(id) !== undefined || (await store.hasLiveAttempt(id));
      const job = isTaken ? undefined : await store.find(id);
      if (!job || job.outcome || this.#isClosed) continue;
      const run = new JobRun(job.order, lane, this.#services);
      this.#runs.set(id, run);
      this.#inBackground(async () => {
        await run.over;
        if (this.#runs.get(id) === run) this.#runs.delete(id);
        await this.#fill();
      });
    }
  }

  #inBackground(work: () => Promise<void>): void {
    work().catch((error: unknown) => this.#warn(error));
  }

  #warn(error: unknown): void {
    if (this.#isClosed) return;
    this.#services.log.warn(
      { error: describeFailure(error, this.#services.policy) },
      'scheduling failed',
    );
  }
}
