import { cellCount, type Grid } from '../geo/grid.ts';
import { KM_PER_DEGREE } from '../geo/sphere.ts';
import type { Ensemble, ParticleRange } from './ensemble.ts';
import {
  encloseWithMargin,
  findExtremeCorners,
  kmPerDegreeLon,
  layOutGrid,
  measureSidesKm,
} from './local-grid.ts';
import { estimateDensity } from './position-estimate.ts';

const CELLS = 128;
/** This share of the longer side is added as room for the tails of the kernels. */
const MARGIN = 0.25;
/** A pixel of a density may span several cells, so it is shared out in this many parts each way. */
const SPLIT = 4;

/** Lays out the one grid that serves every release and time. */
export function planDensityGrid(members: Ensemble): Grid {
  const bounds = encloseWithMargin(findExtremeCorners(members), MARGIN, 0.01);
  return layOutGrid(bounds, Math.max(...measureSidesKm(bounds)) / (CELLS - 1.001));
}

/**
 * Maps the probability density in 1/km², which is NaN before the release. Mass is deposited
 * bilinearly, so the total stays 1 even while the cloud is smaller than a cell.
 */
export async function computeDensityMap(
  grid: Grid,
  members: Ensemble,
  particles: ParticleRange,
  record: number,
): Promise<Float64Array> {
  const map = new Float64Array(cellCount(grid));
  if (particles[1] === 0) return map.fill(NaN);
  const { rows, columns } = grid;
  const [width, height] = [grid.lon[1] - grid.lon[0], grid.lat[1] - grid.lat[0]];
  const deposit = (lon: number, lat: number, mass: number): void => {
    const [x, y] = [(lon - grid.lon[0]) / width, (lat - grid.lat[0]) / height];
    if (!(x >= 0 && y >= 0 && x < columns - 1 && y < rows - 1)) return;
    const [cell, east, north] = [Math.floor(y) * columns + Math.floor(x), x % 1, y % 1];
    map[cell] += mass * (1 - east) * (1 - north);
    map[cell + 1] += mass * east * (1 - north);
    map[cell + columns] += mass * (1 - east) * north;
    map[cell + columns + 1] += mass * east * north;
  };
  const density = await estimateDensity(members, particles, record);
  if (density) density.forEachMass(SPLIT, deposit);
  else {
    const { lon, lat } = members.collectCloud(particles, record);
    deposit(lon[0], lat[0], 1);
  }
  const areas = grid.lat.map((lat) => width * kmPerDegreeLon(lat) * height * KM_PER_DEGREE);
  return map.map((mass, cell) => mass / areas[Math.floor(cell / columns)]);
}
