import { cellDistanceKm, type Grid } from '../../geo/grid.ts';
import { CORNERS } from '../../geo/neighbours.ts';
import { buildMultigrid, type Preconditioner } from '../../numerics/multigrid.ts';
import type { LinearOperator } from '../../numerics/operator.ts';
import { buildSparse } from '../../numerics/sparse.ts';
import type { Patch } from './patches.ts';

/**
 * Beyond this many cells from the data, tension outweighs bending. Without it the slope of the
 * noise at a gap's rim would be carried deep into the gap.
 */
const TENSION_CELLS = 1;

/** These index a site's 3 × 3 stencil, in which x runs along the columns and y along the rows. */
const SOUTH = 1;
const WEST = 3;
const CENTRE = 4;
const EAST = 5;
const NORTH = 7;

/**
 * A spline in tension minimises the energy ∫ tr(H D H) + |∇u|² / ℓ² of one component u on a patch,
 * where H is its Hessian and D the diffusion tensor. The minimum solves ∇·(D ∇Δu) = Δu / ℓ². A
 * difference that would reach outside the domain is left out, which makes that edge free. Lengths are
 * in typical cells.
 */
export class SplineEnergy {
  /** This is the linear system for the gaps, which is `gradient` with every known node at zero. */
  readonly operator: LinearOperator;
  readonly #patch: Patch;
  readonly #columns: number;
  /** Each site has nine: the weights of its second differences, and at the centre its area. */
  readonly #bending: Float64Array;
  /** Each site has nine: the stiffness of its link to each neighbour. */
  readonly #tension: Float64Array;
  /** Each site has four: its distances to the south, west, east and north. */
  readonly #steps: Float64Array;
  /** Each site has three: Dxx, Dxy and Dyy. */
  readonly #tensors: Float64Array;
  readonly #near = new Float64Array(9);
  readonly #force = new Float64Array(9);

