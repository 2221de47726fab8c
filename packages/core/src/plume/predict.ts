import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { Assimilation, PlumeSummary, PositionEstimate } from '../contracts/plume-summary.ts';
import type { Contour } from '../contracts/plume-view.ts';
import type { Warn } from '../contracts/warnings.ts';
import { distanceKm } from '../geo/sphere.ts';
import { findShortestLengthScale } from './advection.ts';
import { describeEstimate } from './describe-estimate.ts';
import { deriveDrifterVelocities } from './drifter-velocities.ts';
import { Ensemble, type ParticleRange } from './ensemble.ts';
import { assimilate } from './kalman.ts';
import type { MemberPaths, MembersBlock } from './members.ts';
import { formatDistanceKm } from './messages.ts';
import {
  computeCentroid,
  estimateFromEnsemble,
  estimateFromLinearError,
} from './position-estimate.ts';
import { focusOnPeriod, type CurrentModel } from './reconstruction.ts';
import type { Scenario } from './scenario.ts';
import { findPredictionPeriod, formatIsoTime, listRecordTimes } from './schedule.ts';
import { interpolateFix, type RealDrifter } from './tracks.ts';

/** The members of a block share their grids and their random Fourier features. */
const BLOCK_MEMBERS = 50;
/** If a larger share than this strands, the coast shapes the answer. */
const STRANDING_WARNING_SHARE = 0.1;

interface PredictionRun {
  signal?: AbortSignal;
  warn: Warn;
  runMembers(blocks: MembersBlock[]): AsyncIterable<MemberPaths>;
}

export type ContouredEstimate = PositionEstimate & { contours: Contour[] };

export interface Prediction {
  /** The model includes what was assimilated from real drifters. */
  current: CurrentModel;
  best: Ensemble;
  /** A deterministic prediction has no members. */
  members?: Ensemble;
  /** Estimates run by release and record, and are null before the release. */
  estimates: (ContouredEstimate | null)[][];
  assimilation: Assimilation | null;
}

/** Lists for each release the particles that are in the water by some time. */
export function listParticleRanges({ releases }: Scenario, time = Infinity): ParticleRange[] {
  let next = 0;
  return releases.map(({ starts }) => [
    (next += starts.length) - starts.length,
    starts.filter((start) => start.time <= time).length,
  ]);
}

export async function predict(
  scenario: Scenario,
  surveyed: CurrentModel,
  drifters: readonly RealDrifter[],
  options: PlumeOptions,
  run: PredictionRun,
): Promise<Prediction> {
  const { schedule, releases, coastline, windageGrid } = scenario;
  const { diffusivity, memoryHours, seed } = options;
  const { warn } = run;
  const unassimilated = focusOnPeriod(surveyed, findPredictionPeriod(schedule));
  const velocities = options.assimilate
    ? deriveDrifterVelocities(drifters, unassimilated, scenario, options, warn)
    : [];
  const filtered = velocities.length > 0 ? assimilate(unassimilated, velocities, warn) : undefined;
  const current = { ...unassimilated, drifterVelocities: filtered?.accepted ?? [] };

  const starts = releases.flatMap((release) => release.starts);
  const { origin } = unassimilated;
  const advection = { origin, schedule, starts, windageGrid, diffusivity, memoryHours, seed };
  const shared = { current, advection, coastline };
  const errorParticles = listParticleRanges(scenario).map(([first]) => first);
  const meanBlock = { ...shared, wanted: { errorParticles } };
  const count = options.model === 'stochastic' ? options.members : 0;
  const blocks: MembersBlock[] = [meanBlock];
  // The mean is traced without the drifters too, to report how far they moved the answer.
  if (filtered) blocks.push({ ...meanBlock, current: unassimilated });
  for (let first = 0; first < count; first += BLOCK_MEMBERS)
    blocks.push({ ...shared, wanted: { first, count: Math.min(BLOCK_MEMBERS, count - first) } });

  const meanPaths: MemberPaths[] = [];
  const members = count > 0 ? new Ensemble(count, starts.length, scenario) : undefined;
  let spacingKm = 0;
  for await (const result of run.runMembers(blocks)) {
    if (result.positionErrors.length > 0) meanPaths.push(result);
    else members?.add(result);
    spacingKm = Math.max(spacingKm, result.spacingKm);
  }
  if (spacingKm > findShortestLengthScale(current)) {
    warn(
      'limited-estimate',
      `The particles spread so widely that the current was followed in cells of ${formatDistanceKm(spacingKm)}, which blurs its eddies of ${formatDistanceKm(findShortestLengthScale(current))}.`,
    );
  }
  const paths = meanPaths.map((each) => new Ensemble(1, starts.length, scenario).add(each));
  const [best] = paths;
  warnOfMissingWind(scenario, best, warn);

  const linearErrors = members ? undefined : meanPaths[0].positionErrors;
  const estimates = await estimatePositions(scenario, members ?? best, linearErrors, run.signal);
  const answers = estimates.map((each) => each[schedule.answerRecord]);
  if (answers.some((answer) => (answer?.ashore ?? 0) > STRANDING_WARNING_SHARE)) {
    warn(
      'limited-estimate',
      'The reconstructed current does not turn aside at the coast as a real one does, so stranding is probably overstated.',
    );
  }

  const assimilation = filtered && {
    ...filtered.report,
    corrections: listParticleRanges(scenario).map((particles, i) => {
      const [after, before] = paths.map((path) =>
        computeCentroid(path.collectCloud(particles, schedule.answerRecord)),
      );
      const [errorAfterKm, errorBeforeKm] = meanPaths.map(({ positionErrors }) => {
        const [xx, yy] = positionErrors[i][schedule.records[schedule.answerRecord]];
        return Math.sqrt(xx + yy);
      });
      return { shiftKm: distanceKm(...before, ...after), errorBeforeKm, errorAfterKm };
    }),
  };
  const assimilated = { ...surveyed, drifterVelocities: current.drifterVelocities };
  return { current: assimilated, best, members, estimates, assimilation: assimilation ?? null };
}

