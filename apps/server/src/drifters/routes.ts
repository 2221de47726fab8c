import { join } from 'node:path';
import {
  describeOptions,
  drifterOptions,
  drifterRequestSchema,
  parseOptions,
  SeamendError,
  trackOptions,
  type DrifterTopic,
} from '@seamend/core/contracts';
import { maxOptionBytes } from '@seamend/core/contracts/limits';
import type { Source } from '@seamend/core/jobs/control';
import type { FastifyInstance } from 'fastify';
import pLimit from 'p-limit';
import type { Subprocess } from '../subprocess/subprocess.ts';
import type { ResolvedRequest } from './request.ts';
import type { Services } from '../services.ts';

const TOPICS: readonly DrifterTopic[] = [
  'list',
  'track',
  'suggestions',
  'depths',
  'tide',
  'download',
  'comparison',
];
/** Further comparisons with currents wait their turn. */
const MAX_CONCURRENT_COMPARISONS = 8;
const INPUT_OPTIONS = describeOptions(drifterOptions).filter(({ isInput }) => isInput);

/** Answers the Drifters tab. These routes are the page's own, and may change with it. */
export function addDrifterRoutes(app: FastifyInstance, services: Services): void {
  const { viewers, inputs } = services;
  const limitComparisons = pLimit(MAX_CONCURRENT_COMPARISONS);
  const bodyLimit = maxOptionBytes(inputs.limits);
  for (const topic of TOPICS) {
    app.post(`/api/drifters/${topic}`, { bodyLimit }, async (request, reply) => {
      const clientLeft = new AbortController();
      reply.raw.once('close', () =>
        clientLeft.abort(new SeamendError('cancelled', 'The client left.')),
      );
      const resolved = await resolveRequest(topic, request.body, services);
      const { input } = resolved;
      const { drifter, ...reading } = trackOptions.parse(resolved.options);
      const source = await inputs.findSource(input, {});
      const open = (subprocess: Subprocess, scratchParent: string): Promise<void> =>
        subprocess.call('openDrifters', { ...source, options: reading, scratchParent });
      const answer = (subprocess: Subprocess): Promise<Uint8Array> =>
        subprocess.call('answerOnDrifters', resolved);

      // Currents may come slowly from another server, so they have a process that can be given up.
      const answering =
        topic === 'comparison' && !resolved.other
          ? limitComparisons(() =>
              viewers.withSubprocess(clientLeft.signal, (subprocess, scratchParent) =>
                open(subprocess, scratchParent).then(() => answer(subprocess)),
              ),
            )
          : viewers.use(input, JSON.stringify(['drifters', input, reading]), open, answer);
      const bytes = await answering.catch(async (error: unknown) => {
        // If what it reads has been deleted meanwhile, that is the cause, however it showed.
        await Promise.all([inputs.info(input), resolveRequest(topic, request.body, services)]);
        throw error;
      });
      return reply.type('application/octet-stream').send(bytes);
    });
  }
}

async function resolveRequest(
  topic: DrifterTopic,
  body: unknown,
  { inputs, jobs }: Services,
): Promise<ResolvedRequest> {
  const { data, error } = drifterRequestSchema.safeParse(body);
  if (!data) {
    const [{ path, message }] = error.issues;
    const place = path.length > 0 ? ` at "${path.join('.')}"` : '';
    throw new SeamendError('invalid-option', `The question is wrong${place}: ${message}.`);
  }
  const { restoration, ...question } = data;
  // The restoration stands in for the option, as far as the checks between options go.
  const given = { ...data.options, ...(restoration && { currents: restoration }) };
  const options = parseOptions(drifterOptions, given);

  const sources: Record<string, Source> = {};
  for (const { name, label } of INPUT_OPTIONS) {
    const id = data.options[name];
    if (id === undefined) continue;
    sources[name] = await inputs.findSource(String(id), {}, { name, label });
  }
  if (restoration) {
    const { folder, file } = await jobs.restoredResult(restoration);
    sources.currents = { inputs: [join(folder, file)], root: folder };
  }
  return { ...question, topic, options, sources };
}
