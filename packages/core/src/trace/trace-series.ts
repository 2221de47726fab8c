import type { TraceOptions } from '../contracts/trace-options.ts';
import type { TraceSummary } from '../contracts/trace-summary.ts';
import type { Warnings } from '../contracts/warnings.ts';
import { extractField, type CurrentField } from '../field/current-field.ts';
import type { Series } from '../field/series.ts';
import type { Dataset, OpenContext } from '../formats/dataset.ts';
import { cellCount } from '../geo/grid.ts';
import { allocateRecords, RECORD_WIDTHS, type Trajectories, type TraceBlock } from './block.ts';
import { Forcing } from './forcing.ts';
import { createParticles, UNRELEASED, type Particles } from './particles.ts';
import { decodeParticleId, planTrace, type TracePlan } from './plan.ts';
import { TraceStatistics } from './trace-statistics.ts';
import { ADRIFT } from './particle-tracker.ts';
import {
  selectMaskSeries,
  countEnsembleMembers,
  selectEnsembleMember,
} from './restoration-series.ts';
import { openWindForTrace } from './wind/open-wind.ts';

/** The particles in hand, a batch, have about this many numbers in their paths and states. */
const BATCH_NUMBERS = 2 ** 23;
const STATE_NUMBERS = 16;
/** A batch is cut into blocks of this many, or of more where a block has a large grid to copy. */
const BLOCK_PARTICLES = 8192;

/** Receives the paths of a trace in order of their ids. */
export interface TrajectoryWriter {
  add(paths: Trajectories): Promise<void> | void;
  finish(summary: TraceSummary): Promise<void> | void;
}

export interface TraceRun {
  context: OpenContext;
  warnings: Warnings;
  /** The names of the datasets of the current. */
  inputs: readonly string[];
  wind: readonly Dataset[] | undefined;
  runBlocks(blocks: TraceBlock[]): AsyncIterable<Trajectories>;
  openSinks(plan: TracePlan): Promise<TrajectoryWriter[]>;
  report(done: number, total: number): void;
}

/** Traces a batch of particles at a time from start to end, so memory stays flat however many there are. */
export async function traceSeries(
  series: Series,
  options: TraceOptions,
  run: TraceRun,
): Promise<TraceSummary> {
  const { context } = run;
  const current = extractField(series, options, context);
  const masks = selectMaskSeries(series, context);
  const plan = planTrace(
    current,
    options,
    countEnsembleMembers(series, options),
    masks !== undefined,
    run.inputs,
  );
  const mask = masks && extractField(masks, options, context);
  const wind =
    run.wind && (await openWindForTrace(current.grid, run.wind, plan.timeline, context, options));
  const forcing = new Forcing({ current, mask, wind }, plan.timeline, options, context);
  const land = await forcing.land();
  const sinks = await run.openSinks(plan);
  const tally = new TraceStatistics(plan);

  const perMember = plan.particles / plan.members;
  const numbers = plan.recorded.reduce(
    (sum, name) => sum + RECORD_WIDTHS[name] * plan.timeline.records.length,
    STATE_NUMBERS,
  );
  const batchSize = Math.ceil(BATCH_NUMBERS / numbers);
  const blockSize = Math.max(BLOCK_PARTICLES, cellCount(current.grid) >> 4);
  let done = 0;
  const progress = (particles: number): void =>
    run.report(Math.floor((done += particles) / forcing.windows.length), plan.particles);

  for (let member = 0; member < plan.members; member++) {
    const field = options.ensemble
      ? extractField(selectEnsembleMember(series, member, options, context), options, context)
      : current;
    for (const batch of splitIds(member * perMember, perMember, batchSize)) {
      const starters = splitIds(...batch, blockSize).map((block) => seedParticles(plan, ...block));
      for await (const paths of traceBatch(starters, {
        plan,
        forcing,
        field,
        land,
        run,
        progress,
      })) {
        tally.add(paths.particles);
        for (const sink of sinks) await sink.add(paths);
      }
    }
  }
  const summary = { ...tally.summary(context), ...run.warnings.summarise() };
  for (const sink of sinks) await sink.finish(summary);
  return summary;
}

