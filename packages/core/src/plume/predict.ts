import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { Assimilation, PlumeSummary, PositionEstimate } from '../contracts/plume-summary.ts';
import type { Contour } from '../contracts/plume-view.ts';
import type { Warn } from '../contracts/warnings.ts';
import { distanceKm } from '../geo/sphere.ts';
import { assimilate } from './assimilate.ts';
import { findShortestLengthScale, type AdvectionSettings } from './advection.ts';
import { formatIsoTime, findPredictionPeriod, listRecordTimes } from './schedule.ts';
import { focusOnPeriod, type CurrentModel } from './reconstruction.ts';
import { Ensemble, type ParticleRange } from './ensemble.ts';
import { deriveDrifterVelocities } from './drifter-velocities.ts';
import type { MemberPaths, MembersBlock } from './members.ts';
import type { Scenario } from './scenario.ts';
import { interpolateFix, type RealDrifter } from './tracks.ts';
import {
  computeCentroid,
  estimateFromEnsemble,
  estimateFromLinearError,
} from './position-estimate.ts';
import { formatDistanceKm, describeEstimate } from './describe-estimate.ts';

/** The members of a block share their lattices and their waves. */
const BLOCK_MEMBERS = 50;
/** A larger share on the coast shapes the answer. */
const STRANDING_WARNING_SHARE = 0.1;

export interface PredictionRun {
  signal?: AbortSignal;
  warn: Warn;
  runMembers(blocks: MembersBlock[]): AsyncIterable<MemberPaths>;
}

export type ContouredEstimate = PositionEstimate & { contours: Contour[] };

export interface Prediction {
  /** With what real drifters told of it. */
  current: CurrentModel;
  best: Ensemble;
  /** Undefined if the prediction is deterministic. */
  members?: Ensemble;
  /** By release and record. Null before the release. */
  estimates: (ContouredEstimate | null)[][];
  assimilation: Assimilation | null;
}

/** The particles of each release that are out by some time. */
export function listParticleRanges({ releases }: Scenario, time = Infinity): ParticleRange[] {
  let next = 0;
  return releases.map(({ starts }) => [
    (next += starts.length) - starts.length,
    starts.filter((start) => start.time <= time).length,
  ]);
}

export async function predict(
  scene: Scenario,
  surveyed: CurrentModel,
  drifters: readonly RealDrifter[],
  options: PlumeOptions,
  run: PredictionRun,
): Promise<Prediction> {
  const { schedule: clock, releases, coastline, windage, push } = scene;
  const { diffusivity, memoryHours, seed } = options;
  const { warn } = run;
  const free = focusOnPeriod(surveyed, findPredictionPeriod(clock));
  const legs = options.assimilate
    ? deriveDrifterVelocities(drifters, options, { current: free, clock, releases, push, warn })
    : [];
  const filtered = legs.length > 0 ? assimilate(free, legs, warn) : undefined;
  const current = { ...free, legs: filtered?.taken ?? [] };

  const starts = releases.flatMap((release) => release.starts);
  const course: AdvectionSettings = {
    origin: free.origin,
    clock,
    starts,
    windage,
    diffusivity,
    memoryHours,
    seed,
  };
  const shared = { current, course, coastline };
  const estimate = {
    ...shared,
    wanted: { spreadOf: listParticleRanges(scene).map(([first]) => first) },
  };
  const count = options.model === 'stochastic' ? options.members : 0;
  const blocks: MembersBlock[] = filtered ? [estimate, { ...estimate, current: free }] : [estimate];
  for (let first = 0; first < count; first += BLOCK_MEMBERS)
    blocks.push({ ...shared, wanted: { first, count: Math.min(BLOCK_MEMBERS, count - first) } });

  const estimates: MemberPaths[] = [];
  const members = count > 0 ? new Ensemble(count, starts.length, scene) : undefined;
  let spacingKm = 0;
  for await (const result of run.runMembers(blocks)) {
    if (result.spreads.length > 0) estimates.push(result);
    else members?.add(result);
    spacingKm = Math.max(spacingKm, result.spacingKm);
  }
  if (spacingKm > findShortestLengthScale(current)) {
    warn(
      'limited-estimate',
      `The particles spread so widely that the current was followed in cells of ${formatDistanceKm(spacingKm)}, which blurs its eddies of ${formatDistanceKm(findShortestLengthScale(current))}.`,
    );
  }
  const paths = estimates.map((each) => new Ensemble(1, starts.length, scene).add(each));
  const [best] = paths;
  warnOfMissingWind(scene, best, warn);

  const moments = releases.map((): (ContouredEstimate | null)[] => []);
  for (const [record, time] of listRecordTimes(clock).entries()) {
    await nextTurn();
    run.signal?.throwIfAborted();
    for (const [i, particles] of listParticleRanges(scene, time).entries()) {
      if (particles[1] === 0) {
        moments[i].push(null);
        continue;
      }
      const found = members
        ? await estimateFromEnsemble(members, particles, record)
        : estimateFromLinearError(
            best,
            particles,
            record,
            estimates[0].spreads[i][clock.records[record]],
          );
      const { drifter } = releases[i];
      const real =
        drifter && time > releases[i].starts[0].time ? interpolateFix(drifter, time) : undefined;
      const told = {
        ...found,
        ...(real && { missKm: distanceKm(found.lon, found.lat, real.lon, real.lat) }),
      };
      const words = describeEstimate(releases[i], time, told, {
        lastPing: scene.surveyPeriod[1],
        isLinear: !members,
      });
      moments[i].push({ time: formatIsoTime(time), ...told, words });
    }
  }

  if (moments.some((each) => (each[clock.answerRecord]?.ashore ?? 0) > STRANDING_WARNING_SHARE)) {
    warn(
      'limited-estimate',
      'The reconstructed current does not turn aside at the coast as a real one does, so stranding is probably overstated.',
    );
  }

  const assimilation = filtered && {
    ...filtered.report,
    corrections: listParticleRanges(scene).map((particles, i) => {
      const [after, before] = paths.map((path) =>
        computeCentroid(path.collectCloud(particles, clock.answerRecord)),
      );
      const [errorAfterKm, errorBeforeKm] = estimates.map(({ spreads }) => {
        const [xx, yy] = spreads[i][clock.records[clock.answerRecord]];
        return Math.sqrt(xx + yy);
      });
      return { shiftKm: distanceKm(...before, ...after), errorBeforeKm, errorAfterKm };
    }),
  };
  return {
    current: { ...surveyed, legs: current.legs },
    best,
    members,
    estimates: moments,
    assimilation: assimilation ?? null,
  };
}

export const collectAnswers = (
  { releases, schedule: clock }: Scenario,
  { estimates: moments }: Prediction,
): PlumeSummary['answers'] =>
  releases.flatMap(({ name, kind }, i) => {
    const moment = moments[i][clock.answerRecord];
    if (!moment) return [];
    const { contours, ...told } = moment;
    return { name, kind, ...told };
  });

function warnOfMissingWind(
  { schedule: clock, push }: Scenario,
  best: Ensemble,
  warn: PredictionRun['warn'],
): void {
  const isUnknown = (time: number, record: number): boolean => {
    const { lon, lat } = best.collectCloud([0, best.particles], record);
    return lon.some((each, i) => Number.isNaN(push?.(each, lat[i], time)[0] ?? 0));
  };
  if (listRecordTimes(clock).some(isUnknown))
    warn(
      'incomplete-coverage',
      'The plume leaves the area of the wind; the wind at the first release stands in there.',
    );
}
