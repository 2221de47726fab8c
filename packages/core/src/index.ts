// The public library. Whatever is exported here must keep working in every later release.
export { SeamendError, type ErrorCode } from './contracts/errors.ts';
export type { Progress } from './contracts/progress.ts';
export type { ScanReport } from './contracts/scan-report.ts';
export type { TraceSummary } from './contracts/trace-summary.ts';
export type { ValidationReport } from './contracts/validation-report.ts';
export * from './gp/index.ts';
export type { Input, JobControl } from './jobs/control.ts';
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
