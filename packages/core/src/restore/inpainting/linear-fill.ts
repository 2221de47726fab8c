import { MASK } from '../../contracts/mask.ts';
import { cellSizeKm, type Grid } from '../../geo/grid.ts';
import { conjugateGradients } from '../../numerics/conjugate-gradients.ts';
import { SplineEnergy } from './spline-energy.ts';
import { levelLineTurner } from '../methods/transport/fill.ts';
import { buildMultigrid } from '../../numerics/multigrid.ts';
import { findPatches } from './patches.ts';

export interface ContinuationSettings {
  landIsStill: boolean;
  /** Undefined for diffusion alone. */
  diffusivity: number | undefined;
}

const TOLERANCE = 1e-3;

/**
 * The transport fill with its level lines held where `filled` has them, which makes it linear. The
 * function that it gives fills the gaps of any map in place, from the map's measured cells.
 */
export function buildLinearFill(
  grid: Grid,
  mask: Int8Array,
  filled: Float64Array,
  { landIsStill, diffusivity }: ContinuationSettings,
): (map: Float64Array) => void {
  const cellKm = cellSizeKm(grid);
  const turn =
    diffusivity === undefined ? undefined : levelLineTurner(grid, mask, filled, diffusivity);
  const fills = Array.from(findPatches(grid, mask, landIsStill), (patch) => {
    const { cells, gaps } = patch;
    if (cells.length === gaps)
      return (map: Float64Array) => cells.forEach((cell) => (map[cell] = 0));
    const energy = new SplineEnergy(grid, cellKm, patch);
    const values = Float64Array.from(cells, (cell) =>
      mask[cell] === MASK.land ? 0 : filled[cell],
    );
    turn?.(energy, values, 1);
    const solver = buildMultigrid(energy.matrix(), cells.slice(0, gaps), grid.columns);
    const operator = {
      rows: gaps,
      columns: gaps,
      multiply: (x: Float64Array) => energy.gradient(x),
    };
    return (map: Float64Array) => {
      for (let node = 0; node < cells.length; node++)
        values[node] = mask[cells[node]] === MASK.measured ? map[cells[node]] : 0;
      const pull = energy.gradient(values);
      const solution = solver.isExact
        ? solver.solve(pull)
        : conjugateGradients(operator, pull, { precondition: solver.solve, tolerance: TOLERANCE })
            .solution;
      for (let node = 0; node < gaps; node++) map[cells[node]] = -solution[node];
    };
  });
  return (map) => fills.forEach((fill) => fill(map));
}
