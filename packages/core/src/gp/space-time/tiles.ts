// A map costs a covariance for each place, time and datum. Each term's kernel is evaluated once for a
// place and once for a time, and not for every pair of them.
import { type Matrix, viewRow, rowRange, tabulate, zeros } from '../../numerics/matrix.ts';
import { compileKernel } from '../compiled-kernel.ts';
import { crossCovariance } from '../covariance-matrix.ts';
import type { Observations } from '../observations.ts';
import { toSpaceKernel, toTimeKernel, type SeparableTerm } from './terms.ts';

/** So many places at a time keep their covariances with the data in the cache. */
const PLACES = 48;

/** A tile holds some places of a map. Each matrix has a row for each, and lasts until the next tile. */
export interface Tile {
  first: number;
  places: Matrix;
  /** Each term has its kernel in space here, with a column for each datum. */
  spatial: Matrix[];
  /** Returns the covariances with the data at one of the times. The next call overwrites them. */
  computeCovariances: (time: number) => Matrix;
  /** Returns the terms of the mean at one of the times. */
  evaluateBasis: (time: number) => Matrix;
}

interface Tiling {
  /** Each term has its kernel in time here, with a row for each time and a column for each datum. */
  temporal: Matrix[];
  tiles: Generator<Tile>;
}

/** No term of the mean may depend on both place and time. */
export function splitIntoTiles(
  { observations, terms }: { observations: Observations; terms: readonly SeparableTerm[] },
  places: Matrix,
  times: ArrayLike<number>,
): Tiling {
  const { points, basisSize } = observations;
  const dataTimes = tabulate(points.rows, 1, (i) => points.data[3 * i + 2]);
  const moments = tabulate(times.length, 1, (k) => times[k]);
  const temporal = terms.map((term) =>
    crossCovariance(compileKernel(toTimeKernel(term, 0), 1), moments, dataTimes),
  );
  const kernels = terms.map((term) => compileKernel({ ...toSpaceKernel(term), axes: [0] }, 1));
  const basisInTime = observations.evaluateBasis(
    tabulate(times.length, 3, (k, j) => (j < 2 ? 0 : times[k])),
  );
  const [buffer, ...parts] = Array.from({ length: 1 + terms.length }, () =>
    zeros(PLACES, points.rows),
  );

  function* tiles(): Generator<Tile> {
    for (let first = 0; first < places.rows; first += PLACES) {
      const some = rowRange(places, first, first + PLACES);
      const spatial = parts.map((part) => rowRange(part, 0, some.rows));
      const lags = [writeDistances(rowRange(buffer, 0, some.rows), some, points)];
      kernels.forEach((kernel, j) => kernel.evaluate(lags, spatial[j].data));
      const { data: atFirst } = observations.evaluateBasis(
        tabulate(some.rows, 3, (i, j) => (j < 2 ? some.data[2 * i + j] : times[0])),
      );
      yield {
        first,
        places: some,
        spatial,
        computeCovariances(k) {
          const sum = rowRange(buffer, 0, some.rows);
          sum.data.fill(0);
          spatial.forEach((part, j) => addScaledColumns(sum, part, viewRow(temporal[j], k)));
          return sum;
        },
        evaluateBasis: (k) =>
          tabulate(
            some.rows,
            basisSize,
            (i, j) =>
              atFirst[i * basisSize + j] +
              basisInTime.data[k * basisSize + j] -
              basisInTime.data[j],
          ),
      };
    }
  }
  return { temporal, tiles: tiles() };
}

function writeDistances({ data }: Matrix, places: Matrix, points: Matrix): Float64Array {
  const { rows, data: coordinates } = points;
  for (let i = 0; i < places.rows; i++) {
    const [x, y] = viewRow(places, i);
    for (let j = 0; j < rows; j++) {
      const dx = x - coordinates[3 * j];
      const dy = y - coordinates[3 * j + 1];
      data[i * rows + j] = Math.sqrt(dx * dx + dy * dy);
    }
  }
  return data;
}

/** Adds part · diag(factors) to the sum. */
function addScaledColumns(
  { data: sum }: Matrix,
  { data: part }: Matrix,
  factors: Float64Array,
): void {
  const { length } = factors;
  for (let row = 0; row < sum.length; row += length) {
    for (let i = 0; i < length; i++) sum[row + i] += part[row + i] * factors[i];
  }
}
