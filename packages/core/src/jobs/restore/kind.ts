import { restoreOptions } from '../../restore/restore-options.ts';
import type { RestoreSummary } from '../../contracts/progress.ts';
import {
  DATASET_FLAG,
  describeObject,
  requireOutput,
  THREADS_FLAG,
  VERBOSE_FLAG,
  type JobKind,
} from '../job-kind.ts';

export const restore = {
  description: 'Fill the gaps of a dataset, and write the result as NetCDF-4.',
  options: restoreOptions,
  hasVersionFlag: true,
  flags: [
    DATASET_FLAG,
    requireOutput('file', 'The file to write. It is replaced if it exists.'),
    {
      syntax: '-p, --plot',
      help: 'Also write a PNG, before and after, of the frame with the most gaps.',
    },
    VERBOSE_FLAG,
    THREADS_FLAG,
    // These switches of restoreio ask for what Seamend always does: to favour no direction, to save
    // the picture, and to exit with an error.
    { syntax: '-s, --sweep' },
    { syntax: '-S, --save' },
    { syntax: '-T, --terminate' },
  ],
  queue: {
    nameResultSuffix: ({ minFileIndex }) => `restored.${minFileIndex === undefined ? 'nc' : 'zip'}`,
    summaryFields: {
      summary: describeObject<RestoreSummary>('Once a restoration is done.').optional(),
    },
  },
} satisfies JobKind;
