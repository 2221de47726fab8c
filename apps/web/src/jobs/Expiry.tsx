import { isActive, type JobStatus } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { formatTime } from '../ui/format.ts';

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
