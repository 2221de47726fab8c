import {
  formatFlags,
  JOB_OPTIONS,
  chooseNumberedPattern,
  nameJobResult,
  quoteShellPath,
  type JobStatus,
} from '@seamend/core/contracts';

/** The command that repeats a job, in the folder that holds its files. */
export function commandOf(job: Pick<JobStatus, 'kind' | 'input' | 'from' | 'options'>): string {
  const { kind, input, from, options } = job;
  // Numbered files are named by one of them.
  const given =
    options.minFileIndex === undefined ? input.names : [chooseNumberedPattern(input.names)];
  const names = from ? [nameJobResult({ kind: 'restore', input, options })] : given;
  const output = quoteShellPath(nameJobResult(job));
  return [
    `seamend ${kind} -i`,
    ...names.map(quoteShellPath),
    '-o',
    output,
    ...formatFlags(JOB_OPTIONS[kind], { ...options, wind: options.wind && 'wind.nc' }),
  ].join(' ');
}
