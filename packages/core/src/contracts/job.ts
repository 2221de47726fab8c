import { z } from 'zod';
import type { ErrorReport } from './errors.ts';
import type { OptionValue } from './option-table.ts';
import { restoreOptions, validateOptions } from './options.ts';
import type { Progress, RestoreSummary } from './progress.ts';
import { traceOptions } from './trace-options.ts';
import type { TraceSummary } from './trace-summary.ts';

/** 128 random bits. Knowing an id is what gives access to its job or input. */
export const idSchema = z.string().regex(/^[\da-f]{32}$/);

export type Options = Partial<Record<string, OptionValue>>;

/** Data that the server was given: uploaded files, a URL, or its own sample. */
export interface InputInfo {
  id: string;
  kind: 'files' | 'url' | 'sample';
  /** The names of the files, or the URL with no credentials. */
  names: string[];
}

/** Each kind of job, with the table of its options. */
export const JOB_OPTIONS = {
  restore: restoreOptions,
  validate: validateOptions,
  trace: traceOptions,
};
export type JobKind = keyof typeof JOB_OPTIONS;

export type JobState = 'queued' | 'running' | 'done' | 'failed' | 'cancelled';

export interface JobStatus {
  id: string;
  kind: JobKind;
  state: JobState;
  input: InputInfo;
  /** Of a trace: the restoration of that input which it runs through, if it does. */
  from?: string;
  /** With every default filled in. */
  options: Options;
  /** ISO 8601. */
  created: string;
  /** How many frames can be viewed so far. */
  frames: number;
  /** While it runs. */
  progress?: Progress & { secondsLeft?: number };
  /** Once it is done: the name under which its result downloads. */
  resultName?: string;
  /** Once a restoration is done. */
  summary?: RestoreSummary;
  /** Once a trace is done. */
  traced?: TraceSummary;
  /** Once it has failed. */
  error?: ErrorReport;
}

export const isActive = ({ state }: Pick<JobStatus, 'state'>): boolean =>
  state === 'queued' || state === 'running';

/** The file of the built-in sample, which the server offers under `/sample/`. */
export const SAMPLE_NAME = 'synthetic_monterey.nc';

/** The one of some files that stands for all those that are numbered: the one with the shortest number. */
export function patternOf(names: readonly string[]): string {
  const numbered = names.filter((name) => /\d.*\.|\d$/.test(name));
  return numbered.length > 0 ? numbered.sort((a, b) => a.length - b.length)[0] : names[0];
}

export const traceExtensionOf = ({ format = 'netcdf' }: Options): string =>
  format === 'netcdf' ? 'nc' : String(format);

/** The name under which a result downloads: after its input, or the first of its inputs. */
export function resultNameOf({
  kind,
  input,
  options,
}: Pick<JobStatus, 'kind' | 'input' | 'options'>): string {
  const name = input.names[0].replace(/[?#].*/s, '').replace(/\/+$|^.*\/(?=[^/])/g, '');
  const stem = name.replace(/(\.[a-z][a-z\d]{0,5}){1,2}$/i, '');
  if (kind === 'validate') return `${stem}_validation.json`;
  if (kind === 'trace') return `${stem}_paths.${traceExtensionOf(options)}`;
  return `${stem}_restored.${options.minFileIndex === undefined ? 'nc' : 'zip'}`;
}
