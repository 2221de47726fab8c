import { EventEmitter } from 'node:events';
import type { JobStatus } from '@seamend/core/contracts';

/** How a job that is running stands. */
export interface RunReport extends Pick<JobStatus, 'frames' | 'progress'> {
  /** The folder that it writes to, within the job's, once it has one. */
  attempt: string | undefined;
}

/** A server reports on each of its jobs every second. One that is silent for this long has died. */
export const REPORT_LIFE_MS = 6000;

type Share = (id: string, report: RunReport | undefined) => void;

/** The jobs that are running on any server. Emits a job's id whenever it may have changed. */
export class RunReports extends EventEmitter<Record<string, []>> {
  readonly #own = new Map<string, RunReport>();
  readonly #heard = new Map<string, { report: RunReport; at: number }>();
  #share: Share | undefined;

  constructor() {
    super();
    this.setMaxListeners(0);
  }

  shareBy(share: Share): void {
    this.#share = share;
  }

  of(id: string): RunReport | undefined {
    const heard = this.#heard.get(id);
    if (heard && Date.now() - heard.at > REPORT_LIFE_MS) this.#heard.delete(id);
    return this.#own.get(id) ?? this.#heard.get(id)?.report;
  }

  /** Tells of this server's own run or, with no report, that it has none. */
  tell(id: string, report?: RunReport): void {
    if (report) this.#own.set(id, report);
    else this.#own.delete(id);
    this.#share?.(id, report);
    this.emit(id);
  }

  hear(id: string, report: RunReport | undefined): void {
    if (report) this.#heard.set(id, { report, at: Date.now() });
    else this.#heard.delete(id);
    this.emit(id);
  }
}
