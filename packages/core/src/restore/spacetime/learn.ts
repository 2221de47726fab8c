import type { CurrentField } from '../../field/current-field.ts';
import type { Model } from '../../gp/model.ts';
import { Random } from '../../numerics/random.ts';
import { tablesOf, type Covariance } from './covariance.ts';
import { fitCovariance, type Fit } from './fit.ts';
import type { Neighbourhood } from './neighbourhood.ts';
import { locatorOf } from './points.ts';
import type { Sea } from './sea.ts';
import { readVelocity, seasonOf, seasonsOf, type Scale } from './season.ts';
import { hide, trialsOf } from './trials.ts';

const TRIALS = 2400;
/** Gaps are hidden again and again, until this many measurements have had the chance. */
const MEASUREMENTS_TO_TRY = 300_000;
const MAX_HIDINGS = 8;

export interface Lesson {
  field: CurrentField;
  /** The number of measured cells in each frame. */
  coverage: Uint32Array;
  sea: Sea;
  links: Int32Array;
  scale: Scale;
}

/** Fits the covariance to trials from all over a series. */
export async function learn(
  { field, coverage, sea, links, scale }: Lesson,
  model: Model<Covariance>,
  seed: number,
  report: (done: number, total: number) => Promise<void>,
): Promise<Fit> {
  const random = new Random(seed);
  const seasons = seasonsOf(field.times.length, sea).ranges.filter(({ start, count }) =>
    coverage.subarray(start, start + count).some(Boolean),
  );
  const measured = coverage.reduce((sum, count) => sum + count, 0);
  const wanted = Math.ceil((MEASUREMENTS_TO_TRY * seasons.length) / measured);
  const hidings = Math.min(MAX_HIDINGS, Math.max(wanted, Math.min(2, seasons.length)));
  const start = model.instance(model.parameters.map(({ prior }) => prior.start()));
  const setting = { sea, locate: locatorOf(sea), tables: tablesOf(start, scale.stepHours) };
  const trials: Neighbourhood[] = [];
  for (let round = 0; round < hidings; round++) {
    await report(round, hidings + 1);
    const range = seasons[Math.floor(((round + 0.5) / hidings) * seasons.length)];
    const whole = await readVelocity(field, range, sea, scale);
    const hiding = hide(whole, sea, random);
    const season = seasonOf(
      hiding.velocity,
      field.times.subarray(range.start, range.start + range.count),
      links,
      scale,
    );
    trials.push(...trialsOf(setting, season, whole, hiding, TRIALS / hidings, random));
  }
  await report(hidings, hidings + 1);
  return fitCovariance(model, trials, scale.stepHours);
}
