import { MS_PER_MINUTE } from '../contracts/time.ts';
import { RADIANS_PER_DEGREE, unwrapLon } from '../geo/sphere.ts';
import { mean } from '../numerics/statistics.ts';

export interface ShipPosition {
  time: number;
  lon: number;
  lat: number;
}

export type Vector = [east: number, north: number];

export interface ShipMotion {
  position?: ShipPosition;
  velocity?: Vector;
}

/** These describe WGS 84. A sphere would put a ship's speed out by up to 0.5%, or 3 cm/s. */
const EQUATOR_METRES = 6_378_137;
const ECCENTRICITY_SQUARED = 0.006_694_38;
/** An interpolated velocity (m/s) or position (m) is kept if its likely error is within this. */
const TOLERANCE = { velocity: 0.1, position: 100 };
/** A ship cannot manoeuvre enough in so few seconds to spoil its velocity, or its position. */
const ALWAYS_SAFE_SECONDS = { velocity: 10, position: 60 };
/** The noise of fixes, in metres, makes a steady ship's velocity seem to change. */
const FIX_NOISE_METRES = 1;
/** Over a longer leg, a ship can change its course or speed and change it back. */
const LONG_LEG_MS = 2 * MS_PER_MINUTE;

function measureMetresPerDegree(lat: number): Vector {
  const radiusFactor = 1 - ECCENTRICITY_SQUARED * Math.sin(lat * RADIANS_PER_DEGREE) ** 2;
  const perDegree = (EQUATOR_METRES / Math.sqrt(radiusFactor)) * RADIANS_PER_DEGREE;
  return [
    perDegree * Math.cos(lat * RADIANS_PER_DEGREE),
    (perDegree * (1 - ECCENTRICITY_SQUARED)) / radiusFactor,
  ];
}

/** Returns the velocity made good from the first position to the last, east and north in m/s. */
export function measureVelocity(positions: readonly ShipPosition[]): Vector | undefined {
  if (positions.length < 2) return undefined;
  const [from, to] = [positions[0], positions[positions.length - 1]];
  const seconds = (to.time - from.time) / 1000;
  if (!(seconds > 0)) return undefined;
  const [east, north] = measureMetresPerDegree((from.lat + to.lat) / 2);
  return [
    (east * (unwrapLon(to.lon, from.lon) - from.lon)) / seconds,
    (north * (to.lat - from.lat)) / seconds,
  ];
}

/**
 * Interpolates the ship's motion at a `share` of the time from `fixes[leg]` to the next fix. The
 * fixes around them show whether it held its course, which gives a line, or turned evenly, which
 * gives a parabola. If it did neither, what cannot be known closely enough is left undefined.
 */
export function interpolateLeg(
  fixes: readonly ShipPosition[],
  leg: number,
  share: number,
): ShipMotion {
  const [from, to] = [fixes[leg], fixes[leg + 1]];
  const chord = measureVelocity([from, to]);
  if (!chord) return {};
  const seconds = (to.time - from.time) / 1000;
  const { acceleration, uncertainty } = estimateAcceleration(fixes, leg);
  const velocityError = (uncertainty * seconds) / 2 - FIX_NOISE_METRES / seconds;
  const positionError = (uncertainty * seconds ** 2) / 8;

  // The parabola departs from the chord by a t (t − T) / 2, and its velocity by a (t − T / 2).
  const bend = (share * (share - 1) * seconds ** 2) / 2;
  const [east, north] = measureMetresPerDegree(from.lat);
  const position = {
    time: from.time + share * (to.time - from.time),
    lon:
      from.lon + share * (unwrapLon(to.lon, from.lon) - from.lon) + (bend * acceleration[0]) / east,
    lat: from.lat + share * (to.lat - from.lat) + (bend * acceleration[1]) / north,
  };
  const [u, v] = chord.map((each, axis) => each + acceleration[axis] * (share - 0.5) * seconds);
  const isKnown = (what: keyof typeof TOLERANCE, error: number): boolean =>
    seconds <= ALWAYS_SAFE_SECONDS[what] || error <= TOLERANCE[what];
  return {
    position: isKnown('position', positionError) ? position : undefined,
    velocity: isKnown('velocity', velocityError) ? [u, v] : undefined,
  };
}

/** Estimates the acceleration on a leg and its likely error, in m/s². */
function estimateAcceleration(
  fixes: readonly ShipPosition[],
  leg: number,
): { acceleration: Vector; uncertainty: number } {
  const measureAcceleration = (i: number): Vector | undefined => {
    if (i < 1 || i > fixes.length - 2) return undefined;
    const [before, after] = [i - 1, i].map((j) => measureVelocity(fixes.slice(j, j + 2)));
    const seconds = (fixes[i + 1].time - fixes[i - 1].time) / 2000;
    return before && after && [(after[0] - before[0]) / seconds, (after[1] - before[1]) / seconds];
  };
  const around = [leg - 1, leg, leg + 1, leg + 2].map(measureAcceleration);
  const ends = around.slice(1, 3).filter((each) => each !== undefined);
  const known = around.filter((each) => each !== undefined);
  // A leg that continues either neighbour's course and speed is straight, whatever the other does.
  // On a long leg that may be chance, and both neighbours must agree.
  const sizes = ends.map((each) => Math.hypot(...each));
  const isLong = fixes[leg + 1].time - fixes[leg].time > LONG_LEG_MS && ends.length > 0;
  const lineError = isLong ? Math.max(...sizes) : Math.min(...sizes);
  // A sharp turn within the leg looks even from its two ends, but not from the fixes beyond them.
  const changes = known.slice(1).map(([x, y], i) => Math.hypot(x - known[i][0], y - known[i][1]));
  const parabolaError = changes.length > 0 && ends.length > 0 ? Math.max(...changes) : Infinity;
  if (lineError <= parabolaError) return { acceleration: [0, 0], uncertainty: lineError };
  const [x, y] = [0, 1].map((axis) => mean(ends.map((end) => end[axis])));
  return { acceleration: [x, y], uncertainty: parabolaError };
}
