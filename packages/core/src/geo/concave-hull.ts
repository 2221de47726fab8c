import Delaunator from 'delaunator';
import { cellIndex, unitVectors, type Grid } from './grid.ts';
import { EARTH_RADIUS_KM, squaredChord } from './sphere.ts';

/** A regular grid has circumcircles of exactly the radius, which rounding must not exclude. */
const RADIUS_SLACK = 1.001;

/**
 * Adds to `inside` the alpha shape of its cells: every Delaunay triangle whose circumcircle is
 * within the radius, and then every hole that these enclose.
 * @param boundary These cells of `inside` touch a cell outside it. No other can bound a gap.
 * @param anchors These further corners join the shape only by triangles that reach the boundary.
 */
export function growConcaveHull(
  grid: Grid,
  inside: Uint8Array,
  boundary: readonly number[],
  anchors: readonly number[],
  radiusKm: number,
): void {
  const cells = boundary.concat(anchors);
  if (cells.length < 3) return;
  const points = unitVectors(grid, cells);
  // The stereographic projection keeps circles, so it keeps the triangulation of the sphere.
  const plane = new Float64Array(2 * cells.length);
  for (let i = 0; i < cells.length; i++) {
    const scale = 1 / Math.max(1e-9, 1 + points[3 * i + 2]);
    plane[2 * i] = points[3 * i] * scale;
    plane[2 * i + 1] = points[3 * i + 1] * scale;
  }
  const { triangles } = new Delaunator(plane);
  const limit = Math.sin(Math.min((RADIUS_SLACK * radiusKm) / EARTH_RADIUS_KM, Math.PI / 2)) ** 2;

  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [triangles[t], triangles[t + 1], triangles[t + 2]];
    if (Math.min(a, b, c) >= boundary.length) continue;
    const ab = squaredChord(points, a, points, b);
    const bc = squaredChord(points, b, points, c);
    const ca = squaredChord(points, c, points, a);
    // The circumradius is given by R² = a²b²c² / (16 A²), with the area A from Heron's formula.
    if (ab * bc * ca <= limit * (4 * ab * bc - (ab + bc - ca) ** 2)) {
      drawTriangle(grid, inside, cells[a], cells[b], cells[c]);
    }
  }
  fillHoles(grid, inside);
}

/** Marks the cells in or on a triangle of cells, in exact integer arithmetic. */
function drawTriangle(grid: Grid, inside: Uint8Array, a: number, b: number, c: number): void {
  const { columns, wraps } = grid;
  const ax = a % columns;
  const columnNear = (cell: number): number => {
    const column = cell % columns;
    return wraps ? column - columns * Math.round((column - ax) / columns) : column;
  };
  const [bx, cx] = [columnNear(b), columnNear(c)];
  const ay = Math.floor(a / columns);
  const by = Math.floor(b / columns);
  const cy = Math.floor(c / columns);
  const [left, right] = [Math.min(ax, bx, cx), Math.max(ax, bx, cx)];
  for (let y = Math.min(ay, by, cy); y <= Math.max(ay, by, cy); y++) {
    for (let x = left; x <= right; x++) {
      const p = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
      const q = (cx - bx) * (y - by) - (cy - by) * (x - bx);
      const r = (ax - cx) * (y - cy) - (ay - cy) * (x - cx);
      if (Math.min(p, q, r) >= 0 || Math.max(p, q, r) <= 0) inside[cellIndex(grid, y, x)] = 1;
    }
  }
}

/** Marks every cell from which no path along rows and columns leads to the edge of the grid. */
function fillHoles(grid: Grid, inside: Uint8Array): void {
  const { rows, columns, wraps } = grid;
  const OPEN = 2;
  const pending: number[] = [];
  const reach = (cell: number): void => {
    if (cell < 0 || inside[cell] !== 0) return;
    inside[cell] = OPEN;
    pending.push(cell);
  };
  for (let column = 0; column < columns; column++) {
    reach(column);
    reach((rows - 1) * columns + column);
  }
  for (let row = 0; row < rows && !wraps; row++) {
    reach(row * columns);
    reach((row + 1) * columns - 1);
  }
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    const row = Math.floor(cell / columns);
    const column = cell - row * columns;
    reach(cellIndex(grid, row - 1, column));
    reach(cellIndex(grid, row + 1, column));
    reach(cellIndex(grid, row, column - 1));
    reach(cellIndex(grid, row, column + 1));
  }
  for (let cell = 0; cell < inside.length; cell++) inside[cell] = Number(inside[cell] !== OPEN);
}
