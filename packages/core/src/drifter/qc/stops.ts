import { medianOf, quantileOf } from '../statistics.ts';
import type { Range } from '../editing/fixes.ts';
import type { CartesianTrack } from './cartesian-track.ts';

/** So many fixes in a row may stray from a circle. */
const MAX_OUTLIERS_IN_ROW = 2;
const MIN_STOP_SECONDS = 120;

type Point = [x: number, y: number, z: number];

/** Cuts a path into runs that keep within a radius of their own mean, and gives those long enough to matter. */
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
    if (
      count > 2 &&
      path.secondsOf(cluster) >= MIN_STOP_SECONDS &&
      !driftsThrough(path, cluster, radius)
    )
      yield cluster;
  }
}

/** Most clusters are a drift straight through their circle, whose second and fourth fifths lie 0.8 radii apart. */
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

export function computeMedianCentre({ points }: CartesianTrack, { from, to }: Range): Point {
  const stride = Math.ceil((to - from + 1) / 101);
  const length = 1 + Math.floor((to - from) / stride);
  const along = (axis: number): number =>
    medianOf(new Float64Array(length).map((_, k) => points[3 * (from + k * stride) + axis]));
  return [along(0), along(1), along(2)];
}

export const measureDistances = (
  path: CartesianTrack,
  [x, y, z]: Point,
  { from, to }: Range,
): Float64Array => new Float64Array(to - from + 1).map((_, k) => path.metresTo(from + k, x, y, z));

/**
 * A slow drifter is within the noise of its resting place for some time before it is there. Its
 * speed just outside tells for how long.
 */
export function trimArrivalAndDeparture(path: CartesianTrack, spell: Range): Range {
  const { seconds } = path;
  const half = (spell.to - spell.from) >> 1;
  const trimmed = (edge: number, way: number): number => {
    const [from, to] = [edge, edge - way * half].sort((a, b) => a - b);
    const centre = computeMedianCentre(path, { from, to });
    const reach = 3 * medianOf(measureDistances(path, centre, { from, to }));
    const metresAt = (i: number): number => path.metresTo(i, ...centre);
    let near = edge + way;
    while (metresAt(near - way) > reach) near -= way;
    while (metresAt(near) <= reach) near += way;
    let far = near;
    while (metresAt(far) <= metresAt(near) + reach) far += way;
    const pace = Math.abs(seconds[far] - seconds[near]) / (metresAt(far) - metresAt(near));
    if (!(pace > 0 && metresAt(near) < 2 * reach)) return edge;
    const moving = Math.min(0.8 * pace * metresAt(near), path.secondsOf(spell) / 4);
    let i = near - way;
    while (Math.abs(seconds[i] - seconds[near]) < moving) i -= way;
    return Math.min(to - Number(way < 0), Math.max(from + Number(way > 0), i));
  };
  return half < 4 ? spell : { from: trimmed(spell.from, -1), to: trimmed(spell.to, 1) };
}

export interface Stop extends Range {
  centre: Point;
  /** Of the circle that holds most of its fixes, in metres. */
  width: number;
}

/** A cluster without the fixes of its arrival and departure, and with any neighbours that are as near as its own. */
export function refineStop(path: CartesianTrack, cluster: Range, least: number): Stop | undefined {
  const centre = computeMedianCentre(path, cluster);
  const reach = 3.5 * Math.max(least, medianOf(measureDistances(path, centre, cluster)));
  const isNear = (i: number, share = 1): boolean => path.metresTo(i, ...centre) <= share * reach;
  let { from, to } = cluster;
  while (!isNear(from)) from++;
  while (!isNear(to)) to--;
  const width = 2 * Math.max(least, quantileOf(measureDistances(path, centre, { from, to }), 0.9));
  const count = to - from + 1;
  for (let added = 0; added < count && isNear(from - 1, 0.75); added++) from--;
  for (let added = 0; added < count && isNear(to + 1, 0.75); added++) to++;
  return count > 2 && path.secondsOf({ from, to }) >= MIN_STOP_SECONDS
    ? { from, to, centre, width }
    : undefined;
}
