import type { z } from 'zod';
import type { restoreOptions, scanOptions, validateOptions } from '../contracts/options.ts';
import type { RestoreSummary } from '../contracts/progress.ts';
import type { ScanReport } from '../contracts/scan-report.ts';
import type { traceOptions } from '../contracts/trace-options.ts';
import type { TraceSummary } from '../contracts/trace-summary.ts';
import type { ValidationReport } from '../restore/validation/validation-report.ts';
import type { Input, JobControl } from './control.ts';
import { runRestore } from './restore/run.ts';
import { runScan } from './scan/run.ts';
import { runTrace } from './trace/run.ts';
import { runValidate } from './validate/run.ts';

export type ScanOptions = z.input<typeof scanOptions>;
export type RestoreOptions = z.input<typeof restoreOptions>;
export type TraceOptions = z.input<typeof traceOptions>;
export type ValidateOptions = z.input<typeof validateOptions>;

/** Describes a dataset: its times, bounds, variables and coverage. */
export function scan(
  input: Input,
  options: ScanOptions = {},
  { signal }: Pick<JobControl, 'signal'> = {},
): Promise<ScanReport> {
  return runScan(input, options, { signal });
}

/** Fills the gaps of a dataset, and writes NetCDF-4 to `output` once it is whole. */
export function restore(
  input: Input,
  output: string,
  options: RestoreOptions = {},
  { signal, threads, onProgress }: JobControl = {},
): Promise<RestoreSummary & { output: string }> {
  return runRestore(input, output, options, { signal, threads, onProgress });
}

/** Hides some measurements of a dataset, and scores each method on them. */
export function validate(
  input: Input,
  options: ValidateOptions = {},
  { signal, threads, onProgress }: JobControl = {},
): Promise<ValidationReport> {
  return runValidate(input, options, { signal, threads, onProgress });
}

/** Follows particles through a current. The extension of `output` chooses CSV, GeoJSON or NetCDF-4. */
export function trace(
  input: Input,
  output: string,
  options: TraceOptions = {},
  { signal, threads, onProgress }: JobControl = {},
): Promise<TraceSummary> {
  return runTrace(input, output, options, { signal, threads, onProgress });
}
