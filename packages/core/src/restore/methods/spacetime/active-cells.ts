import { MASK } from '../../../contracts/mask.ts';
import { cellCount, cellSizeKm, type Grid } from '../../../geo/grid.ts';
import { findWaterNeighbours, type DomainRule } from '../../domain/classify-cells.ts';

/**
 * The cells for which a series keeps statistics: those that are ever measured, and those near them.
 * Each has a slot, so that cost follows the data and not the size of the grid.
 */
export interface ActiveCells {
  grid: Grid;
  cellKm: number;
  /** `MASK.land` on land, and otherwise 0. */
  land: Int8Array;
  /** −1 for a cell that has no slot. */
  slotByCell: Int32Array;
  cells: Int32Array;
  /** The slots from this one on are the coast, where the velocity is zero. */
  firstCoast: number;
}

/** The radar's error is correlated over about this many cells beyond a measurement. */
const MARGIN_CELLS = 2;

export function indexActiveCells(
  { grid, land: isLand, coast }: DomainRule,
  timesMeasured: ArrayLike<number>,
): ActiveCells {
  const land = new Int8Array(cellCount(grid));
  const slotByCell = new Int32Array(land.length).fill(-1);
  const cells: number[] = [];
  for (let cell = 0; cell < land.length; cell++) {
    if (isLand?.[cell]) land[cell] = MASK.land;
    else if (timesMeasured[cell] > 0) slotByCell[cell] = cells.push(cell) - 1;
  }
  const around = new Int32Array(9);
  for (let ring = 0, slot = 0; ring < MARGIN_CELLS; ring++) {
    for (const end = cells.length; slot < end; slot++) {
      for (const cell of findWaterNeighbours(grid, land, cells[slot], around)) {
        if (cell >= 0 && !land[cell] && slotByCell[cell] < 0)
          slotByCell[cell] = cells.push(cell) - 1;
      }
    }
  }
  const firstCoast = cells.length;
  for (const cell of coast) slotByCell[cell] = cells.push(cell) - 1;
  return {
    grid,
    cellKm: cellSizeKm(grid),
    land,
    slotByCell,
    cells: Int32Array.from(cells),
    firstCoast,
  };
}

/** What each of a slot's nine links counts for in a local average. */
export const LINK_WEIGHTS = Float64Array.of(0.5, 1, 0.5, 1, 0, 1, 0.5, 1, 0.5);

/** For each slot, the slots of its `neighbourhood` that water links it to, and otherwise −1. */
export function linkNeighbours({
  grid,
  land,
  slotByCell,
  cells,
  firstCoast,
}: ActiveCells): Int32Array {
  const links = new Int32Array(9 * cells.length).fill(-1);
  const around = new Int32Array(9);
  for (let slot = 0; slot < firstCoast; slot++) {
    findWaterNeighbours(grid, land, cells[slot], around);
    for (let k = 0; k < 9; k++) {
      if (k !== 4 && around[k] >= 0 && !land[around[k]])
        links[9 * slot + k] = slotByCell[around[k]];
    }
  }
  return links;
}
