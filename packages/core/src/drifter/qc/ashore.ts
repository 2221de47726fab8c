import { INLAND_SHORE_KM, type Coastline } from '../../geo/land-tiles.ts';
import { flagLandPoints } from '../../geo/land.ts';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../../geo/sphere.ts';
import { median } from '../../numerics/statistics.ts';
import { pickFixes, type Fixes, type Range } from '../editing/fixes.ts';
import type { CartesianTrack } from './cartesian-track.ts';
import {
  ADRIFT,
  findRanges,
  formatDistance,
  formatDuration,
  type FlaggedSegment,
} from './segments.ts';

/** The mapped shore of the sea may be wrong by this much. */
const SHORE_KM = 0.5;
/** Only water carries a drifter at the speed of a drift for this long. */
const CREEK_SECONDS = 3 * 3600;
/** No flood tide carries a drifter further than this up a river. */
const FLOOD_METRES = 20_000;
/** A track with more of its drift on land than this is in water that the coastline lacks. */
const LAKE_SHARE = 0.9;

/** Flags each fix that is on land, by its depth where that is known and else by the coastline. */
export async function flagFixesOnLand(
  track: Fixes,
  { fixes }: CartesianTrack,
  depths: Float64Array | undefined,
): Promise<Uint8Array> {
  return (await flagLandPoints(pickFixes(track, fixes), 'accurate')).map((mapped, i) => {
    const depth = depths?.[fixes[i]] ?? NaN;
    return Number.isNaN(depth) ? mapped : Number(depth < 0);
  });
}

/**
 * Finds the segments on land among fixes that seem to drift. A bathymetry is always believed. The
 * coastline lacks ponds, creeks and marshes, so it counts only where no water explains the motion.
 */
export async function findSegmentsOnLand(
  track: Fixes,
  path: CartesianTrack,
  { isLand, isFlagged, breaks }: Record<'isLand' | 'isFlagged' | 'breaks', Uint8Array>,
  depths: Float64Array | undefined,
): Promise<FlaggedSegment[]> {
  const runs = findRanges(path.length, (i) => isLand[i] === 1 && !isFlagged[i]);
  const count = runs.reduce((sum, { from, to }) => sum + to - from + 1, 0);
  if (count > LAKE_SHARE * isFlagged.reduce((sum, flag) => sum - flag, path.length)) return [];
  const middles = runs.map(({ from, to }) => path.fixes[(from + to) >> 1]);
  const isInland = await areInland(track, middles);
  /** A drifter on a river or a lake travels, whereas the fixes of one in a shed only jump about. */
  const isAfloat = ({ from, to }: Range): boolean => {
    const middle = (from + to) >> 1;
    const halves = Float64Array.from({ length: to - middle }, (_, k) =>
      path.metres(from + k, middle + k + 1),
    );
    return median(halves) > 1000 * SHORE_KM;
  };
  const explainRun = (run: Range, k: number): string | undefined => {
    const duration = formatDuration(path.measureSeconds(run));
    const lasting = run.to > run.from ? ` for ${duration}` : '';
    if (depths && depths[middles[k]] < 0)
      return `The bathymetry puts it above sea level${lasting}.`;
    if (!isInland[k]) return undefined;
    const isFromSea = isFlagged[run.from - 1] === 0 && breaks[run.from - 1] === ADRIFT;
    const isToSea = isFlagged[run.to + 1] === 0 && breaks[run.to] === ADRIFT;
    if (path.measureSeconds(run) < CREEK_SECONDS || !(isFromSea || isToSea || isAfloat(run)))
      return `It is over ${formatDistance(1000 * SHORE_KM)} inland${lasting}.`;
    const metres = path.metres(run.from, run.to);
    return isFromSea && metres > FLOOD_METRES
      ? `It crosses ${formatDistance(metres)} of land in ${duration}.`
      : undefined;
  };
  return runs.flatMap((run, k): FlaggedSegment[] => {
    const reason = explainRun(run, k);
    return reason ? [{ ...run, fault: 'land', reason }] : [];
  });
}

/** Tells for each fix whether it is further from all water than the error of the mapped shore. */
async function areInland(track: Fixes, fixes: number[]): Promise<boolean[]> {
  const circles = await Promise.all([
    areRingedByLand(track, fixes, SHORE_KM, 'accurate'),
    areRingedByLand(track, fixes, INLAND_SHORE_KM / 2, 'inland'),
    areRingedByLand(track, fixes, INLAND_SHORE_KM, 'inland'),
  ]);
  return fixes.map((_, k) => circles.every((isLand) => isLand[k]));
}

async function areRingedByLand(
  track: Fixes,
  fixes: number[],
  radiusKm: number,
  coastline: Coastline,
): Promise<boolean[]> {
  const POINTS = 8;
  const degrees = radiusKm / KM_PER_DEGREE;
  const centres = fixes.flatMap((fix) => Array<number>(POINTS).fill(fix));
  const circles = pickFixes(track, centres);
  circles.lat.forEach((lat, k) => {
    const angle = (2 * Math.PI * k) / POINTS;
    circles.lon[k] += (degrees * Math.cos(angle)) / Math.cos(lat * RADIANS_PER_DEGREE);
    circles.lat[k] += degrees * Math.sin(angle);
  });
  const isLand = await flagLandPoints(circles, coastline);
  return fixes.map((_, k) => !isLand.subarray(k * POINTS, (k + 1) * POINTS).includes(0));
}
