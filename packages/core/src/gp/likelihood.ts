import { cholesky, choleskyLogdet, solveLower, solveUpper } from '../numerics/dense.ts';
import { type Matrix, viewRow, tabulate } from '../numerics/matrix.ts';
import { dot } from '../numerics/vector.ts';
import type { CompiledKernel } from './compiled-kernel.ts';
import type { Nugget } from './covariance-matrix.ts';

/** This is all that a likelihood needs of the covariance K and the data Z. */
export interface Whitened {
  /** The likelihood covers this many values of each series. */
  count: number;
  /** This is ln det K. */
  logdet: number;
  /** This is Z K⁻¹ Zᵀ. Only its lower triangle is read. */
  gram: Matrix;
}

/** A whitener applies K⁻¹ on a fixed set of points, exactly or approximately. */
export interface Whitener {
  /** `columns` has the rows of the mean basis, then the series. Returns undefined if K is singular. */
  whiten(kernel: CompiledKernel, nugget: Nugget, columns: Matrix): Whitened | undefined;
}

export interface Likelihood {
  /** It is summed over the series. */
  logLikelihood: number;
  /** Each series multiplies the kernel and the nugget by its own variance. */
  variances: number[];
  /** Each series has a row of the mean's coefficients, found by generalised least squares. */
  coefficients: Matrix;
  /** This is the Cholesky factor of XᵀK⁻¹X, where X is the mean basis. */
  basisFactor: Matrix;
}

/**
 * Computes the restricted likelihood (REML) of series that share one correlation. For each series,
 *
 * −2 ln L = ln det K + ln det XᵀK⁻¹X + (n − p) ln 2πσ² + rᵀK⁻¹r / σ²,
 *
 * where r is the residual from the p terms of the mean. σ² is profiled out unless `variance` is
 * given. The result is undefined if the basis is dependent, or if a variance would be 0. A basis that
 * is not orthonormal adds the constant −½ ln det XᵀX for each series.
 */
export function restrictedLikelihood(
  { count, logdet, gram }: Whitened,
  basisSize: number,
  variance?: number,
): Likelihood | undefined {
  const entry = (i: number, j: number): number => gram.data[i * gram.columns + j];
  const basisFactor = cholesky(tabulate(basisSize, basisSize, entry));
  if (!basisFactor) return undefined;
  const series = gram.rows - basisSize;
  const explained = solveLower(
    basisFactor,
    tabulate(series, basisSize, (s, j) => entry(basisSize + s, j)),
  );
  const freedom = count - basisSize;
  const variances: number[] = [];
  let deviance = series * (logdet + choleskyLogdet(basisFactor));
  for (let s = 0; s < series; s++) {
    const misfit =
      entry(basisSize + s, basisSize + s) - dot(viewRow(explained, s), viewRow(explained, s));
    variances.push(variance ?? misfit / freedom);
    deviance += freedom * Math.log(2 * Math.PI * variances[s]) + misfit / variances[s];
  }
  if (!Number.isFinite(deviance)) return undefined;
  const coefficients = solveUpper(basisFactor, explained);
  return { logLikelihood: -deviance / 2, variances, coefficients, basisFactor };
}
