import { SeamendError, type Reading, type Subject } from '@seamend/core/contracts';
import type { DataFolder } from '../data-folder.ts';
import type { InputStore } from '../inputs/input-store.ts';
import type { JobQueue } from '../jobs/job-queue.ts';
import type { Order } from '../threads/job-tasks.ts';
import { Thread, withThread, type AnswerOf, type GivenTo, type Task } from '../threads/thread.ts';

/** More than this are kept only while they are busy. */
const MAX_VIEWERS = 6;
const IDLE_LIFE_MS = 300_000;

interface Viewer {
  thread: Thread;
  /** The id of its temporary folder. */
  scratch: Promise<string>;
  opened: Promise<void>;
  calls: number;
  idle?: NodeJS.Timeout;
}

/** Keeps a thread for each input or result that is being looked at. */
export class Viewers {
  readonly #folder: DataFolder;
  readonly #inputs: InputStore;
  readonly #jobs: JobQueue;
  /** By subject, the least recently used first. */
  readonly #viewers = new Map<string, Viewer>();

  constructor(folder: DataFolder, inputs: InputStore, jobs: JobQueue) {
    this.#folder = folder;
    this.#inputs = inputs;
    this.#jobs = jobs;
    jobs.on('removed', ({ id }) => void this.#dismiss(JSON.stringify({ job: id })));
  }

  /** A scan has a thread to itself, so that it can be given up. */
  async scan(reading: Reading, signal: AbortSignal): Promise<AnswerOf<'scan'>> {
    const scratch = await this.#folder.create('scratch');
    try {
      const order = await this.#orderOf(reading, scratch);
      return await withThread(signal, (thread) => thread.call('scan', order));
    } finally {
      await this.#folder.remove('scratch', scratch);
    }
  }

  async ask<Name extends Task>(
    subject: Subject,
    task: Name,
    given: GivenTo<Name>,
  ): Promise<AnswerOf<Name>> {
    if ('job' in subject && this.#jobs.status(subject.job).frames === 0) {
      throw new SeamendError('not-ready', 'The job has no frames to show.');
    }
    const key = JSON.stringify(subject);
    const viewer = this.#viewers.get(key) ?? this.#open(subject);
    this.#viewers.delete(key);
    this.#viewers.set(key, viewer);
    clearTimeout(viewer.idle);
    viewer.calls++;
    let isSound = false;
    try {
      await viewer.opened;
      isSound = true;
      return await viewer.thread.call(task, given);
    } finally {
      viewer.calls--;
      if (this.#viewers.get(key) === viewer) this.#rest(key, viewer, isSound);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#viewers.keys()].map((key) => this.#dismiss(key)));
  }

  #open(subject: Subject): Viewer {
    const resting = [...this.#viewers].filter(([, { calls }]) => calls === 0);
    const excess = Math.max(0, this.#viewers.size + 1 - MAX_VIEWERS);
    for (const [key] of resting.slice(0, excess)) void this.#dismiss(key);

    const thread = new Thread();
    const scratch = this.#folder.create('scratch');
    const opened = scratch.then(async (id) =>
      'job' in subject
        ? thread.call('openFrames', this.#jobs.outputOf(subject.job, 'frames'))
        : thread.call('openInput', await this.#orderOf(subject, id)),
    );
    return { thread, scratch, opened, calls: 0 };
  }

  /** A viewer that failed to open, or has crashed, makes way for a new one. */
  #rest(key: string, viewer: Viewer, isSound: boolean): void {
    if (!isSound || viewer.thread.hasEnded) void this.#dismiss(key);
    else if (viewer.calls === 0) {
      viewer.idle = setTimeout(() => void this.#dismiss(key), IDLE_LIFE_MS);
    }
  }

  async #dismiss(key: string): Promise<void> {
    const viewer = this.#viewers.get(key);
    if (!viewer) return;
    this.#viewers.delete(key);
    clearTimeout(viewer.idle);
    await viewer.thread.stop();
    await viewer.scratch.then((id) => this.#folder.remove('scratch', id)).catch(console.error);
  }

  async #orderOf({ input, options }: Reading, scratch: string): Promise<Order> {
    const source = await this.#inputs.source(input, options);
    return { ...source, options, scratchParent: this.#folder.path('scratch', scratch) };
  }
}
