// All of the core that a browser may import.
export * from './adcp-options.ts';
export * from './errors.ts';
export * from './job.ts';
export * from './mask.ts';
export * from './option-table.ts';
export * from './options.ts';
export type * from './progress.ts';
export type * from './scan-report.ts';
export * from './socket.ts';
export * from './sparse-frame.ts';
export * from './trace-options.ts';
export * from './trace-summary.ts';
export type * from './validation-report.ts';
export * from './view.ts';
