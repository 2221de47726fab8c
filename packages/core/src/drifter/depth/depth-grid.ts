import type { Range } from '../../formats/dataset.ts';
import type { Positions } from '../../formats/tables/position-columns.ts';
import { wrapLon } from '../../geo/sphere.ts';
import { findTimeIndex } from '../../trace/time-interpolation.ts';

/** A grid is read in square tiles of this side, and only where the track goes. */
const TILE = 256;
const KEPT_TILES = 64;

/** Holds depths on two axes, each of which may increase or decrease. */
export interface DepthGrid extends Positions {
  read(rows: Range, columns: Range): Promise<Tile>;
}

interface Tile {
  values: Float64Array;
  /** These are the index steps from row to row and from column to column. */
  strides: [row: number, column: number];
}

/** Holds the two stored indices on either side of a value, and the weight of the second. */
type Bracket = [first: number, second: number, share: number];

function createBracketFinder(
  stored: Float64Array,
  isLongitude: boolean,
): (value: number) => Bracket | undefined {
  const { length } = stored;
  const unwrapped = stored.slice();
  for (let i = 1; isLongitude && i < length; i++)
    unwrapped[i] = wrapLon(stored[i], unwrapped[i - 1] - 180);
  const isFalling = unwrapped[0] > unwrapped[length - 1];
  const axis = isFalling ? unwrapped.reverse() : unwrapped;
  const toStoredIndex = (i: number): number => (isFalling ? length - 1 - i : i);
  const [first, last] = [axis[0], axis[length - 1]];
  const seam = first + 360 - last;
  const wraps = isLongitude && seam < 1.5 * (axis[1] - first);
  return (given) => {
    const value = isLongitude ? wrapLon(given, first) : given;
    if (value > last && wraps)
      return [toStoredIndex(length - 1), toStoredIndex(0), (value - last) / seam];
    if (!(value >= first && value <= last)) return undefined;
    const i = Math.min(findTimeIndex(axis, value), length - 2);
    return [toStoredIndex(i), toStoredIndex(i + 1), (value - axis[i]) / (axis[i + 1] - axis[i])];
  };
}

/** Interpolates bilinearly. Where corners are missing, the rest must have half of the weight. */
export async function interpolateDepthGrid(
  grid: DepthGrid,
  { lon, lat }: Positions,
): Promise<Float64Array> {
  const findColumns = createBracketFinder(grid.lon, true);
  const findRows = createBracketFinder(grid.lat, false);
  const tiles = new Map<number, Tile>();
  const findTileRange = (index: number, { length }: Float64Array): Range => {
    const start = index - (index % TILE);
    return { start, count: Math.min(TILE, length - start) };
  };
  const results = new Float64Array(lon.length).fill(NaN);
  for (let i = 0; i < lon.length; i++) {
    const [columns, rows] = [findColumns(lon[i]), findRows(lat[i])];
    if (!columns || !rows) continue;
    let [sum, weights] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const [row, column] = [rows[corner >> 1], columns[corner & 1]];
      const key = Math.floor(row / TILE) * 2 ** 20 + Math.floor(column / TILE);
      let tile = tiles.get(key);
      if (!tile) {
        if (tiles.size === KEPT_TILES) tiles.delete([...tiles.keys()][0]);
        tile = await grid.read(findTileRange(row, grid.lat), findTileRange(column, grid.lon));
        tiles.set(key, tile);
      }
      const value = tile.values[(row % TILE) * tile.strides[0] + (column % TILE) * tile.strides[1]];
      const weight =
        (corner >> 1 ? rows[2] : 1 - rows[2]) * (corner & 1 ? columns[2] : 1 - columns[2]);
      if (Number.isNaN(value)) continue;
      sum += weight * value;
      weights += weight;
    }
    if (weights >= 0.5) results[i] = sum / weights;
  }
  return results;
}
