import { z } from 'zod';
import type { ErrorReport } from './errors.ts';
import { describeOptions, type OptionDescription, type OptionValue } from './option-table.ts';
import { restoreOptions, validateOptions } from './options.ts';
import { plumeOptions } from './plume-options.ts';
import type { PlumeSummary } from './plume-summary.ts';
import type { Progress, RestoreSummary } from './progress.ts';
import { traceOptions } from './trace-options.ts';
import type { TraceSummary } from './trace-summary.ts';

/** 128 random bits. Knowing an id is what gives access to its job or input. */
export const idSchema = z.string().regex(/^[\da-f]{32}$/);

export type Options = Partial<Record<string, OptionValue>>;

const text = (description: string): z.ZodString => z.string().describe(description);
/** An object whose fields its own type declares. */
const described = <Value>(description: string): z.ZodType<Value> =>
  z.custom<Value>().meta({ type: 'object', description });

export const inputInfoSchema = z
  .object({
    id: idSchema,
    kind: z.enum(['files', 'url', 'sample', 'none']),
    names: z.array(z.string()).describe('The names of the files, or the URL with no credentials.'),
  })
  .describe('Data that the server was given: uploaded files, a URL, or its own sample.');
export type InputInfo = z.output<typeof inputInfoSchema>;

/** Each kind of job, with the table of its options. */
export const JOB_OPTIONS = {
  restore: restoreOptions,
  validate: validateOptions,
  trace: traceOptions,
  plume: plumeOptions,
};
export type QueuedKindName = keyof typeof JOB_OPTIONS;

const jobRequestSchema = z.object({
  id: idSchema,
  kind: z.enum(Object.keys(JOB_OPTIONS) as QueuedKindName[]),
  input: inputInfoSchema,
  from: idSchema.optional().describe('Of a trace: the restoration that it runs through.'),
  options: described<Options>('With every default filled in.'),
  created: text('ISO 8601.'),
});

const jobOutcomeSchema = z.object({
  state: z.enum(['queued', 'running', 'done', 'failed', 'cancelled']),
  frames: z.int().min(0).describe('How many frames can be viewed so far.'),
  expires: text('Once it has ended: when it will be deleted, in ISO 8601.').optional(),
  resultName: text('Once it is done: the name under which its result downloads.').optional(),
  summary: described<RestoreSummary>('Once a restoration is done.').optional(),
  traced: described<TraceSummary>('Once a trace is done.').optional(),
  predicted: described<PlumeSummary>('Once a plume is done.').optional(),
  error: described<ErrorReport>(
    'Once it has failed, or was cancelled since its data were deleted: its `code` and `message`.',
  ).optional(),
});

export const jobStatusSchema = z.object({
  ...jobRequestSchema.shape,
  ...jobOutcomeSchema.shape,
  progress: described<Progress & { secondsLeft?: number }>(
    'While it runs: its `stage`, `done` and `total`, and once it is known `secondsLeft`.',
  ).optional(),
});

/** What was asked for. */
export type JobRequest = z.output<typeof jobRequestSchema>;
/** What has come of it. */
export type JobOutcome = z.output<typeof jobOutcomeSchema>;
export type JobStatus = z.output<typeof jobStatusSchema>;

/** The options that name further data, each with what it was given. */
export const listInputOptions = ({
  kind,
  options,
}: Pick<JobRequest, 'kind' | 'options'>): (OptionDescription & { value: string })[] =>
  describeOptions(JOB_OPTIONS[kind])
    .filter(({ name, isInput }) => isInput && options[name] !== undefined)
    .map((option) => ({ ...option, value: String(options[option.name]) }));

/** The ids of all the inputs that a job reads. */
export const listJobInputs = (job: JobRequest): string[] => [
  job.input.id,
  ...listInputOptions(job).map(({ value }) => value),
];

/** The characters beyond which an option is too long to repeat in every status, or in an address. */
const LONG_TEXT_LENGTH = 100_000;

export const isLongText = (value: OptionValue | undefined): value is string =>
  typeof value === 'string' && value.length > LONG_TEXT_LENGTH;

export const isActive = ({ state }: Pick<JobStatus, 'state'>): boolean =>
  state === 'queued' || state === 'running';

/** The file of the built-in sample, which the server offers under `/sample/`. */
export const SAMPLE_NAME = 'synthetic_monterey.nc';

/** The one of some files that stands for all those that are numbered: the one with the shortest number. */
export function chooseNumberedPattern(names: readonly string[]): string {
  const numbered = names.filter((name) => /\d.*\.|\d$/.test(name));
  return numbered.length > 0 ? numbered.sort((a, b) => a.length - b.length)[0] : names[0];
}

export const traceExtensionOf = ({ format = 'netcdf' }: Options): string =>
  format === 'netcdf' ? 'nc' : String(format);

/** The name under which a result downloads: after its input, or the first of its inputs. */
export function nameJobResult({
  kind,
  input,
  options,
}: Pick<JobStatus, 'kind' | 'input' | 'options'>): string {
  const name = (input.names.at(0) ?? 'synthetic')
    .replace(/[?#].*/s, '')
    .replace(/\/+$|^.*\/(?=[^/])/g, '');
  const stem = name.replace(/(\.[a-z][a-z\d]{0,5}){1,2}$/i, '');
  if (kind === 'validate') return `${stem}_validation.json`;
  if (kind === 'plume') return `${stem}_plume.zip`;
  if (kind === 'trace') return `${stem}_paths.${traceExtensionOf(options)}`;
  return `${stem}_restored.${options.minFileIndex === undefined ? 'nc' : 'zip'}`;
}