/** Cuts a run of ids into equal runs of at most `most`. */
function splitIds(first: number, count: number, most: number): [first: number, count: number][] {
  const size = Math.ceil(count / Math.ceil(count / most));
  return Array.from({ length: Math.ceil(count / size) }, (_, i) => [
    first + i * size,
    Math.min(size, count - i * size),
  ]);
}

function seedParticles(plan: TracePlan, firstId: number, count: number): Particles {
  const [lon, lat, releasedAt] = [0, 1, 2].map(() => new Float64Array(count));
  for (let i = 0; i < count; i++) {
    const { point, release } = decodeParticleId(plan, firstId + i);
    lon[i] = plan.seeds.lon[point];
    lat[i] = plan.seeds.lat[point];
    releasedAt[i] = plan.timeline.releases[release];
  }
  return createParticles(firstId, { lon, lat, releasedAt });
}

interface BatchContext {
  plan: TracePlan;
  forcing: Forcing;
  field: CurrentField;
  land: Uint8Array;
  run: TraceRun;
  progress: (particles: number) => void;
}

/** Carries blocks of particles through each leg in turn, and gives each as it ends the last. */
async function* traceBatch(
  starters: Particles[],
  { plan, forcing, field, land, run, progress }: BatchContext,
): AsyncGenerator<Trajectories> {
  const { options, timeline, recorded } = plan;
  const { seeds, points, ...motion } = options;
  const settings = { ...motion, direction: timeline.direction, deforms: recorded.length > 2 };
  const whole: Trajectories[] = [];
  let blocks = starters;
  for (const leg of forcing.windows) {
    const isWithin = (elapsed: number): boolean =>
      elapsed >= leg[0] && elapsed <= leg[leg.length - 1];
    const [recordTimes, releaseTimes] = [
      timeline.records.filter(isWithin),
      timeline.releases.filter(isWithin),
    ];
    const isOver = blocks.every(({ fate }) => !fate.includes(ADRIFT) && !fate.includes(UNRELEASED));
    const snapshots = isOver ? [] : await forcing.load(leg, field);
    const shared = {
      grid: field.grid,
      land,
      snapshots,
      recordTimes,
      releaseTimes,
      recorded,
      settings,
    };
    const results = run.runBlocks(blocks.map((particles) => ({ ...shared, particles })));
    blocks = [];
    for await (const part of results) {
      const index = blocks.push(part.particles) - 1;
      progress(part.particles.fate.length);
      const paths =
        forcing.windows.length === 1
          ? part
          : (whole[index] = appendRecords(
              whole.at(index),
              part,
              timeline.records.findIndex(isWithin),
              plan,
            ));
      if (leg === forcing.windows.at(-1)) yield paths;
    }
  }
}

/** Adds the records of a leg, which start at `column`, to those of the legs before it. */
function appendRecords(
  before: Trajectories | undefined,
  { particles, records: part }: Trajectories,
  column: number,
  { recorded, timeline }: TracePlan,
): Trajectories {
  const count = particles.fate.length;
  const records = before?.records ?? allocateRecords(recorded, count * timeline.records.length);
  for (const name of recorded) {
    const [from, to] = [part[name], records[name]];
    const [partRow, row] = [from.length / count, to.length / count];
    for (let particle = 0; particle < count; particle++) {
      const start = particle * row + column * RECORD_WIDTHS[name];
      // Where two legs meet, one records those that arrive and the other those that are released.
      for (let i = 0; i < partRow; i++) {
        const value = from[particle * partRow + i];
        if (!Number.isNaN(value)) to[start + i] = value;
      }
    }
  }
  return { particles, records };
}
