import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../../formats/atomic-write.ts';
import type { JobResult, QueuedJob } from '../load-kind.ts';
import { runValidate } from './run.ts';

export async function runQueued(job: QueuedJob): Promise<JobResult> {
  const { inputs, options, folder, control } = job;
  const file = 'result.json';
  const report = await runValidate(inputs, options, control);
  await writeAtomically(join(folder, file), (path) => writeFile(path, JSON.stringify(report)));
  return { file };
}
