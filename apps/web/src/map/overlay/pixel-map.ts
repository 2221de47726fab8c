import type { CellGrid, GridPoint } from '../field/cell-grid.ts';
import type { Field } from '../field/field.ts';
import type { Projection } from '../projection.ts';

/** This tells which cell lies under each pixel, or −1. It holds until the camera moves. */
interface PixelMap {
  width: number;
  height: number;
  /** Each pixel of the map is so many CSS pixels wide. */
  pixelSize: number;
  cells: Int32Array;
}

/** A larger screen gets larger pixels, which keeps the globe quick to drag. */
const MAX_PIXELS = 2_100_000;
const BLOCK = 32;
/** A cell may be drawn this many pixels from its true place. */
const TOLERANCE = 0.3;

const pixelMaps = new WeakMap<Projection, WeakMap<CellGrid, PixelMap>>();

/** Frames share their grid, so its pixel map is computed once for each place of the camera. */
export function findPixelMap(grid: CellGrid, projection: Projection): PixelMap {
  const byGrid = pixelMaps.get(projection) ?? new WeakMap<CellGrid, PixelMap>();
  const pixels = byGrid.get(grid) ?? computePixelMap(grid, projection);
  pixelMaps.set(projection, byGrid.set(grid, pixels));
  return pixels;
}

/**
 * Only the corners of blocks are projected, and the pixels between them interpolated. A block is
 * quartered where that would not be true: at the Earth's edge, and at the seam of a global grid.
 */
function computePixelMap(grid: CellGrid, projection: Projection): PixelMap {
  const pixelSize = Math.ceil(Math.sqrt((projection.width * projection.height) / MAX_PIXELS));
  const [width, height] = [projection.width, projection.height].map((n) =>
    Math.ceil(n / pixelSize),
  );
  const cells = new Int32Array(width * height).fill(-1);
  const known = new Map<number, GridPoint | undefined>();
  const locatePixel = (x: number, y: number): GridPoint | undefined => {
    const key = y * (width + 2 * BLOCK) + x;
    if (!known.has(key)) {
      const position = projection.toPosition([(x + 0.5) * pixelSize, (y + 0.5) * pixelSize]);
      known.set(key, position && grid.locate(position));
    }
    return known.get(key);
  };

  const interpolate = (
    left: number,
    top: number,
    size: number,
    [a, b, c, d]: GridPoint[],
  ): void => {
    for (let j = 0; j < size && top + j < height; j++) {
      const down = j / size;
      const [x, y] = [a[0] + down * (c[0] - a[0]), a[1] + down * (c[1] - a[1])];
      const dx = (b[0] + down * (d[0] - b[0]) - x) / size;
      const dy = (b[1] + down * (d[1] - b[1]) - y) / size;
      for (let i = 0; i < size && left + i < width; i++) {
        cells[(top + j) * width + left + i] = grid.findCell(x + i * dx, y + i * dy);
      }
    }
  };

  const cover = (left: number, top: number, size: number): void => {
    if (left >= width || top >= height) return;
    if (size === 1) {
      const point = locatePixel(left, top);
      if (point) cells[top * width + left] = grid.findCell(...point);
      return;
    }
    const half = size / 2;
    const points = [0, 1, 2, 3]
      .map((k) => locatePixel(left + (k & 1) * size, top + (k >> 1) * size))
      .concat([locatePixel(left + half, top + half)])
      .filter((point) => point !== undefined);
    const isWhole = points.length === 5;
    if (points.length === 0 || ((isWhole || size < BLOCK) && areBeyondOneEdge(grid, points)))
      return;
    if (isWhole && isBilinear(points, size)) interpolate(left, top, size, points);
    else for (let k = 0; k < 4; k++) cover(left + (k & 1) * half, top + (k >> 1) * half, half);
  };

  for (let top = 0; top < height; top += BLOCK) {
    for (let left = 0; left < width; left += BLOCK) cover(left, top, BLOCK);
  }
  return { width, height, pixelSize, cells };
}

const areBeyondOneEdge = ({ columns, rows }: CellGrid, points: GridPoint[]): boolean =>
  [columns, rows].some(
    (length, axis) =>
      points.every((point) => point[axis] < -1) || points.every((point) => point[axis] > length),
  );

/** Tells whether a block's middle is where its corners would put it. */
function isBilinear([a, b, c, d, middle]: GridPoint[], size: number): boolean {
  const SLIVER_OF_CELL = 0.02;
  const apart = (p: GridPoint, q: GridPoint): number => Math.hypot(p[0] - q[0], p[1] - q[1]);
  const cellsPerPixel = Math.min(apart(a, b), apart(a, c), apart(d, b), apart(d, c)) / size;
  const mean = (axis: number): number => (a[axis] + b[axis] + c[axis] + d[axis]) / 4;
  return apart(middle, [mean(0), mean(1)]) < Math.max(SLIVER_OF_CELL, TOLERANCE * cellsPerPixel);
}

/** A pane is a field with the strip of the screen that shows it. A swipe has two. */
export interface Pane {
  field: Field;
  values: Float32Array;
  /** A restoration would fill these cells. */
  previewCells?: Uint32Array;
  pixels: PixelMap;
  /** The edges are in CSS pixels. */
  left: number;
  right: number;
}

/** Returns −1 where there is no cell. */
export function findCellAtPixel({ pixels, left, right }: Pane, x: number, y: number): number {
  const [column, row] = [Math.floor(x / pixels.pixelSize), Math.floor(y / pixels.pixelSize)];
  const isWithin = x >= left && x < right && row >= 0 && row < pixels.height;
  return isWithin ? pixels.cells[row * pixels.width + column] : -1;
}
