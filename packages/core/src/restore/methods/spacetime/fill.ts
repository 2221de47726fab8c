import type { FittedParameter } from '../../../contracts/progress.ts';
import { splitIntoBlocks, type CurrentField } from '../../../field/current-field.ts';
import type { Range } from '../../../formats/dataset.ts';
import type { Model } from '../../../gp/model.ts';
import { findMedianStep } from '../../domain/absent-frames.ts';
import type { DataCoverage } from '../../domain/coverage.ts';
import type { DomainRule } from '../../domain/classify-cells.ts';
import type { Covariance } from './covariance.ts';
import { learn, type LearningRun } from './training.ts';
import { describeFit } from './covariance-priors.ts';
import type { SpacetimeSettings } from './kriging.ts';
import { linkNeighbours, indexActiveCells } from './active-cells.ts';
import {
  MS_PER_HOUR,
  sliceWindow,
  readVelocity,
  splitIntoWindows,
  widenRange,
  type Normalisation,
  type TimeWindow,
} from './time-window.ts';

/** What the fill of one block draws on. */
export interface SpacetimeWork extends SpacetimeSettings {
  method: 'spacetime';
  season: TimeWindow;
  /** The block's first frame, among those of `season`. */
  first: number;
}

/** Fits the covariance to a series, and cuts the series into blocks. */
export async function prepareSpacetime(
  field: CurrentField,
  census: DataCoverage,
  domain: DomainRule,
  model: Model<Covariance>,
  maxFrames: number,
  run: LearningRun,
): Promise<{
  fitted: FittedParameter[];
  blocks: AsyncIterable<{ range: Range; fill: SpacetimeWork }>;
}> {
  const sea = indexActiveCells(domain, census.timesMeasured);
  const links = linkNeighbours(sea);
  const scale = chooseNormalisation(census, field.times);
  const { ranges, margin } = splitIntoWindows(field.times.length, sea);
  const reads = ranges.map((own) => widenRange(own, margin, field.times.length));
  /** Each season is worked out while the one before it is filled, and the first during the fit. */
  const pending: Promise<TimeWindow>[] = [];
  const begin = (read: Range): void => {
    const times = field.times.slice(read.start, read.start + read.count);
    const season = readVelocity(field, read, sea, scale).then((velocity) =>
      run.runSeason({ velocity, times, links, stepHours: scale.stepHours }),
    );
    // A failure is thrown when its turn comes, and must not count as unhandled before that.
    season.catch(() => undefined);
    pending.push(season);
  };
  const lesson = { field, coverage: census.coverage, sea, links, scale };
  const { vector, ...fit } = await learn(lesson, model, run, () => begin(reads[0]));

  async function* blocks(): AsyncGenerator<{ range: Range; fill: SpacetimeWork }> {
    for (const [i, own] of ranges.entries()) {
      const read = reads[i];
      const season = await pending.splice(0, 1)[0];
      if (i + 1 < reads.length) begin(reads[i + 1]);
      for (const { start, count } of splitIntoBlocks(
        { grid: field.grid, times: season.hours.subarray(0, own.count) },
        maxFrames,
      )) {
        const inSeason = own.start + start - read.start;
        const part = widenRange({ start: inSeason, count }, margin, read.count);
        yield {
          range: { start: own.start + start, count },
          fill: {
            method: 'spacetime',
            ...fit,
            sea,
            scale,
            season: sliceWindow(season, part),
            first: inSeason - part.start,
          },
        };
      }
    }
  }
  return { fitted: describeFit(model, vector), blocks: blocks() };
}

function chooseNormalisation({ sample }: DataCoverage, times: Float64Array): Normalisation {
  const [east, north] = [0, 1].map(
    (side) => Float64Array.from(sample, (vector) => vector[side]).sort()[sample.length >> 1],
  );
  const distance =
    sample.reduce((sum, [u, v]) => sum + Math.hypot(u - east, v - north), 0) / sample.length;
  // A Gaussian's mean distance from its centre is √(π/2) deviations. A uniform flow has none.
  const spread = distance / Math.sqrt(Math.PI / 2) || 1e-4 * (Math.hypot(east, north) || 1);
  return { east, north, spread, stepHours: findMedianStep(times) / MS_PER_HOUR };
}
