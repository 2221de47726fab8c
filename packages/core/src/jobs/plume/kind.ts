import { PLUME_EXAMPLES, plumeOptions } from '../../contracts/plume-options.ts';
import type { PlumeSummary } from '../../contracts/plume-summary.ts';
import {
  describeObject,
  requireOutput,
  THREADS_FLAG,
  VERBOSE_FLAG,
  type JobKind,
} from '../job-kind.ts';

export const plume = {
  description: 'Predict where drifters or dye will go, from a ship’s ADCP.',
  options: plumeOptions,
  flags: [
    {
      syntax: '-c, --config <file>',
      help: 'A YAML file of the input and the options. Flags override it.',
    },
    {
      syntax: '--example <name>',
      help: 'A configuration that comes with Seamend, on a synthetic survey.',
      choices: PLUME_EXAMPLES,
      conflicts: 'config',
    },
    {
      syntax: '-i, --input <inputs...>',
      help: 'Teledyne RDI PD0 or CODAS NetCDF: files, folders, globs or zips.',
    },
    requireOutput('folder', 'Where to write NetCDF, GeoJSON and figures.'),
    {
      syntax: '--cache <folder>',
      help: 'Where decoded surveys are kept for next time. (default: ~/.cache/seamend/adcp)',
    },
    { syntax: '--no-cache', help: 'Decode afresh, and keep nothing.' },
    VERBOSE_FLAG,
    THREADS_FLAG,
  ],
  queue: {
    nameResultSuffix: () => 'plume.zip',
    summaryFields: { predicted: describeObject<PlumeSummary>('Once a plume is done.').optional() },
    needsNoInput: ({ synthetic }) => synthetic === true,
  },
} satisfies JobKind;
