import type { Options } from '../../contracts/job.ts';
import { traceOptions } from '../../contracts/trace-options.ts';
import type { TraceSummary } from '../../contracts/trace-summary.ts';
import {
  DATASET_FLAG,
  describeObject,
  requireOutput,
  THREADS_FLAG,
  VERBOSE_FLAG,
  type JobKind,
} from '../job-kind.ts';

export const chooseTraceExtension = ({ format = 'netcdf' }: Options): string =>
  format === 'netcdf' ? 'nc' : String(format);

export const trace = {
  description: 'Follow particles through a current, forward or backward, and map its FTLE.',
  options: traceOptions,
  flags: [
    DATASET_FLAG,
    requireOutput('file', 'The file to write: CSV or GeoJSON by its extension, or else NetCDF-4.'),
    VERBOSE_FLAG,
    THREADS_FLAG,
  ],
  queue: {
    nameResultSuffix: (options) => `paths.${chooseTraceExtension(options)}`,
    summaryFields: { traced: describeObject<TraceSummary>('Once a trace is done.').optional() },
    routes: { paths: 'paths.json' },
    readsResultOf: 'restore',
  },
} satisfies JobKind;
