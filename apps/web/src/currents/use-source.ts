import { isActive, type JobStatus, type Outline, type Subject } from '@seamend/core/contracts';
import { useMemo } from 'react';
import { useAnswer } from '../api/queries.ts';
import { useJob } from '../jobs/job-statuses.ts';
import { useAdditions } from './additions.ts';
import { useCurrents } from './state.ts';
import { useScan } from './use-scan.ts';

export interface SceneSource {
  subject: Subject | undefined;
  outline: Outline | undefined;
  /** This is set when the frames are a job's. */
  job: JobStatus | undefined;
  /** So many frames can be viewed so far. */
  available: number;
  isComplete: boolean;
  error: unknown;
}

/** Chooses the job's result for the globe if it has frames and is wanted, or else the input. */
export function useSource(): SceneSource {
  const { reading, report } = useScan();
  const wantsResult = useCurrents((state) => state.showing === 'result');
  const { status, isPending } = useJob(useCurrents((state) => state.job));
  const job = wantsResult && status?.frames ? status : undefined;
  const standInJob = useAdditions((additions) => additions.standInJob);
  const jobId = wantsResult ? (job?.id ?? standInJob) : undefined;
  const hasInput = report !== undefined && !(wantsResult && isPending);
  const subject = useMemo(
    () => (jobId ? { job: jobId } : hasInput ? reading : undefined),
    [jobId, hasInput, reading],
  );
  const { data: outline, error } = useAnswer('outline', subject && { subject });
  const available = outline ? (job?.frames ?? outline.times.length) : 0;
  return { subject, outline, job, available, isComplete: !job || !isActive(job), error };
}