/** Estimates every release at every record. Only a deterministic prediction has `linearErrors`. */
async function estimatePositions(
  scenario: Scenario,
  ensemble: Ensemble,
  linearErrors: MemberPaths['positionErrors'] | undefined,
  signal?: AbortSignal,
): Promise<Prediction['estimates']> {
  const { schedule, releases, surveyPeriod } = scenario;
  const wording = { lastPing: surveyPeriod[1], isLinear: linearErrors !== undefined };
  const estimates = releases.map((): (ContouredEstimate | null)[] => []);
  for (const [record, time] of listRecordTimes(schedule).entries()) {
    await nextTurn();
    signal?.throwIfAborted();
    const step = schedule.records[record];
    for (const [i, particles] of listParticleRanges(scenario, time).entries()) {
      if (particles[1] === 0) {
        estimates[i].push(null);
        continue;
      }
      const found = linearErrors
        ? estimateFromLinearError(ensemble, particles, record, linearErrors[i][step])
        : await estimateFromEnsemble(ensemble, particles, record);
      const { drifter, starts } = releases[i];
      const real = drifter && time > starts[0].time ? interpolateFix(drifter, time) : undefined;
      const miss = real && { missKm: distanceKm(found.lon, found.lat, real.lon, real.lat) };
      const words = describeEstimate(releases[i], time, { ...found, ...miss }, wording);
      estimates[i].push({ time: formatIsoTime(time), ...found, ...miss, words });
    }
  }
  return estimates;
}

export const collectAnswers = (
  { releases, schedule }: Scenario,
  { estimates }: Prediction,
): PlumeSummary['answers'] =>
  releases.flatMap(({ name, kind }, i) => {
    const estimate = estimates[i][schedule.answerRecord];
    if (!estimate) return [];
    const { contours, ...fields } = estimate;
    return { name, kind, ...fields };
  });

function warnOfMissingWind({ schedule, windage }: Scenario, best: Ensemble, warn: Warn): void {
  const isUnknown = (time: number, record: number): boolean => {
    const { lon, lat } = best.collectCloud([0, best.particles], record);
    return lon.some((each, i) => Number.isNaN(windage?.(each, lat[i], time)[0] ?? 0));
  };
  if (listRecordTimes(schedule).some(isUnknown))
    warn(
      'incomplete-coverage',
      'The plume leaves the area of the wind; the wind at the first release stands in there.',
    );
}
