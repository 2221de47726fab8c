import { cellIndex, type Grid } from '../../geo/grid.ts';

/** Lists, row by row, the cells of the grid that lie within `radius` cells of `centre`. */
export function listDiscCells(grid: Grid, centre: number, radius: number): number[] {
  const [row, column] = [Math.floor(centre / grid.columns), centre % grid.columns];
  const reach = Math.floor(radius);
  const cells: number[] = [];
  for (let y = -reach; y <= reach; y++) {
    for (let x = -reach; x <= reach; x++) {
      const cell = cellIndex(grid, row + y, column + x);
      if (cell >= 0 && x * x + y * y <= radius ** 2) cells.push(cell);
    }
  }
  return cells;
}
