import { CholeskySystem } from '../../../numerics/cholesky-system.ts';
import type { Matrix } from '../../../numerics/matrix.ts';
import { DOUBLE_BYTES } from '../../../numerics/workspace.ts';
import { MEAN_SHARE, TABLES_LENGTH, TIDE_SHARE } from './layout.ts';
import { MAX_PAIRS_LENGTH, MAX_POINTS, type Neighbourhood } from './neighbourhood.ts';
import type { SpacetimeSimd } from './simd.ts';

/** Makes up for the rounding of the blocks and of the tables, as a share of each variance. */
const JITTER = 2e-6;

/** The joint distribution of both components at the points of one neighbourhood after another. */
export class KrigingSystem extends CholeskySystem {
  /** Of the covariance in use. */
  readonly tables: Float64Array;
  /** Rows in which to sum derivatives with respect to the tables. */
  readonly gradients: Matrix;
  /** Laid out as `vectors`. See `addSlopes`. */
  readonly left: Float64Array;
  readonly #pairs: Float32Array;
  readonly #simd: SpacetimeSimd;

  constructor(gradientRows = 0) {
    super(2 * MAX_POINTS, 4, (1 + gradientRows) * TABLES_LENGTH + MAX_PAIRS_LENGTH);
    const { workspace } = this;
    this.tables = workspace.doubles(TABLES_LENGTH);
    this.gradients = {
      rows: gradientRows,
      columns: TABLES_LENGTH,
      data: workspace.doubles(gradientRows * TABLES_LENGTH),
    };
    this.left = workspace.doubles(this.vectors.length);
    this.#pairs = workspace.floats(MAX_PAIRS_LENGTH);
    this.#simd = workspace.load('spacetime') as SpacetimeSimd;
  }

  /** What history adds to the mean of one component of one point, counted together as `row`. */
  expected({ values, reliability }: Neighbourhood, row: number): number {
    return (
      reliability *
      (this.tables[MEAN_SHARE] * values[3 * row + 1] +
        this.tables[TIDE_SHARE] * values[3 * row + 2])
    );
  }

  /**
   * Factorises the covariance, and leaves the whitened anomalies of the first `known` points in the
   * first vector. False if the covariance is singular.
   */
  condition(neighbourhood: Neighbourhood, known: number, jitter = JITTER): boolean {
    const { size, reliability, pairs, values } = neighbourhood;
    const { matrix, vectors, stride, tables } = this;
    this.#pairs.set(pairs);
    this.#simd.writeCovariance(
      matrix.byteOffset,
      stride * DOUBLE_BYTES,
      this.#pairs.byteOffset,
      size,
      tables.byteOffset,
      reliability,
    );
    for (let row = 0; row < 2 * size; row++) {
      matrix[row * (stride + 1)] *= 1 + jitter;
      vectors[row] = row < 2 * known ? values[3 * row] - this.expected(neighbourhood, row) : 0;
    }
    if (!this.factorise(2 * size)) return false;
    this.solveLower(1);
    return true;
  }

  /**
   * Adds to a row of `slopes` the derivatives of a function whose derivative with respect to the
   * latest covariance is the sum of the outer products of rows 1 to 3 of `left` and of `vectors`.
   */
  addGradient({ size, reliability }: Neighbourhood, gradients: Float64Array): void {
    const bytes = this.stride * DOUBLE_BYTES;
    const [left, right] = [this.left.byteOffset + bytes, this.vectors.byteOffset + bytes];
    this.#simd.addGradient(
      gradients.byteOffset,
      left,
      right,
      bytes,
      this.#pairs.byteOffset,
      size,
      this.tables.byteOffset,
      reliability,
    );
  }
}
