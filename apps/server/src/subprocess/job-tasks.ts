import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  parseOptions,
  restoreOptions,
  traceExtensionOf,
  type Answers,
  type QueuedKindName,
  type JobOutcome,
  type Options,
  type Progress,
} from '@seamend/core/contracts';
import { isCatalogUrl, readCatalog } from '@seamend/core/formats/dap/catalog';
import { watchWaits } from '@seamend/core/formats/http/waits';
import { writeAtomically } from '@seamend/core/formats/atomic-write';
import { runTask } from '@seamend/core/jobs/blocks';
import { runRestore } from '@seamend/core/jobs/restore/run';
import { runScan } from '@seamend/core/jobs/scan/run';
import { divertBlocks } from '@seamend/core/jobs/threads';
import { runTrace } from '@seamend/core/jobs/trace/run';
import { createTraceViewSink } from '@seamend/core/jobs/trace/view';
import { runValidate } from '@seamend/core/jobs/validate/run';
import { createFrameStore, dropRepeatedFrames } from '@seamend/core/jobs/view/frame-store';
import { outlineField } from '@seamend/core/jobs/view/frame-view';
import {
  loadBlockFile,
  locateResultFile,
  saveBlockFile,
  locateTaskFile,
  type BlockLocation,
} from '../blocks/block-files.ts';
import { workAndCompact, type BlockOrder } from '../blocks/compact-result.ts';
import {
  createCheckpointRunner,
  noteBusyWorkers,
  noteOutputPrecision,
  type CheckpointSettings,
  type BlockEvent,
} from '../blocks/checkpoints.ts';
import { exists } from '../data-folder.ts';
import type { Source } from '../inputs/input-store.ts';
import { PATHS_FILE, RESTORED_FILE } from '../jobs/sources.ts';

export interface ReadRequest extends Source {
  options: Options;
  scratchParent: string;
}

export interface WorkOrder extends ReadRequest {
  /** Where the result goes, beside the frames. What lies in its `view/` is served to the page. */
  folder: string;
  cacheFolder: string;
  threads: number | undefined;
  /** For each option that names further data. */
  sources: Partial<Record<string, Source>>;
}

export interface JobEvent {
  progress?: Progress;
  frames?: number;
  block?: BlockEvent;
}

/** `file` names the result within the job's folder. */
export type Made = Omit<JobOutcome, 'state' | 'frames'> & { file: string };

type Work = (order: WorkOrder, tell: (news: JobEvent) => void) => Promise<Made>;

const WORK: Record<QueuedKindName, Work> = {
  async restore({ inputs, options, folder, ...control }, tell) {
    const refinement = parseOptions(restoreOptions, options).refineGrid;
    const isOneFile = options.minFileIndex === undefined;
    const { output, ...summary } = await runRestore(inputs, join(folder, RESTORED_FILE), options, {
      ...control,
      onProgress: (progress) => tell({ progress }),
      watch(field) {
        // Of numbered files only the first is watched, and a later one may be more precise.
        noteOutputPrecision(isOneFile ? field.precision : 'float64');
        return createFrameStore(
          join(folder, 'frames'),
          field.grid,
          outlineField(field, { restored: true, refinement }),
          (frames) => tell({ frames }),
        );
      },
    });
    if (isOneFile) await dropRepeatedFrames(join(folder, 'frames'));
    return { summary, file: basename(output) };
  },

  async trace({ inputs, options, folder, sources: { wind }, ...control }, tell) {
    const file = `result.${traceExtensionOf(options)}`;
    const traced = await runTrace(
      inputs,
      join(folder, file),
      { ...options, wind: wind?.inputs[0] },
      {
        ...control,
        windRoot: wind?.root,
        onProgress: (progress) => tell({ progress }),
        watch: (plan) => createTraceViewSink(join(folder, PATHS_FILE), plan),
      },
    );
    return { traced, file };
  },

  plume: async (order, tell) => (await import('../plume/task.ts')).plumeTask(order, tell),

  async validate({ inputs, options, folder, ...control }, tell) {
    const onProgress = (progress: Progress): void => tell({ progress });
    const report = await runValidate(inputs, options, { ...control, onProgress });
    await writeAtomically(join(folder, 'result.json'), (path) =>
      writeFile(path, JSON.stringify(report)),
    );
    return { file: 'result.json' };
  },
};

export const JOB_TASKS = {
  async scan({ inputs, options, ...control }: ReadRequest): Promise<Answers<never>['scan']> {
    if (isCatalogUrl(inputs[0])) return { catalog: await readCatalog(inputs[0]) };
    return { report: await runScan(inputs, options, control) };
  },

  async job(
    { kind, order, blocks }: { kind: QueuedKindName; order: WorkOrder; blocks: CheckpointSettings },
    tell: (news: JobEvent) => void,
  ): Promise<Made> {
    divertBlocks(await createCheckpointRunner(blocks, (block) => tell({ block })));
    let last: Progress = { stage: 'reading', done: 0, total: 1, dataset: 0, datasets: 1 };
    let waiting: string | undefined;
    const stopWatching = watchWaits((sentence) => {
      waiting = sentence;
      tell({ progress: { ...last, waiting } });
    });
    return WORK[kind](order, (news) => {
      last = news.progress ?? last;
      tell(news.progress ? { ...news, progress: { ...last, waiting } } : news);
    }).finally(stopWatching);
  },

  busyWorkers: noteBusyWorkers,

  /** Works one block of some server's job. False if that is done already, or no longer wanted. */
  async block(place: BlockLocation): Promise<boolean> {
    if (await exists(locateResultFile(place))) return false;
    const order = (await loadBlockFile(locateTaskFile(place))) as BlockOrder | undefined;
    if (order === undefined) return false;
    const { compact } = await workAndCompact(order, () => runTask(order.task));
    return saveBlockFile(locateResultFile(place), compact).then(
      () => true,
      async (error: unknown) =>
        (await exists(place.folder)) ? Promise.reject(error as Error) : false,
    );
  },
};
