import { DOUBLE_BYTES, type Simd, Workspace } from './workspace.ts';

/** A pivot below this share of its diagonal entry is mostly rounding error. */
const PIVOT_TOLERANCE = 1e-13;

/** Solves one positive-definite system after another, in memory that is allocated once. */
export class CholeskySystem {
  /** Rows start this many entries apart, in `matrix` and in `vectors`. */
  readonly stride: number;
  /** Fill its lower triangle before `factorise`, which leaves L there. */
  readonly matrix: Float64Array;
  /** Each row is a right-hand side. The solvers work in place. */
  readonly vectors: Float64Array;
  protected readonly workspace: Workspace;
  readonly #diagonal: Float64Array;
  readonly #simd: Simd;
  protected readonly strideBytes: number;
  #size = 0;

  /** @param spare A subclass may take this many more doubles from `workspace`. */
  constructor(maxSize: number, maxVectors: number, spare = 0) {
    // A stride that is a power of two would put a column in a few sets of the cache.
    this.stride = 4 * Math.ceil(maxSize / 4) + 2;
    this.strideBytes = this.stride * DOUBLE_BYTES;
    const workspace = new Workspace((maxSize + maxVectors) * this.stride + spare);
    this.workspace = workspace;
    this.matrix = workspace.doubles(maxSize * this.stride);
    this.vectors = workspace.doubles(maxVectors * this.stride);
    this.#diagonal = new Float64Array(maxSize);
    this.#simd = workspace.simd;
  }

  /** Factorises the leading `size` rows as L Lᵀ. Returns false if A is singular or indefinite. */
  factorise(size: number): boolean {
    const { matrix, stride } = this;
    const diagonal = this.#diagonal;
    if (size > diagonal.length) throw new RangeError(`This system has no room for ${size} rows.`);
    this.#size = size;
    for (let i = 0; i < size; i++) diagonal[i] = matrix[i * stride + i];
    let isDefinite = this.#simd.cholesky(matrix.byteOffset, this.strideBytes, size) === size;
    for (let i = 0; isDefinite && i < size; i++)
      isDefinite = this.pivot(i) ** 2 > PIVOT_TOLERANCE * diagonal[i];
    return isDefinite;
  }

  /** Replaces each of the first `count` vectors b by L⁻¹b. */
  solveLower(count: number): void {
    const bytes = this.strideBytes;
    this.#checkCapacity(count);
    const [factor, vectors] = [this.matrix.byteOffset, this.vectors.byteOffset];
    this.#simd.forwardSubstitute(factor, bytes, this.#size, vectors, bytes, count);
  }

  /** Replaces the vector b in one row by L⁻ᵀb. After `solveLower` that completes A⁻¹b. */
  solveUpper(row: number): void {
    const bytes = this.strideBytes;
    this.#checkCapacity(row + 1);
    const vector = this.vectors.byteOffset + row * bytes;
    this.#simd.backSubstitute(this.matrix.byteOffset, bytes, this.#size, vector);
  }

  /** Returns Lᵢᵢ, which is the standard deviation of variable i given those before it. */
  pivot(i: number): number {
    return this.matrix[i * this.stride + i];
  }

  /** Multiplies two of the vectors. After `solveLower` that gives aᵀA⁻¹b. */
  dot(first: number, second: number): number {
    const { vectors, stride } = this;
    let sum = 0;
    for (let i = 0; i < this.#size; i++)
      sum += vectors[first * stride + i] * vectors[second * stride + i];
    return sum;
  }

  /** WASM would write past the end of the vectors with no error. */
  #checkCapacity(count: number): void {
    if (count * this.stride > this.vectors.length) {
      throw new RangeError(`This system has no room for ${count} vectors.`);
    }
  }
}
