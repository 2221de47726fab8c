import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  parseOptions,
  restoreOptions,
  traceExtensionOf,
  type Answers,
  type JobKind,
  type JobOutcome,
  type Options,
  type Progress,
} from '@seamend/core/contracts';
import { isCatalogUrl, readCatalog } from '@seamend/core/formats/dap/catalog';
import { watchWaits } from '@seamend/core/formats/http/waits';
import { writeWhole } from '@seamend/core/formats/whole-file';
import { runTask } from '@seamend/core/jobs/kinds';
import { runRestore } from '@seamend/core/jobs/restore-job';
import { runScan } from '@seamend/core/jobs/scan-job';
import { divertBlocks } from '@seamend/core/jobs/threads';
import { runTrace } from '@seamend/core/jobs/trace-job';
import { traceViewSink } from '@seamend/core/jobs/trace-view';
import { runValidate } from '@seamend/core/jobs/validate-job';
import { createFrameStore, dropRepeatedFrames } from '@seamend/core/jobs/view/frame-store';
import { outlineOf } from '@seamend/core/jobs/view/viewable';
import { load, resultFileOf, save, taskFileOf, type BlockPlace } from '../blocks/block-files.ts';
import { workAndCompact, type BlockOrder } from '../blocks/compact-result.ts';
import {
  keepBlocks,
  noteBusyWorkers,
  noteOutputPrecision,
  type BlockKeeping,
  type BlockNews,
} from '../blocks/keep-blocks.ts';
import { exists } from '../data-folder.ts';
import type { Source } from '../inputs/input-store.ts';
import { PATHS_FILE, RESTORED_FILE } from '../jobs/sources.ts';

export interface Order extends Source {
  options: Options;
  scratchParent: string;
}

export interface WorkOrder extends Order {
  /** Where the result goes, beside the frames. What lies in its `view/` is served to the page. */
  folder: string;
  cacheFolder: string;
  threads: number | undefined;
  /** For each option that names further data. */
  sources: Partial<Record<string, Source>>;
}

export interface JobNews {
  progress?: Progress;
  frames?: number;
  block?: BlockNews;
}

/** `file` names the result within the job's folder. */
export type Made = Omit<JobOutcome, 'state' | 'frames'> & { file: string };

type Work = (order: WorkOrder, tell: (news: JobNews) => void) => Promise<Made>;

const WORK: Record<JobKind, Work> = {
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
          outlineOf(field, { restored: true, refinement }),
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
        watch: (plan) => traceViewSink(join(folder, PATHS_FILE), plan),
      },
    );
    return { traced, file };
  },

  plume: async (order, tell) => (await import('../plume/task.ts')).plumeTask(order, tell),

  async validate({ inputs, options, folder, ...control }, tell) {
    const onProgress = (progress: Progress): void => tell({ progress });
    const report = await runValidate(inputs, options, { ...control, onProgress });
    await writeWhole(join(folder, 'result.json'), (path) =>
      writeFile(path, JSON.stringify(report)),
    );
    return { file: 'result.json' };
  },
};

export const JOB_TASKS = {
  async scan({ inputs, options, ...control }: Order): Promise<Answers<never>['scan']> {
    if (isCatalogUrl(inputs[0])) return { catalog: await readCatalog(inputs[0]) };
    return { report: await runScan(inputs, options, control) };
  },

  async job(
    { kind, order, blocks }: { kind: JobKind; order: WorkOrder; blocks: BlockKeeping },
    tell: (news: JobNews) => void,
  ): Promise<Made> {
    divertBlocks(await keepBlocks(blocks, (block) => tell({ block })));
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
  async block(place: BlockPlace): Promise<boolean> {
    if (await exists(resultFileOf(place))) return false;
    const order = (await load(taskFileOf(place))) as BlockOrder | undefined;
    if (order === undefined) return false;
    const { compact } = await workAndCompact(order, () => runTask(order.task));
    return save(resultFileOf(place), compact).then(
      () => true,
      async (error: unknown) =>
        (await exists(place.folder)) ? Promise.reject(error as Error) : false,
    );
  },
};
