import { MAX_CANDIDATES, Candidates } from './candidates.ts';
import {
  EVEN_SCATTER,
  LOCAL_SCATTER,
  placeOfDistance,
  REACH_STEPS,
  SPACE_ROWS,
  SPACE_TABLE,
  TERM_COUNT,
  TICKS_PER_STEP,
  TIME_TABLE,
} from './covariance.ts';
import type { Locator, Points } from './points.ts';
import type { Sea } from './sea.ts';
import type { Season } from './season.ts';
const X=(k:string,d:number)=>Number(process.env[k]??d);

const BINS = 128;
const [UNSEEN, NOISE] = [3, 4];
const FLOOR=X('SF',1e-3), NW=X('NW',0.3), OFF=X('SOFF',1);

/**
 * Chooses the measurements for a gap cell one at a time, each time the one that most lowers the
 * variance that the earlier ones leave. It judges them by a single component with no local detail.
 */
export class Selection {
  readonly #sea: Sea;
  readonly #season: Season;
  readonly #locate: Locator;
  readonly #candidates: Candidates;
  /** The covariance at each lag in whole steps and each distance. */
  readonly #table = new Float32Array((2 * REACH_STEPS + 2) * (BINS + 1));
  readonly #scatter: number[];
  readonly #positions = new Float64Array(3 * MAX_CANDIDATES + 3);
  readonly #steps = new Int32Array(MAX_CANDIDATES + 1);
  readonly #variances = new Float64Array(MAX_CANDIDATES);
  readonly #covariances = new Float64Array(MAX_CANDIDATES);
  readonly #factor = new Float64Array(64 * MAX_CANDIDATES);

  constructor(sea: Sea, season: Season, locate: Locator, tables: Float64Array) {
    this.#sea = sea;
    this.#season = season;
    this.#locate = locate;
    this.#candidates = new Candidates(sea, season);
    const { trust, patterns } = season.history;
    const meanTrust = trust.reduce((a, b) => a + b, 0) / trust.length;
    const pv = patterns.data.reduce((a, b) => a + b * b, 0) / patterns.rows;
    const w = [1, 1, 1, 1 - meanTrust, 1, meanTrust * pv];
    for (let lag = 0; lag <= 2 * REACH_STEPS; lag++) {
      for (let bin = 0; bin <= BINS; bin++) {
        const inTime = TIME_TABLE + lag * TICKS_PER_STEP * TERM_COUNT;
        const inSpace = SPACE_TABLE + bin * (SPACE_ROWS / BINS) * TERM_COUNT;
        let sum = OFF;
        for (let term = 0; term < TERM_COUNT; term++) sum += w[term] * tables[inTime + term] * tables[inSpace + term];
        this.#table[lag * (BINS + 1) + bin] = sum;
      }
    }
    void UNSEEN;
    this.#scatter = [tables[EVEN_SCATTER] + FLOOR * (this.#table[0]-OFF), tables[LOCAL_SCATTER] + NW * tables[SPACE_TABLE + NOISE]];
  }

  /** Puts up to `count` measurements in `chosen`, the most telling first. */
  choose(cell: number, frame: number, count: number, chosen: Points): void {
    const candidates = this.#candidates;
    candidates.gather(cell, frame);
    const { size, cells, frames } = candidates;
    const { ticks, roughness } = this.#season;
    const [variances, covariances, factor] = [this.#variances, this.#covariances, this.#factor];
    const slots = this.#sea.cells.length;
    for (let i = 0; i < size; i++) {
      this.#locate(cells[i], this.#positions, 3 * i);
      this.#steps[i] = Math.round((ticks[frames[i]] - ticks[frame]) / TICKS_PER_STEP);
      const at = 3 * (frames[i] * slots + this.#sea.slotOf[cells[i]]);
      const rough = (roughness[at] ** 2 + roughness[at + 2] ** 2) / 2 + roughness[at + 1] ** 2;
      variances[i] = this.#table[0] + this.#scatter[0] + this.#scatter[1] * rough;
    }
    this.#locate(cell, this.#positions, 3 * size);
    this.#steps[size] = 0;
    this.#column(size, size, covariances, 0);
    chosen.size = 0;
    for (let step = 0; step < Math.min(count, size); step++) {
      let best = -1;
      let gain = -1;
      for (let i = 0; i < size; i++) {
        if (variances[i] > 0 && covariances[i] ** 2 > gain * variances[i]) gain = covariances[(best = i)] ** 2 / variances[i];
      }
      if (best < 0) return;
      chosen.add(cells[best], frames[best]);
      const row = step * size;
      this.#column(best, size, factor, row);
      for (let earlier = 0; earlier < row; earlier += size) {
        const weight = factor[earlier + best];
        for (let i = 0; i < size; i++) factor[row + i] -= weight * factor[earlier + i];
      }
      const scale = 1 / Math.sqrt(variances[best]);
      const shared = scale * covariances[best];
      for (let i = 0; i < size; i++) {
        const entry = (factor[row + i] *= scale);
        variances[i] -= entry * entry;
        covariances[i] -= shared * entry;
      }
      variances[best] = 0;
    }
  }

  #column(point: number, size: number, out: Float64Array, at: number): void {
    const [p, steps, table] = [this.#positions, this.#steps, this.#table];
    const x = p[3 * point], y = p[3 * point + 1], z = p[3 * point + 2];
    for (let i = 0; i < size; i++) {
      const place = BINS * placeOfDistance(Math.sqrt((p[3 * i] - x) ** 2 + (p[3 * i + 1] - y) ** 2 + (p[3 * i + 2] - z) ** 2));
      const bin = place | 0;
      const entry = Math.abs(steps[i] - steps[point]) * (BINS + 1) + bin;
      out[at + i] = table[entry] + (place - bin) * (table[entry + 1] - table[entry]);
    }
  }
}
