import { z } from 'zod';
import type { ErrorReport } from '../contracts/errors.ts';
import { idSchema, inputInfoSchema, type Options } from '../contracts/job.ts';
import { describeOptions, type OptionDescription } from '../contracts/option-table.ts';
import type { Progress } from '../contracts/progress.ts';
import { describeObject } from './job-kind.ts';
import { findQueueRules, JOB_KINDS, QUEUED_KIND_NAMES, type QueuedKindName } from './kinds.ts';

const jobRequestSchema = z.object({
  id: idSchema,
  kind: z.enum(QUEUED_KIND_NAMES),
  input: inputInfoSchema,
  from: idSchema.optional().describe('Of a trace: the restoration that it runs through.'),
  options: describeObject<Options>('With every default filled in.'),
  created: z.string().describe('ISO 8601.'),
});

/** This type holds the summary fields of every kind together. */
type SummaryFields = {
  [Name in QueuedKindName]: (typeof JOB_KINDS)[Name]['queue'] extends {
    summaryFields: infer Fields;
  }
    ? (fields: Fields) => void
    : never;
}[QueuedKindName] extends (fields: infer All) => void
  ? All
  : never;

const summaryFields = Object.fromEntries(
  QUEUED_KIND_NAMES.flatMap((kind) => Object.entries(findQueueRules(kind).summaryFields ?? {})),
) as SummaryFields;

const jobOutcomeSchema = z.object({
  state: z.enum(['queued', 'running', 'done', 'failed', 'cancelled']),
  frames: z.int().min(0).describe('How many frames can be viewed so far.'),
  expires: z
    .string()
    .describe('Once it has ended: when it will be deleted, in ISO 8601.')
    .optional(),
  resultName: z
    .string()
    .describe('Once it is done: the name under which its result downloads.')
    .optional(),
  ...summaryFields,
  error: describeObject<ErrorReport>(
    'Once it has failed, or was cancelled since its data were deleted: its `code` and `message`.',
  ).optional(),
});

export const jobStatusSchema = z.object({
  ...jobRequestSchema.shape,
  ...jobOutcomeSchema.shape,
  progress: describeObject<Progress & { secondsLeft?: number }>(
    'While it runs: its `stage`, `done` and `total`, and once it is known `secondsLeft`.',
  ).optional(),
});

export type JobRequest = z.output<typeof jobRequestSchema>;
export type JobOutcome = z.output<typeof jobOutcomeSchema>;
export type JobStatus = z.output<typeof jobStatusSchema>;

export const isActive = ({ state }: Pick<JobStatus, 'state'>): boolean =>
  state === 'queued' || state === 'running';

/** Lists the options of a job that name further data, such as a wind, each with its value. */
export const listInputOptions = ({
  kind,
  options,
}: Pick<JobRequest, 'kind' | 'options'>): (OptionDescription & { value: string })[] =>
  describeOptions(JOB_KINDS[kind].options)
    .filter(({ name, isInput }) => isInput && options[name] !== undefined)
    .map((option) => ({ ...option, value: String(options[option.name]) }));

/** Lists the ids of all the inputs that a job reads. */
export const listJobInputs = (job: JobRequest): string[] => [
  job.input.id,
  ...listInputOptions(job).map(({ value }) => value),
];

/** Gives the name under which a result downloads, which begins as that of the first input does. */
export function nameJobResult(job: Pick<JobStatus, 'kind' | 'input' | 'options'>): string {
  const { kind, input, options } = job;
  const name = (input.names.at(0) ?? 'synthetic')
    .replace(/[?#].*/s, '')
    .replace(/\/+$|^.*\/(?=[^/])/g, '');
  const stem = name.replace(/(\.[a-z][a-z\d]{0,5}){1,2}$/i, '');
  return `${stem}_${findQueueRules(kind).nameResultSuffix(options)}`;
}
