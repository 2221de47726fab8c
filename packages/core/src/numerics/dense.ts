// This file does dense algebra with the SIMD functions. Vectors are the rows of a matrix, since rows
// are contiguous. Each function copies its arguments into WASM memory, which is O(n²) beside O(n³) of
// work.
import { copyDiagonal, type Matrix, viewRow, transposed, zeros } from './matrix.ts';
import { sum } from './statistics.ts';
import { DOUBLE_BYTES, borrowWorkspace, type Simd, type Strided } from './workspace.ts';

/** Elimination takes this many columns at a time. */
const PANEL = 32;

/** The determinant is `sign · exp(logdet)`. */
export interface LogDeterminant {
  logdet: number;
  sign: number;
}

/** Copies matrices into scratch memory. A shape with no data stands for zeros. */
export function copyToWasm(
  ...matrices: (Omit<Matrix, 'data'> & Partial<Matrix>)[]
): [Simd, ...Matrix[]] {
  const sizes = matrices.map(({ rows, columns }) => rows * columns);
  const workspace = borrowWorkspace(sum(sizes));
  const copies = matrices.map(({ rows, columns, data }) => {
    const copy = workspace.matrix(rows, columns);
    if (data) copy.data.set(data);
    return copy;
  });
  return [workspace.simd, ...copies];
}

export function copyFromWasm(matrix: Matrix): Matrix {
  return { ...matrix, data: matrix.data.slice() };
}

/** Locates the part of a matrix in WASM memory that starts at (row, column). */
export function address({ columns, data }: Matrix, row = 0, column = 0): Strided {
  return [data.byteOffset + (row * columns + column) * DOUBLE_BYTES, columns * DOUBLE_BYTES];
}

function mirrorLowerTriangle(matrix: Matrix): Matrix {
  const { rows, data } = matrix;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < i; j++) data[j * rows + i] = data[i * rows + j];
  }
  return matrix;
}

/** Computes A Bᵀ, which is the dot product of each row of A with each row of B. */
export function rowProducts(left: Matrix, right: Matrix): Matrix {
  const [simd, a, b, c] = copyToWasm(left, right, { rows: left.rows, columns: right.rows });
  simd.addProducts(...address(c), ...address(a), ...address(b), c.rows, c.columns, a.columns, 1);
  return copyFromWasm(c);
}

export function product(left: Matrix, right: Matrix): Matrix {
  return rowProducts(left, transposed(right));
}

/** Computes A Aᵀ, in half the work of `rowProducts`. */
export function gram(matrix: Matrix): Matrix {
  const [simd, a, c] = copyToWasm(matrix, { rows: matrix.rows, columns: matrix.rows });
  simd.addLowerProducts(...address(c), ...address(a), a.rows, a.columns, 1);
  return mirrorLowerTriangle(copyFromWasm(c));
}

/**
 * Finds the lower triangular L with A = L Lᵀ, from the lower triangle of A. Returns undefined unless
 * A is positive definite, with every pivot above `tolerance` times its entry of A.
 */
export function cholesky(matrix: Matrix, tolerance = 0): Matrix | undefined {
  const size = matrix.rows;
  const [simd, a] = copyToWasm(matrix);
  if (simd.cholesky(...address(a), size) < size) return undefined;
  for (let i = 0; i < size; i++) {
    const pivot = i * size + i;
    if (a.data[pivot] ** 2 <= tolerance * matrix.data[pivot]) return undefined;
    a.data.fill(0, pivot + 1, (i + 1) * size);
  }
  return copyFromWasm(a);
}

/** Returns ln det(L Lᵀ). */
export function choleskyLogdet(factor: Matrix): number {
  return 2 * sum(copyDiagonal(factor).map(Math.log));
}

/** Solves L x = b for each row b. */
export function solveLower(factor: Matrix, vectors: Matrix): Matrix {
  const [simd, l, b] = copyToWasm(factor, vectors);
  simd.forwardSubstitute(...address(l), l.rows, ...address(b), b.rows);
  return copyFromWasm(b);
}

/** Solves Lᵀ x = b for each row b. */
export function solveUpper(factor: Matrix, vectors: Matrix): Matrix {
  const size = factor.rows;
  const [simd, l, b, flipped] = copyToWasm(factor, vectors, { rows: size, columns: size });
  // With its rows and columns in reverse order Lᵀ is lower triangular, and the tiled solver applies.
  simd.transpose(...address(flipped), ...address(l), size, size);
  flipped.data.reverse();
  b.data.reverse();
  simd.forwardSubstitute(...address(flipped), size, ...address(b), b.rows);
  b.data.reverse();
  return copyFromWasm(b);
}

/** Solves L Lᵀ x = b for each row b. */
export function choleskySolve(factor: Matrix, vectors: Matrix): Matrix {
  return solveUpper(factor, solveLower(factor, vectors));
}

/**
 * Eliminates the leading `count` × `count` block by LU with row pivoting, and gives its determinant
 * and its Schur complement. It is undefined if a pivot is no larger than `negligible`.
 */
export function eliminate(
  matrix: Matrix,
  count: number,
  negligible: number,
): (LogDeterminant & { complement: Matrix }) | undefined {
  const size = matrix.rows;
  const [simd, a, panel] = copyToWasm(matrix, { rows: size, columns: PANEL });
  let sign = simd.eliminate(...address(a), size, count, panel.data.byteOffset, PANEL);
  let logdet = 0;
  for (const pivot of copyDiagonal(a).subarray(0, count)) {
    if (!(Math.abs(pivot) > negligible)) return undefined;
    logdet += Math.log(Math.abs(pivot));
    sign *= Math.sign(pivot);
  }
  const complement = zeros(size - count, size - count);
  for (let i = count; i < size; i++)
    viewRow(complement, i - count).set(viewRow(a, i).subarray(count));
  return { logdet, sign, complement };
}
