import { join } from 'node:path';
import {
  describeOptions,
  drifterOptions,
  drifterQuestionSchema,
  parseOptions,
  SeamendError,
  trackOptions,
  type DrifterTopic,
} from '@seamend/core/contracts';
import type { FastifyInstance } from 'fastify';
import type { InputStore, Source } from '../inputs/input-store.ts';
import type { JobQueue } from '../jobs/job-queue.ts';
import type { Performer } from '../threads/performer.ts';
import type { Viewers } from '../viewing/viewers.ts';
import type { DrifterOrder } from './answers.ts';

interface Services {
  inputs: InputStore;
  jobs: JobQueue;
  viewers: Viewers;
}

const TOPICS: readonly DrifterTopic[] = [
  'list',
  'track',
  'suggestions',
  'depths',
  'tide',
  'download',
  'comparison',
];
/** A log lists the fixes that it drops, and a noisy track of a million may have many. */
const MAX_QUESTION_BYTES = 16 * 2 ** 20;
const FURTHER_DATA = describeOptions(drifterOptions).filter(({ isInput }) => isInput);

/** What the Drifters tab asks. These routes are the page's own, and may change with it. */
export function drifterRoutes(app: FastifyInstance, services: Services): void {
  const { viewers } = services;
  app.post<{ Params: { topic: string } }>(
    '/api/drifters/:topic',
    { bodyLimit: MAX_QUESTION_BYTES },
    async ({ params, body }, reply) => {
      const { input, order } = await orderOf(params.topic, body, services);
      const { drifter, ...reading } = trackOptions.parse(order.options);
      const source = await services.inputs.source(input, {});
      const open = (performer: Performer, scratchParent: string): Promise<void> =>
        performer.call('openDrifters', { ...source, options: reading, scratchParent });
      const answer = (performer: Performer): Promise<Uint8Array> =>
        performer.call('answerOnDrifters', order);

      const left = new AbortController();
      reply.raw.once('close', () => left.abort());
      // A comparison may wait long on another server, so it has a process that can be given up.
      const bytes = await (order.topic === 'comparison'
        ? viewers.withThread(left.signal, (performer, scratchParent) =>
            open(performer, scratchParent).then(() => answer(performer)),
          )
        : viewers.use(input, JSON.stringify(['drifters', input, reading]), open, answer));
      return reply.type('application/octet-stream').send(bytes);
    },
  );
}

async function orderOf(
  name: string,
  body: unknown,
  { inputs, jobs }: Services,
): Promise<{ input: string; order: DrifterOrder }> {
  const topic = TOPICS.find((each) => each === name);
  if (!topic) throw new SeamendError('not-found', `There is no route POST /api/drifters/${name}.`);
  const { data, error } = drifterQuestionSchema.safeParse(body);
  if (!data) {
    const [{ path, message }] = error.issues;
    throw new SeamendError(
      'invalid-option',
      `The question is wrong at "${path.join('.')}": ${message}.`,
    );
  }
  const { input, restoration, log, sections } = data;
  // The restoration stands in for the option, as far as the checks between options go.
  const given = { ...data.options, ...(restoration && { currents: restoration }) };
  const options = parseOptions(drifterOptions, given);

  const sources: Record<string, Source> = {};
  for (const { name } of FURTHER_DATA) {
    const id = data.options[name];
    if (id !== undefined) sources[name] = await inputs.source(String(id), {});
  }
  if (restoration) {
    const { folder, file } = await jobs.result(restoration);
    sources.currents = { inputs: [join(folder, file)], root: folder };
  }
  return { input, order: { topic, options, log, sections, sources } };
}
