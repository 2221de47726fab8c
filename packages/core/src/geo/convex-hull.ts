import { cellCount, type Grid } from './grid.ts';

/** A centre counts as inside within this share of a cell, so rounding cannot exclude the outline. */
const TOLERANCE = 0.05;

type Point = [x: number, y: number];

/**
 * Returns 1 for each cell inside the convex hull of some cells. The hull is convex in longitude and
 * latitude, or in rows and columns where the grid is curvilinear.
 */
export function maskConvexHull(grid: Grid, cells: readonly number[]): Uint8Array {
  const { rows, columns } = grid;
  const inside = new Uint8Array(cellCount(grid));
  if (cells.length === 0) return inside;
  const seam = findSeam(grid, cells);
  const first = seam ?? 0;
  const xs = Float64Array.from({ length: columns }, (_, i) => {
    const column = (first + i) % columns;
    return grid.curvilinear ? i : grid.lon[column] + (column < first ? 360 : 0);
  });
  const ys = grid.curvilinear ? Float64Array.from({ length: rows }, (_, row) => row) : grid.lat;

  // Only the ends of each row can be corners.
  const wests = new Float64Array(rows).fill(Infinity);
  const easts = new Float64Array(rows).fill(-Infinity);
  for (const cell of cells) {
    const row = Math.floor(cell / columns);
    const x = xs[(cell - first + columns) % columns];
    wests[row] = Math.min(wests[row], seam === undefined ? xs[0] : x);
    easts[row] = Math.max(easts[row], seam === undefined ? xs[columns - 1] : x);
  }
  const west = computeConvexEnvelope(wests, ys);
  const negatedEast = computeConvexEnvelope(
    easts.map((x) => -x),
    ys,
  );

  const slack = (TOLERANCE * (xs[columns - 1] - xs[0])) / (columns - 1);
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < columns && xs[i] <= slack - negatedEast[row]; i++) {
      if (xs[i] >= west[row] - slack) inside[row * columns + ((first + i) % columns)] = 1;
    }
  }
  return inside;
}

/**
 * Finds the column at which to cut a global grid open: the end of its widest stretch without cells.
 * It is undefined if the cells circle the globe, so that their hull is a band of latitudes.
 */
function findSeam({ columns, wraps }: Grid, cells: readonly number[]): number | undefined {
  if (!wraps) return 0;
  const used = [...new Set(cells.map((cell) => cell % columns))].sort((a, b) => a - b);
  const steps = used.map(
    (column, i) => column - (i ? used[i - 1] : used[used.length - 1] - columns),
  );
  const widest = steps.reduce((best, step, i) => (step > steps[best] ? i : best), 0);
  return steps[widest] > columns / 4 ? used[widest] : undefined;
}

/** Computes the greatest convex function of y that is nowhere above x (Andrew's monotone chain). */
function computeConvexEnvelope(xs: Float64Array, ys: Float64Array): Float64Array {
  const interpolateX = ([x0, y0]: Point, [x1, y1]: Point, y: number): number =>
    x0 + ((y - y0) / (y1 - y0)) * (x1 - x0);
  const chain: Point[] = [];
  xs.forEach((x, row) => {
    if (x === Infinity) return;
    const point: Point = [x, ys[row]];
    for (let n = chain.length; n >= 2; n--) {
      if (chain[n - 1][0] < interpolateX(chain[n - 2], point, chain[n - 1][1])) break;
      chain.pop();
    }
    chain.push(point);
  });
  let next = 0;
  return ys.map((y) => {
    while (next < chain.length && chain[next][1] < y) next++;
    if (next < chain.length && chain[next][1] === y) return chain[next][0];
    return next === 0 || next === chain.length
      ? Infinity
      : interpolateX(chain[next - 1], chain[next], y);
  });
}
