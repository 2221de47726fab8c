import { isActive, type JobStatus } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { formatDuration, formatTime } from '../ui/format.ts';

export function JobProgress({ state, progress }: JobStatus): ReactNode {
  const share = progress && progress.done / Math.max(1, progress.total);
  const stage = progress
    ? progress.stage[0].toUpperCase() + progress.stage.slice(1)
    : state === 'queued'
      ? 'Waiting for other jobs'
      : 'Starting';
  return (
    <div className="job-progress">
      <p>
        <span>
          {stage}
          {progress &&
            progress.datasets > 1 &&
            ` file ${progress.dataset + 1} of ${progress.datasets}`}
          {share === undefined ? '…' : `, ${Math.floor(100 * share)}%`}
        </span>
        {progress?.secondsLeft !== undefined && (
          <span className="quiet">
            about {formatDuration(progress.secondsLeft)} left
            {['reading', 'fitting'].includes(progress.stage) && ' in this step'}
          </span>
        )}
      </p>
      <progress aria-label={stage} value={share} />
      {progress?.waiting && (
        <p className="quiet" role="status">
          {progress.waiting}
        </p>
      )}
    </div>
  );
}

export function Expiry({ expires }: Pick<JobStatus, 'expires'>): ReactNode {
  if (expires === undefined) return null;
  return <p className="quiet">Kept on the server until {formatTime(expires.slice(0, 16))} UTC.</p>;
}

export function RunningNote({ status }: { status: JobStatus | undefined }): ReactNode {
  if (!status || !isActive(status)) return null;
  return (
    <p className="quiet">The job runs on the server, so you can leave this page and come back.</p>
  );
}
