import { median, quantile } from '../../numerics/statistics.ts';
import type { Range } from '../editing/fixes.ts';
import type { CartesianTrack } from './cartesian-track.ts';

/** This many fixes in a row may lie outside the circle of a cluster. */
const MAX_OUTLIERS_IN_ROW = 2;
const MIN_STOP_SECONDS = 120;

type Point = [x: number, y: number, z: number];

/** Yields the runs of fixes that stay within a radius of their own mean long enough to be a stop. */
export function* findClusters(path: CartesianTrack, radius: number): Generator<Range> {
  const { points, length } = path;
  for (let from = 0, to; from < length; from = to + 1) {
    let [x, y, z, count] = [points[3 * from], points[3 * from + 1], points[3 * from + 2], 1];
    to = from;
    for (let i = from + 1; i < length && i - to <= (count > 3 ? MAX_OUTLIERS_IN_ROW + 1 : 1); i++) {
      if (path.metresTo(i, x, y, z) > radius) continue;
      count++;
      x += (points[3 * i] - x) / count;
      y += (points[3 * i + 1] - y) / count;
      z += (points[3 * i + 2] - z) / count;
      to = i;
    }
    const cluster = { from, to };
    const isLong = count > 2 && path.measureSeconds(cluster) >= MIN_STOP_SECONDS;
    if (isLong && !driftsThrough(path, cluster, radius)) yield cluster;
  }
}

/** In a straight drift through the circle, the second and fourth fifths lie 0.8 radii apart. */
function driftsThrough({ points }: CartesianTrack, { from, to }: Range, radius: number): boolean {
  const fifth = Math.round((to - from + 1) / 5);
  let squares = 0;
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let k = fifth; k < 2 * fifth; k++)
      sum += points[3 * (to - k) + axis] - points[3 * (from + k) + axis];
    squares += (sum / fifth) ** 2;
  }
  return fifth > 1 && Math.sqrt(squares) > 0.5 * radius;
}

/** Finds the median of each coordinate, over about 100 evenly picked fixes. */
export function findCentre({ points }: CartesianTrack, { from, to }: Range): Point {
  const stride = Math.ceil((to - from + 1) / 101);
  const length = 1 + Math.floor((to - from) / stride);
  const along = (axis: number): number =>
    median(new Float64Array(length).map((_, k) => points[3 * (from + k * stride) + axis]));
  return [along(0), along(1), along(2)];
}

export function measureDistances(path: CartesianTrack, centre: Point, range: Range): Float64Array {
  const { from, to } = range;
  const [x, y, z] = centre;
  return new Float64Array(to - from + 1).map((_, k) => path.metresTo(from + k, x, y, z));
}

/**
 * Trims the fixes of arrival and departure from a stop. A slow drifter is within the noise of its
 * resting place for some time before it is there, and its speed just outside tells for how long.
 */
export function trimArrivalAndDeparture(path: CartesianTrack, stop: Range): Range {
  const { seconds } = path;
  const half = (stop.to - stop.from) >> 1;
  const trimEnd = (edge: number, direction: number): number => {
    const [from, to] = [edge, edge - direction * half].sort((a, b) => a - b);
    const centre = findCentre(path, { from, to });
    const radius = 3 * median(measureDistances(path, centre, { from, to }));
    const measureOffset = (i: number): number => path.metresTo(i, ...centre);
    let near = edge + direction;
    while (measureOffset(near - direction) > radius) near -= direction;
    while (measureOffset(near) <= radius) near += direction;
    let far = near;
    while (measureOffset(far) <= measureOffset(near) + radius) far += direction;
    const secondsPerMetre =
      Math.abs(seconds[far] - seconds[near]) / (measureOffset(far) - measureOffset(near));
    if (!(secondsPerMetre > 0 && measureOffset(near) < 2 * radius)) return edge;
    const moving = Math.min(
      0.8 * secondsPerMetre * measureOffset(near),
      path.measureSeconds(stop) / 4,
    );
    let i = near - direction;
    while (Math.abs(seconds[i] - seconds[near]) < moving) i -= direction;
    return Math.min(to - Number(direction < 0), Math.max(from + Number(direction > 0), i));
  };
  return half < 4 ? stop : { from: trimEnd(stop.from, -1), to: trimEnd(stop.to, 1) };
}

export interface Stop extends Range {
  centre: Point;
  /** The circle of this diameter, in metres, holds 90% of the fixes. */
  width: number;
}

/** Drops a cluster's outlying end fixes, and adds the neighbours that are as close as the rest. */
export function refineStop(path: CartesianTrack, cluster: Range, least: number): Stop | undefined {
  const centre = findCentre(path, cluster);
  const radius = 3.5 * Math.max(least, median(measureDistances(path, centre, cluster)));
  const isNear = (i: number, share = 1): boolean => path.metresTo(i, ...centre) <= share * radius;
  let { from, to } = cluster;
  while (!isNear(from)) from++;
  while (!isNear(to)) to--;
  const width = 2 * Math.max(least, quantile(measureDistances(path, centre, { from, to }), 0.9));
  const count = to - from + 1;
  for (let added = 0; added < count && isNear(from - 1, 0.75); added++) from--;
  for (let added = 0; added < count && isNear(to + 1, 0.75); added++) to++;
  if (count <= 2 || path.measureSeconds({ from, to }) < MIN_STOP_SECONDS) return undefined;
  return { from, to, centre, width };
}
