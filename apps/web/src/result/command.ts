import {
  flagsOf,
  JOB_OPTIONS,
  patternOf,
  resultNameOf,
  shellPath,
  type JobStatus,
} from '@seamend/core/contracts';

/** The command that repeats a job, in the folder that holds its files. */
export function commandOf(job: Pick<JobStatus, 'kind' | 'input' | 'from' | 'options'>): string {
  const { kind, input, from, options } = job;
  // Numbered files are named by one of them.
  const given = options.minFileIndex === undefined ? input.names : [patternOf(input.names)];
  const names = from ? [resultNameOf({ kind: 'restore', input, options })] : given;
  const output = shellPath(resultNameOf(job));
  return [
    `seamend ${kind} -i`,
    ...names.map(shellPath),
    '-o',
    output,
    ...flagsOf(JOB_OPTIONS[kind], { ...options, wind: options.wind && 'wind.nc' }),
  ].join(' ');
}
