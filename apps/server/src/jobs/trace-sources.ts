import { join } from 'node:path';
import { idSchema, SeamendError, type JobStatus } from '@seamend/core/contracts';
import type { InputStore, Source } from '../inputs/input-store.ts';

/** What the page draws of a trace, within the job's folder. */
export const PATHS_FILE = 'paths.json';

/** On a server, the option `wind` is the id of an input, since a client may name no path. */
export async function windOf(
  { options: { wind } }: Pick<JobStatus, 'options'>,
  inputs: InputStore,
): Promise<Source | undefined> {
  if (wind === undefined) return undefined;
  const id = idSchema.safeParse(wind).data;
  if (id) return inputs.source(id, {});
  throw new SeamendError(
    'invalid-option',
    'The wind must be the id of a file or URL that was given to /api/inputs.',
    { option: 'wind' },
  );
}

/** The result of a restoration, as the input of another job. */
export const sourceIn = ({ folder, file }: { folder: string; file: string }): Source => ({
  inputs: [join(folder, file)],
  root: folder,
});
