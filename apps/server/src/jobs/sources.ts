import { join } from 'node:path';
import {
  findQueueRules,
  idSchema,
  listInputOptions,
  SeamendError,
  type JobRequest,
} from '@seamend/core/contracts';
import type { Source } from '@seamend/core/jobs/control';
import type { QueuedJob } from '@seamend/core/jobs/load-kind';
import type { InputStore } from '../inputs/input-store.ts';
import type { JobStore, StoredJob } from './job-store.ts';

const restorationGone = (): SeamendError =>
  new SeamendError(
    'not-found',
    'The restoration was deleted, or has expired; restore the data again.',
  );

/** Finds the restoration that a client names, by its own id or by that of a trace through it. */
export async function findRestoration(id: string, store: JobStore): Promise<StoredJob> {
  const named = await store.find(id);
  const from = named?.request.from;
  const found = from === undefined ? named : await store.find(from);
  if (!found || named?.isDeleted) throw restorationGone();
  return found;
}

/** Finds all that a job reads, or says what is missing. */
export async function resolveJobSources(
  job: Omit<JobRequest, 'id' | 'created'>,
  inputs: InputStore,
  store: JobStore,
): Promise<Source & Pick<QueuedJob, 'sources'>> {
  const sources: QueuedJob['sources'] = {};
  for (const { name, label, value } of listInputOptions(job)) {
    // A client may not name a path on the server.
    if (!idSchema.safeParse(value).success) {
      throw new SeamendError(
        'invalid-option',
        `${label} must be the id of a file or URL that was given to /api/inputs.`,
        { option: name },
      );
    }
    sources[name] = await inputs.findSource(value, {}, { name, label });
  }
  if (job.from === undefined)
    return { ...(await inputs.findSource(job.input.id, job.options)), sources };

  const restoration = await store.find(job.from);
  if (!restoration) throw restorationGone();
  const { request } = restoration;
  if (
    findQueueRules(job.kind).readsResultOf !== request.kind ||
    request.input.id !== job.input.id
  ) {
    throw new SeamendError(
      'invalid-option',
      'The field "from" is for a trace, and must name a restoration of the same input.',
    );
  }
  const { folder, file } = store.result(restoration, 'restoration');
  return { inputs: [join(folder, file)], root: folder, sources };
}
