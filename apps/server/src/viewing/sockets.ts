import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import {
  isActive,
  QUESTIONS,
  reportOf,
  SeamendError,
  type Announcements,
  type Answers,
  type JobStatus,
  type Question,
  type Reply,
  type Topic,
} from '@seamend/core/contracts';
import { VERSION } from '@seamend/core/version';
import { Server, type Socket } from 'socket.io';
import type { InputStore } from '../inputs/input-store.ts';
import type { JobQueue } from '../jobs/job-queue.ts';
import type { Viewers } from './viewers.ts';

interface Services {
  inputs: InputStore;
  jobs: JobQueue;
  viewers: Viewers;
  tiles: string | undefined;
}

type Answer = Answers<Uint8Array>;
type Asked = Record<Topic, (question: unknown, reply: unknown) => void>;
type PageSocket = Socket<Asked, Announcements<Uint8Array>>;
type Answerers = {
  [Name in Topic]: (question: Question<Name>) => Answer[Name] | Promise<Answer[Name]>;
};

/** Progress is sent no more often than this. A change of state is sent at once. */
const PROGRESS_INTERVAL_MS = 150;

export function openSockets(http: HttpServer, services: Services): { close(): void } {
  const io = new Server<Asked, Announcements<Uint8Array>>(http, { serveClient: false });
  io.on('connection', (socket) => {
    const answerers = answerersOf(socket, services);
    for (const topic of Object.keys(QUESTIONS) as Topic[]) {
      socket.on(topic, (question, reply) => {
        if (typeof reply !== 'function') return;
        void replyTo(topic, question, answerers).then(reply as (reply: Reply<unknown>) => void);
      });
    }
  });
  // Closing the transport, rather than the sockets, leaves the pages trying to reconnect.
  return { close: () => void io.engine.close() };
}

async function replyTo(
  topic: Topic,
  given: unknown,
  answerers: Answerers,
): Promise<Reply<unknown>> {
  try {
    const question = QUESTIONS[topic].safeParse(given);
    if (!question.success) {
      const field = question.error.issues[0].path.join('.') || 'argument';
      throw new SeamendError('invalid-option', `The ${field} of "${topic}" is not valid.`);
    }
    return { answer: await (answerers[topic] as (question: unknown) => unknown)(question.data) };
  } catch (error) {
    return { error: reportOf(error) };
  }
}

function answerersOf(socket: PageSocket, { inputs, jobs, viewers, tiles }: Services): Answerers {
  /** Starting an activity ends the last one of the same name, and leaving ends them all. */
  const activities = new Map<string, AbortController>();
  const begin = (name: string): AbortSignal => {
    activities.get(name)?.abort();
    const activity = new AbortController();
    activities.set(name, activity);
    return activity.signal;
  };
  socket.on('disconnect', () => activities.forEach((activity) => activity.abort()));

  return {
    setup: () => ({ version: VERSION, tiles }),
    input: ({ input }) => inputs.info(input),
    scan: (reading) => viewers.scan(reading, begin('scan')),
    outline: ({ subject }) => viewers.ask(subject, 'outline', undefined),
    counts: ({ subject }) => viewers.ask(subject, 'counts', undefined),
    positions: (question) => viewers.ask(question.subject, 'positions', question),
    frame: (question) => viewers.ask(question.subject, 'frame', question),
    preview: (question) => viewers.ask(question.subject, 'preview', question),
    series: (question) => viewers.ask(question.subject, 'series', question),
    follow({ job }) {
      const status = jobs.status(job);
      if (isActive(status)) announce(socket, jobs, status, begin(job));
      return status;
    },
    stream(question) {
      jobs.status(question.job);
      // Whatever ends a stream early also shows in the job's status, or on asking for the frame.
      streamFrames(socket, { jobs, viewers }, question, begin('stream')).catch(() => undefined);
      return null;
    },
  };
}

function announce(socket: PageSocket, jobs: JobQueue, first: JobStatus, signal: AbortSignal): void {
  let latest = first;
  let timer: NodeJS.Timeout | undefined;
  const send = (): void => {
    clearTimeout(timer);
    timer = undefined;
    socket.emit('status', latest);
  };
  const hear = (status: JobStatus): void => {
    const isNewState = status.state !== latest.state;
    latest = status;
    if (isNewState) send();
    else timer ??= setTimeout(send, PROGRESS_INTERVAL_MS);
  };
  jobs.on(first.id, hear);
  signal.addEventListener('abort', () => jobs.off(first.id, hear));
}

async function streamFrames(
  socket: PageSocket,
  { jobs, viewers }: Pick<Services, 'jobs' | 'viewers'>,
  { job, window, index: first }: Question<'stream'>,
  signal: AbortSignal,
): Promise<void> {
  const subject = { job };
  let index: unknown = first;
  while (typeof index === 'number' && Number.isInteger(index) && index >= 0) {
    while (jobs.status(job).frames <= index) {
      if (!isActive(jobs.status(job))) return;
      await once(jobs, job, { signal });
    }
    const frame = await viewers.ask(subject, 'frame', { subject, window, index });
    signal.throwIfAborted();
    index = await socket.emitWithAck('frame', { job, window, index, frame });
  }
}
