import {
  chooseNumberedPattern,
  formatFlags,
  JOB_KINDS,
  nameJobResult,
  quoteShellPath,
  SAMPLE_NAME,
  type JobStatus,
} from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { Code } from '../ui/panel.tsx';

export function CommandLine(job: JobStatus): ReactNode {
  return (
    <div className="stack command-line">
      <p className="quiet">
        The same job from a terminal.{' '}
        {job.input.kind === 'sample' && (
          <a href={`sample/${SAMPLE_NAME}`} download>
            Get the sample file
          </a>
        )}
      </p>
      <Code label="Command line">{formatJobCommand(job)}</Code>
    </div>
  );
}

/** Returns the command that repeats a job, in the folder that holds its files. */
function formatJobCommand(job: JobStatus): string {
  const { kind, input, from, options } = job;
  // The command names numbered files by one of them.
  const given =
    options.minFileIndex === undefined ? input.names : [chooseNumberedPattern(input.names)];
  const names = from ? [nameJobResult({ kind: 'restore', input, options })] : given;
  return [
    `seamend ${kind} -i`,
    ...names.map(quoteShellPath),
    '-o',
    quoteShellPath(nameJobResult(job)),
    ...formatFlags(JOB_KINDS[kind].options, { ...options, wind: options.wind && 'wind.nc' }),
  ].join(' ');
}
