// Twin experiments: survey a known flow, predict from the survey, and compare with true drifters.
import { showFlags } from '../../contracts/messages.ts';
import { parseOptions } from '../../contracts/option-table.ts';
import { plumeOptions } from '../../contracts/plume-options.ts';
import type { Contour, Position } from '../../contracts/plume-view.ts';
import type { Warn } from '../../contracts/warnings.ts';
import { distanceKm, KM_PER_DEGREE } from '../../geo/sphere.ts';
import { Random } from '../../numerics/random.ts';
import { reconstruct, type Current } from '../current.ts';
import { measuredOf } from '../evidence.ts';
import { fitBlock } from '../fit.ts';
import { kmPerLon } from '../lattice.ts';
import { membersBlock } from '../members.ts';
import { predict } from '../predict.ts';
import { sceneOf, type Evidence } from '../scene.ts';
import { Cruise, LAST_PING } from '../synthetic/cruise.ts';
import { fixAt } from '../tracks.ts';
import { SEAS } from './seas.ts';

export const HOUR = 3_600_000;
export const optionsOf = (given: object = {}) =>
  parseOptions(plumeOptions, { synthetic: true, land: 'off', ...given });

/** Scene and prediction on this thread. */
export async function predicted(
  evidence: Omit<Evidence, 'unsmoothed'>,
  current: Current,
  given: object,
) {
  const options = optionsOf(given);
  const warnings: string[] = [];
  const warn: Warn = (_, template) => void warnings.push(showFlags(template));
  const scene = await sceneOf(evidence, options, { warn });
  const prediction = await predict(scene, current, evidence.drifters, options, {
    warn,
    async *runMembers(blocks) {
      for (const block of blocks) yield await membersBlock(block);
    },
  });
  return { ...prediction, scene, warnings };
}

export function holds({ polygons }: Pick<Contour, 'polygons'>, [x, y]: Position) {
  let isInside = false;
  for (const ring of polygons.flat()) {
    ring.slice(1).forEach(([x1, y1], i) => {
      const [x0, y0] = ring[i];
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
    });
  }
  return isInside;
}

/** One true drifter beside its prediction. */
export interface Outcome {
  errorKm: number;
  in50: boolean;
  in90: boolean;
  within90: boolean;
}

/** How far each true drifter starts from one that reports. */
const APART_KM = 1;

/** Surveys a sea. Five true drifters start at the last ping, each near one of the five that report. */
export async function twinOf(
  sea: keyof typeof SEAS,
  seed: number,
  { hours = 26, minutes = 6, ...preparation }: Record<string, number> = {},
) {
  const cruise = new Cruise(seed, SEAS[sea](seed));
  const shared = { depth: 10, seed, ...preparation };
  const options = optionsOf(shared);
  const measured = measuredOf(cruise.survey(hours, minutes), options, () => undefined);
  const evidence = { ...measured, drifters: cruise.drifters(options) };
  const { current } = await reconstruct(measured, [LAST_PING, LAST_PING], options, {
    warn: () => undefined,
    fit: fitBlock,
  });
  const random = new Random(seed + 3);
  const starts = evidence.drifters.map((drifter) => {
    const [{ time, lon, lat }, way] = [fixAt(drifter, LAST_PING)!, 2 * Math.PI * random.uniform()];
    const [east, north] = [Math.cos(way) / kmPerLon(lat), Math.sin(way) / KM_PER_DEGREE];
    return { time, lon: lon + APART_KM * east, lat: lat + APART_KM * north };
  });

  /** For each of some whole hours after the release, the outcome of each true drifter. */
  return async (given: object, leads: number[]): Promise<Outcome[][]> => {
    const { moments } = await predicted(evidence, current, {
      ...shared,
      points: starts.map(({ lon, lat }) => `${lon},${lat}`).join(';'),
      every: 60,
      hours: Math.max(...leads),
      ...given,
    });
    return leads.map((lead) =>
      starts.map((start, i) => {
        const { lon, lat } = cruise.drift(start, LAST_PING + lead * HOUR, options, 100 + i).at(-1)!;
        const { contours, ...moment } = moments[i][lead]!;
        const errorKm = distanceKm(lon, lat, moment.lon, moment.lat);
        const [in50, in90] = [4, 8].map(
          (level) => contours.length > 0 && holds(contours[level], [lon, lat]),
        );
        return { errorKm, in50, in90, within90: errorKm <= moment.within90Km };
      }),
    );
  };
}

export const shareOf = (outcomes: Outcome[], key: 'in50' | 'in90' | 'within90') =>
  outcomes.filter((outcome) => outcome[key]).length / outcomes.length;

export const rmsOf = (outcomes: Outcome[]) =>
  Math.sqrt(outcomes.reduce((sum, { errorKm }) => sum + errorKm ** 2, 0) / outcomes.length);
