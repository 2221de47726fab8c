// The public library. Whatever is exported here must keep working in every later release.
export { SeamendError, type ErrorCode } from './contracts/errors.ts';
export type { PlumeSummary } from './contracts/plume-summary.ts';
export type { Progress } from './contracts/progress.ts';
export type { ScanReport } from './contracts/scan-report.ts';
export type { TraceSummary } from './contracts/trace-summary.ts';
export type { DrifterSummary } from './contracts/track.ts';
export type { ValidationReport } from './restore/validation/validation-report.ts';
export type { WarningCode, WarningReport } from './contracts/warnings.ts';
export * from './gp/index.ts';
export type { Input, JobControl } from './jobs/control.ts';
export { drifter, type DrifterOptions } from './jobs/drifter/library.ts';
export {
  restore,
  scan,
  trace,
  validate,
  type RestoreOptions,
  type ScanOptions,
  type TraceOptions,
  type ValidateOptions,
} from './jobs/library.ts';
export { plume, type PlumeSettings } from './jobs/plume/library.ts';
