import {
  flagsOf,
  patternOf,
  restoreOptions,
  resultNameOf,
  shellWord,
  type JobStatus,
} from '@seamend/core/contracts';

/** The command that repeats a job, in the folder that holds its files. */
export function commandOf(job: Pick<JobStatus, 'kind' | 'input' | 'options'>): string {
  const { kind, input, options } = job;
  // Numbered files are named by one of them. A name that looks like a flag gets a folder.
  const names = options.minFileIndex === undefined ? input.names : [patternOf(input.names)];
  const path = (name: string): string => shellWord(name.replace(/^-/, './-'));
  const output = path(resultNameOf(job));
  return [
    `seamend ${kind} -i`,
    ...names.map(path),
    '-o',
    output,
    ...flagsOf(restoreOptions, options),
  ].join(' ');
}
