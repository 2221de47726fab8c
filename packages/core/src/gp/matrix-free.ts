// K is never stored. With Vecchia's U, the matrix A = U K Uᵀ is near the identity, so conjugate
// gradients need few steps on it and random probes of its log-determinant scatter little.
import { SeamendError } from '../contracts/errors.ts';
import { conjugateGradientIteration } from '../numerics/conjugate-gradients.ts';
import { address, rowProducts } from '../numerics/dense.ts';
import { fromRows, type Matrix, viewRow, rowRange, viewRows } from '../numerics/matrix.ts';
import { runInLockstep, iterate } from '../numerics/operator.ts';
import {
  buildSparse,
  multiplyRow,
  transposeSparse,
  type SparseMatrix,
} from '../numerics/sparse.ts';
import { logdetIteration } from '../numerics/stochastic-logdet.ts';
import { Workspace } from '../numerics/workspace.ts';
import type { CompiledKernel } from './compiled-kernel.ts';
import { fillCovariance, type Nugget, readNugget } from './covariance-matrix.ts';
import type { Whitened, Whitener } from './likelihood.ts';
import type { Vecchia } from './vecchia.ts';

/** Only a square of K with this side exists at a time. */
const TILE = 120;
const PROBES = 16;
/** The solves are tight enough that finite differences of the likelihood give its gradient. */
const SOLVE_TOLERANCE = 1e-7;
const QUADRATURE_TOLERANCE = 1e-8;

interface IterativelyWhitened extends Whitened {
  /** This is the standard error of `logdet`, plus its truncation error. */
  logdetError: number;
  /** These are K⁻¹z for each row z of the columns. */
  solutions: Matrix;
}

function multiplyVector(matrix: SparseMatrix, vector: Float64Array): Float64Array {
  return vector.map((_, row) => multiplyRow(matrix, row, vector));
}

export class MatrixFree implements Whitener {
  readonly #points: Matrix;
  readonly #preconditioner: Vecchia;
  readonly #seed: number;

  /** @param preconditioner It must have one conditioning set for each point. */
  constructor(points: Matrix, preconditioner: Vecchia, seed: number) {
    this.#points = points;
    this.#preconditioner = preconditioner;
    this.#seed = seed;
  }

  whiten(kernel: CompiledKernel, nugget: Nugget, columns: Matrix): IterativelyWhitened | undefined {
    const count = this.#points.rows;
    const factor = this.#preconditioner.inverseFactor(kernel, nugget);
    if (!factor) return undefined;
    const u = buildSparse(count, count, (row, add) =>
      factor[row].weights.forEach((weight, k) => add(factor[row].members[k], weight)),
    );
    const uTransposed = transposeSparse(u);
    const workspace = new Workspace(2 * (PROBES + columns.rows) * count + 2 * TILE * TILE);
    const multiplyAll = (vectors: Float64Array[]): Float64Array[] => {
      const spread = vectors.map((vector) => multiplyVector(uTransposed, vector));
      const products = this.#multiply(kernel, nugget, spread, workspace.clear());
      return products.map((product) => multiplyVector(u, product));
    };
    const solving = { tolerance: SOLVE_TOLERANCE, steps: 300 };
    const solves = viewRows(columns).map((column) =>
      conjugateGradientIteration(multiplyVector(u, column), solving),
    );
    // The same probes at every call make the estimate a smooth function of the parameters.
    const probing = { probes: PROBES, seed: this.#seed, tolerance: QUADRATURE_TOLERANCE };
    const probes = logdetIteration(count, probing);
    try {
      const together = runInLockstep([probes, runInLockstep(solves)]);
      const [estimate, solved] = iterate(together, multiplyAll);
      const rows = solved.map(({ solution }) => multiplyVector(uTransposed, solution));
      const solutions = fromRows(rows, count);
      return {
        count,
        logdet: factor.reduce(
          (sum, { weights }) => sum - 2 * Math.log(weights[weights.length - 1]),
          estimate.logdet,
        ),
        logdetError: estimate.standardError + estimate.truncationError,
        gram: rowProducts(columns, solutions),
        solutions,
      };
    } catch (error) {
      if (error instanceof SeamendError && error.code === 'numerical-failure') return undefined;
      throw error;
    }
  }

  /** Computes K v for each v, in one pass over the lower triangle of K. */
  #multiply(
    kernel: CompiledKernel,
    nugget: Nugget,
    vectors: Float64Array[],
    workspace: Workspace,
  ): Float64Array[] {
    const points = this.#points;
    const { simd } = workspace;

    const input = workspace.matrix(vectors.length, points.rows);
    const output = workspace.matrix(vectors.length, points.rows);
    const [tile, flipped] = [workspace.matrix(TILE, TILE), workspace.matrix(TILE, TILE)];
    const addProduct = (to: number, from: number, a: Matrix, rows: number, depth: number): void => {
      const [sums, factors] = [address(output, 0, to), address(input, 0, from)];
      simd.addProducts(...sums, ...factors, ...address(a), input.rows, rows, depth, 1);
    };
    vectors.forEach((vector, k) => {
      viewRow(input, k).set(vector);
      viewRow(output, k).set(vector.map((value, i) => value * readNugget(nugget, i)));
    });
    for (let i = 0; i < points.rows; i += TILE) {
      const left = rowRange(points, i, i + TILE);
      for (let j = 0; j <= i; j += TILE) {
        const right = rowRange(points, j, j + TILE);
        fillCovariance(kernel, left, right, tile);
        addProduct(i, j, tile, left.rows, right.rows);
        if (i === j) continue;
        simd.transpose(...address(flipped), ...address(tile), left.rows, right.rows);
        addProduct(j, i, flipped, right.rows, left.rows);
      }
    }
    return viewRows(output);
  }
}
