import { basename, join } from 'node:path';
import type { BlockRunner, BlockTask } from '../blocks.ts';
import type { JobResult, QueuedJob } from '../load-kind.ts';
import { createFrameStore, dropRepeatedFrames, RESTORED_FILE } from '../view/frame-store.ts';
import { outlineField } from '../view/frame-view.ts';
import { runRestore } from './run.ts';

export async function runQueued(job: QueuedJob): Promise<JobResult> {
  const { inputs, options, folder, control } = job;
  const framesFolder = join(folder, 'frames');
  const isOneFile = options.minFileIndex === undefined;
  // Once the output's precision is known, restored frames need be stored no more precisely.
  let precision: BlockTask['precision'];
  const runner = control.blockRunner;
  const blockRunner: BlockRunner | undefined = runner && {
    ...runner,
    run: (task, runLocally) => runner.run({ ...task, precision }, runLocally),
  };

  const { output, ...summary } = await runRestore(inputs, join(folder, RESTORED_FILE), options, {
    ...control,
    blockRunner,
    watch(field) {
      // Only the first of several numbered files is watched, and a later one may be more precise.
      precision = isOneFile ? field.precision : 'float64';
      const refinement = Number(options.refineGrid ?? 1);
      const outline = outlineField(field, { restored: true, refinement });
      return createFrameStore(framesFolder, field.grid, outline, job.onFrames);
    },
  });
  if (isOneFile) await dropRepeatedFrames(framesFolder);
  return { summary, file: basename(output) };
}
