// The public library. Whatever is exported here must keep working in every later release.
export { SeamendError, type ErrorCode } from './contracts/errors.ts';
export type { Progress } from './contracts/progress.ts';
export type { ScanReport } from './contracts/scan-report.ts';
export type { ValidationReport } from './contracts/validation-report.ts';
export * from './gp/index.ts';
export type { Input, JobControl } from './jobs/control.ts';
export {
  restore,
  scan,
  validate,
  type RestoreOptions,
  type ScanOptions,
  type ValidateOptions,
} from './jobs/library.ts';
