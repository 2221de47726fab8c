import { setTimeout as sleep } from 'node:timers/promises';
import {
  isActive,
  isLongText,
  QUESTIONS,
  SeamendError,
  type Announcements,
  type Answers,
  type JobStatus,
  type Question,
  type Reply,
  type Topic,
} from '@seamend/core/contracts';
import { maxOptionBytes, optionsTooLong } from '@seamend/core/contracts/limits';
import { VERSION } from '@seamend/core/version';
import type { Server, Socket } from 'socket.io';
import { describeFailure } from '../failure.ts';
import { SendQueue } from './send-queue.ts';
import type { Services } from '../services.ts';

type Answer = Answers<Uint8Array>;
type ClientEvents = Record<Topic, (question: unknown, reply: unknown) => void>;
type PageSocket = Socket<ClientEvents, Announcements<Uint8Array>>;
type Handlers = {
  [Name in Topic]: (question: Question<Name>) => Answer[Name] | Promise<Answer[Name]>;
};

/** A job's status is sent no more often than this. */
const STATUS_INTERVAL_MS = 100;
/** These questions only start or end something, and must not wait behind frames. */
const URGENT_TOPICS: readonly Topic[] = ['setup', 'input', 'scan', 'follow', 'stream'];

export function answerSockets(io: Server, services: Services): void {
  const { access, policy } = services;
  const maxBytes = maxOptionBytes(policy.limits);
  io.on('connection', (socket: PageSocket) => {
    const sendQueue = new SendQueue(socket, maxBytes);
    const handlers = createHandlers(socket, sendQueue, services);
    for (const topic of Object.keys(QUESTIONS) as Topic[]) {
      socket.on(topic, (given, acknowledge) => {
        if (typeof acknowledge !== 'function') return;
        const reply = acknowledge as (reply: Reply<unknown>) => void;
        const handler = handlers[topic] as (question: unknown) => unknown;
        const handle = async (): Promise<void> => {
          access.admitRequest(socket.request);
          const question = parseQuestion(topic, given);
          const bytes = Buffer.byteLength(JSON.stringify(question));
          if (bytes > maxBytes) throw optionsTooLong('The question', maxBytes);
          const answer = async (): Promise<void> => reply({ answer: await handler(question) });
          await (URGENT_TOPICS.includes(topic) ? answer() : sendQueue.enqueue(answer, bytes));
        };
        handle().catch((error: unknown) => reply({ error: describeFailure(error, policy) }));
      });
    }
  });
}

function parseQuestion(topic: Topic, given: unknown): unknown {
  const question = QUESTIONS[topic].safeParse(given);
  if (question.success) return question.data;
  const field = question.error.issues[0].path.join('.') || 'argument';
  throw new SeamendError('invalid-option', `The ${field} of "${topic}" is not valid.`);
}

function createHandlers(
  socket: PageSocket,
  sendQueue: SendQueue,
  { inputs, jobs, viewers, settings: { tiles }, policy }: Services,
): Handlers {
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
    setup: () => ({ version: VERSION, tiles, maxOptionBytes: maxOptionBytes(policy.limits) }),
    input: ({ input }) => inputs.info(input),
    scan: (reading) => viewers.scan(reading, begin('scan')),
    outline: ({ subject }) => viewers.ask(subject, 'outline', undefined),
    counts: ({ subject }) => viewers.ask(subject, 'counts', undefined),
    positions: (question) => viewers.ask(question.subject, 'positions', question),
    frame: (question) => viewers.ask(question.subject, 'frame', question),
    preview: (question) => viewers.ask(question.subject, 'preview', question),
    series: (question) => viewers.ask(question.subject, 'series', question),
    async follow({ job }) {
      const status = await jobs.status(job);
      if (isActive(status) && socket.connected) {
        void sendStatusChanges(socket, sendQueue, jobs.follow(job, begin(job)), status);
      }
      return status;
    },
    async stream(question) {
      const signal = begin('stream');
      await jobs.status(question.job);
      // Whatever ends a stream early also shows in the job's status, or on asking for the frame.
      streamFrames(socket, sendQueue, { jobs, viewers }, question, signal).catch(() => undefined);
      return null;
    },
  };
}

async function sendStatusChanges(
  socket: PageSocket,
  sendQueue: SendQueue,
  statuses: AsyncIterable<JobStatus>,
  first: JobStatus,
): Promise<void> {
  const options = Object.fromEntries(
    Object.entries(first.options).filter(([, value]) => !isLongText(value)),
  );
  let last = { ...first, options };
  try {
    for await (const whole of statuses) {
      const status = { ...whole, options };
      if (JSON.stringify(status) !== JSON.stringify(last)) socket.emit('status', (last = status));
      await sleep(STATUS_INTERVAL_MS);
      await sendQueue.drained();
    }
  } catch (error) {
    // A job that is deleted is cancelled first, but may be gone before that is seen.
    if (!(error instanceof SeamendError) || error.code !== 'not-found') return;
    socket.emit('status', { ...last, state: 'cancelled', frames: 0, progress: undefined });
  }
}

async function streamFrames(
  socket: PageSocket,
  sendQueue: SendQueue,
  { jobs, viewers }: Pick<Services, 'jobs' | 'viewers'>,
  { job, window, index: first }: Question<'stream'>,
  signal: AbortSignal,
): Promise<void> {
  const subject = { job };
  const isStored = async (index: number): Promise<boolean> => {
    for await (const { frames } of jobs.follow(job, signal)) if (frames > index) return true;
    return false;
  };
  const send = async (index: number): Promise<{ wanted: Promise<unknown> }> => {
    signal.throwIfAborted();
    const frame = await viewers.ask(subject, 'frame', { subject, window, index });
    signal.throwIfAborted();
    const message = { job, window, index, frame };
    return { wanted: new Promise((resolve) => socket.emit('frame', message, resolve)) };
  };
  let wanted: unknown = first;
  while (typeof wanted === 'number' && Number.isInteger(wanted) && wanted >= 0) {
    const index = wanted;
    if (!(await isStored(index))) return;
    wanted = await (await sendQueue.enqueue(() => send(index))).wanted;
  }
}
