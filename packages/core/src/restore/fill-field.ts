import type { RestoreOptions } from '../contracts/options.ts';
import type { FittedParameter, Progress } from '../contracts/progress.ts';
import type { Warnings } from '../contracts/warnings.ts';
import { splitIntoBlocks, noMeasurementsError, type CurrentField } from '../field/current-field.ts';
import type { OpenContext, Range } from '../formats/dataset.ts';
import { cellCount } from '../geo/grid.ts';
import type { RestoreBlock, RestoredBlock } from './restore-block.ts';
import { measureCoverage } from './domain/coverage.ts';
import type { EnsemblePlan } from './ensemble/plan-ensemble.ts';
import { buildDomainRule } from './domain/domain-rule.ts';
import type { Refinement } from './refine.ts';
import type { RestoredFrame } from './restored-frame.ts';
import type { Neighbourhood } from './methods/spacetime/neighbourhood.ts';
import { buildCovarianceModel } from './methods/spacetime/covariance-priors.ts';
import { prepareSpacetime } from './methods/spacetime/fill.ts';
import type { TimeWindow, WindowData } from './methods/spacetime/time-window.ts';
import type { HoldoutRequest } from './methods/spacetime/holdouts.ts';

/** What a fill needs from whoever runs it. */
export interface FillRun {
  context: OpenContext;
  warnings: Warnings;
  /** Told early about how many small blocks the work amounts to. */
  expectBlocks(count: number): void;
  /** Runs blocks, anywhere, and gives their results in order. */
  runBlocks(blocks: AsyncIterable<RestoreBlock>, count: number): AsyncIterable<RestoredBlock>;
  runTrials(blocks: AsyncIterable<HoldoutRequest>, count: number): AsyncIterable<Neighbourhood[]>;
  runSeason(block: WindowData, count: number): Promise<TimeWindow>;
  report(stage: Progress['stage'], done: number, total: number): void;
}

export interface FilledSeries {
  fitted: FittedParameter[];
  /** In order, some at a time. They are worked out as they are asked for. */
  frames: AsyncIterable<RestoredFrame[]>;
}

/** Few enough that progress is smooth, and that a short series still uses several threads. */
const [MAX_BLOCK_FRAMES, MIN_BLOCKS] = [32, 8];

/** Even one frame of more cells goes to a thread, so that a cancellation can be heard. */
const LARGE_GRID = 100_000;

/** @param field It is read more than once, so it should be spooled. */
export async function fillField(
  field: CurrentField,
  options: RestoreOptions,
  run: FillRun,
  { refinement, ensemble }: { refinement?: Refinement; ensemble?: EnsemblePlan } = {},
): Promise<FilledSeries> {
  const { context } = run;
  const total = field.times.length;
  const model = options.method === 'spacetime' ? buildCovarianceModel(options.priors) : undefined;
  const amount = Math.max(total, cellCount(field.grid) / LARGE_GRID);
  run.expectBlocks(amount);
  const census = await measureCoverage(field, (done) => {
    run.report('reading', done, total);
    context.signal?.throwIfAborted();
  });
  if (census.sample.length === 0) throw noMeasurementsError(field, run.warnings);
  const domain = await buildDomainRule(field.grid, census.timesMeasured, options, context);
  const maxFrames = ensemble ? 1 : Math.min(MAX_BLOCK_FRAMES, Math.ceil(total / MIN_BLOCKS));
  const transport = { method: 'transport', diffusivity: options.diffusivity } as const;
  const plan: { fitted: FittedParameter[]; blocks: AsyncIterable<PlannedBlock> | PlannedBlock[] } =
    model
      ? await prepareSpacetime(field, census, domain, model, maxFrames, {
          seed: options.seed,
          runTrials: (blocks) => run.runTrials(blocks, total),
          runSeason: (block) => run.runSeason(block, total),
          report: (done, steps) => run.report('fitting', done, steps),
        })
      : {
          fitted: [],
          blocks: splitIntoBlocks(field, maxFrames).map((range) => ({ range, fill: transport })),
        };

  async function* blocks(): AsyncGenerator<RestoreBlock> {
    for await (const { range, fill } of plan.blocks) {
      const frames = await field.read(range);
      yield { frames, domain, fill, refinement, ensemble: await ensemble?.(range, frames) };
    }
  }

  async function* frames(): AsyncGenerator<RestoredFrame[]> {
    let [done, unsettled] = [0, 0];
    run.report('filling', 0, total);
    for await (const block of run.runBlocks(blocks(), amount)) {
      yield block.frames;
      unsettled += block.unsettled;
      run.report('filling', (done += block.frames.length), total);
    }
    if (unsettled > 0) {
      context.warn(
        'not-converged',
        `In ${unsettled} frames the fill had not quite converged; a higher diffusivity would help.`,
      );
    }
  }
  return { fitted: plan.fitted, frames: frames() };
}

interface PlannedBlock {
  range: Range;
  fill: RestoreBlock['fill'];
}
