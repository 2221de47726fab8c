import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  parseOptions,
  restoreOptions,
  traceExtensionOf,
  type Answers,
  type JobStatus,
  type Options,
  type Progress,
} from '@seamend/core/contracts';
import { isCatalogUrl, readCatalog } from '@seamend/core/formats/dap/catalog';
import { writeWhole } from '@seamend/core/formats/whole-file';
import { runRestore } from '@seamend/core/jobs/restore-job';
import { runScan } from '@seamend/core/jobs/scan-job';
import { runTrace } from '@seamend/core/jobs/trace-job';
import { traceViewSink } from '@seamend/core/jobs/trace-view';
import { runValidate } from '@seamend/core/jobs/validate-job';
import { createFrameStore } from '@seamend/core/jobs/view/frame-store';
import { outlineOf } from '@seamend/core/jobs/view/viewable';
import type { Source } from '../inputs/input-store.ts';
import { PATHS_FILE } from '../jobs/trace-sources.ts';

export interface Order extends Source {
  options: Options;
  scratchParent: string;
}

export interface JobOrder extends Order {
  /** Where the result goes, beside the frames. */
  folder: string;
  threads: number | undefined;
  /** Of a trace. */
  wind?: Source;
}

export interface JobNews {
  progress?: Progress;
  frames?: number;
}

/** `file` names the result within the job's folder. */
export type JobOutcome = Pick<JobStatus, 'summary' | 'traced'> & { file: string };

export const JOB_TASKS = {
  async scan({ inputs, options, ...control }: Order): Promise<Answers<never>['scan']> {
    if (isCatalogUrl(inputs[0])) return { catalog: await readCatalog(inputs[0]) };
    return { report: await runScan(inputs, options, control) };
  },

  async restore(
    { inputs, options, folder, ...control }: JobOrder,
    tell: (news: JobNews) => void,
  ): Promise<JobOutcome> {
    const refinement = parseOptions(restoreOptions, options).refineGrid;
    const { output, ...summary } = await runRestore(inputs, join(folder, 'result.nc'), options, {
      ...control,
      onProgress: (progress) => tell({ progress }),
      watch: (field) =>
        createFrameStore(
          join(folder, 'frames'),
          field.grid,
          outlineOf(field, { restored: true, refinement }),
          (frames) => tell({ frames }),
        ),
    });
    return { summary, file: basename(output) };
  },

  async trace(
    { inputs, options, folder, wind, ...control }: JobOrder,
    tell: (news: JobNews) => void,
  ): Promise<JobOutcome> {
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

  async validate(
    { inputs, options, folder, ...control }: JobOrder,
    tell: (news: JobNews) => void,
  ): Promise<JobOutcome> {
    const onProgress = (progress: Progress): void => tell({ progress });
    const report = await runValidate(inputs, options, { ...control, onProgress });
    await writeWhole(join(folder, 'result.json'), (path) =>
      writeFile(path, JSON.stringify(report)),
    );
    return { file: 'result.json' };
  },
};
