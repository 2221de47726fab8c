import { once } from 'node:events';
import type { Reading, Subject } from '@seamend/core/contracts';
import pLimit from 'p-limit';
import type { JobQueue } from '../jobs/job-queue.ts';
import type { JobServices } from '../jobs/job-run.ts';
import type { ReadRequest } from '../subprocess/job-tasks.ts';
import type { TaskResult, TaskArgument, TaskName } from '../subprocess/tasks.ts';
import { Subprocess } from '../subprocess/subprocess.ts';

/** Viewers beyond this number are kept only while they are busy. */
const MAX_VIEWERS = 6;
/** Further scans, and further viewers that have yet to open, wait their turn. */
const MAX_CONCURRENT_OPENINGS = 24;
const IDLE_LIFE_MS = 300_000;

type Opener = (subprocess: Subprocess, scratchParent: string) => Promise<unknown>;

interface Viewer {
  /** The viewer is closed when the job or input with this id is deleted. */
  subjectId: string;
  opened: Promise<Subprocess>;
  /** Stops the process, and removes its temporary folder. */
  close(): Promise<void>;
  calls: number;
  idle?: NodeJS.Timeout;
}

/** Keeps a process for each input or result that is being looked at. */
export class Viewers {
  readonly #services: JobServices & { jobs: JobQueue };
  /** Viewers are kept by what they have open, with the least recently used first. */
  readonly #viewers = new Map<string, Viewer>();
  readonly #limitOpenings = pLimit(MAX_CONCURRENT_OPENINGS);

  constructor(services: JobServices & { jobs: JobQueue }) {
    this.#services = services;
    services.jobs.on('removed', (id) => void this.closeMatching(id));
  }

  /** A scan has a process to itself, so that it can be given up. */
  scan(reading: Reading, signal: AbortSignal): Promise<TaskResult<'scan'>> {
    return this.#limitOpenings(() =>
      this.withSubprocess(signal, async (subprocess, scratchParent) =>
        subprocess.call('scan', await this.#resolveReading(reading, scratchParent)),
      ),
    );
  }

  /** Gives `work` a process and a temporary folder, which are both gone by the time that this returns. */
  async withSubprocess<Result>(
    signal: AbortSignal,
    work: (subprocess: Subprocess, scratchParent: string) => Promise<Result>,
  ): Promise<Result> {
    const { folder, policy } = this.#services;
    signal.throwIfAborted();
    const scratch = await folder.create('scratch');
    try {
      const path = folder.path('scratch', scratch);
      const subprocess = new Subprocess(policy);
      return await subprocess.stopAfter(signal, () => work(subprocess, path));
    } finally {
      await folder.remove('scratch', scratch);
    }
  }

  async ask<Name extends TaskName>(
    subject: Subject,
    task: Name,
    given: TaskArgument<Name>,
  ): Promise<TaskResult<Name>> {
    const { inputs, jobs } = this.#services;
    const work = (subprocess: Subprocess): Promise<TaskResult<Name>> =>
      subprocess.call(task, given);
    if ('input' in subject) {
      // Another server may have deleted it.
      await inputs.info(subject.input);
      const open: Opener = async (subprocess, scratch) =>
        subprocess.call('openInput', await this.#resolveReading(subject, scratch));
      return this.use(subject.input, JSON.stringify(subject), open, work).catch(
        async (error: unknown) => {
          // If it has been deleted meanwhile, that is the cause.
          await inputs.info(subject.input);
          throw error;
        },
      );
    }
    const frames = await jobs.locateFrames(subject.job);
    const open: Opener = (subprocess) => subprocess.call('openFrames', frames);
    try {
      const key = JSON.stringify([subject.job, frames]);
      return await this.use(subject.job, key, open, work);
    } catch (error) {
      // The frames move when the job ends or starts again.
      if ((await jobs.locateFrames(subject.job)) === frames) throw error;
      return this.ask(subject, task, given);
    }
  }

  /**
   * Lends `work` the process that has `key` open, and opens one if need be.
   * @param subjectId The id of the job or input, whose deletion closes the process.
   */
  async use<Result>(
    subjectId: string,
    key: string,
    open: Opener,
    work: (subprocess: Subprocess) => Promise<Result>,
  ): Promise<Result> {
    const viewer = this.#viewers.get(key) ?? this.#open(subjectId, open);
    this.#viewers.delete(key);
    this.#viewers.set(key, viewer);
    clearTimeout(viewer.idle);
    viewer.calls++;
    let subprocess: Subprocess | undefined;
    try {
      return await work((subprocess = await viewer.opened));
    } finally {
      viewer.calls--;
      if (this.#viewers.get(key) === viewer)
        this.#release(key, viewer, subprocess?.hasEnded === false);
    }
  }

  /** Closes all that shows a job or an input. */
  async closeMatching(id: string): Promise<void> {
    const matching = [...this.#viewers].filter(([, { subjectId }]) => subjectId === id);
    await Promise.all(matching.map(([key]) => this.#closeViewer(key)));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#viewers.keys()].map((key) => this.#closeViewer(key)));
  }

  #open(subjectId: string, open: Opener): Viewer {
    const abort = new AbortController();
    const isClosing = once(abort.signal, 'abort');
    let closed = Promise.resolve();
    const opened = this.#limitOpenings(
      () =>
        new Promise<Subprocess>((resolve, reject) => {
          closed = this.withSubprocess(abort.signal, async (subprocess, scratch) => {
            await open(subprocess, scratch);
            resolve(subprocess);
            await isClosing;
          }).catch(reject);
        }),
    );
    const close = (): Promise<void> => {
      abort.abort();
      return closed;
    };
    return { subjectId, opened, close, calls: 0 };
  }

  /** A viewer that failed to open, or has crashed, makes way for a new one. */
  #release(key: string, viewer: Viewer, isUsable: boolean): void {
    if (!isUsable) void this.#closeViewer(key);
    else if (viewer.calls === 0) {
      viewer.idle = setTimeout(() => void this.#closeViewer(key), IDLE_LIFE_MS);
    }
    const idle = [...this.#viewers].filter(([, { calls }]) => calls === 0);
    for (const [oldest] of idle.slice(0, -MAX_VIEWERS)) void this.#closeViewer(oldest);
  }

  async #closeViewer(key: string): Promise<void> {
    const viewer = this.#viewers.get(key);
    this.#viewers.delete(key);
    clearTimeout(viewer?.idle);
    await viewer?.close();
  }

  async #resolveReading({ input, options }: Reading, scratchParent: string): Promise<ReadRequest> {
    return { ...(await this.#services.inputs.findSource(input, options)), options, scratchParent };
  }
}
