import { isActive, type JobStatus, type Outline, type Subject } from '@seamend/core/contracts';
import { useMemo } from 'react';
import { useScan } from '../data/use-scan.ts';
import { useJob } from '../jobs/job-statuses.ts';
import { useAnswer } from '../server/queries.ts';
import { useSession } from '../session/session.ts';
import { useTraceOfDeletedRestoration } from '../trace/use-deleted-restoration.ts';

export interface Shown {
  subject: Subject | undefined;
  outline: Outline | undefined;
  /** The job whose frames these are. */
  job: JobStatus | undefined;
  /** How many frames can be viewed so far. */
  available: number;
  isComplete: boolean;
  error: unknown;
}

/** What belongs on the globe: the job's result if it has frames and is wanted, or else the input. */
export function useSubject(): Shown {
  const { reading, report } = useScan();
  const wantsResult = useSession((state) => state.showing === 'result');
  const { status, isPending } = useJob(useSession((state) => state.job));
  const job = wantsResult && status?.frames ? status : undefined;
  const trace = useTraceOfDeletedRestoration();
  const jobId = wantsResult ? (job ?? trace)?.id : undefined;
  const hasInput = report !== undefined && !(wantsResult && isPending);
  const subject = useMemo(
    () => (jobId ? { job: jobId } : hasInput ? reading : undefined),
    [jobId, hasInput, reading],
  );
  const { data: outline, error } = useAnswer('outline', subject && { subject });
  const available = outline ? (job?.frames ?? outline.times.length) : 0;
  return { subject, outline, job, available, isComplete: !job || !isActive(job), error };
}
