// A map costs a covariance for each place, time and datum. Each term's kernel is evaluated once for a
// place and once for a time, and not for every pair of them.
import { type Matrix, rowOf, rowRange, tabulate, zeros } from '../../numerics/matrix.ts';
import { compileKernel } from '../compiled-kernel.ts';
import { crossCovariance } from '../covariance-matrix.ts';
import type { Observations } from '../observations.ts';
import { inSpace, inTime, type Term } from './terms.ts';

/** So many places at a time keep their covariances with the data in the cache. */
const PLACES = 48;

/** Some places of a map. Each matrix has a row for each of them. */
export interface Tile {
  first: number;
  places: Matrix;
  /** Each term's kernel in space, with a column for each datum. */
  spatial: Matrix[];
  /** With the data, at one of the times. The next call overwrites them. */
  covariancesAt: (time: number) => Matrix;
  /** The terms of the mean, at one of the times. */
  basisAt: (time: number) => Matrix;
}

interface Tiling {
  /** Each term's kernel in time, with a row for each time and a column for each datum. */
  temporal: Matrix[];
  tiles: Generator<Tile>;
}

const columnsOf = (matrix: Matrix, first: number, count: number): Matrix =>
  tabulate(matrix.rows, count, (i, j) => matrix.data[i * matrix.columns + first + j]);

/** No term of the mean may depend on both place and time. */
export function tilingOf(
  { observations, terms }: { observations: Observations; terms: readonly Term[] },
  places: Matrix,
  times: ArrayLike<number>,
): Tiling {
  const { points, basisSize } = observations;
  const [dataPlaces, dataTimes] = [columnsOf(points, 0, 2), columnsOf(points, 2, 1)];
  const moments = tabulate(times.length, 1, (k) => times[k]);
  const temporal = terms.map((term) =>
    crossCovariance(compileKernel(inTime(term, 0), 1), moments, dataTimes),
  );
  const kernels = terms.map((term) => compileKernel(inSpace(term), 2));
  const course = observations.basisAt(tabulate(times.length, 3, (k, j) => (j < 2 ? 0 : times[k])));
  const room = zeros(PLACES, points.rows);

  function* tiles(): Generator<Tile> {
    for (let first = 0; first < places.rows; first += PLACES) {
      const some = rowRange(places, first, first + PLACES);
      const spatial = kernels.map((kernel) => crossCovariance(kernel, some, dataPlaces));
      const { data: atFirst } = observations.basisAt(
        tabulate(some.rows, 3, (i, j) => (j < 2 ? some.data[2 * i + j] : times[0])),
      );
      yield {
        first,
        places: some,
        spatial,
        covariancesAt(k) {
          const sum = rowRange(room, 0, some.rows);
          sum.data.fill(0);
          spatial.forEach((part, j) => addScaledColumns(sum, part, rowOf(temporal[j], k)));
          return sum;
        },
        basisAt: (k) =>
          tabulate(
            some.rows,
            basisSize,
            (i, j) => atFirst[i * basisSize + j] + course.data[k * basisSize + j] - course.data[j],
          ),
      };
    }
  }
  return { temporal, tiles: tiles() };
}

/** sum += part · diag(factors) */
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
