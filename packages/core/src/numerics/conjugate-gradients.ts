import { checkCount, checkKeys, checkPositive, checkVector } from './arguments.ts';
import { fail } from './failures.ts';
import type { MatrixLike } from './matrix.ts';
import { iterate, type Iteration, type LinearOperator, toSquareOperator } from './operator.ts';
import { addScaled, findBinaryScale, dot, norm, scaled } from './vector.ts';

export interface ConjugateGradientOptions {
  /** Applies a symmetric positive-definite approximation of A⁻¹. */
  precondition?: (residual: Float64Array) => ArrayLike<number>;
  /** It stops when the residual is this share of the length of b. The default is 1e-10. */
  tolerance?: number;
  /** It fails after this many steps. The default is 1000. */
  steps?: number;
}

export interface IterativeSolution {
  solution: Float64Array;
  steps: number;
}

export function* conjugateGradientIteration(
  b: Float64Array,
  { precondition, tolerance = 1e-10, steps = 1000 }: ConjugateGradientOptions,
): Iteration<IterativeSolution> {
  checkCount('steps', steps);
  // In this unit no square overflows or vanishes.
  const unit = findBinaryScale(b);
  const residual = scaled(1 / unit, b);
  const length = norm(residual);
  const goal = checkPositive('tolerance', tolerance) * length;
  const solution = new Float64Array(b.length);
  let direction: Float64Array = new Float64Array(b.length);
  let lastRho = Infinity;
  for (let step = 0; ; step++) {
    if (norm(residual) <= goal) return { solution: scaled(unit, solution), steps: step };
    if (step === steps) {
      fail(
        `Conjugate gradients left a relative residual of ${(norm(residual) / length).toPrecision(2)} after ${steps} steps. The matrix is nearly singular: add noise to its diagonal, or precondition it better.`,
      );
    }
    const preconditioned = precondition
      ? checkVector('The preconditioned residual', precondition(residual), b.length)
      : residual.slice();
    const rho = dot(residual, preconditioned);
    direction = addScaled(preconditioned, rho / lastRho, direction);
    lastRho = rho;
    const [image] = yield [direction];
    const curvature = dot(direction, image);
    if (!(curvature > 0 && rho > 0)) {
      fail(
        `Conjugate gradients found that the ${rho > 0 ? 'matrix' : 'preconditioner'} is not positive definite.`,
      );
    }
    addScaled(solution, rho / curvature, direction);
    addScaled(residual, -rho / curvature, image);
  }
}

/** Solves A x = b for a symmetric positive-definite A. It throws if it does not converge. */
export function conjugateGradients(
  A: LinearOperator | MatrixLike,
  b: ArrayLike<number>,
  options: ConjugateGradientOptions = {},
): IterativeSolution {
  checkKeys('option', options, ['precondition', 'tolerance', 'steps']);
  const { rows, multiply } = toSquareOperator(A);
  const iteration = conjugateGradientIteration(checkVector('b', b, rows), options);
  return iterate(iteration, (vectors) => vectors.map(multiply));
}
