import { isActive, JOB_KINDS, type JobStatus } from '@seamend/core/contracts';
import { Download, RotateCw, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Expiry, JobProgress } from '../jobs/JobProgress.tsx';
import {
  cancelJob,
  deleteJob,
  downloadResult,
  submitJob,
  unlistJob,
  useJob,
  useJobIds,
} from '../jobs/jobs.ts';
import type { Page } from '../pages/page.tsx';
import { IconButton, LinkButton } from '../ui/controls.tsx';
import { formatFileNames, formatTime } from '../ui/format.ts';
import { useAction, type Action } from '../ui/hooks.ts';
import { ErrorNotice, MessageText, PageOptions } from '../ui/messages.tsx';
import { Step } from '../ui/panel.tsx';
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
      <PageOptions value={status && JOB_KINDS[status.kind].options}>
        {status ? (
          <>
            <JobFacts {...status} />
            <JobButtons job={status} run={action.run} />
          </>
        ) : (
          <p className="quiet">{error ? <MessageText source={error} /> : 'Asking the server…'}</p>
        )}
        {error && (
          <LinkButton onClick={() => action.run(() => unlistJob(id))}>
            Take it off the list
          </LinkButton>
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
