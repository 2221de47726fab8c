import type { JobStatus, Progress } from '@seamend/core/contracts';

/** Before this much of a stage has been timed, an estimate would only jump about. */
const SETTLING_MS = 500;

/** Adds to each report of progress the time that its stage, and any further datasets, still need. */
export function createTimeEstimator(
  now: () => number = Date.now,
): (progress: Progress) => NonNullable<JobStatus['progress']> {
  const startMs = now();
  let first: (Progress & { at: number }) | undefined;
  return (progress) => {
    const { stage, done, total, dataset, datasets } = progress;
    if (first?.stage !== stage || first.dataset !== dataset) first = { ...progress, at: now() };
    const elapsedMs = now() - first.at;
    if (done <= first.done || elapsedMs < SETTLING_MS) return progress;
    const ownMs = (elapsedMs * (total - done)) / (done - first.done);
    const laterMs = ((now() - startMs + ownMs) / (dataset + 1)) * (datasets - dataset - 1);
    return { ...progress, secondsLeft: Math.ceil((ownMs + laterMs) / 1000) };
  };
}
