import type { JobStatus, Progress } from '@seamend/core/contracts';

/** Before this much of a stage has been timed, an estimate would only jump about. */
const SETTLING_MS = 500;

/** Adds to each report of progress the time that its stage, and any further datasets, still need. */
export function createTimeEstimator(
  now: () => number = Date.now,
): (progress: Progress) => NonNullable<JobStatus['progress']> {
  const began = now();
  let first: (Progress & { at: number }) | undefined;
  return (progress) => {
    const { stage, done, total, dataset, datasets } = progress;
    if (first?.stage !== stage || first.dataset !== dataset) first = { ...progress, at: now() };
    const elapsed = now() - first.at;
    if (done <= first.done || elapsed < SETTLING_MS) return progress;
    const own = (elapsed * (total - done)) / (done - first.done);
    const later = ((now() - began + own) / (dataset + 1)) * (datasets - dataset - 1);
    return { ...progress, secondsLeft: Math.ceil((own + later) / 1000) };
  };
}
