import { cellIndex, type Grid } from './grid.ts';

/**
 * Writes the 3 × 3 cells round a cell into `out`, row by row from the lower row and column, with
 * −1 beyond the edge of the grid. The cell itself is `out[4]`.
 */
export function listNeighbours(grid: Grid, cell: number, out: Int32Array): Int32Array {
  const row = Math.floor(cell / grid.columns);
  const column = cell - row * grid.columns;
  const isInner = row > 0 && row < grid.rows - 1 && column > 0 && column < grid.columns - 1;
  for (let k = 0, dy = -1; dy <= 1; dy++) {
    for (let dx = -1; dx <= 1; dx++) {
      out[k++] = isInner ? cell + dy * grid.columns + dx : cellIndex(grid, row + dy, column + dx);
    }
  }
  return out;
}

/** Each row gives the index of a corner of the 3 × 3 cells, and of the two cells that flank it. */
export const CORNERS = [
  [0, 1, 3],
  [2, 1, 5],
  [6, 7, 3],
  [8, 7, 5],
] as const;

/** Finds the cells of a set that touch another cell, even by a corner, or if asked the edge. */
export function findBoundaryCells(grid: Grid, set: Uint8Array, edgeCounts: boolean): number[] {
  const around = new Int32Array(9);
  const boundary: number[] = [];
  for (let cell = set.indexOf(1); cell >= 0; cell = set.indexOf(1, cell + 1)) {
    listNeighbours(grid, cell, around);
    for (let k = 0; k < 9; k++) {
      if (around[k] < 0 ? edgeCounts : set[around[k]] === 0) {
        boundary.push(cell);
        break;
      }
    }
  }
  return boundary;
}
