import { SeamendError } from '../../../contracts/errors.ts';
import { MASK } from '../../../contracts/mask.ts';
import { listCells, findWaterNeighbours } from '../../domain/classify-cells.ts';
import type { RestoredFrame } from '../../restored-frame.ts';
import type { ActiveCells } from './active-cells.ts';
import type { CovarianceFit } from './fit-covariance.ts';
import { estimateVarianceRatio } from './holdout-likelihood.ts';
import { KrigingSystem } from './kriging-system.ts';
import { createNeighbourSelector } from './neighbour-selection.ts';
import { createNeighbourhoodBuilder, findReliability, MAX_POINTS } from './neighbourhood.ts';
import { createLocator, PointList } from './point-list.ts';
import type { Normalisation, TimeWindow } from './time-window.ts';

/** This is all that the kriging of one block needs. */
export interface KrigingSettings extends Omit<CovarianceFit, 'vector'> {
  active: ActiveCells;
  scale: Normalisation;
  /** It holds the block's frames, and a margin on either side. */
  window: TimeWindow;
  /** The block starts at this frame of `window`. */
  first: number;
}

const NEIGHBOURS = 20;
/** An estimate has this weight by its place in the 3 × 3 cells around the one that chose its data. */
const BILINEAR_WEIGHTS = [0.25, 0.5, 0.25, 0.5, 1, 0.5, 0.25, 0.5, 0.25];
/** Its weight is also divided by this power of its variance, so that a poor estimate drops out. */
const VARIANCE_EXPONENT = 3;
/** A cell that is this much less reliable cannot be estimated with its neighbour's reliability. */
const RELIABILITY_MARGIN = 0.25;
/** In each pass, a cell makes no estimates if the bilinear weights that it has received sum to this. */
const SUPPORT_IF_RELIABLE = [1, Infinity, 1];
const SUPPORT_IF_UNRELIABLE = [1, 0.75, 0.5];
/** Each gap sums its weighted east, north and two variances, then its weights, then its bilinear ones. */
const WEIGHT = 4;
const SUPPORT = 5;
const SUMS = 6;

/**
 * Kriges the gaps of a window's frames. With the prior mean m, the covariance K of the measurements
 * y, and their covariance k with the gap, the estimate is m + kᵀK⁻¹(y − m) and its variance k₀ −
 * kᵀK⁻¹k. A gap cell chooses its own measurements, and estimates its neighbours from them too.
 * Blending those estimates leaves no seam where the choice changes.
 */
export function krigeBlock(frames: RestoredFrame[], settings: KrigingSettings): void {
  const { active, window, tables, scale, errorFactor } = settings;
  const locate = createLocator(active);
  const select = createNeighbourSelector(active, window, locate, tables);
  const describe = createNeighbourhoodBuilder(active, window, locate);
  const system = new KrigingSystem();
  const points = new PointList(MAX_POINTS);
  const stencil = new Int32Array(9);
  const bilinearWeights = new Float64Array(9);
  system.tables.set(tables);
  frames.forEach((frame, i) => fillFrame(frame, settings.first + i));

  /** Fills the two layers of a frame in place, and adds the two of their errors. */
  function fillFrame({ mask, layers }: RestoredFrame, frame: number): void {
    const gaps = new Map(listCells(mask, MASK.filled).map((cell, i) => [cell, SUMS * i]));
    const sums = new Float64Array(SUMS * gaps.size);
    // Every fourth cell makes estimates, then those diagonally between them, and then the rest. A
    // cell that others surround need not, unless its own climatology holds detail that only it would
    // use.
    for (const pass of [0, 1, 2]) {
      for (const [cell, at] of gaps) {
        const row = Math.floor(cell / active.grid.columns) & 1;
        const column = (cell % active.grid.columns) & 1;
        if ((row === column ? row : 2) !== pass) continue;
        const needs =
          findReliability(active, window, cell) > RELIABILITY_MARGIN
            ? SUPPORT_IF_RELIABLE
            : SUPPORT_IF_UNRELIABLE;
        if (sums[at + SUPPORT] < needs[pass]) estimateAround(cell, frame, mask, gaps, sums);
      }
    }

    const measured = listCells(mask, MASK.measured);
    for (const [side, centre] of [scale.east, scale.north].entries()) {
      const errors = new Float64Array(mask.length).fill(NaN);
      for (const cell of measured) errors[cell] = 0;
      for (const [cell, at] of gaps) {
        layers[side][cell] = centre + (scale.spread * sums[at + side]) / sums[at + WEIGHT];
        errors[cell] = scale.spread * Math.sqrt(sums[at + 2 + side] / sums[at + WEIGHT]);
      }
      layers[2 + side] = errors;
    }
  }

  function estimateAround(
    cell: number,
    frame: number,
    mask: Int8Array,
    gaps: Map<number, number>,
    sums: Float64Array,
  ): void {
    select(cell, frame, NEIGHBOURS, points);
    const known = points.size;
    const around = findWaterNeighbours(active.grid, mask, cell, stencil);
    const reliability = findReliability(active, window, cell);
    for (let k = 0; k < 9; k++) {
      const isGap = around[k] >= 0 && mask[around[k]] === MASK.filled;
      if (!isGap || findReliability(active, window, around[k]) < reliability - RELIABILITY_MARGIN)
        continue;
      bilinearWeights[points.size - known] = BILINEAR_WEIGHTS[k];
      points.add(around[k], frame);
    }
    const neighbourhood = describe(points, reliability);
    if (![undefined, 1e-4, 1e-2].some((jitter) => system.condition(neighbourhood, known, jitter))) {
      throw new SeamendError(
        'numerical-failure',
        'The covariance round a gap is singular; give Scatter.even a larger value in the priors.',
      );
    }

    const { matrix, vectors, stride } = system;
    const varianceRatio = errorFactor ** 2 * estimateVarianceRatio(system, 2 * known);
    const moments = [0, 0, 0, 0];
    for (let target = known; target < points.size; target++) {
      for (let side = 0; side < 2; side++) {
        const row = 2 * target + side;
        let mean = system.expected(neighbourhood, row);
        let variance = 0;
        for (let k = 0; k < 2 * known; k++) mean += matrix[row * stride + k] * vectors[k];
        for (let k = 2 * known; k <= row; k++) variance += matrix[row * stride + k] ** 2;
        moments[side] = mean;
        moments[2 + side] = variance;
      }
      const weight =
        bilinearWeights[target - known] * (moments[2] + moments[3]) ** -VARIANCE_EXPONENT;
      const at = gaps.get(points.cells[target]) ?? 0;
      for (let k = 0; k < 4; k++) sums[at + k] += weight * moments[k] * (k < 2 ? 1 : varianceRatio);
      sums[at + WEIGHT] += weight;
      sums[at + SUPPORT] += bilinearWeights[target - known];
    }
  }
}
