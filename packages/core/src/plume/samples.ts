import type { TrackCurrents } from '../adcp/survey.ts';
import { STEP_MS } from '../field/time-axis.ts';
import { computeCentroid, createStereographic, type Pair } from '../trace/map-projection.ts';

/** Where and when the plane of a reconstruction has its zero. */
export interface Origin {
  centre: Pair;
  /** Milliseconds since 1970. */
  time: number;
}

/** Kilometres east, kilometres north and hours from an origin. */
export type Point = [x: number, y: number, t: number];

/** A measurement of the current. */
export interface Sample {
  point: Point;
  u: number;
  v: number;
  /** The variance of its error, in a unit that all samples share. */
  noise: number;
}

export const chooseOrigin = (currents: TrackCurrents): Origin => ({
  centre: computeCentroid(currents),
  time: currents.time[currents.time.length - 1],
});

export const hoursSinceOrigin = (origin: Origin, time: number): number =>
  (time - origin.time) / STEP_MS.hours;

export function createProjection(
  origin: Origin,
): (lon: number, lat: number, time?: number) => Point {
  const chart = createStereographic(origin.centre);
  return (lon, lat, time = origin.time) => {
    const [x, y] = chart.project(lon, lat);
    return [x / 1000, y / 1000, hoursSinceOrigin(origin, time)];
  };
}

export function projectSamples({ time, lon, lat, u, v }: TrackCurrents, origin: Origin): Sample[] {
  const project = createProjection(origin);
  return Array.from(time, (at, i) => ({
    point: project(lon[i], lat[i], at),
    u: u[i],
    v: v[i],
    noise: 1,
  }));
}
