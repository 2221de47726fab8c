// A twin experiment surveys a known flow, predicts from the survey, and compares with true
// drifters.
import { showFlags } from '../../contracts/messages.ts';
import { parseOptions } from '../../contracts/option-table.ts';
import { plumeOptions } from '../../contracts/plume-options.ts';
import type { Contour, Position } from '../../contracts/plume-view.ts';
import type { Warn } from '../../contracts/warnings.ts';
import { distanceKm, KM_PER_DEGREE } from '../../geo/sphere.ts';
import { Random } from '../../numerics/random.ts';
import { fitCovariance } from '../covariance-fit.ts';
import { kmPerDegreeLon } from '../local-grid.ts';
import { traceMembers } from '../members.ts';
import { prepareCurrents } from '../observations.ts';
import { predict } from '../predict.ts';
import { reconstruct, type CurrentModel } from '../reconstruction.ts';
import { planScenario, type PlumeObservations } from '../scenario.ts';
import { LAST_PING, SyntheticCruise } from '../synthetic/cruise.ts';
import { interpolateFix } from '../tracks.ts';
import { TEST_FLOWS } from './flows.ts';

export const HOUR = 3_600_000;
export const makePlumeOptions = (given: object = {}) =>
  parseOptions(plumeOptions, { synthetic: true, land: 'off', ...given });

/** Plans the scenario and predicts, all on this thread. */
export async function predictInProcess(
  observations: Omit<PlumeObservations, 'unsmoothed'>,
  current: CurrentModel,
  given: object,
) {
  const options = makePlumeOptions(given);
  const warnings: string[] = [];
  const warn: Warn = (_, template) => void warnings.push(showFlags(template));
  const scenario = await planScenario(observations, options, { warn });
  const prediction = await predict(scenario, current, observations.drifters, options, {
    warn,
    async *runMembers(blocks) {
      for (const block of blocks) yield await traceMembers(block);
    },
  });
  return { ...prediction, scenario, warnings };
}

export function contourContains({ polygons }: Pick<Contour, 'polygons'>, [x, y]: Position) {
  let isInside = false;
  for (const ring of polygons.flat()) {
    ring.slice(1).forEach(([x1, y1], i) => {
      const [x0, y0] = ring[i];
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
    });
  }
  return isInside;
}

/** An outcome compares one true drifter with its prediction. */
export interface Outcome {
  errorKm: number;
  in50: boolean;
  in90: boolean;
  within90: boolean;
}

/** Each true drifter starts this far from one that reports. */
const APART_KM = 1;

/** Surveys a sea. Five true drifters start at the last ping, each near one of the five that report. */
export async function setUpTwinExperiment(
  sea: keyof typeof TEST_FLOWS,
  seed: number,
  { hours = 26, minutes = 6, ...preparation }: Record<string, number> = {},
) {
  const cruise = new SyntheticCruise(seed, TEST_FLOWS[sea](seed));
  const shared = { depth: 10, seed, ...preparation };
  const options = makePlumeOptions(shared);
  const measured = prepareCurrents(cruise.survey(hours, minutes), options, () => undefined);
  const observations = { ...measured, drifters: cruise.drifters(options) };
  const { current } = await reconstruct(measured, [LAST_PING, LAST_PING], options, {
    warn: () => undefined,
    fit: fitCovariance,
  });
  const random = new Random(seed + 3);
  const starts = observations.drifters.map((drifter) => {
    const [{ time, lon, lat }, way] = [
      interpolateFix(drifter, LAST_PING)!,
      2 * Math.PI * random.uniform(),
    ];
    const [east, north] = [Math.cos(way) / kmPerDegreeLon(lat), Math.sin(way) / KM_PER_DEGREE];
    return { time, lon: lon + APART_KM * east, lat: lat + APART_KM * north };
  });

  /** Returns the outcome of each true drifter at each lead time, in whole hours. */
  return async (given: object, leads: number[]): Promise<Outcome[][]> => {
    const { estimates } = await predictInProcess(observations, current, {
      ...shared,
      points: starts.map(({ lon, lat }) => `${lon},${lat}`).join(';'),
      every: 60,
      hours: Math.max(...leads),
      ...given,
    });
    return leads.map((lead) =>
      starts.map((start, i) => {
        const { lon, lat } = cruise.drift(start, LAST_PING + lead * HOUR, options, 100 + i).at(-1)!;
        const { contours, ...estimate } = estimates[i][lead]!;
        const errorKm = distanceKm(lon, lat, estimate.lon, estimate.lat);
        const [in50, in90] = [4, 8].map(
          (level) => contours.length > 0 && contourContains(contours[level], [lon, lat]),
        );
        return { errorKm, in50, in90, within90: errorKm <= estimate.within90Km };
      }),
    );
  };
}

export const computeCoverage = (outcomes: Outcome[], key: 'in50' | 'in90' | 'within90') =>
  outcomes.filter((outcome) => outcome[key]).length / outcomes.length;

export const computeRmsError = (outcomes: Outcome[]) =>
  Math.sqrt(outcomes.reduce((sum, { errorKm }) => sum + errorKm ** 2, 0) / outcomes.length);
