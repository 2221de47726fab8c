import type { RestoreOptions } from '../contracts/options.ts';
import type { FittedParameter, Progress } from '../contracts/progress.ts';
import type { Warnings } from '../contracts/warnings.ts';
import { blocksOf, nothingMeasured, type CurrentField } from '../field/current-field.ts';
import type { OpenContext, Range } from '../formats/dataset.ts';
import { cellCount } from '../geo/grid.ts';
import type { RestoreBlock, RestoredBlock } from './block.ts';
import { censusOf } from './census.ts';
import type { EnsemblePlan } from './ensemble/plan.ts';
import { domainRuleOf } from './plan.ts';
import type { Refinement } from './refine.ts';
import type { RestoredFrame } from './restored-frame.ts';
import type { Neighbourhood } from './spacetime/neighbourhood.ts';
import { covarianceModel } from './spacetime/parameters.ts';
import { prepareSpacetime } from './spacetime/prepare.ts';
import type { Season, SeasonBlock } from './spacetime/season.ts';
import type { TrialBlock } from './spacetime/trials.ts';

/** What a fill needs from whoever runs it. */
export interface FillRun {
  context: OpenContext;
  warnings: Warnings;
  /** Told early about how many small blocks the work amounts to. */
  expectBlocks(count: number): void;
  /** Runs blocks, anywhere, and gives their results in order. */
  runBlocks(blocks: AsyncIterable<RestoreBlock>, count: number): AsyncIterable<RestoredBlock>;
  runTrials(blocks: AsyncIterable<TrialBlock>, count: number): AsyncIterable<Neighbourhood[]>;
  runSeason(block: SeasonBlock, count: number): Promise<Season>;
  report(stage: Progress['stage'], done: number, total: number): void;
}

export interface Filling {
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
): Promise<Filling> {
  const { context } = run;
  const total = field.times.length;
  const model = options.method === 'spacetime' ? covarianceModel(options.priors) : undefined;
  const amount = Math.max(total, cellCount(field.grid) / LARGE_GRID);
  run.expectBlocks(amount);
  const census = await censusOf(field, (done) => {
    run.report('reading', done, total);
    context.signal?.throwIfAborted();
  });
  if (census.sample.length === 0) throw nothingMeasured(field, run.warnings);
  const domain = await domainRuleOf(field.grid, census.timesMeasured, options, context);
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
          blocks: blocksOf(field, maxFrames).map((range) => ({ range, fill: transport })),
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
