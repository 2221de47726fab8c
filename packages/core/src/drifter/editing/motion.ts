import { KM_PER_DEGREE, RADIANS_PER_DEGREE, unwrapLon } from '../../geo/sphere.ts';
import type { Fixes } from './fixes.ts';

/** Velocities are in m/s. A heading is where the drifter goes, in degrees clockwise from north. */
export interface Motion {
  u: Float64Array;
  v: Float64Array;
  speed: Float64Array;
  /** The heading is NaN at rest. */
  heading: Float64Array;
}

const METRES_PER_RADIAN = (1000 * KM_PER_DEGREE) / RADIANS_PER_DEGREE;

/**
 * Computes the velocity at each fix of a time-ordered track. It is the slope of the parabola
 * through the fix and its nearest neighbours at other times, as in NumPy's `gradient`. At either
 * end it is a one-sided difference, and a track of one instant has NaN.
 */
export function computeMotion(fixes: Fixes): Motion {
  const { time } = fixes;
  const [u, v] = [new Float64Array(time.length), new Float64Array(time.length)];
  for (let i = 0, earlier = -1, later = 0; i < time.length; i++) {
    if (time[i] > time[i - 1]) earlier = i - 1;
    while (time[later] <= time[i]) later++;
    const before = earlier < 0 ? i : earlier;
    const after = later < time.length ? later : i;
    const back = (time[i] - time[before]) / 1000;
    const ahead = (time[after] - time[i]) / 1000;
    // Each leg is weighted by the duration of the other one.
    const share = ahead === 0 ? 0 : back === 0 ? 1 : back / (back + ahead);
    const fromBack = share < 1 ? (share - 1) / back : 0;
    const fromAhead = share > 0 ? share / ahead : 0;
    const last = measureOffset(fixes, i, before);
    const next = measureOffset(fixes, i, after);
    u[i] = fromBack * last[0] + fromAhead * next[0];
    v[i] = fromBack * last[1] + fromAhead * next[1];
  }
  return {
    u,
    v,
    speed: u.map((east, i) => Math.sqrt(east ** 2 + v[i] ** 2)),
    heading: u.map((east, i) => computeHeading(east, v[i])),
  };
}

/** Describes the leg to each fix from the one before, where errors show best. Fix 0 has NaN. */
export interface Legs {
  /** The speed is NaN where time does not advance. */
  speed: Float32Array;
  heading: Float32Array;
  stepSeconds: Float32Array;
}

export function computeLegs(fixes: Fixes): Legs {
  const { time } = fixes;
  const unknown = (): Float32Array => new Float32Array(time.length).fill(NaN);
  const legs = { speed: unknown(), heading: unknown(), stepSeconds: unknown() };
  for (let i = 1; i < time.length; i++) {
    const [east, north] = measureOffset(fixes, i - 1, i);
    const seconds = (time[i] - time[i - 1]) / 1000;
    legs.stepSeconds[i] = seconds;
    legs.heading[i] = computeHeading(east, north);
    if (seconds > 0) legs.speed[i] = Math.sqrt(east ** 2 + north ** 2) / seconds;
  }
  return legs;
}

/** Returns the position at a share of the way along the great circle from fix `i` to the next. */
export function interpolateGreatCircle(
  fixes: Fixes,
  i: number,
  share: number,
): [lon: number, lat: number] {
  if (share === 0) return [fixes.lon[i], fixes.lat[i]];
  const [east, north] = measureOffset(fixes, i, i + 1);
  const length = Math.sqrt(east ** 2 + north ** 2);
  if (length === 0) return [fixes.lon[i], fixes.lat[i]];
  const [angle, lat] = [(share * length) / METRES_PER_RADIAN, fixes.lat[i] * RADIANS_PER_DEGREE];
  const [up, along] = [Math.cos(angle), Math.sin(angle) / length];
  // These Cartesian axes have x in the plane of the first fix's meridian.
  const x = up * Math.cos(lat) - along * north * Math.sin(lat);
  const y = along * east;
  const z = up * Math.sin(lat) + along * north * Math.cos(lat);
  return [
    unwrapLon(fixes.lon[i] + Math.atan2(y, x) / RADIANS_PER_DEGREE, 0),
    Math.atan2(z, Math.sqrt(x ** 2 + y ** 2)) / RADIANS_PER_DEGREE,
  ];
}

/** Measures the great circle from fix `i` to fix `j`, in metres east and north at the first. */
function measureOffset({ lon, lat }: Fixes, i: number, j: number): [east: number, north: number] {
  const from = lat[i] * RADIANS_PER_DEGREE;
  const to = lat[j] * RADIANS_PER_DEGREE;
  const lonStep = unwrapLon(lon[j] - lon[i], 0) * RADIANS_PER_DEGREE;
  // The form 1 − cos(Δlon) = 2 sin²(Δlon / 2) keeps its precision over a few metres.
  const cosLat = Math.cos(to);
  const versine = 2 * cosLat * Math.sin(lonStep / 2) ** 2;
  const east = cosLat * Math.sin(lonStep);
  const north = Math.sin(to - from) + Math.sin(from) * versine;
  const sine = Math.sqrt(east ** 2 + north ** 2);
  if (sine === 0) return [0, 0];
  const angle = Math.atan2(sine, Math.cos(to - from) - Math.cos(from) * versine);
  const scale = (METRES_PER_RADIAN * angle) / sine;
  return [scale * east, scale * north];
}

const computeHeading = (east: number, north: number): number =>
  east === 0 && north === 0 ? NaN : (Math.atan2(east, north) / RADIANS_PER_DEGREE + 360) % 360;
