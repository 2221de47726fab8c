import { cellCount, cellIndex, unitVectors, type Grid } from '../geo/grid.ts';

const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
];
/**
 * A real position may lie this many grid steps from where its neighbours extrapolate to. One that
 * many cells share is held to less, since at most one of them can really be there.
 */
const TOLERANCE = { shared: 0.5, single: 5 };
/** A halo that copies the edge of a grid repeats a corner's position in this many cells. */
const HALO_COPIES = 4;

/**
 * Sets to NaN the positions that only hold a place, such as the 0, 0 or −1, −1 that NEMO leaves in
 * blocks of land. A cell that really lies there continues the rows and columns round it, and stays.
 */
export function erasePlaceholders(grid: Grid): void {
  const suspects = findSuspects(grid);
  const placeholders = [...suspects].filter(([cell, tolerance]) => {
    const misfit = measureMisfit(grid, cell, suspects);
    // With no neighbours to judge by, only a position that cells share is sure to be false.
    return misfit === undefined ? tolerance === TOLERANCE.shared : !(misfit <= tolerance);
  });
  for (const [cell] of placeholders) grid.lon[cell] = grid.lat[cell] = NaN;
}

/** Finds the cells whose position could be a placeholder, each with its tolerance. */
function findSuspects(grid: Grid): Map<number, number> {
  const { lon, lat, columns } = grid;
  const isSame = (a: number, b: number): boolean => lon[a] === lon[b] && lat[a] === lat[b];
  // One marker is written as both coordinates. A later change of convention may add 360°.
  const isMarker = (cell: number): boolean =>
    (Number.isInteger(lat[cell]) || Math.abs(lat[cell]) > 90) &&
    (lon[cell] - lat[cell]) % 360 === 0;
  const cellsByPosition = new Map<string, number[]>();
  for (let cell = 0; cell < cellCount(grid); cell++) {
    // The cells of a row along a pole do share their position.
    if (Math.abs(lat[cell]) === 90) continue;
    const isRepeated =
      isSame(cell, cell - 1) ||
      isSame(cell, cell + 1) ||
      isSame(cell, cell - columns) ||
      isSame(cell, cell + columns);
    if (!isRepeated && !isMarker(cell)) continue;
    const position = `${lon[cell]} ${lat[cell]}`;
    const cells = cellsByPosition.get(position);
    if (cells) cells.push(cell);
    else cellsByPosition.set(position, [cell]);
  }
  const suspects = new Map<number, number>();
  for (const cells of cellsByPosition.values()) {
    if (cells.length <= HALO_COPIES && !isMarker(cells[0])) continue;
    const tolerance = cells.length > 2 ? TOLERANCE.shared : TOLERANCE.single;
    for (const cell of cells) suspects.set(cell, tolerance);
  }
  return suspects;
}

/**
 * Extrapolates linearly to a cell from each side, x₀ ≈ 2x₁ − x₂, and returns the least misfit in
 * grid steps. It is undefined if no side has two reliable cells.
 */
function measureMisfit(
  grid: Grid,
  cell: number,
  suspects: ReadonlyMap<number, number>,
): number | undefined {
  if (Math.abs(grid.lat[cell]) > 90) return Infinity;
  const [row, column] = [Math.floor(cell / grid.columns), cell % grid.columns];
  const isReliable = (other: number): boolean =>
    other >= 0 && !suspects.has(other) && !Number.isNaN(grid.lon[other] + grid.lat[other]);
  const misfits = SIDES.flatMap(([up, right]) => {
    const line = [1, 2].map((steps) => cellIndex(grid, row + steps * up, column + steps * right));
    if (!line.every(isReliable)) return [];
    const vectors = unitVectors(grid, [cell, ...line]);
    const step = [0, 1, 2].map((axis) => vectors[3 + axis] - vectors[6 + axis]);
    const miss = step.map((along, axis) => vectors[axis] - vectors[3 + axis] - along);
    return Math.hypot(...step) > 0 ? [Math.hypot(...miss) / Math.hypot(...step)] : [];
  });
  return misfits.length > 0 ? Math.min(...misfits) : undefined;
}
