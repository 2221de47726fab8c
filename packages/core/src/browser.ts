// The apps import this file as `@seamend/core/contracts`. All of it is safe in a browser.
export * from './contracts/adcp-options.ts';
export { decodeDocument } from './contracts/decode-text.ts';
export * from './contracts/drifter-options.ts';
export * from './contracts/drifter-transfer.ts';
export * from './contracts/errors.ts';
export * from './contracts/job.ts';
export * from './contracts/limits.ts';
export * from './contracts/mask.ts';
export * from './contracts/messages.ts';
export * from './contracts/option-table.ts';
export {
  readOptions,
  scanOptions,
  subsetOptions,
  type ReadOptions,
  type SubsetOptions,
} from './contracts/options.ts';
export * from './contracts/plume-config.ts';
export * from './contracts/plume-fixes.ts';
export * from './contracts/plume-options.ts';
export type * from './contracts/plume-summary.ts';
export * from './contracts/plume-view.ts';
export * from './contracts/policy.ts';
export type * from './contracts/progress.ts';
export type * from './contracts/scan-report.ts';
export * from './contracts/sparse-frame.ts';
export * from './contracts/table-options.ts';
export * from './contracts/time.ts';
export * from './contracts/trace-options.ts';
export * from './contracts/trace-summary.ts';
export * from './contracts/track.ts';
export * from './contracts/view.ts';
export * from './contracts/warnings.ts';
export * from './jobs/kinds.ts';
export * from './jobs/socket.ts';
export * from './jobs/status.ts';
export { mean, sum } from './numerics/statistics.ts';
export * from './restore/restore-options.ts';
export type * from './restore/validation/validation-report.ts';
