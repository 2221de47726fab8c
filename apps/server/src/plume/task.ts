import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PLUME_VIEWS, type Outline } from '@seamend/core/contracts';
import { formatTimestamp } from '@seamend/core/field/timestamp';
import { writeZip } from '@seamend/core/formats/zip-writer';
import { runPlume } from '@seamend/core/jobs/plume/run';
import { createFrameStore } from '@seamend/core/jobs/view/frame-store';
import type { MapLayout } from '@seamend/core/plume/map-layout';
import type { JobEvent, Made, WorkOrder } from '../subprocess/job-tasks.ts';

const RESULT = 'result.zip';

const outlineOf = ({ grid: { rows, columns }, times }: MapLayout): Outline => ({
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

export async function plumeTask(
  { inputs, options, folder, ...control }: WorkOrder,
  tell: (news: JobEvent) => void,
): Promise<Made> {
  const served = join(folder, 'view');
  const { summary, views } = await runPlume(options.synthetic ? [] : inputs, served, options, {
    ...control,
    onProgress: (progress) => tell({ progress }),
    watch: (atlas) =>
      createFrameStore(join(folder, 'frames'), atlas.grid, outlineOf(atlas), (frames) =>
        tell({ frames }),
      ),
  });
  for (const name of ['survey', 'prediction'] as const) {
    if (views[name]) await writeFile(join(served, PLUME_VIEWS[name]), JSON.stringify(views[name]));
  }
  await writeZip(
    join(folder, RESULT),
    new Map(summary.files.map((name) => [name, join(served, name)])),
  );
  // The page is served these from the zip, so that they are not kept twice.
  for (const name of summary.files) await rm(join(served, name));
  return { predicted: summary, file: RESULT };
}
