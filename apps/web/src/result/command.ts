import {
  flagsOf,
  restoreOptions,
  resultNameOf,
  shellWord,
  type JobStatus,
} from '@seamend/core/contracts';

/** The command that repeats a job, in the folder that holds its files. */
export function commandOf({ input, options }: Pick<JobStatus, 'input' | 'options'>): string {
  // Numbered files are named by one of them. A name that looks like a flag gets a folder.
  const names = options.minFileIndex === undefined ? input.names : input.names.slice(0, 1);
  const path = (name: string): string => shellWord(name.replace(/^-/, './-'));
  const output = path(resultNameOf(input, options));
  return [
    'seamend restore -i',
    ...names.map(path),
    '-o',
    output,
    ...flagsOf(restoreOptions, options),
  ].join(' ');
}
