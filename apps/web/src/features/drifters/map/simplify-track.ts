import { KM_PER_DEGREE, RADIANS_PER_DEGREE, unwrapLon } from '@seamend/core/geo/sphere';
import type { Pixel, Projection } from '../../../map/projection.ts';

interface Positions {
  lon: Float64Array;
  lat: Float64Array;
}

/** Such a track is drawn in a time that depends on the screen, and not on its own length. */
export interface DrawableTrack extends Positions {
  /** `reaches[k][j]` bounds how many metres the 2ᵏ legs from fix j·2ᵏ stray from that fix. */
  reaches: Float32Array[];
}

/** A waypoint is a fix that stands for those up to the next waypoint. */
export interface Waypoint {
  index: number;
  pixel: Pixel | undefined;
}

/** No detail is added to a line that has this many points. */
const MAX_WAYPOINTS = 5000;
const FINEST_PIXELS = 0.5;
/** A stretch that starts behind the Earth and is shorter than this is taken to stay there. */
const HIDDEN_REACH_M = 300_000;

export function computeReaches({ lon, lat }: Positions): Float32Array[] {
  const metres = (i: number, j: number): number => {
    const cosLat = Math.cos(Math.min(Math.abs(lat[i]), Math.abs(lat[j])) * RADIANS_PER_DEGREE);
    const east = unwrapLon(lon[j] - lon[i], 0) * cosLat;
    return 1000 * KM_PER_DEGREE * Math.sqrt(east ** 2 + (lat[j] - lat[i]) ** 2);
  };
  const reaches = [new Float32Array(Math.max(0, lon.length - 1)).map((_, i) => metres(i, i + 1))];
  for (let half = 1, finer = reaches[0]; finer.length > 1; half *= 2) {
    const halves = finer;
    finer = new Float32Array(Math.ceil(halves.length / 2)).map((_, j) =>
      2 * j + 1 < halves.length
        ? Math.max(halves[2 * j], metres(2 * j * half, (2 * j + 1) * half) + halves[2 * j + 1])
        : halves[2 * j],
    );
    reaches.push(finer);
  }
  return reaches;
}

/**
 * Picks the fixes that give a track its shape on the screen, in order. The stretches that reach
 * furthest are halved first, so that a lone spike among a million fixes is never lost.
 */
export function simplifyTrack(
  { lon, lat, reaches }: DrawableTrack,
  projection: Projection,
  most = MAX_WAYPOINTS,
): Waypoint[] {
  type Stretch = Waypoint & { level: number };
  const { width, height, metresPerPixel } = projection;
  const stretchFrom = (index: number, level: number): Stretch => ({
    index,
    level,
    pixel: projection.toPixel([lon[index], lat[index]]),
  });
  const isCoarse = ({ index, level, pixel }: Stretch, tolerance: number): boolean => {
    const metres = level > 0 ? reaches[level][index >> level] : 0;
    if (!pixel) return metres > HIDDEN_REACH_M;
    const outside = Math.max(-pixel[0], -pixel[1], pixel[0] - width, pixel[1] - height);
    // The distance outside the screen is halved, since the scale varies across the screen.
    return metres / metresPerPixel > Math.max(tolerance, outside / 2);
  };
  const refine = (stretch: Stretch, tolerance: number, into: Stretch[]): void => {
    // The cap is for a track that leaps at every fix, which would be drawn whole.
    if (into.length > 4 * most || !isCoarse(stretch, tolerance)) return void into.push(stretch);
    const level = stretch.level - 1;
    const middle = stretch.index + 2 ** level;
    refine({ index: stretch.index, level, pixel: stretch.pixel }, tolerance, into);
    if (middle < lon.length - 1) refine(stretchFrom(middle, level), tolerance, into);
  };

  if (lon.length === 0) return [];
  let stretches = lon.length > 1 ? [stretchFrom(0, reaches.length - 1)] : [];
  for (let tolerance = 4 * width; tolerance >= FINEST_PIXELS; tolerance /= Math.SQRT2) {
    const finer: Stretch[] = [];
    for (const stretch of stretches) refine(stretch, tolerance, finer);
    stretches = finer;
    if (stretches.length > most) break;
  }
  return [...stretches, stretchFrom(lon.length - 1, 0)];
}
