import { MASK } from '../../contracts/mask.ts';
import type { Grid } from '../../geo/grid.ts';
import { findWaterNeighbours, listCells } from '../domain/classify-cells.ts';

/** A patch holds gap cells that share equations, and the cells around them. It is solved by itself. */
export interface Patch {
  /** Each node lies in this cell. The first `gaps` are unknown and ascending, and the rest are known. */
  cells: number[];
  gaps: number;
  /** A site is a node at or next to a gap. Each has its 3 × 3 nodes here, with −1 where there is none. */
  sites: Int32Array;
}

/** @param noSlip If it is true, land takes part with zero velocity. Otherwise land is a free edge. */
export function* findPatches(grid: Grid, mask: Int8Array, noSlip: boolean): Generator<Patch> {
  const [IS_SITE, IS_QUEUED] = [1, 2];
  const state = new Uint8Array(mask.length);
  const nodeByCell = new Int32Array(mask.length).fill(-1);
  const [around, further] = [new Int32Array(9), new Int32Array(9)];
  const isWet = (cell: number): boolean =>
    mask[cell] === MASK.measured || mask[cell] === MASK.filled;

  for (const seed of listCells(mask, MASK.filled)) {
    if (state[seed] & IS_QUEUED) continue;
    state[seed] |= IS_QUEUED;
    const cells = [seed];
    const siteCells: number[] = [];
    for (const gap of cells) {
      for (const site of findWaterNeighbours(grid, mask, gap, around)) {
        if (site < 0 || !isWet(site) || state[site] & IS_SITE) continue;
        state[site] |= IS_SITE;
        siteCells.push(site);
        findWaterNeighbours(grid, mask, site, further);
        for (let k = 0; k < 9; k++) {
          const next = further[k];
          if (next < 0 || mask[next] !== MASK.filled || state[next] & IS_QUEUED) continue;
          state[next] |= IS_QUEUED;
          cells.push(next);
        }
      }
    }

    const gaps = cells.sort((a, b) => a - b).length;
    cells.forEach((cell, node) => (nodeByCell[cell] = node));
    const sites = new Int32Array(9 * siteCells.length).fill(-1);
    for (let s = 0; s < siteCells.length; s++) {
      findWaterNeighbours(grid, mask, siteCells[s], around);
      for (let k = 0; k < 9; k++) {
        const cell = around[k];
        if (cell < 0 || !(isWet(cell) || (noSlip && mask[cell] === MASK.land))) continue;
        if (nodeByCell[cell] < 0) nodeByCell[cell] = cells.push(cell) - 1;
        sites[9 * s + k] = nodeByCell[cell];
      }
    }
    for (const cell of cells) nodeByCell[cell] = -1;
    yield { cells, gaps, sites };
  }
}
