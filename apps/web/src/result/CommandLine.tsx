import { SAMPLE_NAME, type JobStatus } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { Code } from '../ui/Code.tsx';
import { commandOf } from './command.ts';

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
      <Code label="Command line">{commandOf(job)}</Code>
    </div>
  );
}
