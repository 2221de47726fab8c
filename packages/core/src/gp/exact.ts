import { CholeskySystem } from '../numerics/cholesky-system.ts';
import { gram } from '../numerics/dense.ts';
import { type Matrix, viewRow, rowRange, zeros } from '../numerics/matrix.ts';
import type { CompiledKernel } from './compiled-kernel.ts';
import { fillCovariance, type Nugget, readNugget } from './covariance-matrix.ts';
import type { Whitened, Whitener } from './likelihood.ts';

/** Vectors are solved this many at a time. */
const BATCH = 128;

/** Factorises K = L Lᵀ for all points together, in n³/3 operations and n² numbers. */
export class ExactCholesky implements Whitener {
  readonly #points: Matrix;
  readonly #system: CholeskySystem;
  /** The system holds the factor of this covariance. */
  #held?: { kernel: CompiledKernel; nugget: Nugget };

  constructor(points: Matrix) {
    this.#points = points;
    this.#system = new CholeskySystem(points.rows, BATCH);
  }

  whiten(kernel: CompiledKernel, nugget: Nugget, columns: Matrix): Whitened | undefined {
    const solved = this.solveLower(kernel, nugget, columns);
    if (!solved) return undefined;
    let logdet = 0;
    for (let i = 0; i < solved.columns; i++) logdet += 2 * Math.log(this.#system.pivot(i));
    return { count: solved.columns, logdet, gram: gram(solved) };
  }

  /** Returns L⁻¹b for each row b, or undefined if K is singular. */
  solveLower(kernel: CompiledKernel, nugget: Nugget, vectors: Matrix): Matrix | undefined {
    if (!this.#factorise(kernel, nugget)) return undefined;
    const system = this.#system;
    const { stride } = system;
    const result = zeros(vectors.rows, vectors.columns);
    for (let first = 0; first < vectors.rows; first += BATCH) {
      const batch = rowRange(vectors, first, first + BATCH);
      for (let i = 0; i < batch.rows; i++) system.vectors.set(viewRow(batch, i), i * stride);
      system.solveLower(batch.rows);
      for (let i = 0; i < batch.rows; i++) {
        const solution = system.vectors.subarray(i * stride, i * stride + batch.columns);
        viewRow(result, first + i).set(solution);
      }
    }
    return result;
  }

  #factorise(kernel: CompiledKernel, nugget: Nugget): boolean {
    if (this.#held?.kernel === kernel && this.#held.nugget === nugget) return true;
    const points = this.#points;
    const { matrix, stride } = this.#system;
    fillCovariance(kernel, points, points, { columns: stride, data: matrix }, { lowerOnly: true });
    for (let i = 0; i < points.rows; i++) matrix[i * stride + i] += readNugget(nugget, i);
    const isDefinite = this.#system.factorise(points.rows);
    this.#held = isDefinite ? { kernel, nugget } : undefined;
    return isDefinite;
  }
}
