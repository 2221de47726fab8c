import { mkdir, rename, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import {
  COASTLINE_LEVELS,
  coastlinePath,
  type Coastline,
} from '../packages/core/src/geo/land-tiles.ts';
import { cutTiles } from './land/tiles.ts';
import { readWater, simplifyShores } from './land/water.ts';

/** A shore may move by the tolerance to save points, and smaller lakes and rivers are dropped. */
const DETAIL: Record<Coastline, { toleranceKm: number; leastKm2: number }> = {
  coarse: { toleranceKm: 6, leastKm2: 2000 },
  fast: { toleranceKm: 0.5, leastKm2: 10 },
  accurate: { toleranceKm: 0, leastKm2: 10 },
  inland: { toleranceKm: 1, leastKm2: 10 },
};
/** The shores of the source are already simplified by this much. */
const SOURCE_TOLERANCE_KM = 0.1;

const CODE = [
  './build-land.ts',
  './land/tiles.ts',
  './land/water.ts',
  '../packages/core/src/geo/land-tiles.ts',
];

/** Cuts each coastline into tiles, unless they are newer than the code that makes them. */
export async function buildLand(): Promise<void> {
  const changes = await Promise.all(CODE.map((path) => stat(new URL(path, import.meta.url))));
  const stale: Coastline[] = [];
  for (const coastline of Object.keys(DETAIL) as Coastline[]) {
    const built = (await stat(coastlinePath(coastline)).catch(() => undefined))?.mtimeMs ?? 0;
    if (changes.some(({ mtimeMs }) => mtimeMs >= built)) stale.push(coastline);
  }
  if (stale.length === 0) return;

  // The sources are parsed one at a time, since each takes some hundreds of megabytes.
  const lakes = await readWater('lakes', DETAIL.accurate.leastKm2);
  const rivers = await readWater('rivers', DETAIL.accurate.leastKm2);
  const seas = await readWater('seas', 0);
  for (const coastline of stale) {
    const { toleranceKm, leastKm2 } = DETAIL[coastline];
    const inland = [lakes, rivers].map((all) => all.filter(({ areaKm2 }) => areaKm2 >= leastKm2));
    const waters = coastline === 'inland' ? [inland.flat()] : [seas, ...inland];
    const layers = waters.map((bodies) => simplifyShores(bodies, toleranceKm));
    const seamKm = SOURCE_TOLERANCE_KM + toleranceKm;
    const path = coastlinePath(coastline);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(`${path}.part`, cutTiles(layers, COASTLINE_LEVELS[coastline], seamKm));
    await rename(`${path}.part`, path);
  }
}
