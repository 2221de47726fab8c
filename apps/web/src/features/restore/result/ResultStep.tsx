import { isActive, type JobStatus } from '@seamend/core/contracts';
import { useEffect, type ReactNode } from 'react';
import { useCurrents } from '../../../currents/state.ts';
import { CommandLine } from '../../../jobs/CommandLine.tsx';
import { Expiry, RunningNote } from '../../../jobs/Expiry.tsx';
import { FittedPriors } from '../../../jobs/FittedPriors.tsx';
import { useJob } from '../../../jobs/job-statuses.ts';
import { PageSlot } from '../../../pages/PageSlot.tsx';
import { formatCount, pluralise } from '../../../ui/format.ts';
import { ErrorNotice, Notice, WarningList } from '../../../ui/Notice.tsx';
import { Step } from '../../../ui/Step.tsx';
import { useIsStale } from '../options/use-form-status.ts';
import { openRestoreJob } from '../state.ts';
import { Exports } from './Exports.tsx';

export function ResultStep(): ReactNode {
  const job = useCurrents((state) => state.job);
  const input = useCurrents((state) => state.input);
  const { status, error } = useJob(job);
  const state = status?.state ?? error?.code;

  // A link that names only a job brings back its data and options too.
  useEffect(() => {
    if (status && !input) openRestoreJob(status, false);
  }, [status, input]);

  return (
    <Step number={3} title="Result" scrollKey={state && `${job} ${state}`}>
      {!job && (
        <p className="quiet">Press Restore. Frames appear on the globe as they are filled.</p>
      )}
      <ErrorNotice error={error}>Press Restore to run a new one.</ErrorNotice>
      {status && <Outcome {...status} />}
      <PageSlot name="result" />
      <Exports />
      {status && <Expiry {...status} />}
      {status && <CommandLine {...status} />}
      {!!status?.summary?.fitted.length && (
        <FittedPriors
          fitted={status.summary.fitted}
          priors={String(status.options.method)}
          group="Method"
        />
      )}
    </Step>
  );
}

function Outcome(status: JobStatus): ReactNode {
  const { summary, error, options } = status;
  const isStale = useIsStale(status);
  if (isActive(status)) return <RunningNote status={status} />;
  if (error)
    return (
      <ErrorNotice error={error}>Change the data or the options, and press Restore.</ErrorNotice>
    );
  if (!summary)
    return <Notice tone="info">The job was cancelled. Press Restore to run it again.</Notice>;
  return (
    <>
      <p role="status">
        <strong>Restored {pluralise(summary.frames, 'frame')}:</strong>{' '}
        {pluralise(summary.filledCells, 'cell')} filled beside {formatCount(summary.measuredCells)}{' '}
        measured, which are unchanged.
        {options.minFileIndex !== undefined &&
          ' The globe shows the first file; the zip holds them all.'}
      </p>
      {isStale && (
        <Notice tone="info">The options have changed since. Press Restore to use them.</Notice>
      )}
      <WarningList summary={summary} />
    </>
  );
}
