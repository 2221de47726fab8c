import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PLUME_VIEWS } from '../../contracts/plume-view.ts';
import type { Outline } from '../../contracts/view.ts';
import { formatTimestamp } from '../../field/timestamp.ts';
import { writeZip } from '../../formats/zip-writer.ts';
import type { MapLayout } from '../../plume/map-layout.ts';
import type { JobResult, QueuedJob } from '../load-kind.ts';
import { createFrameStore } from '../view/frame-store.ts';
import { runPlume } from './run.ts';

const RESULT_FILE = 'result.zip';

const outlineMaps = ({ grid: { rows, columns }, times }: MapLayout): Outline => ({
  rows,
  columns,
  curvilinear: false,
  wraps: false,
  alongGrid: false,
  times: times.map((time) => formatTimestamp(time, 'standard')),
  instants: times,
  unit: { label: 'm s-1', metresPerSecond: 1 },
  restored: true,
  refinement: 1,
});

export async function runQueued(job: QueuedJob): Promise<JobResult> {
  const { inputs, sources, options, folder, cacheFolder, control } = job;
  const served = join(folder, 'view');
  const { summary, views } = await runPlume(options.synthetic ? [] : inputs, served, options, {
    ...control,
    sources,
    cacheFolder,
    watch: (maps) =>
      createFrameStore(join(folder, 'frames'), maps.grid, outlineMaps(maps), job.onFrames),
  });
  for (const name of ['survey', 'prediction'] as const) {
    if (views[name]) await writeFile(join(served, PLUME_VIEWS[name]), JSON.stringify(views[name]));
  }
  await writeZip(
    join(folder, RESULT_FILE),
    new Map(summary.files.map((name) => [name, join(served, name)])),
  );
  // The page is served these from the zip, so that they are not kept twice.
  for (const name of summary.files) await rm(join(served, name));
  return { predicted: summary, file: RESULT_FILE };
}
