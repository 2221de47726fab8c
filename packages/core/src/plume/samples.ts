import type { TrackCurrents } from '../adcp/survey.ts';
import { MS_PER_HOUR } from '../contracts/time.ts';
import { computeCentroid, createStereographic, type Pair } from '../trace/map-projection.ts';

/** The reconstruction's stereographic plane and its time axis are zero at the origin. */
export interface Origin {
  centre: Pair;
  /** The time is in milliseconds since 1970. */
  time: number;
}

/** A point is in kilometres east, kilometres north and hours from the origin. */
export type Point = [x: number, y: number, t: number];

/** A sample is a measurement of the current, in m/s. */
export interface Sample {
  point: Point;
  u: number;
  v: number;
  /** Its error has this variance, in a unit that all samples share. */
  noise: number;
}

export const chooseOrigin = (currents: TrackCurrents): Origin => ({
  centre: computeCentroid(currents),
  time: currents.time[currents.time.length - 1],
});

export const hoursSinceOrigin = (origin: Origin, time: number): number =>
  (time - origin.time) / MS_PER_HOUR;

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