  constructor(grid: Grid, cellKm: number, patch: Patch) {
    const { sites, cells } = patch;
    this.#patch = patch;
    this.#columns = grid.columns;
    this.operator = { rows: patch.gaps, columns: patch.gaps, multiply: (x) => this.gradient(x) };
    const bending = (this.#bending = new Float64Array(sites.length));
    const tension = (this.#tension = new Float64Array(sites.length));
    this.#steps = new Float64Array((4 * sites.length) / 9);
    this.#tensors = new Float64Array(sites.length / 3);
    const step = new Float64Array(9);

    for (let s = 0; s < sites.length; s += 9) {
      const has = (k: number): boolean => sites[s + k] >= 0;
      const stepTo = (k: number): number =>
        // At a pole, the cells of a row coincide.
        Math.max(
          1e-2,
          cellDistanceKm(grid, cells[sites[s + CENTRE]], cells[sites[s + k]]) / cellKm,
        );
      for (let k = SOUTH; k <= NORTH; k += 2) {
        step[k] = has(k) ? stepTo(k) : has(8 - k) ? stepTo(8 - k) : 1;
        this.#steps[(4 * s) / 9 + (k >> 1)] = step[k];
      }
      const [width, height] = [(step[WEST] + step[EAST]) / 2, (step[SOUTH] + step[NORTH]) / 2];
      const area = (bending[s + CENTRE] = width * height);
      // Each link is counted from both its ends. A sixth on the diagonals makes tension isotropic.
      const stiffness = area / (2 * TENSION_CELLS ** 2);
      const diagonal = 1 / (6 * Math.max(width, height) ** 2);
      for (let k = SOUTH; k <= NORTH; k += 2) {
        if (!has(k)) continue;
        const span = k === WEST || k === EAST ? width : height;
        if (has(8 - k)) bending[s + k] = 1 / (span * step[k]);
        tension[s + k] = stiffness * Math.max(diagonal, 1 / (span * step[k]) - 2 * diagonal);
      }
      for (const [corner, y, x] of CORNERS) {
        if (!has(corner)) continue;
        tension[s + corner] = stiffness * diagonal;
        const sign = corner === 0 || corner === 8 ? 1 : -1;
        if (has(x) && has(y)) bending[s + corner] = sign / (step[x] * step[y]);
      }
    }
    this.makeIsotropic();
  }

  makeIsotropic(): void {
    for (let t = 0; t < this.#tensors.length; t++) this.#tensors[t] = t % 3 === 1 ? 0 : 1;
  }

  /**
   * Turns D towards the contours of `values`: D = I + anisotropy · t tᵀ, scaled to a trace of 2. The
   * tangent t shrinks where the slope is below `flatSlope`, since there it means nothing.
   * @param relaxation D moves this share of the way from its present value, from 0 to 1.
   */
  align(values: Float64Array, anisotropy: number, flatSlope: number, relaxation: number): void {
    const { sites } = this.#patch;
    const [steps, tensors] = [this.#steps, this.#tensors];
    const slope = (site: number, low: number, high: number): number => {
      const from = sites[9 * site + low];
      const centre = sites[9 * site + CENTRE];
      const to = sites[9 * site + high];
      const run =
        (from < 0 ? 0 : steps[4 * site + (low >> 1)]) +
        (to < 0 ? 0 : steps[4 * site + (high >> 1)]);
      return run && (values[to < 0 ? centre : to] - values[from < 0 ? centre : from]) / run;
    };
    for (let site = 0, t = 0; t < tensors.length; site++, t += 3) {
      const [x, y] = [slope(site, WEST, EAST), slope(site, SOUTH, NORTH)];
      const weight = anisotropy / (x * x + y * y + flatSlope ** 2);
      const scale = 2 / (2 + weight * (x * x + y * y));
      tensors[t] += relaxation * (scale * (1 + weight * y * y) - tensors[t]);
      tensors[t + 1] += relaxation * (-scale * weight * x * y - tensors[t + 1]);
      tensors[t + 2] += relaxation * (scale * (1 + weight * x * x) - tensors[t + 2]);
    }
  }

  /** Returns half the energy's gradient at each gap. Nodes past the end of `values` count as zero. */
  gradient(values: Float64Array): Float64Array {
    const { sites, gaps } = this.#patch;
    const [near, force] = [this.#near, this.#force];
    const gradient = new Float64Array(gaps);
    for (let s = 0; s < sites.length; s += 9) {
      for (let k = 0; k < 9; k++) {
        const node = sites[s + k];
        near[k] = node >= 0 && node < values.length ? values[node] : 0;
      }
      this.#computeSiteGradient(s);
      for (let k = 0; k < 9; k++) {
        const node = sites[s + k];
        if (node >= 0 && node < gaps) gradient[node] += force[k];
      }
    }
    return gradient;
  }

  /** Assembles the present `operator` as a sparse matrix, and prepares to invert that. */
  buildPreconditioner(): Preconditioner {
    const { sites, cells, gaps } = this.#patch;
    // These linked lists hold the places in `sites` at which each gap stands.
    const first = new Int32Array(gaps).fill(-1);
    const next = new Int32Array(sites.length);
    for (let place = 0; place < sites.length; place++) {
      const node = sites[place];
      if (node < 0 || node >= gaps) continue;
      next[place] = first[node];
      first[node] = place;
    }
    const matrix = buildSparse(gaps, gaps, (gap, add) => {
      for (let place = first[gap]; place >= 0; place = next[place]) {
        const s = place - (place % 9);
        this.#near.fill(0)[place - s] = 1;
        this.#computeSiteGradient(s);
        for (let k = 0; k < 9; k++) {
          const node = sites[s + k];
          if (node >= 0 && node < gaps && this.#force[k] !== 0) add(node, this.#force[k]);
        }
      }
    });
    return buildMultigrid(matrix, cells.slice(0, gaps), this.#columns);
  }

  /** Turns the nine values in `#near` into one site's part of the gradient at each, in `#force`. */
  #computeSiteGradient(s: number): void {
    const u = this.#near;
    const force = this.#force;
    const weights = this.#bending;
    const dxx = this.#tensors[s / 3];
    const dxy = this.#tensors[s / 3 + 1];
    const dyy = this.#tensors[s / 3 + 2];
    const area = weights[s + CENTRE];
    const centre = u[CENTRE];
    const uxx = weights[s + WEST] * (u[WEST] - centre) + weights[s + EAST] * (u[EAST] - centre);
    const uyy = weights[s + SOUTH] * (u[SOUTH] - centre) + weights[s + NORTH] * (u[NORTH] - centre);
    for (let k = 0; k < 9; k++) force[k] = this.#tension[s + k] * (u[k] - centre);

    // The mixed derivative is taken in each of the four quadrants, so that none is preferred.
    let twist = 0;
    for (let q = 0; q < 4; q++) {
      const y = q < 2 ? SOUTH : NORTH;
      const x = q & 1 ? EAST : WEST;
      const corner = y + x - CENTRE;
      const uxy = weights[s + corner] * (u[corner] - u[x] - u[y] + centre);
      const moment = (area / 4) * weights[s + corner] * ((dxx + dyy) * uxy + dxy * (uxx + uyy));
      force[corner] += moment;
      force[x] -= moment;
      force[y] -= moment;
      twist += (dxy * uxy) / 4;
    }
    const alongX = area * (dxx * uxx + twist);
    const alongY = area * (dyy * uyy + twist);
    force[WEST] += weights[s + WEST] * alongX;
    force[EAST] += weights[s + EAST] * alongX;
    force[SOUTH] += weights[s + SOUTH] * alongY;
    force[NORTH] += weights[s + NORTH] * alongY;
    // Adding a constant costs no energy, so the forces sum to zero.
    const before = force[0] + force[1] + force[2] + force[3];
    force[CENTRE] = -(before + force[5] + force[6] + force[7] + force[8]);
  }
}
