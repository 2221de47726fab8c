import {
  countRows,
  multiplySparse,
  multiplyRow,
  buildSparse,
  transposeSparse,
  type SparseMatrix,
} from './sparse.ts';

export interface Preconditioner {
  /** Returns the solution of A x = b, or an estimate that is linear and symmetric in b. */
  solve: (b: Float64Array) => Float64Array;
  isExact: boolean;
}

/** A system is factorised outright while that takes fewer multiplications than this for each row. */
const DIRECT_WORK_PER_ROW = 4000;
/** The V-cycle takes this many Gauss–Seidel sweeps on the way down, and again on the way up. */
const SWEEPS = 2;
/** This keeps the factor finite where interpolation has made two coarse unknowns the same. */
const PIVOT_FLOOR = 1e-10;

/**
 * Builds a preconditioner for a positive-definite system on part of a grid. It is exact where the
 * system is small, and is otherwise one V-cycle with bilinear interpolation and Galerkin coarse
 * systems.
 * @param cells They give the cell of each unknown, in ascending order, on a grid `columns` wide.
 */
export function buildMultigrid(
  a: SparseMatrix,
  cells: ArrayLike<number>,
  columns: number,
): Preconditioner {
  const size = countRows(a);
  const firsts = Int32Array.from({ length: size }, (_, row) => {
    let first = row;
    for (let i = a.starts[row]; i < a.starts[row + 1]; i++) first = Math.min(first, a.columns[i]);
    return first;
  });
  const work = firsts.reduce((sum, first, row) => sum + (row - first) ** 2, 0);
  if (work <= DIRECT_WORK_PER_ROW * size)
    return { solve: factoriseEnvelope(a, firsts), isExact: true };

  const { prolongation, coarseCells, coarseColumns } = buildProlongation(cells, columns);
  const restriction = transposeSparse(prolongation);
  const galerkin = multiplySparse(multiplySparse(restriction, a), prolongation);
  const coarse = buildMultigrid(galerkin, coarseCells, coarseColumns);
  const diagonal = Float64Array.from({ length: size }, (_, row) => {
    return a.values[a.columns.indexOf(row, a.starts[row])];
  });
  const residual = new Float64Array(size);
  const coarseB = new Float64Array(prolongation.width);
  const solve = (b: Float64Array): Float64Array => {
    const x = new Float64Array(size);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let i = 0; i < size; i++) x[i] += (b[i] - multiplyRow(a, i, x)) / diagonal[i];
    }
    for (let i = 0; i < size; i++) residual[i] = b[i] - multiplyRow(a, i, x);
    for (let i = 0; i < prolongation.width; i++) coarseB[i] = multiplyRow(restriction, i, residual);
    const coarseX = coarse.solve(coarseB);
    for (let i = 0; i < size; i++) x[i] += multiplyRow(prolongation, i, coarseX);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let i = size - 1; i >= 0; i--) x[i] += (b[i] - multiplyRow(a, i, x)) / diagonal[i];
    }
    return x;
  };
  return { solve, isExact: false };
}

/**
 * The coarse unknowns are the cells in even rows and columns that a fine one lies at or between.
 * Some are outside the gap: without them, no smooth error could reach a free edge.
 */
function buildProlongation(
  cells: ArrayLike<number>,
  columns: number,
): { prolongation: SparseMatrix; coarseCells: Int32Array; coarseColumns: number } {
  const coarseColumns = (columns >> 1) + 1;
  const corners = Int32Array.from({ length: 4 * cells.length }, (_, k) => {
    const [row, column] = [Math.floor(cells[k >> 2] / columns), cells[k >> 2] % columns];
    return ((row + ((k >> 1) & 1)) >> 1) * coarseColumns + ((column + (k & 1)) >> 1);
  });
  const coarseCells = Int32Array.from(new Set(corners)).sort();
  const indexByCell = new Map(Array.from(coarseCells, (cell, index) => [cell, index]));
  const prolongation = buildSparse(cells.length, coarseCells.length, (i, add) => {
    for (let k = 4 * i; k < 4 * i + 4; k++) add(indexByCell.get(corners[k]) ?? 0, 0.25);
  });
  return { prolongation, coarseCells, coarseColumns };
}

/** Row i of the factor is stored from column `firsts[i]`, since no fill-in comes before that. */
function factoriseEnvelope(a: SparseMatrix, firsts: Int32Array): Preconditioner['solve'] {
  const size = firsts.length;
  // Entry (i, j) is at `origins[i] + j`.
  const origins = new Int32Array(size);
  let length = 0;
  for (let i = 0; i < size; i++) {
    origins[i] = length - firsts[i];
    length += i - firsts[i] + 1;
  }
  const factor = new Float64Array(length);
  for (let i = 0; i < size; i++) {
    const row = origins[i];
    for (let k = a.starts[i]; k < a.starts[i + 1]; k++) {
      if (a.columns[k] <= i) factor[row + a.columns[k]] = a.values[k];
    }
    for (let j = firsts[i]; j <= i; j++) {
      const [entry, other] = [factor[row + j], origins[j]];
      let sum = entry;
      for (let k = Math.max(firsts[i], firsts[j]); k < j; k++) {
        sum -= factor[row + k] * factor[other + k];
      }
      factor[row + j] =
        j < i ? sum / factor[other + j] : Math.sqrt(Math.max(sum, PIVOT_FLOOR * entry));
    }
  }
  return (b) => {
    const x = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      let sum = b[i];
      for (let k = firsts[i]; k < i; k++) sum -= factor[origins[i] + k] * x[k];
      x[i] = sum / factor[origins[i] + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      const value = (x[i] /= factor[origins[i] + i]);
      for (let k = firsts[i]; k < i; k++) x[k] -= factor[origins[i] + k] * value;
    }
    return x;
  };
}
