import { z } from 'zod';
import { SeamendError } from './errors.ts';
import { option } from './option-table.ts';

type Limit = z.ZodDefault<z.ZodNumber>;

const limit = (schema: Limit, label: string, help: string, unit?: string): Limit =>
  option(schema, { group: 'Limits', label, help, unit });
const count = (defaultValue: number): Limit => z.int().min(1).default(defaultValue);
const amount = (defaultValue: number): Limit => z.number().positive().default(defaultValue);

/** These limit what one user may ask of a server. Each default is far above what real data need. */
export const limitOptions = z.object({
  maxUploadMb: limit(amount(65_536), 'Upload', 'All the files of one upload.', 'MiB'),
  maxUnpackedMb: limit(
    amount(65_536),
    'Unpacked size',
    'All that one input unpacks to or downloads.',
    'MiB',
  ),
  maxTextMb: limit(
    amount(64),
    'Text document',
    'One document that is held whole, such as NcML, CODAR totals, a catalogue, or the options of a job with their seeds and priors.',
    'MiB',
  ),
  maxTableMb: limit(
    amount(500),
    'Table',
    'One table, workbook or MATLAB file, which is held whole, also once it is unpacked.',
    'MiB',
  ),
  // Ten years of hourly files are 87,660.
  maxFiles: limit(count(200_000), 'Files', 'The files of one input, also inside archives.'),
  maxNesting: limit(count(8), 'Nesting', 'Levels of archives or NcML inside one another.'),
  maxParseSeconds: limit(
    amount(15),
    'Parsing time',
    'Reading the header of one NetCDF-4 file, or matching the pattern of one NcML scan.',
    's',
  ),
  // One frame of this many cells takes 1 GB in memory.
  maxCells: limit(count(64_000_000), 'Cells', 'The cells of one grid, also once it is refined.'),
  // A map every ten minutes for forty years makes this many frames.
  maxFrames: limit(count(2_100_000), 'Frames', 'The frames of one series.'),
  maxRefinement: limit(count(32), 'Refinement', 'How many times finer a result’s grid may be.'),
  maxMembers: limit(count(100_000), 'Members', 'The members of one ensemble.'),
  maxParticles: limit(count(20_000_000), 'Particles', 'The particles of one job.'),
  maxRequests: limit(
    count(2000),
    'Request rate',
    'HTTP requests and socket questions from one address. Ten times as many may come in a burst.',
    'a second',
  ),
  maxQueue: limit(count(1000), 'Queue', 'The jobs that may wait.'),
  maxJobHours: limit(amount(72), 'Job time', 'How long one job may run.', 'h'),
  maxJobMemoryMb: limit(amount(8192), 'Job memory', 'The memory of one job.', 'MiB'),
});

export type Limits = z.output<typeof limitOptions>;

export const DEFAULT_LIMITS: Readonly<Limits> = limitOptions.parse({});

/** A drifter's log lists the fixes that it drops, and a noisy track of a million may have many. */
const MIN_OPTION_MB = 16;

/** Gives the limit on a request's JSON, in which an option may be the whole text of a file. */
export const maxOptionBytes = ({ maxTextMb }: Pick<Limits, 'maxTextMb'>): number =>
  Math.ceil(Math.max(MIN_OPTION_MB, maxTextMb) * 2 ** 20);

export const optionsTooLong = (subject: string, maxBytes: number): SeamendError =>
  new SeamendError(
    'too-large',
    `${subject} passes the limit of ${maxBytes} bytes of text in one request (the server's {option:maxTextMb}).`,
  );
