import { MASK } from '../contracts/mask.ts';
import type { RestoreOptions } from '../contracts/options.ts';
import type { Progress, RestoreSummary } from '../contracts/progress.ts';
import { blocksOf, nothingMeasured, type CurrentField } from '../field/current-field.ts';
import type { OpenContext } from '../formats/dataset.ts';
import { createNetcdf4 } from '../formats/netcdf4/writer.ts';
import { cellCount } from '../geo/grid.ts';
import type { RestoreBlock, RestoredBlock } from './block.ts';
import { globalAttributes, outputLayout } from './output-layout.ts';
import { domainRuleOf, outputGridOf } from './plan.ts';
import { LAYER_NAMES, type RestoredFrame } from './restored-frame.ts';
import { spooled } from './spool.ts';

/** Receives the frames of an output in order, as they are finished. */
export interface FrameSink {
  add(frames: readonly RestoredFrame[]): Promise<void> | void;
}

/** What a restoration needs from whoever runs it. */
export interface RestoreRun {
  context: OpenContext;
  warnings: ReadonlySet<string>;
  /** Runs blocks, anywhere, and gives their results in order. */
  runBlocks(blocks: AsyncIterable<RestoreBlock>, count: number): AsyncIterable<RestoredBlock>;
  report(stage: Progress['stage'], done: number, total: number): void;
  /** Called once the output's grid and times are known. */
  watch?(output: Omit<CurrentField, 'read'>): Promise<FrameSink> | FrameSink;
}

/** Few enough that progress is smooth, and that a short series still uses several threads. */
const MAX_BLOCK_FRAMES = 32;

/** Fills the gaps of one field, and writes the result to `path`. */
export async function restoreDataset(
  input: CurrentField,
  source: string,
  path: string,
  options: RestoreOptions,
  run: RestoreRun,
): Promise<Omit<RestoreSummary, 'warnings'>> {
  const { context, warnings } = run;
  const { grid, refinement } = await outputGridOf(input.grid, options);
  const field = await spooled(input, context);
  const domain = await domainRuleOf(
    field.grid,
    await countMeasurements(field, run),
    options,
    context,
  );
  const fill = { diffusivity: options.diffusivity, landIsStill: options.fillCoast };
  const plan = { domain, fill, refinement };
  const ranges = blocksOf({ grid, times: field.times }, MAX_BLOCK_FRAMES);
  async function* blocks(): AsyncGenerator<RestoreBlock> {
    for (const range of ranges) yield { plan, frames: await field.read(range) };
  }

  const sink = await run.watch?.({ ...field, grid });
  const writer = await createNetcdf4(path, outputLayout(field, grid));
  const summary = { frames: 0, measuredCells: 0, filledCells: 0 };
  let unsettled = 0;
  try {
    run.report('filling', 0, field.times.length);
    for await (const block of run.runBlocks(blocks(), ranges.length)) {
      const { frames } = block;
      writer.append(
        'mask',
        frames.map((frame) => frame.mask),
      );
      frames[0].layers.forEach((_, i) => {
        writer.append(
          LAYER_NAMES[i],
          frames.map((frame) => frame.layers[i]),
        );
      });
      await sink?.add(frames);
      for (const { mask } of frames) tally(mask, summary);
      unsettled += block.unsettled;
      run.report('filling', summary.frames, field.times.length);
    }
    if (unsettled > 0) {
      context.warn(
        `In ${unsettled} frames the fill had not quite converged; a higher diffusivity would help.`,
      );
    }
    writer.describe(globalAttributes({ field, grid, source, options, warnings }));
  } finally {
    writer.close();
  }
  return summary;
}

/** For each cell, the number of frames in which it is measured. */
async function countMeasurements(field: CurrentField, run: RestoreRun): Promise<Uint32Array> {
  const counts = new Uint32Array(cellCount(field.grid));
  for (const range of blocksOf(field)) {
    run.report('reading', range.start, field.times.length);
    run.context.signal?.throwIfAborted();
    for (const { east } of await field.read(range)) {
      for (let cell = 0; cell < east.length; cell++) if (!Number.isNaN(east[cell])) counts[cell]++;
    }
  }
  if (counts.every((count) => count === 0)) throw nothingMeasured(field, run.warnings);
  return counts;
}

function tally(mask: Int8Array, summary: Omit<RestoreSummary, 'warnings'>): void {
  summary.frames++;
  for (let cell = 0; cell < mask.length; cell++) {
    if (mask[cell] === MASK.measured) summary.measuredCells++;
    else if (mask[cell] === MASK.filled) summary.filledCells++;
  }
}
