import { MASK } from '../../../contracts/mask.ts';
import { cellSizeKm, type Grid } from '../../../geo/grid.ts';
import { conjugateGradients } from '../../../numerics/conjugate-gradients.ts';
import { addScaled, largestMagnitude } from '../../../numerics/vector.ts';
import { SplineEnergy } from '../../inpainting/spline-energy.ts';
import { buildMultigrid, type Preconditioner } from '../../../numerics/multigrid.ts';
import { findPatches } from '../../inpainting/patches.ts';

export interface TransportSettings {
  diffusivity: number;
  /** Whether the velocity falls to zero on land. */
  landIsStill: boolean;
}

/** At this diffusivity, transport along the level lines and diffusion are equally strong. */
const EVEN_DIFFUSIVITY = 20;
/** The fill has converged when no cell moves by more than this share of a typical slope. */
const TOLERANCE = 1e-3;
/** How far each linear solve goes. The level lines move afterwards, so exactness is wasted. */
const INNER_TOLERANCE = 0.15;
const MAX_ROUNDS = 500;

/**
 * Fills, in place, the cells that `mask` marks as filled, in each of some components.
 * Returns whether every solve converged.
 */
export function fillByTransport(
  grid: Grid,
  mask: Int8Array,
  components: readonly Float64Array[],
  { diffusivity, landIsStill }: TransportSettings,
): boolean {
  const cellKm = cellSizeKm(grid);
  const slopes = components.map((component) => measureRmsSlope(grid, mask, component));
  let converged = true;
  for (const patch of findPatches(grid, mask, landIsStill)) {
    const { cells, gaps } = patch;
    const energy = new SplineEnergy(grid, cellKm, patch);
    const solver = buildMultigrid(energy.matrix(), cells.slice(0, gaps), grid.columns);
    components.forEach((component, i) => {
      const values = new Float64Array(cells.length);
      let sum = 0;
      for (let node = gaps; node < cells.length; node++) {
        sum += values[node] = mask[cells[node]] === MASK.land ? 0 : component[cells[node]];
      }
      values.fill(sum / (cells.length - gaps), 0, gaps);
      const slope = slopes[i] || largestMagnitude(values);
      const ratio = EVEN_DIFFUSIVITY / diffusivity;
      if (slope > 0 && !iterateToConvergence(energy, solver, values, gaps, ratio, slope))
        converged = false;
      for (let node = 0; node < gaps; node++) component[cells[node]] = values[node];
    });
  }
  return converged;
}

/** Turns the diffusion along the level lines of a patch's values, as the fill of `component` does. */
export function levelLineTurner(
  grid: Grid,
  mask: Int8Array,
  component: Float64Array,
  diffusivity: number,
): (energy: SplineEnergy, values: Float64Array, share: number) => void {
  const slope = measureRmsSlope(grid, mask, component);
  return (energy, values, share) => {
    if (slope > 0) energy.align(values, EVEN_DIFFUSIVITY / diffusivity, slope, share);
  };
}

/** Alternates between solving for the gaps and turning the diffusion along the new level lines. */
function iterateToConvergence(
  energy: SplineEnergy,
  solver: Preconditioner,
  values: Float64Array,
  gaps: number,
  ratio: number,
  slope: number,
): boolean {
  const unknown = values.subarray(0, gaps);
  const operator = { rows: gaps, columns: gaps, multiply: (x: Float64Array) => energy.gradient(x) };
  energy.relax();
  let [share, lastChange] = [1, Infinity];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { solution } = conjugateGradients(operator, energy.gradient(values), {
      precondition: solver.solve,
      tolerance: INNER_TOLERANCE,
    });
    addScaled(unknown, -1, solution);
    const change = largestMagnitude(solution);
    if (round > 0 && change <= share * TOLERANCE * slope) return true;
    // Strong transport can flip a level line back and forth. Shorter turns let it come to rest.
    share = change > lastChange ? Math.max(0.25, share / 2) : Math.min(1, share * 1.25);
    lastChange = change;
    energy.align(values, ratio, slope, share);
  }
  return false;
}

/** The RMS difference between measured cells that lie side by side. */
function measureRmsSlope({ columns }: Grid, mask: Int8Array, component: Float64Array): number {
  let [sum, pairs] = [0, 0];
  for (let cell = 0; cell < mask.length; cell++) {
    if (mask[cell] !== MASK.measured) continue;
    if (cell % columns > 0 && mask[cell - 1] === MASK.measured) {
      sum += (component[cell] - component[cell - 1]) ** 2;
      pairs++;
    }
    if (cell >= columns && mask[cell - columns] === MASK.measured) {
      sum += (component[cell] - component[cell - columns]) ** 2;
      pairs++;
    }
  }
  return pairs && Math.sqrt(sum / pairs);
}
