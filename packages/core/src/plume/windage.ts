import type { Wind } from '../adcp/survey.ts';
import { SeamendError } from '../contracts/errors.ts';
import { MS_PER_HOUR } from '../contracts/time.ts';
import type { Bounds } from '../geo/grid.ts';
import type { Pair } from '../trace/map-projection.ts';
import { enclosePlaces } from './local-grid.ts';
import { formatUtcTime } from './messages.ts';
import type { Schedule } from './schedule.ts';
import type { Fix } from './tracks.ts';

const NODES = 33;
/** The grid reaches as far as this speed goes, plus a margin. Beyond it, the edge's wind holds. */
const [REACH_SPEED_KMH, MARGIN_KM] = [3.6, 20];

/** Windage (leeway) is the share of the wind that adds to the current. A grid can cross threads. */
export interface WindageGrid {
  bounds: Bounds;
  /** The pairs of u and v are in m/s, and run by step, row and column. */
  velocities: Float32Array;
}

export const computeWindBounds = (starts: readonly Fix[], { steps }: Schedule): Bounds =>
  enclosePlaces(starts, MARGIN_KM + (REACH_SPEED_KMH * steps[steps.length - 1]) / MS_PER_HOUR);

/** Samples the windage at each step. Where it is not known, that at the first release stands in. */
export function tabulateWindage(
  windage: Wind,
  starts: readonly Fix[],
  schedule: Schedule,
): WindageGrid {
  const bounds = computeWindBounds(starts, schedule);
  const { west, east, south, north } = bounds;
  const velocities = new Float32Array(2 * NODES ** 2 * schedule.steps.length);
  schedule.steps.forEach((elapsed, step) => {
    const time = schedule.start + elapsed;
    const atRelease = windage(starts[0].lon, starts[0].lat, time);
    if (Number.isNaN(atRelease[0] + atRelease[1])) {
      throw new SeamendError(
        'no-data',
        `The wind is not known at the release at ${formatUtcTime(time)}; it must cover the whole prediction.`,
        { option: 'wind' },
      );
    }
    for (let node = 0; node < NODES ** 2; node++) {
      const lon = west + ((east - west) * (node % NODES)) / (NODES - 1);
      const lat = south + ((north - south) * Math.floor(node / NODES)) / (NODES - 1);
      const here = windage(lon, lat, time);
      const known = Number.isNaN(here[0] + here[1]) ? atRelease : here;
      velocities.set(known, 2 * (step * NODES ** 2 + node));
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
