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
export {
  drifter,
  plume,
  restore,
  scan,
  trace,
  validate,
  type DrifterOptions,
  type RestoreOptions,
  type ScanOptions,
  type TraceOptions,
  type ValidateOptions,
} from './jobs/library.ts';
export type { PlumeSettings } from './jobs/plume/configuration.ts';
