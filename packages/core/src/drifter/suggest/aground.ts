import { medianOf, quantileOf } from '../statistics.ts';
import type { Range } from '../workbench/fixes.ts';
import { rangesWhere, shownMetres, shownSeconds, type Path, type Spell } from './path.ts';

/** Spells are looked for within circles from the first to the second radius in metres, or more if fixes are poor. */
const RADII = [8, 128];
/** So many fixes in a row may stray from a circle. */
const STRAYS = 2;
const LEAST_SECONDS = 120;
/**
 * In the time that it rested, a grounded drifter would have gone this many times the width of its
 * rest. At slack water the track is a parabola, whatever its size, for which the figure is 9.
 */
const CONTRAST = 30;
/** No water is slower than this in m/s for so many seconds. */
const STILL = { speed: 0.004, seconds: 3 * 3600 };
const TIDAL_CYCLE = 12.5 * 3600;

type Point = [x: number, y: number, z: number];

/**
 * The spells in which a drifter does not move.
 * @param scatter The metres by which a usual fix is off course.
 */
export function spellsAground(path: Path, scatter: number, resolution: number): Spell[] {
  const isAground = new Uint8Array(path.length);
  /** 1 for each leg within a spell, which keeps apart two that follow one another. */
  const isWithin = new Uint8Array(path.length);
  for (
    let radius = Math.max(RADII[0], 1.5 * resolution);
    radius <= Math.max(RADII[1], 8 * scatter);
    radius *= 2
  ) {
    for (const cluster of clustersOf(path, radius)) {
      if (!isAground.subarray(cluster.from, cluster.to + 1).includes(0)) continue;
      const rest = restIn(path, cluster, Math.max(resolution, 1));
      if (!rest || !isGrounding(path, rest)) continue;
      isAground.fill(1, rest.from, rest.to + 1);
      isWithin.fill(1, rest.from, rest.to);
    }
  }
  return rangesWhere(path.length, (i) => isWithin[i] === 1).map(({ from, to: lastLeg }) => {
    const range = { from, to: lastLeg + 1 };
    const radius = quantileOf(distancesFrom(path, centreOf(path, range), range), 0.9);
    const reason = `It stays within ${shownMetres(Math.max(1, radius))} of one place for ${shownSeconds(path.secondsOf(range))}.`;
    return { ...range, fault: 'aground', reason };
  });
}

/** Cuts a path into runs that keep within a radius of their own mean, and gives those long enough to matter. */
function* clustersOf(path: Path, radius: number): Generator<Range> {
  const { points, length } = path;
  for (let from = 0, to; from < length; from = to + 1) {
    let [x, y, z, count] = [points[3 * from], points[3 * from + 1], points[3 * from + 2], 1];
    to = from;
    for (let i = from + 1; i < length && i - to <= (count > 3 ? STRAYS + 1 : 1); i++) {
      if (path.metresTo(i, x, y, z) > radius) continue;
      count++;
      x += (points[3 * i] - x) / count;
      y += (points[3 * i + 1] - y) / count;
      z += (points[3 * i + 2] - z) / count;
      to = i;
    }
    if (count > 2 && path.secondsOf({ from, to }) >= LEAST_SECONDS) yield { from, to };
  }
}

function centreOf({ points }: Path, { from, to }: Range): Point {
  const stride = Math.ceil((to - from + 1) / 101);
  const length = 1 + Math.floor((to - from) / stride);
  const along = (axis: number): number =>
    medianOf(new Float64Array(length).map((_, k) => points[3 * (from + k * stride) + axis]));
  return [along(0), along(1), along(2)];
}

const distancesFrom = (path: Path, [x, y, z]: Point, { from, to }: Range): Float64Array =>
  new Float64Array(to - from + 1).map((_, k) => path.metresTo(from + k, x, y, z));

interface Rest extends Range {
  centre: Point;
  /** Of the circle that holds most of its fixes, in metres. */
  width: number;
}

/** A cluster without the fixes of its arrival and departure, and with any neighbours that are as near as its own. */
function restIn(path: Path, cluster: Range, least: number): Rest | undefined {
  const centre = centreOf(path, cluster);
  const reach = 3.5 * Math.max(least, medianOf(distancesFrom(path, centre, cluster)));
  const isNear = (i: number, share = 1): boolean => path.metresTo(i, ...centre) <= share * reach;
  let { from, to } = cluster;
  while (!isNear(from)) from++;
  while (!isNear(to)) to--;
  const width = 2 * Math.max(least, quantileOf(distancesFrom(path, centre, { from, to }), 0.9));
  const count = to - from + 1;
  for (let added = 0; added < count && isNear(from - 1, 0.75); added++) from--;
  for (let added = 0; added < count && isNear(to + 1, 0.75); added++) to++;
  return count > 2 ? { from, to, centre, width } : undefined;
}

function isGrounding(path: Path, rest: Rest): boolean {
  const { from, to, centre, width } = rest;
  const seconds = path.secondsOf(rest);
  const count = to - from + 1;
  if (seconds < LEAST_SECONDS) return false;
  /** The furthest that it gets in as much time again, on one side. NaN at an end of the track. */
  const travel = (edge: number, way: number): number => {
    const elapsed = (i: number): number => way * (path.seconds[i] - path.seconds[edge]);
    let most = path.metresTo(edge + way, ...centre) * Math.min(1, seconds / elapsed(edge + way));
    for (let i = edge + 2 * way; elapsed(i) <= seconds && most < 10 * CONTRAST * width; i += way) {
      most = Math.max(most, path.metresTo(i, ...centre));
    }
    return most;
  };
  // A wide rest is poor fixes of one place only if they leap about it, rather than creep.
  const isNoise = (): boolean => {
    const legs = new Float64Array(count - 1).map((_, k) => path.metres(from + k, from + k + 1));
    return count >= 8 && medianOf(legs) > 0.95 * medianOf(distancesFrom(path, centre, rest));
  };
  const sides = [travel(from, -1), travel(to, 1)].filter((metres) => !Number.isNaN(metres));
  const contrast = Math.max(0, ...sides) / width;
  if (width > RADII[1])
    return seconds >= TIDAL_CYCLE && isNoise() && (contrast > 3 || seconds > 4 * TIDAL_CYCLE);
  if (seconds >= STILL.seconds && (width < STILL.speed * seconds || isNoise())) return true;
  // One side may be the other half of a grounding, but slack water can end in a ship.
  return contrast >= CONTRAST && (Math.min(...sides) >= (CONTRAST / 3) * width || isNoise());
}
