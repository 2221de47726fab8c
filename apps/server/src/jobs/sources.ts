import { join } from 'node:path';
import { idSchema, inputOptionsOf, SeamendError, type JobOrder } from '@seamend/core/contracts';
import type { InputStore, Source } from '../inputs/input-store.ts';
import type { WorkOrder } from '../threads/job-tasks.ts';
import type { JobStore } from './job-store.ts';

/** What the page draws of a trace, within the job's output. */
export const PATHS_FILE = 'paths.json';

/** Finds all that a job reads, or says what is missing. */
export async function sourcesOf(
  job: Omit<JobOrder, 'id' | 'created'>,
  inputs: InputStore,
  store: JobStore,
): Promise<Source & Pick<WorkOrder, 'sources'>> {
  const sources: WorkOrder['sources'] = {};
  for (const { name, label, value } of inputOptionsOf(job)) {
    // A client may name no path.
    if (!idSchema.safeParse(value).success) {
      throw new SeamendError(
        'invalid-option',
        `${label} must be the id of a file or URL that was given to /api/inputs.`,
        { option: name },
      );
    }
    sources[name] = await inputs.source(value, {});
  }
  if (job.from === undefined)
    return { ...(await inputs.source(job.input.id, job.options)), sources };

  const { order } = await store.get(job.from);
  if (job.kind !== 'trace' || order.kind !== 'restore' || order.input.id !== job.input.id) {
    throw new SeamendError(
      'invalid-option',
      'The field "from" is for a trace, and must name a restoration of the same input.',
    );
  }
  const { folder, file } = await store.result(job.from);
  return { inputs: [join(folder, file)], root: folder, sources };
}
