import { CholeskySystem } from '../numerics/cholesky-system.ts';
import { gram } from '../numerics/dense.ts';
import { type Matrix, rowOf, rowRange, zeros } from '../numerics/matrix.ts';
import type { CompiledKernel } from './compiled-kernel.ts';
import { fillCovariance, type Nugget, nuggetAt } from './covariance-matrix.ts';
import type { Whitened, Whitener } from './likelihood.ts';

/** How many vectors are solved at a time. */
const BATCH = 128;

/** K = L Lᵀ for all points together: n³/3 operations and n² numbers. */
export class Exact implements Whitener {
  readonly #points: Matrix;
  readonly #system: CholeskySystem;

  constructor(points: Matrix) {
    this.#points = points;
    this.#system = new CholeskySystem(points.rows, BATCH);
  }

  whiten(kernel: CompiledKernel, nugget: Nugget, columns: Matrix): Whitened | undefined {
    const points = this.#points;
    const system = this.#system;
    const { matrix, stride } = system;
    fillCovariance(kernel, points, points, { columns: stride, data: matrix }, { lowerOnly: true });
    for (let i = 0; i < points.rows; i++) matrix[i * stride + i] += nuggetAt(nugget, i);
    if (!system.factorise(points.rows)) return undefined;
    let logdet = 0;
    for (let i = 0; i < points.rows; i++) logdet += 2 * Math.log(system.pivot(i));
    return { count: points.rows, logdet, gram: gram(this.solveLower(columns)) };
  }

  /** L⁻¹b for each row b, with the L of the latest `whiten`. */
  solveLower(vectors: Matrix): Matrix {
    const system = this.#system;
    const { stride } = system;
    const result = zeros(vectors.rows, vectors.columns);
    for (let first = 0; first < vectors.rows; first += BATCH) {
      const batch = rowRange(vectors, first, first + BATCH);
      for (let i = 0; i < batch.rows; i++) system.vectors.set(rowOf(batch, i), i * stride);
      system.solveLower(batch.rows);
      for (let i = 0; i < batch.rows; i++) {
        rowOf(result, first + i).set(
          system.vectors.subarray(i * stride, i * stride + batch.columns),
        );
      }
    }
    return result;
  }
}
