import { cellCount, type Grid } from '../geo/grid.ts';
import { KM_PER_DEGREE } from '../geo/sphere.ts';
import { findExtremeCorners } from './map-layout.ts';
import type { Ensemble, ParticleRange } from './ensemble.ts';
import { enclosePlaces, layOutGrid, kmPerDegreeLon, measureSidesKm } from './local-grid.ts';
import { estimateDensity } from './position-estimate.ts';

const CELLS = 128;
/** Of the longer side: room for the tails of the kernels. */
const MARGIN = 0.25;
/** A pixel of a density may span several cells, so it is shared out in this many parts each way. */
const SPLIT = 4;

/** One grid for every release and time. */
export function planDensityGrid(members: Ensemble): Grid {
  const corners = findExtremeCorners(members);
  const bounds = enclosePlaces(
    corners,
    Math.max(0.01, MARGIN * Math.max(...measureSidesKm(enclosePlaces(corners)))),
  );
  return layOutGrid(bounds, Math.max(...measureSidesKm(bounds)) / (CELLS - 1.001));
}

/** In 1/km². It keeps its total of 1 even while the cloud is smaller than a cell. NaN before the release. */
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
