import { checkCount, checkKeys, checkName, checkPositive, checkVector } from './arguments.ts';
import { refuse } from './failures.ts';
import type { MatrixLike } from './matrix.ts';
import {
  iterate,
  type Iteration,
  type LinearOperator,
  toOperator,
  toSymmetricOperator,
} from './operator.ts';
import { addScaled, dot, norm, scaled } from './vector.ts';

export interface LanczosOptions {
  /** It takes at most this many steps, which is the order of the result. The default is 50. */
  steps?: number;
  /** A vector is made orthogonal to no earlier ones, to all (the default), or to the last few. */
  reorthogonalise?: 'none' | 'full' | number;
  /** It stops when a new vector is this short beside the largest entry so far. The default is 1e-12. */
  tolerance?: number;
}

/** The bands make a symmetric tridiagonal matrix, or an upper bidiagonal one. */
export interface Bands {
  diagonal: number[];
  /** It is one entry shorter than the diagonal. */
  offDiagonal: number[];
}

/** Holds the latest vectors of a recurrence, and keeps them orthonormal. */
class KrylovBasis {
  readonly #vectors: Float64Array[] = [];
  readonly #window: number;
  readonly #tolerance: number;

  constructor({ reorthogonalise = 'full', tolerance = 1e-12 }: LanczosOptions) {
    this.#window =
      typeof reorthogonalise === 'number'
        ? checkCount('reorthogonalise', reorthogonalise, 0)
        : { none: 0, full: Infinity }[
            checkName('reorthogonalisation', reorthogonalise, ['none', 'full'])
          ];
    this.#tolerance = checkPositive('tolerance', tolerance, { orZero: true });
  }

  get latest(): Float64Array {
    return this.#vectors[this.#vectors.length - 1];
  }

  /** Adds a vector and gives its length, or 0 if that is negligible beside `magnitude`. */
  extend(vector: Float64Array, magnitude: number): number {
    if (this.#window > 0) {
      for (const earlier of this.#vectors) addScaled(vector, -dot(earlier, vector), earlier);
    }
    const length = norm(vector);
    if (length <= this.#tolerance * magnitude) return 0;
    if (this.#vectors.length >= this.#window) this.#vectors.shift();
    this.#vectors.push(scaled(1 / length, vector));
    return length;
  }
}

function startBasis(start: Float64Array, options: LanczosOptions): KrylovBasis {
  const basis = new KrylovBasis(options);
  if (basis.extend(start, 0) === 0) refuse('The start vector is zero.', 'start');
  return basis;
}

function limitSteps({ steps = 50 }: LanczosOptions, order: number): number {
  return Math.min(checkCount('steps', steps), order);
}

function findLargestEntry({ diagonal, offDiagonal }: Bands): number {
  return Math.max(0, ...diagonal.map(Math.abs), ...offDiagonal);
}

/** @param isEnough It sees the matrix after each step, and may end the iteration. */
export function* lanczosIteration(
  start: Float64Array,
  options: LanczosOptions,
  isEnough?: (bands: Bands) => boolean,
): Iteration<Bands> {
  const steps = limitSteps(options, start.length);
  const basis = startBasis(start, options);
  const bands: Bands = { diagonal: [], offDiagonal: [] };
  let previous = basis.latest;
  let beta = 0;
  while (true) {
    const current = basis.latest;
    const [next] = yield [current];
    const alpha = dot(current, addScaled(next, -beta, previous));
    bands.diagonal.push(alpha);
    if (isEnough?.(bands) || bands.diagonal.length === steps) return bands;
    beta = basis.extend(addScaled(next, -alpha, current), findLargestEntry(bands));
    if (beta === 0) return bands;
    bands.offDiagonal.push(beta);
    previous = current;
  }
}

export const LANCZOS_OPTIONS = ['steps', 'reorthogonalise', 'tolerance'];

/** Finds the tridiagonal T = VᵀAV of a symmetric A, where V begins with the direction of `start`. */
export function lanczos(
  A: LinearOperator | MatrixLike,
  start: ArrayLike<number>,
  options: LanczosOptions = {},
): Bands {
  checkKeys('option', options, LANCZOS_OPTIONS);
  const { columns, multiply } = toSymmetricOperator(A);
  const iteration = lanczosIteration(checkVector('start', start, columns), options);
  return iterate(iteration, (vectors) => vectors.map(multiply));
}

/** Finds the upper bidiagonal B = UᵀAV of any A, where V begins with the direction of `start`. */
export function golubKahan(
  A: LinearOperator | MatrixLike,
  start: ArrayLike<number>,
  options: LanczosOptions = {},
): Bands {
  checkKeys('option', options, LANCZOS_OPTIONS);
  const { rows, columns, multiply, multiplyTransposed } = toOperator(A);
  // A wide matrix takes one step beyond its rank, to shed the part of `start` in its null space.
  const steps = limitSteps(options, Math.min(rows + 1, columns));
  const right = startBasis(checkVector('start', start, columns), options);
  const left = new KrylovBasis(options);
  const bands: Bands = { diagonal: [], offDiagonal: [] };
  let u = multiply(right.latest);
  while (true) {
    const alpha = left.extend(u, findLargestEntry(bands));
    bands.diagonal.push(alpha);
    if (alpha === 0 || bands.diagonal.length === steps) return bands;
    const v = addScaled(multiplyTransposed(left.latest), -alpha, right.latest);
    const beta = right.extend(v, findLargestEntry(bands));
    if (beta === 0) return bands;
    bands.offDiagonal.push(beta);
    u = addScaled(multiply(right.latest), -beta, left.latest);
  }
}
