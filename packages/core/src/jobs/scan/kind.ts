import { scanOptions } from '../../contracts/options.ts';
import { DATASET_FLAG, type JobKind } from '../job-kind.ts';

export const scan = {
  description: 'Describe a dataset as JSON: its times, bounds, variables and coverage.',
  options: scanOptions,
  flags: [
    DATASET_FLAG,
    { syntax: '-T, --terminate', help: 'Also print a failure as JSON.' },
    // restoreio scans the velocities only when this flag asks for it. Seamend always scans them.
    { syntax: '-V, --scan-velocity' },
  ],
} satisfies JobKind;
