import { MASK } from '../../contracts/mask.ts';
import { cellSizeKm, type Grid } from '../../geo/grid.ts';
import { conjugateGradients } from '../../numerics/conjugate-gradients.ts';
import { findPatches } from './patches.ts';
import { SplineEnergy } from './spline-energy.ts';

/** Sets the diffusion tensor of a patch, given the filled values at its nodes. */
export type OrientDiffusion = (energy: SplineEnergy, values: Float64Array) => void;

/** Fills the gaps of a map in place, as a linear function of the map's measured cells. */
export type LinearFill = (map: Float64Array) => void;

const TOLERANCE = 1e-3;

/**
 * Prepares to fill many maps that have the same gaps, each by a spline in tension. The diffusion
 * tensor is isotropic, or is set once by `orient` from the map `filled`, so the fill is linear.
 */
export function buildLinearFill(
  grid: Grid,
  mask: Int8Array,
  filled: Float64Array,
  noSlip: boolean,
  orient?: OrientDiffusion,
): LinearFill {
  const cellKm = cellSizeKm(grid);
  const fills = Array.from(findPatches(grid, mask, noSlip), (patch): LinearFill => {
    const { cells, gaps } = patch;
    if (cells.length === gaps) return (map) => cells.forEach((cell) => (map[cell] = 0));
    const energy = new SplineEnergy(grid, cellKm, patch);
    const values = Float64Array.from(cells, (cell) =>
      mask[cell] === MASK.land ? 0 : filled[cell],
    );
    orient?.(energy, values);
    const { solve, isExact } = energy.buildPreconditioner();
    const settings = { precondition: solve, tolerance: TOLERANCE };
    return (map) => {
      for (let node = 0; node < cells.length; node++)
        values[node] = mask[cells[node]] === MASK.measured ? map[cells[node]] : 0;
      const gradient = energy.gradient(values);
      const solution = isExact
        ? solve(gradient)
        : conjugateGradients(energy.operator, gradient, settings).solution;
      for (let node = 0; node < gaps; node++) map[cells[node]] = -solution[node];
    };
  });
  return (map) => fills.forEach((fill) => fill(map));
}
