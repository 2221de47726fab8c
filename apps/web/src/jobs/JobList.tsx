import { formatFlags, isActive, JOB_OPTIONS, type JobStatus } from '@seamend/core/contracts';
import { Download, RotateCw, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { withoutDefaults } from '../options/options.ts';
import { TOOL_NAMES, update, useSession } from '../session/session.ts';
import { TOOLS } from '../shell/tools.ts';
import { ownOptions } from '../trace/trace-options.ts';
import { namesText, plural, timeText } from '../ui/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import { useAction } from '../ui/use-action.ts';
import { Expiry } from './Expiry.tsx';
import {
  cancelJob,
  deleteJob,
  downloadResult,
  showJob,
  startJob,
  submitJob,
  useJobIds,
} from './job-actions.ts';
import { useJob } from './job-statuses.ts';
import { JobProgress } from './JobProgress.tsx';
import './jobs.css';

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

function JobCard({ id }: { id: string }): ReactNode {
  const { status, error } = useJob(id);
  const tab = TOOL_NAMES.find((name) => status && TOOLS[name].jobs?.kinds.includes(status.kind));
  const own = tab && TOOLS[tab].jobs;
  const isOnField = useSession((state) => [state.job, state.validation, state.trace].includes(id));
  const isShown = isOnField || (own?.isOpen(id) ?? false);
  const [isConfirming, setConfirming] = useState(false);
  const action = useAction();
  const remove = (): void =>
    action.run(() => deleteJob(id, status, (status && own?.release(status)) ?? false));
  const open = (job: JobStatus): void => {
    if (!own) {
      showJob(job);
      return;
    }
    own.open(job);
    update({ tab });
  };
  const runAgain = async (job: JobStatus): Promise<void> =>
    own ? open({ ...job, id: await submitJob(job) }) : startJob(job);

  return (
    <li className="job" aria-current={isShown}>
      {status ? (
        <JobFacts status={status} phrases={(own?.describe ?? describe)(status)} />
      ) : (
        <p className="quiet">{error?.message ?? 'Asking the server…'}</p>
      )}
      {error && (
        <button className="link" onClick={remove}>
          Take it off the list
        </button>
      )}
      {isConfirming ? (
        <div className="row">
          <button className="button" autoFocus onClick={remove}>
            Delete for good
          </button>
          <button className="button plain" onClick={() => setConfirming(false)}>
            Keep
          </button>
        </div>
      ) : (
        status && (
          <div className="job-buttons">
            <button className="button" onClick={() => open(status)}>
              Open
            </button>
            {isActive(status) ? (
              <button className="button plain" onClick={() => action.run(() => cancelJob(id))}>
                Cancel
              </button>
            ) : (
              <button className="button plain" onClick={() => action.run(() => runAgain(status))}>
                <RotateCw /> Run again
              </button>
            )}
            {status.state === 'done' && (
              <IconButton label="Download" icon={Download} onClick={() => downloadResult(status)} />
            )}
            <IconButton label="Delete" icon={Trash2} onClick={() => setConfirming(true)} />
          </div>
        )
      )}
      {action.failure && <Notice tone="error">{action.failure}</Notice>}
    </li>
  );
}

function JobFacts({ status, phrases }: { status: JobStatus; phrases: string[] }): ReactNode {
  const { input, state, created, error } = status;
  return (
    <>
      <header>
        <h3>{status.options.synthetic ? 'Synthetic survey' : namesText(input.names)}</h3>
        <span className={`job-state ${state}`}>{state}</span>
      </header>
      <p className="quiet">
        {[`${timeText(created.slice(0, 16))} UTC`, ...phrases].filter(Boolean).join(' · ')}
      </p>
      <Expiry {...status} />
      {isActive(status) && <JobProgress {...status} />}
      {error && <p className="field-fault">{error.message}</p>}
    </>
  );
}

function describe({ kind, summary, traced, options }: JobStatus): string[] {
  const set = kind === 'trace' ? ownOptions(options) : withoutDefaults(options);
  return [
    kind === 'validate' && 'validation',
    kind === 'trace' && (traced ? `trace of ${plural(traced.particles, 'particle')}` : 'trace'),
    summary && plural(summary.frames, 'frame'),
    formatFlags(JOB_OPTIONS[kind], set).join(' '),
  ].filter((phrase) => typeof phrase === 'string');
}
