import { isActive, JOB_OPTIONS, type JobStatus } from '@seamend/core/contracts';
import { Download, RotateCw, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Expiry } from '../jobs/Expiry.tsx';
import {
  cancelJob,
  deleteJob,
  downloadResult,
  submitJob,
  unlistJob,
  useJobIds,
} from '../jobs/job-actions.ts';
import { useJob } from '../jobs/job-statuses.ts';
import { JobProgress } from '../jobs/JobProgress.tsx';
import type { Page } from '../pages/page.ts';
import { formatFileNames, formatTime } from '../ui/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { MessageText, PageOptions } from '../ui/messages.ts';
import { ErrorNotice } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import { useAction, type Action } from '../ui/use-action.ts';
import { listOpenJobs } from '../url/url-store.ts';
import { FEATURE_PAGES } from './pages.ts';

export function JobList(): ReactNode {
  const { ids } = useJobIds();
  return (
    <Step title="This browser’s jobs">
      {ids.length === 0 ? (
        <p className="quiet">None yet. Open some data in the Restore tab, and press Restore.</p>
      ) : (
        <ul className="stack" aria-label="Jobs">
          {ids.map((id) => (
            <JobCard key={id} id={id} />
          ))}
        </ul>
      )}
    </Step>
  );
}

const findJobPage = ({ kind }: JobStatus): Page | undefined =>
  FEATURE_PAGES.find(({ jobs }) => jobs?.kinds.includes(kind));

function JobCard({ id }: { id: string }): ReactNode {
  const { status, error } = useJob(id);
  const action = useAction();
  return (
    <li className="job" aria-current={listOpenJobs().includes(id)}>
      <PageOptions value={status && JOB_OPTIONS[status.kind]}>
        {status ? (
          <>
            <JobFacts {...status} />
            <JobButtons job={status} run={action.run} />
          </>
        ) : (
          <p className="quiet">{error ? <MessageText source={error} /> : 'Asking the server…'}</p>
        )}
        {error && (
          <button className="link" onClick={() => action.run(() => unlistJob(id))}>
            Take it off the list
          </button>
        )}
        <ErrorNotice error={action.error} />
      </PageOptions>
    </li>
  );
}

function JobFacts(job: JobStatus): ReactNode {
  const { input, state, created, error } = job;
  const { title, phrases } = findJobPage(job)?.jobs?.describe(job) ?? { phrases: [job.kind] };
  return (
    <>
      <header>
        <h3>{title ?? formatFileNames(input.names)}</h3>
        <span className={`job-state ${state}`}>{state}</span>
      </header>
      <p className="quiet">
        {[`${formatTime(created.slice(0, 16))} UTC`, ...phrases].filter(Boolean).join(' · ')}
      </p>
      <Expiry {...job} />
      {isActive(job) && <JobProgress {...job} />}
      {error && (
        <p className="field-error">
          <MessageText source={error} />
        </p>
      )}
    </>
  );
}

function JobButtons({ job, run }: { job: JobStatus; run: Action['run'] }): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  const jobs = findJobPage(job)?.jobs;
  const remove = (): Promise<void> => deleteJob(job.id, jobs?.usesInputs(job) ?? false);
  const runAgain = async (): Promise<void> => {
    const id = await submitJob(job);
    jobs?.open({ ...job, id }, true);
  };
  return isConfirming ? (
    <div className="row">
      <button className="button" autoFocus onClick={() => run(remove)}>
        Delete for good
      </button>
      <button className="button plain" onClick={() => setConfirming(false)}>
        Keep
      </button>
    </div>
  ) : (
    <div key="buttons" className="job-buttons">
      <button className="button" onClick={() => jobs?.open(job, false)}>
        Open
      </button>
      {isActive(job) ? (
        <button className="button plain" onClick={() => run(() => cancelJob(job.id))}>
          Cancel
        </button>
      ) : (
        <button className="button plain" onClick={() => run(runAgain)}>
          <RotateCw /> Run again
        </button>
      )}
      {job.state === 'done' && (
        <IconButton label="Download" icon={Download} onClick={() => downloadResult(job)} />
      )}
      <IconButton label="Delete" icon={Trash2} onClick={() => setConfirming(true)} />
    </div>
  );
}
