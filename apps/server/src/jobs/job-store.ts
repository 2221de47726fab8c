/**
 * Any number of servers may use a data folder's jobs at once, with no lock. A job's folder has:
 * - `job.json`, the request, which never changes;
 * - `blocks/` and `attempt-…/`, and `long` if it has proved to be long, until it ends;
 * - `output/`, with `outcome.json`, once it has ended;
 * - `output/deleted`, if it is a restoration that was deleted and is kept only for its traces.
 * An attempt ends a job by renaming its folder to `output`. Only one can, and it is then whole.
 */
import { randomBytes } from 'node:crypto';
import { mkdir, readdir, rename, stat, utimes, writeFile } from 'node:fs/promises';
import {
  listJobInputs,
  isActive,
  isLongText,
  SeamendError,
  type JobRequest,
  type JobOutcome,
} from '@seamend/core/contracts';
import { exists, syncFolder, type DataFolder } from '../data-folder.ts';
import type { Lane } from './waiting-list.ts';
import { REPORT_LIFE_MS } from './run-reports.ts';

/** `file` names the result within `output/`. */
export type StoredOutcome = JobOutcome & { file?: string };

export interface StoredJob {
  request: JobRequest;
  outcome: StoredOutcome | undefined;
  /** Whether it is kept only for its traces. */
  isDeleted?: boolean;
}

export interface ResultFile {
  folder: string;
  file: string;
  /** The file downloads under this name. */
  name: string;
}

/** Only this much of every job is held in memory. */
interface JobEntry {
  id: string;
  created: string;
  inputs: string[];
  /** For a trace, this is the restoration that it runs through. */
  from: string | undefined;
  isDeleted: boolean;
  hasEnded: boolean;
  expires: string | undefined;
}

type JobRecord = JobRequest & JobOutcome;

export const OUTPUT = 'output';
const DELETED = 'deleted';
/** This many requests with a long text stay in memory, rather than be parsed for every status. */
const MAX_HELD_RECORDS = 4;

const isAttempt = (name: string): boolean => name.startsWith('attempt-');

export class JobStore {
  readonly #folder: DataFolder;
  readonly #entries = new Map<string, JobEntry>();
  /**
   * A failure that a full disk would not take is held here. After a restart, its job runs again.
   */
  readonly #unsaved = new Map<string, StoredOutcome>();
  readonly #longRecords = new Map<string, JobRecord>();

  constructor(folder: DataFolder) {
    this.#folder = folder;
  }

  path(id: string, ...parts: string[]): string {
    return this.#folder.path('jobs', id, ...parts);
  }

  async add(given: Omit<JobRequest, 'id' | 'created'>): Promise<string> {
    const id = await this.#folder.create('jobs');
    const request = { id, ...given, created: new Date().toISOString() };
    try {
      await this.#folder.write('jobs', request);
    } catch (error) {
      await this.#folder.remove('jobs', id);
      throw error;
    }
    this.#setEntry({ request, outcome: undefined });
    return id;
  }

  async find(id: string): Promise<StoredJob | undefined> {
    const record = await this.#readRequest(id);
    if (!record) return undefined;
    const { kind, input, from, options, created, ...rest } = record;
    // A record that has a state holds its own outcome, once there is one.
    const inline = Object.hasOwn(rest, 'state') && !isActive(rest) ? rest : undefined;
    const stored = await this.#folder.readRecord(this.path(id, OUTPUT, 'outcome.json'));
    return {
      request: { id, kind, input, from, options, created },
      outcome: inline ?? (stored as StoredOutcome | undefined) ?? this.#unsaved.get(id),
      isDeleted: await exists(this.path(id, OUTPUT, DELETED)),
    };
  }

  async get(id: string): Promise<StoredJob> {
    const job = await this.find(id);
    if (job && !job.isDeleted) return job;
    throw new SeamendError('not-found', 'There is no such job; it was deleted, or has expired.');
  }

  /** Locates the result of a job, or says why it has none. The refusal calls the job by `noun`. */
  result({ request, outcome }: StoredJob, noun = 'job'): ResultFile {
    const { state = 'not finished', error, file, resultName } = outcome ?? {};
    if (file && resultName)
      return { folder: this.path(request.id, OUTPUT), file, name: resultName };
    const reason = state === 'failed' ? `it failed: ${error?.message}` : `it is ${state}.`;
    throw new SeamendError('not-ready', `The ${noun} has no result, since ${reason}`);
  }

