import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { Assimilation, PlumeSummary, Whereabouts } from '../contracts/plume-summary.ts';
import type { Contour } from '../contracts/plume-view.ts';
import type { Warn } from '../contracts/warnings.ts';
import { distanceKm } from '../geo/sphere.ts';
import { assimilate } from './assimilate.ts';
import { shortestLength, type Course } from './carry.ts';
import { isoText, periodOf, recordTimes } from './clock.ts';
import { focused, type Current } from './current.ts';
import { Ensemble, type Particles } from './ensemble.ts';
import { legsOf } from './legs.ts';
import type { Members, MembersBlock } from './members.ts';
import type { Scene } from './scene.ts';
import { fixAt, type RealDrifter } from './tracks.ts';
import { centroidOf, estimateOf, linearEstimateOf } from './whereabouts.ts';
import { distanceText, wordsFor } from './words.ts';

/** The members of a block share their lattices and their waves. */
const BLOCK_MEMBERS = 50;
/** A larger share on the coast shapes the answer. */
const OFTEN_ASHORE = 0.1;

export interface PredictionRun {
  signal?: AbortSignal;
  warn: Warn;
  runMembers(blocks: MembersBlock[]): AsyncIterable<Members>;
}

export type Moment = Whereabouts & { contours: Contour[] };

export interface Prediction {
  /** With what real drifters told of it. */
  current: Current;
  best: Ensemble;
  /** Undefined if the prediction is deterministic. */
  members?: Ensemble;
  /** By release and record. Null before the release. */
  moments: (Moment | null)[][];
  assimilation: Assimilation | null;
}

/** The particles of each release that are out by some time. */
export function particlesOf({ releases }: Scene, time = Infinity): Particles[] {
  let next = 0;
  return releases.map(({ starts }) => [
    (next += starts.length) - starts.length,
    starts.filter((start) => start.time <= time).length,
  ]);
}

export async function predict(
  scene: Scene,
  surveyed: Current,
  drifters: readonly RealDrifter[],
  options: PlumeOptions,
  run: PredictionRun,
): Promise<Prediction> {
  const { clock, releases, coastline, windage, push } = scene;
  const { diffusivity, memoryHours, seed } = options;
  const { warn } = run;
  const free = focused(surveyed, periodOf(clock));
  const legs = options.assimilate
    ? legsOf(drifters, options, { current: free, clock, releases, push, warn })
    : [];
  const filtered = legs.length > 0 ? assimilate(free, legs, warn) : undefined;
  const current = { ...free, legs: filtered?.taken ?? [] };

  const starts = releases.flatMap((release) => release.starts);
  const course: Course = {
    origin: free.origin,
    clock,
    starts,
    windage,
    diffusivity,
    memoryHours,
    seed,
  };
  const shared = { current, course, coastline };
  const estimate = { ...shared, wanted: { spreadOf: particlesOf(scene).map(([first]) => first) } };
  const count = options.model === 'stochastic' ? options.members : 0;
  const blocks: MembersBlock[] = filtered ? [estimate, { ...estimate, current: free }] : [estimate];
  for (let first = 0; first < count; first += BLOCK_MEMBERS)
    blocks.push({ ...shared, wanted: { first, count: Math.min(BLOCK_MEMBERS, count - first) } });

  const estimates: Members[] = [];
  const members = count > 0 ? new Ensemble(count, starts.length, scene) : undefined;
  let spacingKm = 0;
  for await (const result of run.runMembers(blocks)) {
    if (result.spreads.length > 0) estimates.push(result);
    else members?.add(result);
    spacingKm = Math.max(spacingKm, result.spacingKm);
  }
  if (spacingKm > shortestLength(current)) {
    warn(
      'limited-estimate',
      `The particles spread so widely that the current was followed in cells of ${distanceText(spacingKm)}, which blurs its eddies of ${distanceText(shortestLength(current))}.`,
    );
  }
  const paths = estimates.map((each) => new Ensemble(1, starts.length, scene).add(each));
  const [best] = paths;
  warnOfCalm(scene, best, warn);

  const moments = releases.map((): (Moment | null)[] => []);
  for (const [record, time] of recordTimes(clock).entries()) {
    await nextTurn();
    run.signal?.throwIfAborted();
    for (const [i, particles] of particlesOf(scene, time).entries()) {
      if (particles[1] === 0) {
        moments[i].push(null);
        continue;
      }
      const found = members
        ? await estimateOf(members, particles, record)
        : linearEstimateOf(best, particles, record, estimates[0].spreads[i][clock.records[record]]);
      const { drifter } = releases[i];
      const real = drifter && time > releases[i].starts[0].time ? fixAt(drifter, time) : undefined;
      const told = {
        ...found,
        ...(real && { missKm: distanceKm(found.lon, found.lat, real.lon, real.lat) }),
      };
      const words = wordsFor(releases[i], time, told, {
        lastPing: scene.pings[1],
        isLinear: !members,
      });
      moments[i].push({ time: isoText(time), ...told, words });
    }
  }

  if (moments.some((each) => (each[clock.answer]?.ashore ?? 0) > OFTEN_ASHORE)) {
    warn(
      'limited-estimate',
      'The reconstructed current does not turn aside at the coast as a real one does, so stranding is probably overstated.',
    );
  }

  const assimilation = filtered && {
    ...filtered.report,
    corrections: particlesOf(scene).map((particles, i) => {
      const [after, before] = paths.map((path) =>
        centroidOf(path.cloudOf(particles, clock.answer)),
      );
      const [errorAfterKm, errorBeforeKm] = estimates.map(({ spreads }) => {
        const [xx, yy] = spreads[i][clock.records[clock.answer]];
        return Math.sqrt(xx + yy);
      });
      return { shiftKm: distanceKm(...before, ...after), errorBeforeKm, errorAfterKm };
    }),
  };
  return {
    current: { ...surveyed, legs: current.legs },
    best,
    members,
    moments,
    assimilation: assimilation ?? null,
  };
}

export const answersOf = (
  { releases, clock }: Scene,
  { moments }: Prediction,
): PlumeSummary['answers'] =>
  releases.flatMap(({ name, kind }, i) => {
    const moment = moments[i][clock.answer];
    if (!moment) return [];
    const { contours, ...told } = moment;
    return { name, kind, ...told };
  });

function warnOfCalm({ clock, push }: Scene, best: Ensemble, warn: PredictionRun['warn']): void {
  const isUnknown = (time: number, record: number): boolean => {
    const { lon, lat } = best.cloudOf([0, best.particles], record);
    return lon.some((each, i) => Number.isNaN(push?.(each, lat[i], time)[0] ?? 0));
  };
  if (recordTimes(clock).some(isUnknown))
    warn(
      'incomplete-coverage',
      'The plume leaves the area of the wind; the wind at the first release stands in there.',
    );
}
