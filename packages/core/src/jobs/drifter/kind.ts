import { drifterOptions } from '../../contracts/drifter-options.ts';
import type { JobKind } from '../job-kind.ts';

export const drifter = {
  description: 'Clean the tracks of drifters, and write them as sections with their velocity.',
  options: drifterOptions,
  flags: [
    {
      syntax: '-i, --input <inputs...>',
      help: 'Tracks as CSV or other text, xlsx, MATLAB or NetCDF: files, folders, zips or URLs.',
      isRequired: true,
    },
    {
      syntax: '-o, --output <folder>',
      help: 'Where the sections and the log go. It is made if need be.',
      isRequired: true,
    },
  ],
} satisfies JobKind;
