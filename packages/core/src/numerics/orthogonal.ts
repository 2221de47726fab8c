// This file finds orthonormal bases of a set of vectors, and of their orthogonal complement.
import {
  address,
  cholesky,
  gram,
  product,
  rowProducts,
  solveLower,
  copyToWasm,
  copyFromWasm,
} from './dense.ts';
import { copyDiagonal, fromRows, type Matrix, viewRow, transposed } from './matrix.ts';
import { Random } from './random.ts';
import { addScaled, norm } from './vector.ts';

/** A column is dependent if less than this share of its length lies outside the earlier ones. */
const LEAST_INDEPENDENCE = 1e-10;
/** When rounding has made XᵀX singular, a pass raises its diagonal by this share. */
const SHIFT = 1e-11;
const MAX_PASSES = 5;

/** Tests XᵀXv = v on one random vector, which costs far less than forming XᵀX. */
export function isOrthonormal(columns: Matrix, tolerance: number): boolean {
  const probe = fromRows([new Random(0).normals(columns.columns)], columns.columns);
  const back = product(rowProducts(probe, columns), columns);
  return norm(addScaled(back.data, -1, probe.data)) <= tolerance * norm(probe.data);
}

function inflateDiagonal(matrix: Matrix): Matrix {
  const data = matrix.data.slice();
  for (let k = 0; k < data.length; k += matrix.columns + 1) data[k] *= 1 + SHIFT;
  return { ...matrix, data };
}

/**
 * Factorises X = Q Lᵀ by Cholesky QR, where the columns of Q are orthonormal and L is lower
 * triangular. A pass loses twice the digits of the condition number, and further passes win them
 * back. Returns undefined if the columns of X are dependent.
 */
export function orthonormalise(columns: Matrix): { basis: Matrix; factor: Matrix } | undefined {
  let basis = columns;
  let factor: Matrix | undefined;
  let lengths: Float64Array | undefined;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const products = gram(transposed(basis));
    const original = (lengths ??= copyDiagonal(products).map(Math.sqrt));
    const step = cholesky(products, SHIFT / 100) ?? cholesky(inflateDiagonal(products));
    if (!step) break;
    basis = solveLower(step, basis);
    factor = factor ? product(factor, step) : step;
    if (copyDiagonal(factor).some((pivot, i) => pivot < LEAST_INDEPENDENCE * original[i])) break;
    if (isOrthonormal(basis, (200 + basis.rows) * Number.EPSILON)) return { basis, factor };
  }
  return undefined;
}

/** Returns orthonormal rows that span all that is orthogonal to the given independent rows. */
export function orthogonalComplement(vectors: Matrix): Matrix {
  const { rows, columns } = vectors;
  const [simd, normals, rest] = copyToWasm(vectors, { rows: columns - rows, columns });
  // In Householder's QR, row j becomes the normal of the reflection that takes it to axis j.
  for (let j = 0; j < rows; j++) {
    const normal = viewRow(normals, j).subarray(j);
    normal[0] += normal[0] < 0 ? -norm(normal) : norm(normal);
    const length = norm(normal);
    for (let i = 0; i < normal.length; i++) normal[i] /= length;
    simd.reflect(...address(normals, j + 1, j), rows - j - 1, normal.byteOffset, columns - j);
  }
  // The remaining axes are reflected back.
  for (let i = 0; i < rest.rows; i++) rest.data[i * columns + rows + i] = 1;
  for (let j = rows - 1; j >= 0; j--) {
    simd.reflect(...address(rest, 0, j), rest.rows, address(normals, j, j)[0], columns - j);
  }
  return copyFromWasm(rest);
}
