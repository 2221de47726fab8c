import type { Wind } from '../adcp/survey.ts';
import { SeamendError } from '../contracts/errors.ts';
import { STEP_MS } from '../field/time-axis.ts';
import type { Bounds } from '../geo/grid.ts';
import type { Pair } from '../trace/map-projection.ts';
import { formatUtcTime, type Schedule } from './schedule.ts';
import { enclosePlaces } from './local-grid.ts';
import type { Fix } from './tracks.ts';

const NODES = 33;
/** How far a plume is taken to get, in km an hour and at the least. Beyond, the edge's wind holds. */
const [SPEED, LEAST_REACH] = [3.6, 20];

/** What the wind adds to the current, as plain data. */
export interface WindageGrid {
  bounds: Bounds;
  /** East and north in m/s, by step, row and column. */
  velocities: Float32Array;
}

export const computeWindBounds = (starts: readonly Fix[], { steps }: Schedule): Bounds =>
  enclosePlaces(starts, LEAST_REACH + (SPEED * steps[steps.length - 1]) / STEP_MS.hours);

/** @param push The wind's share. Where it is not known, that at the first release stands in. */
export function tabulateWindage(push: Wind, starts: readonly Fix[], clock: Schedule): WindageGrid {
  const bounds = computeWindBounds(starts, clock);
  const { west, east, south, north } = bounds;
  const velocities = new Float32Array(2 * NODES ** 2 * clock.steps.length);
  clock.steps.forEach((elapsed, step) => {
    const time = clock.start + elapsed;
    const usual = push(starts[0].lon, starts[0].lat, time);
    if (Number.isNaN(usual[0] + usual[1])) {
      throw new SeamendError(
        'no-data',
        `The wind is not known at the release at ${formatUtcTime(time)}; it must cover the whole prediction.`,
        { option: 'wind' },
      );
    }
    for (let node = 0; node < NODES ** 2; node++) {
      const lon = west + ((east - west) * (node % NODES)) / (NODES - 1);
      const lat = south + ((north - south) * Math.floor(node / NODES)) / (NODES - 1);
      const here = push(lon, lat, time);
      velocities.set(
        Number.isNaN(here[0] + here[1]) ? usual : here,
        2 * (step * NODES ** 2 + node),
      );
    }
  });
  return { bounds, velocities };
}

export function interpolateWindage(
  { bounds: { west, east, south, north }, velocities }: WindageGrid,
  lon: number,
  lat: number,
  step: number,
): Pair {
  const split = (share: number): Pair => {
    const place = (NODES - 1) * Math.max(0, Math.min(1, share));
    const node = Math.min(NODES - 2, Math.floor(place));
    return [node, place - node];
  };
  const [column, x] = split((lon - west) / (east - west));
  const [row, y] = split((lat - south) / (north - south));
  const blend = (component: number): number => {
    const at = 2 * ((step * NODES + row) * NODES + column) + component;
    const along = (first: number): number =>
      (1 - x) * velocities[first] + x * velocities[first + 2];
    return (1 - y) * along(at) + y * along(at + 2 * NODES);
  };
  return [blend(0), blend(1)];
}
