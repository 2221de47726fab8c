import { cellLat, cellLon, type Grid } from '../geo/grid.ts';
import type { Coastline } from '../geo/land-tiles.ts';
import { readLandMask } from '../geo/land.ts';
import { distanceKm, KM_PER_DEGREE, unwrapLon } from '../geo/sphere.ts';
import { kmPerDegreeLon } from './local-grid.ts';
import type { Fixes } from './tracks.ts';

/** A path is checked for land at this spacing, so that it cannot jump over a narrow spit. */
const LAND_CHECK_KM = 0.1;
/** A step has at least the first number of checks. Any more must keep the total within the second. */
const [MIN_SUBSTEPS, MAX_LAND_CHECKS] = [4, 1_000_000];
/** A measurement marks as water its own square of this side, and the eight squares round it. */
const SQUARE_KM = 0.2;

/** The places where the ship measured a current count as water, whatever the coastline says. */
export interface Coast {
  coastline: Coastline;
  sailed: Pick<Fixes, 'lon' | 'lat'>;
}

/** Marks with 1 each cell of a grid that is on land. */
export async function maskLandCells(grid: Grid, { coastline, sailed }: Coast): Promise<Uint8Array> {
  const land = await readLandMask(grid, coastline);
  if (sailed.lon.length === 0) return land;
  const [lon0, lat0] = [sailed.lon[0], sailed.lat[0]];
  const findSquare = (lon: number, lat: number): number[] =>
    [(unwrapLon(lon, lon0) - lon0) * kmPerDegreeLon(lat0), (lat - lat0) * KM_PER_DEGREE].map((km) =>
      Math.round(km / SQUARE_KM),
    );
  const water = new Set<string>();
  sailed.lon.forEach((lon, i) => {
    const [x, y] = findSquare(lon, sailed.lat[i]);
    for (let k = 0; k < 9; k++) water.add([x + (k % 3) - 1, y + Math.floor(k / 3) - 1].join());
  });
  return land.map((isLand, cell) =>
    isLand && !water.has(findSquare(cellLon(grid, cell), cellLat(grid, cell)).join()) ? 1 : 0,
  );
}

/** Marks with 1 each position that is on land. */
export const maskLandPositions = (
  { lon, lat }: Pick<Fixes, 'lon' | 'lat'>,
  coast: Coast,
): Promise<Uint8Array> =>
  maskLandCells({ rows: 1, columns: lon.length, curvilinear: true, wraps: false, lon, lat }, coast);

function countSubsteps({ lon, lat }: Pick<Fixes, 'lon' | 'lat'>, length: number): number {
  const longestKm = lon.reduce((most, each, i) => {
    const km = i % length === 0 ? 0 : distanceKm(lon[i - 1], lat[i - 1], each, lat[i]);
    return km > most ? km : most;
  }, 0);
  const wanted = Math.min(longestKm / LAND_CHECK_KM, MAX_LAND_CHECKS / lon.length);
  return Math.max(MIN_SUBSTEPS, Math.ceil(wanted));
}

/**
 * Holds each path, in place, at its last position in the water before it reaches the coast. A path
 * that starts on land, as in a harbour that the coastline lacks, must first reach the water.
 * @param length Each path has this many steps.
 * @returns For each path, the first step at which it is ashore, or else `length`.
 */
export async function strandPaths(
  paths: Pick<Fixes, 'lon' | 'lat'>,
  length: number,
  coast: Coast,
): Promise<Int32Array> {
  const substeps = countSubsteps(paths, length);
  const subdivide = (values: Float64Array): Float64Array =>
    Float64Array.from({ length: substeps * values.length }, (_, i) => {
      const at = Math.floor(i / substeps);
      const before =
        at % length === 0 || Number.isNaN(values[at - 1]) ? values[at] : values[at - 1];
      return before + ((values[at] - before) * ((i % substeps) + 1)) / substeps;
    });
  const [lon, lat] = [subdivide(paths.lon), subdivide(paths.lat)];
  const dropUnknown = (values: Float64Array): Float64Array => values.filter(Number.isFinite);
  const land = await maskLandPositions({ lon: dropUnknown(lon), lat: dropUnknown(lat) }, coast);

  const ashoreFrom = new Int32Array(paths.lon.length / length).fill(length);
  for (let path = 0, next = 0; path < ashoreFrom.length; path++) {
    let lastAfloat: number | undefined;
    for (let i = path * length * substeps; i < (path + 1) * length * substeps; i++) {
      if (Number.isNaN(lon[i])) continue;
      const isLand = land[next++] === 1;
      if (ashoreFrom[path] < length) continue;
      if (!isLand) lastAfloat = i;
      else if (lastAfloat !== undefined) {
        const at = Math.floor(i / substeps);
        ashoreFrom[path] = at % length;
        paths.lon.fill(lon[lastAfloat], at, (path + 1) * length);
        paths.lat.fill(lat[lastAfloat], at, (path + 1) * length);
      }
    }
  }
  return ashoreFrom;
}
