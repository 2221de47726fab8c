import { JOB_OPTIONS, parseOptions, SeamendError, type JobKind } from '@seamend/core/contracts';
import type { FastifyInstance } from 'fastify';
import type { InputStore } from '../inputs/input-store.ts';
import { withForm } from '../inputs/routes.ts';
import { PATHS_FILE } from './trace-sources.ts';
import type { JobQueue } from './job-queue.ts';

interface OneJob {
  Params: { id: string };
  Querystring: { keep?: string };
}

export function jobRoutes(app: FastifyInstance, jobs: JobQueue, inputs: InputStore): void {
  app.post('/api/jobs', (request) =>
    withForm(request, inputs, ['options', 'kind', 'from'], async (input, fields) => {
      const kind = kindOf(fields.get('kind') ?? 'restore');
      const options = parseOptions(JOB_OPTIONS[kind], jsonOf(fields.get('options') ?? '{}'));
      return { id: await jobs.add(kind, input, options, fields.get('from')) };
    }),
  );

  app.get<OneJob>('/api/jobs/:id', ({ params }) => jobs.status(params.id));

  app.get<OneJob>('/api/jobs/:id/result', ({ params }, reply) => {
    const { folder, file, name } = jobs.result(params.id);
    return reply.header('content-disposition', attachment(name)).sendFile(file, folder);
  });

  app.get<OneJob>('/api/jobs/:id/paths', ({ params }, reply) =>
    reply.sendFile(PATHS_FILE, jobs.result(params.id).folder),
  );

  app.post<OneJob>('/api/jobs/:id/cancel', async ({ params }) => {
    await jobs.cancel(params.id);
    return jobs.status(params.id);
  });

  app.delete<OneJob>('/api/jobs/:id', async ({ params, query }, reply) => {
    const { input, options } = jobs.status(params.id);
    await jobs.remove(params.id);
    const given = typeof options.wind === 'string' ? [input.id, options.wind] : [input.id];
    for (const id of query.keep === 'input' ? [] : given)
      if (!jobs.uses(id)) await inputs.remove(id);
    return reply.code(204).send();
  });
}

function kindOf(text: string): JobKind {
  if (Object.hasOwn(JOB_OPTIONS, text)) return text as JobKind;
  const known = Object.keys(JOB_OPTIONS).join(' or ');
  throw new SeamendError('invalid-option', `The kind of job must be ${known}, not "${text}".`);
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new SeamendError('invalid-option', 'The options must be JSON, such as {"land": "off"}.');
  }
}

/** RFC 6266: a plain name for simple clients, then the true one. */
function attachment(name: string): string {
  const escaped = encodeURIComponent(name).replace(/['()*]/g, '_');
  return `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"; filename*=UTF-8''${escaped}`;
}
