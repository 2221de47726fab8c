import { drifterOptions } from '../../contracts/drifter-options.ts';
import { requireInput, requireOutput, type JobKind } from '../job-kind.ts';

export const drifter = {
  description: 'Clean the tracks of drifters, and write them as sections with their velocity.',
  options: drifterOptions,
  flags: [
    requireInput(
      'Tracks as CSV or other text, xlsx, MATLAB or NetCDF: files, folders, zips or URLs.',
    ),
    requireOutput('folder', 'Where the sections and the log go. It is made if need be.'),
  ],
} satisfies JobKind;
