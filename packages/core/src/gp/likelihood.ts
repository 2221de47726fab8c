import { cholesky, choleskyLogdet, solveLower, solveUpper } from '../numerics/dense.ts';
import { type Matrix, viewRow, tabulate } from '../numerics/matrix.ts';
import { dot } from '../numerics/vector.ts';
import type { CompiledKernel } from './compiled-kernel.ts';
import type { Nugget } from './covariance-matrix.ts';

/** All that a likelihood needs of the covariance K and the data Z. */
export interface Whitened {
  /** How many values of each series count. */
  count: number;
  /** ln det K */
  logdet: number;
  /** Z K⁻¹ Zᵀ. Only its lower triangle is read. */
  gram: Matrix;
}

/** One way to apply K⁻¹, on fixed points. */
export interface Whitener {
  /**
   * Undefined if K is singular.
   * @param columns A row for each function of the mean basis, then one for each series.
   */
  whiten(kernel: CompiledKernel, nugget: Nugget, columns: Matrix): Whitened | undefined;
}

export interface Likelihood {
  /** Summed over the series. */
  logLikelihood: number;
  /** What the kernel and the nugget are multiplied by, for each series. */
  variances: number[];
  /** Of the mean basis, by generalised least squares. A row for each series. */
  coefficients: Matrix;
  /** The Cholesky factor of XᵀK⁻¹X. */
  basisFactor: Matrix;
}

/**
 * The restricted likelihood of series that share one correlation. Each has the variance that suits
 * it best, unless `variance` is given. It is undefined if the basis is dependent, or if a variance
 * would be 0. A basis that is not orthonormal adds the constant −½ ln det XᵀX for each series.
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
