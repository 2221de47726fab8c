import type { Warn } from '../contracts/warnings.ts';
import type { Grid } from './grid.ts';
import { listNeighbours } from './neighbours.ts';

/** Along any coast a few cells disagree. This share of them means unknown water, or wrong positions. */
const SUSPECT_SHARE = 0.1;
/** A patch of land is doubted when this share of the cells round it are measured on supposed land. */
const DOUBTFUL_SHARE = 0.5;

/** A patch is a set of land cells that touch each other, even by a corner. */
interface Patch {
  cells: number[];
  /** These cells border the patch. */
  shore: Set<number>;
  reachesEdge: boolean;
}

/**
 * Makes a coastline's land agree with the data, in place. A cell that ever holds a measurement is
 * water. So is a gap with nothing but such cells round it, where the coastline has mainland.
 * @param timesMeasured This counts, for each cell, the frames in which it is measured.
 */
export function correctLand(
  grid: Grid,
  land: Uint8Array,
  timesMeasured: ArrayLike<number>,
  warn: Warn,
): void {
  const mapped = land.slice();
  let [measured, ashore] = [0, 0];
  for (let cell = 0; cell < land.length; cell++) {
    if (timesMeasured[cell] === 0) continue;
    measured++;
    ashore += land[cell];
    land[cell] = 0;
  }
  if (ashore === 0) return;
  if (ashore > SUSPECT_SHARE * measured) {
    warn(
      'coastline-doubt',
      `${ashore} of the ${measured} cells with data lie on land by the coastline, and count as water; either it lacks this water, or the positions are wrong.`,
    );
  }

  // Radars often give vectors over the rim of a real island, which must not make it vanish.
  const isMainland = new Uint8Array(land.length);
  for (const { cells, reachesEdge } of findPatches(grid, mapped)) {
    if (reachesEdge) for (const cell of cells) isMainland[cell] = 1;
  }
  let [flooded, doubted] = [0, 0];
  for (const { cells, shore, reachesEdge } of findPatches(grid, land)) {
    if (reachesEdge) continue;
    const disputed = [...shore].filter((cell) => mapped[cell]).length;
    if (disputed === shore.size && isMainland[cells[0]]) {
      for (const cell of cells) land[cell] = 0;
      flooded += cells.length;
    } else if (disputed >= DOUBTFUL_SHARE * shore.size) doubted += cells.length;
  }
  if (flooded > 0) {
    warn(
      'coastline-doubt',
      `Cells that the coastline calls land, but that measured water encloses, count as gaps in the water, though they may be islands: ${flooded}.`,
    );
  }
  if (doubted > 0) {
    warn(
      'coastline-doubt',
      `Cells that the coastline calls land stay land, though the currents beside them were measured on its land too: ${doubted}; if they are water, restore with {option:land} off.`,
    );
  }
}

function findPatches(grid: Grid, land: Uint8Array): Patch[] {
  const unseen = land.slice();
  const around = new Int32Array(9);
  const patches: Patch[] = [];
  for (let first = unseen.indexOf(1); first >= 0; first = unseen.indexOf(1, first + 1)) {
    const patch: Patch = { cells: [first], shore: new Set(), reachesEdge: false };
    unseen[first] = 0;
    for (const cell of patch.cells) {
      for (const next of listNeighbours(grid, cell, around)) {
        if (next < 0) patch.reachesEdge = true;
        else if (!land[next]) patch.shore.add(next);
        else if (unseen[next]) {
          unseen[next] = 0;
          patch.cells.push(next);
        }
      }
    }
    patches.push(patch);
  }
  return patches;
}
