import { join } from 'node:path';
import type { JobResult, QueuedJob } from '../load-kind.ts';
import { chooseTraceExtension, trace } from './kind.ts';
import { runTrace } from './run.ts';
import { createTraceViewSink } from './view.ts';

export async function runQueued(job: QueuedJob): Promise<JobResult> {
  const { inputs, sources, folder, control } = job;
  const options = { ...job.options, wind: sources.wind?.inputs[0] };
  const file = `result.${chooseTraceExtension(options)}`;
  const traced = await runTrace(inputs, join(folder, file), options, {
    ...control,
    windRoot: sources.wind?.root,
    watch: (plan) => createTraceViewSink(join(folder, trace.queue.routes.paths), plan),
  });
  return { traced, file };
}
