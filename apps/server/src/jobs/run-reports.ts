import { EventEmitter } from 'node:events';
import type { JobStatus } from '@seamend/core/contracts';

/** The progress of a job that is running. */
export interface RunReport extends Pick<JobStatus, 'frames' | 'progress'> {
  /** The folder that it writes to, within the job's, once it has one. */
  attempt: string | undefined;
}

/** A server reports on each of its jobs every second. One that is silent for this long has died. */
export const REPORT_LIFE_MS = 6000;

type Broadcast = (id: string, report: RunReport | undefined) => void;

/** Tracks the running jobs of every server, and emits a job's id when it may have changed. */
export class RunReports extends EventEmitter<Record<string, []>> {
  readonly #own = new Map<string, RunReport>();
  readonly #received = new Map<string, { report: RunReport; at: number }>();
  #broadcast: Broadcast | undefined;

  constructor() {
    super();
    this.setMaxListeners(0);
  }

  broadcastWith(broadcast: Broadcast): void {
    this.#broadcast = broadcast;
  }

  find(id: string): RunReport | undefined {
    const received = this.#received.get(id);
    if (received && Date.now() - received.at > REPORT_LIFE_MS) this.#received.delete(id);
    return this.#own.get(id) ?? this.#received.get(id)?.report;
  }

  /** Publishes the report of this server's own run or, with no report, that it has none. */
  publish(id: string, report?: RunReport): void {
    if (report) this.#own.set(id, report);
    else this.#own.delete(id);
    this.#broadcast?.(id, report);
    this.emit(id);
  }

  receive(id: string, report: RunReport | undefined): void {
    if (report) this.#received.set(id, { report, at: Date.now() });
    else this.#received.delete(id);
    this.emit(id);
  }
}
