// Twin experiments: survey a known flow, predict from the survey, and compare with true drifters.
import { trackCurrentsOf } from '../../adcp/track-currents.ts';
import { parseOptions } from '../../contracts/option-table.ts';
import { plumeOptions } from '../../contracts/plume-options.ts';
import type { Contour, Position } from '../../contracts/plume-view.ts';
import { distanceKm } from '../../geo/sphere.ts';
import { recordTimes } from '../clock.ts';
import { reconstruct, type Current } from '../current.ts';
import { fitBlock } from '../fit.ts';
import { membersBlock } from '../members.ts';
import { predict } from '../predict.ts';
import { sceneOf, type Evidence } from '../scene.ts';
import { type Cruise, LAST_PING } from '../synthetic/cruise.ts';
import type { Flow } from '../synthetic/flow.ts';
import { Random } from '../../numerics/random.ts';

export const HOUR = 3_600_000;
export const optionsOf = (given: object = {}) =>
  parseOptions(plumeOptions, { synthetic: true, land: 'off', ...given });

/** Scene and prediction on this thread. */
export async function predicted(evidence: Evidence, current: Current, given: object) {
  const options = optionsOf(given);
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const scene = await sceneOf(evidence, options, { warn });
  const prediction = await predict(scene, current, evidence.drifters, options, {
    warn,
    async *runMembers(blocks) {
      for (const block of blocks) yield await membersBlock(block);
    },
  });
  return { ...prediction, scene, warnings };
}

export function holds({ polygons }: Contour, [x, y]: Position) {
  let isInside = false;
  for (const ring of polygons.flat()) {
    ring.slice(1).forEach(([x1, y1], i) => {
      const [x0, y0] = ring[i];
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
    });
  }
  return isInside;
}

/** A second kind of sea: a strong tide along a channel, with a shear that rolls up into a vortex street. */
export function channelFlow(seed: number): Flow {
  const random = new Random(seed);
  const [tide, gust, heading, ...phases] = Array.from(
    { length: 6 },
    () => 2 * Math.PI * random.uniform(),
  );
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const waves = [17, 10, 6.3].map((km, i) => ({
    k: (2 * Math.PI) / km,
    speed: 0.15 + 0.5 * random.uniform(),
    phase: phases[i],
  }));
  return (x, y, t) => {
    const [along, across] = [cos * x + sin * y, cos * y - sin * x];
    const phase = (2 * Math.PI * t) / 12.4206 + tide;
    let u =
      0.6 * Math.cos(phase - along / 90 + across / 40) * (1 - 0.25 * Math.tanh(across / 8) ** 2);
    u +=
      0.08 * Math.cos(2 * phase + 1) + 0.1 * Math.tanh(across / 4) + 0.05 * Math.sin(t / 5 + gust);
    let v = 0.04 * Math.sin(t / 3.3 + 2 * gust);
    for (const { k, speed, phase } of waves) {
      const [a, b] = [k * (along - speed * t) + phase, 0.7 * k * across + 3 * phase + t / 9];
      u += 0.07 * Math.sin(a) * Math.cos(b);
      v -= 0.1 * Math.cos(a) * Math.sin(b);
    }
    return [cos * u - sin * v, sin * u + cos * v];
  };
}

/** One true drifter beside its prediction. */
export interface Outcome {
  errorKm: number;
  in50: boolean;
  in90: boolean;
  within90: boolean;
}

export async function twinOf(
  cruise: Cruise,
  { hours = 26, minutes = 3, ...shared }: Record<string, number> = {},
) {
  const options = optionsOf({ depth: 10, ...shared });
  const { currents } = trackCurrentsOf(cruise.survey(hours, minutes), options, () => undefined);
  const evidence = { currents, drifters: cruise.drifters(options), windOver: () => cruise.wind };
  const { current, fitted } = await reconstruct(currents, [LAST_PING, LAST_PING], options, {
    warn: () => undefined,
    fit: fitBlock,
  });

  /** For some hours after the first release, the outcome of each particle. */
  async function outcomes(given: object, leads: number[]): Promise<Outcome[][]> {
    const { scene, moments } = await predicted(evidence, current, {
      depth: 10,
      ...shared,
      every: 60,
      hours: Math.max(...leads),
      ...given,
    });
    const times = recordTimes(scene.clock);
    return leads.map((lead) => {
      const record = times.indexOf(times[0] + lead * HOUR);
      return scene.releases.flatMap(({ starts, drifter }, release) =>
        starts.map((start, i) => {
          const at = drifter?.time.indexOf(times[record]) ?? -1;
          const { lon, lat } = drifter
            ? { lon: drifter.lon[at], lat: drifter.lat[at] }
            : cruise.drift(start, times[record], options, 100 * (release + 1) + i).at(-1)!;
          const moment = moments[release][record]!;
          const errorKm = distanceKm(lon, lat, moment.lon, moment.lat);
          const [in50, in90] = [4, 8].map(
            (level) => moment.contours.length > 0 && holds(moment.contours[level], [lon, lat]),
          );
          return { errorKm, in50, in90, within90: errorKm <= moment.within90Km };
        }),
      );
    });
  }
  return { evidence, current, fitted, outcomes };
}

/** Four places where the ship was in its last hours, as the option `points`. */
export const placesAlong = (cruise: Cruise, end: number) =>
  [0, 1, 2.5, 4]
    .map((hours) => cruise.shipAt(end - hours * HOUR))
    .map(({ lon, lat }) => `${lon},${lat}`)
    .join(';');

export const shareOf = (outcomes: Outcome[], key: 'in50' | 'in90' | 'within90') =>
  outcomes.filter((outcome) => outcome[key]).length / outcomes.length;

export const rmsOf = (outcomes: Outcome[]) =>
  Math.sqrt(outcomes.reduce((sum, { errorKm }) => sum + errorKm ** 2, 0) / outcomes.length);
