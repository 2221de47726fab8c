import type { z } from 'zod';
import type { drifterOptions } from '../contracts/drifter-options.ts';
import type { scanOptions } from '../contracts/options.ts';
import type { restoreOptions, validateOptions } from '../restore/restore-options.ts';
import type { PlumeSummary } from '../contracts/plume-summary.ts';
import type { RestoreSummary } from '../contracts/progress.ts';
import type { ScanReport } from '../contracts/scan-report.ts';
import type { traceOptions } from '../contracts/trace-options.ts';
import type { TraceSummary } from '../contracts/trace-summary.ts';
import type { DrifterSummary } from '../contracts/track.ts';
import type { ValidationReport } from '../restore/validation/validation-report.ts';
import type { Input, JobControl } from './control.ts';
import type { PlumeSettings } from './plume/configuration.ts';
import { runRestore } from './restore/run.ts';
import { runScan } from './scan/run.ts';
import { runTrace } from './trace/run.ts';
import { runValidate } from './validate/run.ts';

export type DrifterOptions = z.input<typeof drifterOptions>;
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

/** Cleans the tracks of drifters, and writes their sections and a log into a folder. */
export async function drifter(
  input: Input,
  folder: string,
  options: DrifterOptions = {},
  { signal }: Pick<JobControl, 'signal'> = {},
): Promise<DrifterSummary> {
  const { runDrifter } = await import('./drifter/run.ts');
  return runDrifter(input, folder, options, { signal });
}

/** Predicts a plume from a ship's ADCP, and writes NetCDF, GeoJSON and figures into a folder. */
export async function plume(
  settings: PlumeSettings,
  folder: string,
  { signal, threads, onProgress, cacheFolder }: JobControl & { cacheFolder?: string } = {},
): Promise<PlumeSummary> {
  const { runConfiguredPlume } = await import('./plume/configuration.ts');
  return runConfiguredPlume(settings, folder, { signal, threads, onProgress, cacheFolder });
}
