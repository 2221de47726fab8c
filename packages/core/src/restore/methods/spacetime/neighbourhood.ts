// A neighbourhood holds all that the covariance and the mean of a few points need besides the
// parameters. The fit keeps thousands of them, and tries many parameters on each.
import { DOUBLE_BYTES, Workspace } from '../../../numerics/workspace.ts';
import type { ActiveCells } from './active-cells.ts';
import { MAX_EOFS, HARMONICS, evaluateHarmonics } from './climatology.ts';
import { PAIR_LENGTH, POINT_LENGTH } from './layout.ts';
import type { Locator, PointList } from './point-list.ts';
import type { SpacetimeSimd } from './simd.ts';
import type { TimeWindow } from './time-window.ts';

export interface Neighbourhood {
  size: number;
  /** The climatology has this weight here, from 0 to 1. */
  reliability: number;
  /** Each component of each point has three: its velocity, its mean and its tide. */
  values: Float32Array;
  /** Each pair of points i ≥ j has a record, row by row. */
  pairs: Float32Array;
}

export const MAX_POINTS = 32;

const countPairFloats = (points: number): number => (PAIR_LENGTH * points * (points + 1)) / 2;
export const MAX_PAIRS_LENGTH = countPairFloats(MAX_POINTS);

const STRIDE = 2 * MAX_POINTS + 2;
const IDENTITY = Float32Array.of(1, 0, 1);

/** Describes neighbourhoods in one season. */
export class NeighbourhoodBuilder {
  readonly #active: ActiveCells;
  readonly #window: TimeWindow;
  readonly #locate: Locator;
  readonly #harmonics: Float64Array;
  readonly #workspace = new Workspace(
    2 * MAX_POINTS * (MAX_EOFS + STRIDE + POINT_LENGTH) + MAX_PAIRS_LENGTH,
  );
  readonly #simd = this.#workspace.load('spacetime') as SpacetimeSimd;
  readonly #points = this.#workspace.doubles(POINT_LENGTH * MAX_POINTS);
  readonly #values = new Float32Array(6 * MAX_POINTS);
  readonly #pairs = this.#workspace.floats(MAX_PAIRS_LENGTH);
  readonly #eofs = this.#workspace.doubles(2 * MAX_POINTS * MAX_EOFS);
  readonly #products = this.#workspace.doubles(2 * MAX_POINTS * STRIDE);

  constructor(active: ActiveCells, window: TimeWindow, locate: Locator) {
    this.#active = active;
    this.#window = window;
    this.#locate = locate;
    this.#harmonics = Float64Array.from(Array.from(window.hours).flatMap(evaluateHarmonics));
  }

  findReliability(cell: number): number {
    const slot = this.#active.slotByCell[cell];
    return slot < 0 ? 0 : this.#window.climatology.reliability[slot];
  }

  /** The next call overwrites the arrays that this returns. */
  describe({ size, cells, frames }: PointList, reliability: number): Neighbourhood {
    for (let i = 0; i < size; i++) this.#describePoint(i, cells[i], frames[i], reliability > 0);
    const products = this.#products.fill(0, 0, 2 * size * STRIDE).byteOffset;
    const depth = reliability > 0 ? this.#window.climatology.eofs.columns : 0;
    const [eofs, stride] = [this.#eofs.byteOffset, STRIDE * DOUBLE_BYTES];
    this.#workspace.simd.addLowerProducts(
      products,
      stride,
      eofs,
      MAX_EOFS * DOUBLE_BYTES,
      2 * size,
      depth,
      1,
    );
    this.#simd.describePairs(
      this.#pairs.byteOffset,
      this.#points.byteOffset,
      size,
      products,
      stride,
    );
    return {
      size,
      reliability,
      values: this.#values,
      pairs: this.#pairs.subarray(0, countPairFloats(size)),
    };
  }

  #describePoint(i: number, cell: number, frame: number, hasClimatology: boolean): void {
    const { ticks, velocity, noiseRoots, typicalNoise, climatology } = this.#window;
    const { mean, tides, eofs, variability } = climatology;
    const points = this.#points;
    const values = this.#values;
    const staged = this.#eofs;
    const harmonics = this.#harmonics;
    const slot = this.#active.slotByCell[cell];
    const place = frame * this.#active.cells.length + slot;
    const at = POINT_LENGTH * i;
    this.#locate(cell, points, at);
    points[at + 3] = ticks[frame];
    for (let k = 0; k < 3; k++) {
      points[at + 4 + k] = slot < 0 ? IDENTITY[k] : variability[3 * slot + k];
      points[at + 7 + k] =
        slot < 0 ? IDENTITY[k] * Math.sqrt(2 * typicalNoise) : noiseRoots[3 * place + k];
    }
    for (let side = 0; side < 2; side++) {
      const row = 2 * slot + side;
      values[6 * i + 3 * side] = slot < 0 ? 0 : velocity[2 * place + side];
      if (slot < 0 || !hasClimatology) {
        values[6 * i + 3 * side + 1] = values[6 * i + 3 * side + 2] = 0;
        if (hasClimatology)
          staged.fill(0, (2 * i + side) * MAX_EOFS, (2 * i + side + 1) * MAX_EOFS);
        continue;
      }
      let tide = 0;
      for (let k = 0, amplitudes = tides.data; k < HARMONICS; k++)
        tide += amplitudes[row * HARMONICS + k] * harmonics[frame * HARMONICS + k];
      values[6 * i + 3 * side + 1] = mean[row];
      values[6 * i + 3 * side + 2] = tide;
      const { data, columns } = eofs;
      for (let k = 0, to = (2 * i + side) * MAX_EOFS; k < columns; k++)
        staged[to + k] = data[row * columns + k];
    }
  }
}
