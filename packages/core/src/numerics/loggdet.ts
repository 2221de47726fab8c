import { checkKeys, checkName } from './arguments.ts';
import {
  cholesky,
  choleskyLogdet,
  eliminate,
  gram,
  type LogDeterminant,
  rowProducts,
  solveLower,
} from './dense.ts';
import { fail, refuse } from './failures.ts';
import { type Matrix, type MatrixLike, viewRow, toMatrix, transposed, zeros } from './matrix.ts';
import { isOrthonormal, orthogonalComplement, orthonormalise } from './orthogonal.ts';
import { addScaled, findBinaryScale, largestMagnitude, scaled } from './vector.ts';

export const LOGGDET_METHODS = ['legacy', 'proj', 'comp'] as const;

export interface LoggdetOptions {
  /** The formulas differ in speed, and only `legacy` needs A⁻¹. The default is `proj`. */
  method?: (typeof LOGGDET_METHODS)[number];
  /** A is symmetric and positive definite, so Cholesky can stand in for LU. */
  positiveDefinite?: boolean;
  /** The columns of X are orthonormal already. */
  orthonormal?: boolean;
}

/** A matrix that is said to be symmetric or orthonormal may be this far from it. */
const CLAIM_TOLERANCE = 1e-8;

/** Each gives det(UᵀAU), where U spans what is orthogonal to the orthonormal columns of Q. */
type Formula = (a: Matrix, q: Matrix, positiveDefinite: boolean) => LogDeterminant;

function throwSingular(): never {
  return fail(
    'A is singular to working precision on the space orthogonal to X, so there is no finite log-determinant. Add a little to its diagonal.',
  );
}

function factorise(matrix: Matrix): Matrix {
  return (
    cholesky(matrix, matrix.rows * Number.EPSILON) ??
    fail(
      'A is not positive definite to working precision. Add a little to its diagonal, or leave out positiveDefinite.',
    )
  );
}

/** A pivot of this size is rounding error, in a matrix made from entries up to `magnitude`. */
function roundingLevel(a: Matrix, magnitude = 1): number {
  return 4 * a.rows * Number.EPSILON * magnitude;
}

/** Computes det A · det(QᵀA⁻¹Q). */
const legacy: Formula = (a, q, positiveDefinite) => {
  const vectors = transposed(q);
  if (positiveDefinite) {
    const factor = factorise(a);
    const inner = factorise(gram(solveLower(factor, vectors)));
    return { logdet: choleskyLogdet(factor) + choleskyLogdet(inner), sign: 1 };
  }
  // Eliminating A from [A Q; −Qᵀ 0] leaves QᵀA⁻¹Q.
  const { rows: n, columns: p } = q;
  const bordered = zeros(n + p, n + p);
  for (let i = 0; i < n; i++) {
    viewRow(bordered, i).set(viewRow(a, i));
    viewRow(bordered, i).set(viewRow(q, i), n);
  }
  for (let j = 0; j < p; j++) viewRow(bordered, n + j).set(scaled(-1, viewRow(vectors, j)));
  const outer =
    eliminate(bordered, n, roundingLevel(a)) ??
    fail('A is singular to working precision, and legacy needs its inverse. Use proj or comp.');
  const magnitude = Math.max(1, largestMagnitude(outer.complement.data));
  const inner = eliminate(outer.complement, p, roundingLevel(a, magnitude)) ?? throwSingular();
  return { logdet: outer.logdet + inner.logdet, sign: outer.sign * inner.sign };
};

/** Computes det(A + P − AP), where P = QQᵀ. That matrix is not symmetric even if A is. */
const proj: Formula = (a, q) => {
  const difference = rowProducts(a, transposed(q));
  addScaled(difference.data, -1, q.data);
  const n = rowProducts(difference, q);
  for (let i = 0; i < n.data.length; i++) n.data[i] = a.data[i] - n.data[i];
  return eliminate(n, n.rows, roundingLevel(a)) ?? throwSingular();
};

/** Computes det(UᵀAU) directly. */
const comp: Formula = (a, q, positiveDefinite) => {
  const u = orthogonalComplement(transposed(q));
  const compressed = rowProducts(u, rowProducts(u, a));
  if (positiveDefinite) return { logdet: choleskyLogdet(factorise(compressed)), sign: 1 };
  return eliminate(compressed, compressed.rows, roundingLevel(a)) ?? throwSingular();
};

function checkSymmetric({ rows, data }: Matrix): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < i; j++) {
      if (Math.abs(data[i * rows + j] - data[j * rows + i]) > CLAIM_TOLERANCE) {
        refuse(
          `A is said to be positive definite, but entries (${i}, ${j}) and (${j}, ${i}) differ.`,
          'positiveDefinite',
        );
      }
    }
  }
}

/** Computes the logarithms of the generalised determinant's two factors, det(UᵀAU) and det(XᵀX). */
function computeFactors(
  A: MatrixLike,
  X: MatrixLike,
  options: LoggdetOptions,
): LogDeterminant & { logdetGram: number } {
  checkKeys('option', options, ['method', 'positiveDefinite', 'orthonormal']);
  const { method = 'proj', positiveDefinite = false, orthonormal = false } = options;
  const formula = { legacy, proj, comp }[checkName('method', method, LOGGDET_METHODS)];
  const a = toMatrix(A, 'A');
  const x = toMatrix(X, 'X');
  if (a.rows !== a.columns) refuse(`A must be square, not ${a.rows} × ${a.columns}.`, 'A');
  if (x.rows !== a.rows || x.columns > x.rows) {
    refuse(
      `X must have A's ${a.rows} rows and no more columns than that, but is ${x.rows} × ${x.columns}.`,
      'X',
    );
  }

  // A + P loses one of its terms unless A is of order 1.
  const scale = findBinaryScale(a.data);
  for (let i = 0; i < a.data.length; i++) a.data[i] /= scale;
  if (positiveDefinite) checkSymmetric(a);
  if (orthonormal && !isOrthonormal(x, CLAIM_TOLERANCE)) {
    refuse('X is said to be orthonormal, but XᵀX is not the identity.', 'orthonormal');
  }

  const { basis, factor } = orthonormal
    ? { basis: x, factor: zeros(0, 0) }
    : (orthonormalise(x) ?? fail('The columns of X are dependent, or nearly so. Leave one out.'));
  const { logdet, sign } = formula(a, basis, positiveDefinite);
  return {
    logdet: logdet + (x.rows - x.columns) * Math.log(scale),
    sign,
    logdetGram: choleskyLogdet(factor),
  };
}

/** Takes the logarithm of det A · det(XᵀA⁻¹X), which a restricted likelihood contains. */
export function loggdet(
  A: MatrixLike,
  X: MatrixLike,
  options: LoggdetOptions = {},
): LogDeterminant {
  const { logdet, sign, logdetGram } = computeFactors(A, X, options);
  return { logdet: logdet + logdetGram, sign };
}

/** Takes the logarithm of the product of the non-zero eigenvalues of M = A⁻¹ − A⁻¹X(XᵀA⁻¹X)⁻¹XᵀA⁻¹. */
export function logpdet(
  A: MatrixLike,
  X: MatrixLike,
  options: LoggdetOptions = {},
): LogDeterminant {
  const { logdet, sign } = computeFactors(A, X, options);
  return { logdet: 0 - logdet, sign };
}
