import type { CurrentField } from '../../../field/current-field.ts';
import type { Model } from '../../../gp/model.ts';
import { Random } from '../../../numerics/random.ts';
import { tabulateCovariance, type Covariance } from './covariance.ts';
import { fitCovariance, type CovarianceFit } from './fit-covariance.ts';
import type { Neighbourhood } from './neighbourhood.ts';
import type { ActiveCells } from './active-cells.ts';
import {
  readVelocity,
  splitIntoWindows,
  type Normalisation,
  type TimeWindow,
  type WindowData,
} from './time-window.ts';
import type { HoldoutRequest } from './holdouts.ts';

const TRIALS = 2000;
/** Gaps are hidden again and again, until this many measurements have had the chance. */
const MEASUREMENTS_TO_TRY = 300_000;
const MAX_HIDINGS = 8;

export interface Lesson {
  field: CurrentField;
  /** The number of measured cells in each frame. */
  coverage: Uint32Array;
  sea: ActiveCells;
  links: Int32Array;
  scale: Normalisation;
}

export interface LearningRun {
  seed: number;
  runTrials(blocks: AsyncIterable<HoldoutRequest>): AsyncIterable<Neighbourhood[]>;
  runSeason(block: WindowData): Promise<TimeWindow>;
  report(done: number, total: number): void;
}

/**
 * Fits the covariance to trials from all over a series.
 * @param meanwhile Called when the threads can be given other work, to do during the fit.
 */
export async function learn(
  { field, coverage, sea, links, scale }: Lesson,
  model: Model<Covariance>,
  run: LearningRun,
  meanwhile: () => void,
): Promise<CovarianceFit> {
  const random = new Random(run.seed);
  const seasons = splitIntoWindows(field.times.length, sea).ranges.filter(({ start, count }) =>
    coverage.subarray(start, start + count).some(Boolean),
  );
  const measured = coverage.reduce((sum, count) => sum + count, 0);
  const wanted = Math.ceil((MEASUREMENTS_TO_TRY * seasons.length) / measured);
  const hidings = Math.min(MAX_HIDINGS, Math.max(wanted, Math.min(2, seasons.length)));
  const start = model.instance(model.parameters.map(({ prior }) => prior.start()));
  const shared = {
    sea,
    links,
    stepHours: scale.stepHours,
    tables: tabulateCovariance(start, scale.stepHours),
    count: TRIALS / hidings,
  };

  async function* blocks(): AsyncGenerator<HoldoutRequest> {
    for (let round = 0; round < hidings; round++) {
      const range = seasons[Math.floor(((round + 0.5) / hidings) * seasons.length)];
      yield {
        ...shared,
        seed: Math.floor(2 ** 32 * random.uniform()),
        times: field.times.slice(range.start, range.start + range.count),
        velocity: await readVelocity(field, range, sea, scale),
      };
    }
    meanwhile();
  }
  const batches: Neighbourhood[][] = [];
  run.report(0, hidings + 1);
  for await (const batch of run.runTrials(blocks())) run.report(batches.push(batch), hidings + 1);
  return fitCovariance(model, batches.flat(), scale.stepHours);
}
