import { mean } from '../../../numerics/statistics.ts';
import { dot } from '../../../numerics/vector.ts';
import { Workspace } from '../../../numerics/workspace.ts';
import type { ActiveCells } from './active-cells.ts';
import { CandidateSearch } from './candidate-search.ts';
import {
  UNIFORM_NUGGET,
  LEVEL,
  LOCAL_NUGGET,
  MAX_CANDIDATES,
  REACH_STEPS,
  SELECTION_BINS,
  SPACE_ROWS,
  SPACE_TABLE,
  TERM_COUNT,
  TICKS_PER_STEP,
  TIME_TABLE,
} from './layout.ts';
import { MAX_POINTS } from './neighbourhood.ts';
import type { Locator, PointList } from './point-list.ts';
import type { SpacetimeSimd } from './simd.ts';
import type { TimeWindow } from './time-window.ts';

/** Single precision needs a nugget of this share of the variance. */
const LEAST_NUGGET = 1e-3;
/**
 * The fill errs most where the radar is noisier than usual, so the choice assumes this much more
 * noise.
 */
const NOISE_INFLATION = 3;
const TABLE_LENGTH = (2 * REACH_STEPS + 2) * (SELECTION_BINS + 1);
const PLANES_LENGTH = (6 + MAX_POINTS) * MAX_CANDIDATES;

/**
 * Chooses the measurements for a gap cell one at a time, each time the one that most lowers the
 * variance that the earlier ones leave. It judges them by one component, with no local detail.
 */
export class NeighbourSelector {
  readonly #active: ActiveCells;
  readonly #window: TimeWindow;
  readonly #locate: Locator;
  readonly #candidates: CandidateSearch;
  readonly #workspace = new Workspace(TABLE_LENGTH + PLANES_LENGTH);
  readonly #simd = this.#workspace.load('spacetime') as SpacetimeSimd;
  readonly #table = this.#workspace.floats(TABLE_LENGTH);
  readonly #planes = this.#workspace.floats(PLANES_LENGTH);
  readonly #order = this.#workspace.floats(MAX_POINTS);
  /** It holds x, y and z of the target, and then of one candidate. */
  readonly #positions = new Float64Array(6);
  readonly #baseVariance: number;
  readonly #localNugget: number;

  constructor(active: ActiveCells, window: TimeWindow, locate: Locator, tables: Float64Array) {
    this.#active = active;
    this.#window = window;
    this.#locate = locate;
    this.#candidates = new CandidateSearch(active, window);
    const { reliability, eofs } = window.climatology;
    const meanReliability = mean(reliability);
    const weights = [
      1,
      1,
      1,
      1 - meanReliability,
      NOISE_INFLATION * window.typicalNoise,
      (meanReliability * dot(eofs.data, eofs.data)) / eofs.rows,
    ];
    for (let lag = 0, at = 0; lag <= 2 * REACH_STEPS; lag++) {
      const inTime = TIME_TABLE + lag * TICKS_PER_STEP * TERM_COUNT;
      for (let bin = 0; bin <= SELECTION_BINS; bin++) {
        const inSpace = SPACE_TABLE + bin * (SPACE_ROWS / SELECTION_BINS) * TERM_COUNT;
        let sum = tables[LEVEL];
        for (let term = 0; term < TERM_COUNT; term++)
          sum += weights[term] * tables[inTime + term] * tables[inSpace + term];
        this.#table[at++] = sum;
      }
    }
    this.#baseVariance = (1 + LEAST_NUGGET) * this.#table[0] + tables[UNIFORM_NUGGET];
    this.#localNugget = tables[LOCAL_NUGGET];
  }

  /** Puts up to `count` measurements in `chosen`, the most informative first. */
  choose(cell: number, frame: number, count: number, chosen: PointList): void {
    this.#candidates.gather(cell, frame);
    const { size, cells, frames } = this.#candidates;
    const { ticks, noiseRoots } = this.#window;
    const { slotByCell, cells: slots } = this.#active;
    const planes = this.#planes;
    const positions = this.#positions;
    this.#locate(cell, positions, 0);
    for (let i = 0; i < size; i++) {
      this.#locate(cells[i], positions, 3);
      for (let axis = 0; axis < 3; axis++)
        planes[axis * MAX_CANDIDATES + i] = positions[3 + axis] - positions[axis];
      planes[3 * MAX_CANDIDATES + i] = Math.round(
        (ticks[frames[i]] - ticks[frame]) / TICKS_PER_STEP,
      );
      const at = 3 * (frames[i] * slots.length + slotByCell[cells[i]]);
      const localNoise =
        (noiseRoots[at] ** 2 + noiseRoots[at + 2] ** 2) / 2 + noiseRoots[at + 1] ** 2;
      planes[4 * MAX_CANDIDATES + i] = this.#baseVariance + this.#localNugget * localNoise;
    }
    const order = this.#order;
    const found = this.#simd.select(
      this.#table.byteOffset,
      planes.byteOffset,
      size,
      count,
      order.byteOffset,
    );
    chosen.size = 0;
    for (let i = 0; i < found; i++) chosen.add(cells[order[i]], frames[order[i]]);
  }
}