  /** Lists every job, oldest first, as this server last saw it. */
  entries(): JobEntry[] {
    return [...this.#entries.values()].sort((a, b) => a.created.localeCompare(b.created));
  }

  /** Catches up with what other servers, or an earlier one, have done. */
  async refresh(): Promise<void> {
    const gone = new Set(this.#entries.keys());
    for (const id of await this.#folder.ids('jobs')) {
      gone.delete(id);
      const known = this.#entries.get(id);
      if (known && (known.hasEnded || !(await exists(this.path(id, OUTPUT))))) continue;
      await this.#reloadEntry(id);
    }
    for (const id of gone) this.#entries.delete(id);
  }

  async findLane(id: string): Promise<Lane> {
    return (await exists(this.path(id, 'long'))) ? 'long' : 'short';
  }

  async markLong(id: string): Promise<void> {
    await writeFile(this.path(id, 'long'), '');
  }

  /** Shows that an attempt is alive, also to servers that get no reports of it. */
  async touch(id: string, attempt: string): Promise<void> {
    await utimes(this.path(id, attempt), new Date(), new Date()).catch(() => undefined);
  }

  async hasLiveAttempt(id: string): Promise<boolean> {
    for (const name of (await readdir(this.path(id)).catch(() => [])).filter(isAttempt)) {
      const touched = (await stat(this.path(id, name)).catch(() => undefined))?.mtimeMs ?? 0;
      if (Math.abs(Date.now() - touched) < REPORT_LIFE_MS) return true;
    }
    return false;
  }

  /** Makes a folder to work in. Earlier attempts lose theirs, which stops any that is still running. */
  async beginAttempt(id: string): Promise<string> {
    const names = await readdir(this.path(id));
    const stale = names.filter(isAttempt);
    if (names.includes(OUTPUT) && !(await this.get(id)).outcome) stale.push(OUTPUT);
    for (const name of stale) await this.discard(id, name);
    return this.#makeFolder(id, 'attempt');
  }

  /** An attempt is current until its job has ended, been deleted or been taken over. */
  async isAttemptCurrent(id: string, attempt: string): Promise<boolean> {
    return (await exists(this.path(id, attempt))) && !(await exists(this.path(id, OUTPUT)));
  }

  /** Ends a job with an attempt's output. Gives false if either had ended already. */
  async finish(id: string, attempt: string, outcome: StoredOutcome): Promise<boolean> {
    try {
      await this.#folder.writeRecord(this.path(id, attempt, 'outcome.json'), outcome);
      await syncFolder(this.path(id, attempt), { withContents: true });
      await rename(this.path(id, attempt), this.path(id, OUTPUT));
    } catch (error) {
      if (await this.isAttemptCurrent(id, attempt)) throw error;
      return false;
    }
    await syncFolder(this.path(id));
    await this.#reloadEntry(id);
    return true;
  }

  /** Ends a job with no result. */
  async abandon(id: string, outcome: StoredOutcome): Promise<boolean> {
    try {
      return await this.finish(id, await this.#makeFolder(id, 'ending'), outcome);
    } catch {
      const job = await this.find(id);
      if (!job || job.outcome) return false;
      this.#unsaved.set(id, outcome);
      await this.#reloadEntry(id);
      return true;
    }
  }

  async removeWorkingFiles(id: string): Promise<void> {
    for (const name of await readdir(this.path(id)).catch(() => [])) {
      if (name !== OUTPUT && name !== 'job.json') await this.discard(id, name);
    }
  }

  discard(id: string, ...parts: [string, ...string[]]): Promise<void> {
    return this.#folder.remove('jobs', id, ...parts);
  }

  /** Hides a finished job, but keeps its files. */
  async markDeleted(id: string): Promise<void> {
    await writeFile(this.path(id, OUTPUT, DELETED), '');
    await syncFolder(this.path(id, OUTPUT));
    await this.#reloadEntry(id);
  }

  /** Tells whether any trace runs or ran through a restoration, as of the last refresh. */
  isTraced(id: string): boolean {
    return [...this.#entries.values()].some(({ from }) => from === id);
  }

  async remove(id: string): Promise<void> {
    this.#longRecords.delete(id);
    await this.#folder.remove('jobs', id);
    this.#entries.delete(id);
    this.#unsaved.delete(id);
  }

  async #readRequest(id: string): Promise<JobRecord | undefined> {
    const cached = this.#longRecords.get(id);
    // A request never changes, but another server may have deleted it.
    if (cached && (await exists(this.path(id)))) return cached;
    const record = (await this.#folder.read('jobs', id)) as JobRecord | undefined;
    if (record && Object.values(record.options).some(isLongText)) {
      this.#longRecords.set(id, record);
      const [oldest] = this.#longRecords.keys();
      if (this.#longRecords.size > MAX_HELD_RECORDS) this.#longRecords.delete(oldest);
    }
    return record;
  }

  async #makeFolder(id: string, purpose: string): Promise<string> {
    const name = `${purpose}-${randomBytes(6).toString('hex')}`;
    await mkdir(this.path(id, name));
    return name;
  }

  async #reloadEntry(id: string): Promise<void> {
    const job = await this.find(id);
    if (job) this.#setEntry(job);
  }

  #setEntry({ request, outcome, isDeleted = false }: StoredJob): void {
    const { id, created, from } = request;
    const inputs = listJobInputs(request);
    const [hasEnded, expires] = [outcome !== undefined, outcome?.expires];
    this.#entries.set(id, { id, created, inputs, from, isDeleted, hasEnded, expires });
  }
}
