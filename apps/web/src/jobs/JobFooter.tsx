import { isActive, type ErrorReport, type JobStatus } from '@seamend/core/contracts';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../ui/hooks.ts';
import { ErrorNotice } from '../ui/messages.tsx';
import { JobProgress } from './JobProgress.tsx';
import { cancelJob, downloadResult } from './jobs.ts';

interface Props {
  status: JobStatus | undefined;
  label: string;
  start: (() => Promise<void>) | undefined;
  error: ErrorReport | undefined;
  children: ReactNode;
}

export function JobFooter({ status, label, start, error, children }: Props): ReactNode {
  const action = useAction();
  const isRunning = status && isActive(status);
  return (
    <footer className="actions">
      {isRunning && <JobProgress {...status} />}
      <ErrorNotice error={action.error} />
      <ErrorNotice error={error} />
      <div className="action-buttons">
        {isRunning ? (
          <button className="button" onClick={() => action.run(() => cancelJob(status.id))}>
            Cancel
          </button>
        ) : (
          <button
            className="button primary"
            disabled={!start || action.isPending}
            onClick={() => start && action.run(start)}
          >
            {label}
          </button>
        )}
        {children}
        <button
          className="button"
          disabled={status?.state !== 'done'}
          onClick={() => status && downloadResult(status)}
        >
          <Download /> Download
        </button>
      </div>
    </footer>
  );
}
