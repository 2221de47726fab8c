import { cellCount, cellLat, cellLon, type Grid } from './grid.ts';
import {
  COASTLINE_LEVELS,
  readLandTile,
  TILE_EXTENT,
  tileDegrees,
  type Coastline,
  type Rings,
} from './land-tiles.ts';
import { wrapLon } from './sphere.ts';

type LandTest = (x: number, y: number) => boolean;

/** Returns 1 for each cell whose centre lies on land, and 0 for water. */
export async function readLandMask(grid: Grid, coastline: Coastline): Promise<Uint8Array> {
  const level = COASTLINE_LEVELS[coastline];
  const [size, tileRows] = [tileDegrees(level), 2 ** level];
  // A centre on a tile's border is moved a few metres inside, clear of the edges that clipping left.
  const within = (share: number): number =>
    Math.min(TILE_EXTENT - 0.25, Math.max(0.25, share * TILE_EXTENT));
  const tests = new Array<LandTest | undefined>(2 * tileRows ** 2);
  const land = new Uint8Array(cellCount(grid));
  for (let cell = 0; cell < land.length; cell++) {
    const x = (wrapLon(cellLon(grid, cell), -180) + 180) / size;
    const y = Math.max(0, 90 - cellLat(grid, cell)) / size;
    const column = Math.min(Math.floor(x), 2 * tileRows - 1);
    const row = Math.min(Math.floor(y), tileRows - 1);
    const isLand = (tests[2 * tileRows * row + column] ??= createLandTest(
      await readLandTile(coastline, column, row),
    ));
    land[cell] = Number(isLand(within(x - column), within(y - row)));
  }
  return land;
}

/** Returns 1 for each of some scattered positions that lies on land, and 0 for water. */
export const flagLandPoints = (
  { lon, lat }: Pick<Grid, 'lon' | 'lat'>,
  coastline: Coastline,
): Promise<Uint8Array> =>
  readLandMask(
    { rows: 1, columns: lon.length, curvilinear: true, wraps: false, lon, lat },
    coastline,
  );

/** Counts the edges that a ray to the west crosses, among those in the point's band of latitude. */
function createLandTest(rings: Rings): LandTest {
  const points = rings.reduce((sum, ring) => sum + ring.length / 2, 0);
  const bandHeight = (TILE_EXTENT + 1) / Math.min(1024, 1 + (points >> 3));
  const bands: (number[] | undefined)[] = [];
  for (const ring of rings) {
    for (let to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
      const [y0, y1] = [ring[from + 1], ring[to + 1]];
      const last = Math.floor(Math.max(y0, y1) / bandHeight);
      for (let band = Math.floor(Math.min(y0, y1) / bandHeight); band <= last; band++) {
        (bands[band] ??= []).push(ring[from], y0, ring[to], y1);
      }
    }
  }
  return (x, y) => {
    const edges = bands[Math.floor(y / bandHeight)];
    let inside = false;
    for (let i = 0; edges && i < edges.length; i += 4) {
      const [x0, y0, x1, y1] = [edges[i], edges[i + 1], edges[i + 2], edges[i + 3]];
      if (y0 > y !== y1 > y && x0 + ((y - y0) / (y1 - y0)) * (x1 - x0) < x) inside = !inside;
    }
    return inside;
  };
}
