import { landOf } from '../geo/land.ts';
import type { Coastline } from '../geo/land-tiles.ts';
import type { Fixes } from './tracks.ts';

/** Each step of a path is tried against the coast at so many places. */
const TRIALS = 4;

/** 1 for each position that is on land. */
export const landAt = (
  { lon, lat }: Pick<Fixes, 'lon' | 'lat'>,
  coastline: Coastline,
): Promise<Uint8Array> =>
  landOf({ rows: 1, columns: lon.length, curvilinear: true, wraps: false, lon, lat }, coastline);

/**
 * Holds each path, in place, at its last position in the water before it reaches the coast. One that
 * starts on land, as in a harbour that the coastline lacks, must first reach the water.
 * @param length The steps of each path.
 * @returns For each path, the first step at which it is ashore, or else `length`.
 */
export async function strand(
  paths: Pick<Fixes, 'lon' | 'lat'>,
  length: number,
  coastline: Coastline,
): Promise<Int32Array> {
  const refined = (values: Float64Array): Float64Array =>
    Float64Array.from({ length: TRIALS * values.length }, (_, i) => {
      const at = Math.floor(i / TRIALS);
      const before =
        at % length === 0 || Number.isNaN(values[at - 1]) ? values[at] : values[at - 1];
      return before + ((values[at] - before) * ((i % TRIALS) + 1)) / TRIALS;
    });
  const [lon, lat] = [refined(paths.lon), refined(paths.lat)];
  const known = (values: Float64Array): Float64Array => values.filter(Number.isFinite);
  const land = await landAt({ lon: known(lon), lat: known(lat) }, coastline);

  const ashoreFrom = new Int32Array(paths.lon.length / length).fill(length);
  for (let path = 0, next = 0; path < ashoreFrom.length; path++) {
    let afloat: number | undefined;
    for (let i = path * length * TRIALS; i < (path + 1) * length * TRIALS; i++) {
      if (Number.isNaN(lon[i])) continue;
      const isLand = land[next++] === 1;
      if (ashoreFrom[path] < length) continue;
      if (!isLand) afloat = i;
      else if (afloat !== undefined) {
        const at = Math.floor(i / TRIALS);
        ashoreFrom[path] = at % length;
        paths.lon.fill(lon[afloat], at, (path + 1) * length);
        paths.lat.fill(lat[afloat], at, (path + 1) * length);
      }
    }
  }
  return ashoreFrom;
}
