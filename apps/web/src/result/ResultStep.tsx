import { isActive, type JobStatus } from '@seamend/core/contracts';
import { useEffect, useRef, type ReactNode } from 'react';
import { Expiry } from '../jobs/Expiry.tsx';
import { showJob } from '../jobs/job-actions.ts';
import { useJob } from '../jobs/job-statuses.ts';
import { useIsStale } from '../jobs/use-is-stale.ts';
import { FittedPriors } from '../priors/FittedPriors.tsx';
import { useSession } from '../session/session.ts';

import { TraceButton } from '../trace/TraceActions.tsx';
import { countText, plural } from '../ui/format.ts';
import { Notice, Warnings } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import { CommandLine } from './CommandLine.tsx';
import { Exports } from './Exports.tsx';

export function ResultStep(): ReactNode {
  const job = useSession((state) => state.job);
  const input = useSession((state) => state.input);
  const { status, error } = useJob(job);
  const step = useRef<HTMLElement>(null);

  const state = status?.state ?? error?.code;
  useEffect(() => {
    if (state) step.current?.scrollIntoView({ block: 'start' });
  }, [job, state]);

  // An address that names only a job brings back its data and options too.
  useEffect(() => {
    if (status && !input) showJob(status);
  }, [status, input]);

  return (
    <Step ref={step} number={3} title="Result">
      {!job && (
        <p className="quiet">Press Restore. Frames appear on the globe as they are filled.</p>
      )}
      {error && <Notice tone="error">{error.message} Press Restore to run a new one.</Notice>}
      {status && <Outcome {...status} />}
      <TraceButton />
      <Exports />
      {status && <Expiry {...status} />}
      {status && <CommandLine {...status} />}
      {!!status?.summary?.fitted.length && <FittedPriors fitted={status.summary.fitted} />}
    </Step>
  );
}

function Outcome(status: JobStatus): ReactNode {
  const { summary, error, options } = status;
  const isStale = useIsStale(status);
  if (isActive(status))
    return (
      <p className="quiet">The job runs on the server, so you can leave this page and come back.</p>
    );
  if (error)
    return (
      <Notice tone="error">
        {error.message} Change the data or the options, and press Restore.
      </Notice>
    );
  if (!summary)
    return <Notice tone="info">The job was cancelled. Press Restore to run it again.</Notice>;
  return (
    <>
      <p role="status">
        <strong>Restored {plural(summary.frames, 'frame')}:</strong>{' '}
        {plural(summary.filledCells, 'cell')} filled beside {countText(summary.measuredCells)}{' '}
        measured, which are unchanged.
        {options.minFileIndex !== undefined &&
          ' The globe shows the first file; the zip holds them all.'}
      </p>
      {isStale && (
        <Notice tone="info">The options have changed since. Press Restore to use them.</Notice>
      )}
      <Warnings warnings={summary.warnings} />
    </>
  );
}
