import { MASK } from '../../contracts/mask.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { waterNeighbourhood } from '../domain.ts';
import type { RestoredFrame } from '../restored-frame.ts';
import type { Fit } from './fit.ts';
import { livelinessOf } from './likelihood.ts';
import { LocalSystem } from './local-system.ts';
import { emptyNeighbourhood, MAX_POINTS, Survey } from './neighbourhood.ts';
import { locatorOf, Points } from './points.ts';
import type { Sea } from './sea.ts';
import type { Scale, Season } from './season.ts';
import { Selection } from './selection.ts';
const X=(k:string,d:number)=>Number(process.env[k]??d);

export interface SpacetimeSettings extends Omit<Fit, 'vector'> {
  sea: Sea;
  scale: Scale;
}

const NEIGHBOURS = X('M',26);
/** What an estimate counts for, by its place in the 3 × 3 cells round the one it was made for. */
const TENT = [0.25, 0.5, 0.25, 0.5, 1, 0.5, 0.25, 0.5, 0.25].map((w)=>w**X('TP',1));
/** It also counts as its variance to the minus this power, so that a poor one drops out. */
const SHARPNESS = X('SH',8), THIN = X('THIN',0);

/**
 * Kriges the gaps of a season's frames. Each gap cell chooses its own measurements, and estimates
 * its neighbours from them too. Blending those estimates leaves no seam where the choice changes.
 */
export class Predictor {
  readonly #settings: SpacetimeSettings;
  readonly #selection: Selection;
  readonly #survey: Survey;
  readonly #system = new LocalSystem();
  readonly #points = new Points(MAX_POINTS);
  readonly #neighbourhood = emptyNeighbourhood(MAX_POINTS);
  readonly #around = new Int32Array(9);
  readonly #tents = new Float64Array(9);

  constructor(settings: SpacetimeSettings, season: Season) {
    const locate = locatorOf(settings.sea);
    this.#settings = settings;
    this.#selection = new Selection(settings.sea, season, locate, settings.tables);
    this.#survey = new Survey(settings.sea, season, locate);
  }

  /** Fills the two layers of a frame in place, and adds the two of their errors. */
  fill({ mask, layers }: RestoredFrame, frame: number): void {
    const { scale, errorFactor, sea } = this.#settings;
    const gaps = new Map<number, number>();
    for (let cell = mask.indexOf(MASK.filled); cell >= 0; cell = mask.indexOf(MASK.filled, cell + 1)) {
      gaps.set(cell, 5 * gaps.size);
    }
    // For each gap: the weighted sums of east, north and their variances, and of the weights.
    const sums = new Float64Array(5 * gaps.size);
    for (const cell of gaps.keys()) {
      if (THIN) {
        const around = waterNeighbourhood(sea.grid, mask, cell, this.#around);
        const odd = (Math.floor(cell / sea.grid.columns) + (cell % sea.grid.columns)) & 1;
        if (odd && [1, 3, 5, 7].filter((k) => around[k] >= 0 && mask[around[k]] === MASK.filled).length >= THIN) continue;
      }
      this.#estimateRound(cell, frame, mask, gaps, sums);
    }

    for (const [side, centre] of [scale.east, scale.north].entries()) {
      const errors = new Float64Array(mask.length);
      for (let cell = 0; cell < mask.length; cell++) if (mask[cell] !== MASK.measured) errors[cell] = NaN;
      for (const [cell, at] of gaps) {
        layers[side][cell] = centre + (scale.spread * sums[at + side]) / sums[at + 4];
        errors[cell] = scale.spread * errorFactor * Math.sqrt(sums[at + 2 + side] / sums[at + 4]);
      }
      layers[2 + side] = errors;
    }
  }

  #estimateRound(cell: number, frame: number, mask: Int8Array, gaps: Map<number, number>, sums: Float64Array): void {
    const { sea, tables } = this.#settings;
    const [points, system] = [this.#points, this.#system];
    this.#selection.choose(cell, frame, NEIGHBOURS, points);
    const known = points.size;
    const around = waterNeighbourhood(sea.grid, mask, cell, this.#around);
    const trust = this.#survey.trustAt(cell);
    for (let k = 0; k < 9; k++) {
      // A cell with less of a history cannot be estimated as if it had this one's.
      if (around[k] < 0 || mask[around[k]] !== MASK.filled || this.#survey.trustAt(around[k]) < trust - 0.25) continue;
      this.#tents[points.size - known] = TENT[k];
      points.add(around[k], frame);
    }
    const neighbourhood = this.#survey.describe(points, trust, this.#neighbourhood);
    if (![undefined, 1e-4, 1e-2].some((jitter) => system.condition(neighbourhood, tables, known, jitter))) {
      throw new SeamendError('numerical-failure', 'The covariance round a gap is singular; give Scatter.even a larger value in the priors.');
    }

    const { matrix, vectors, stride } = system;
    const liveliness = livelinessOf(system, 2 * known);
    const moments = [0, 0, 0, 0];
    for (let target = known; target < points.size; target++) {
      for (let side = 0; side < 2; side++) {
        const row = 2 * target + side;
        let mean = LocalSystem.expected(neighbourhood, tables, row);
        let variance = 0;
        for (let k = 0; k < 2 * known; k++) mean += matrix[row * stride + k] * vectors[k];
        for (let k = 2 * known; k <= row; k++) variance += matrix[row * stride + k] ** 2;
        moments[side] = mean;
        moments[2 + side] = variance;
      }
      const weight = this.#tents[target - known] * (moments[2] + moments[3]) ** -SHARPNESS;
      const at = gaps.get(points.cells[target]) ?? 0;
      for (let k = 0; k < 4; k++) sums[at + k] += weight * moments[k] * (k < 2 ? 1 : liveliness);
      sums[at + 4] += weight;
    }
  }
}
