import { checkCount, checkVector, isRecord } from './arguments.ts';
import { refuse } from './failures.ts';
import { type MatrixLike, viewRows, toMatrix } from './matrix.ts';
import { Random } from './random.ts';
import { addScaled, dot, norm } from './vector.ts';

/** It is loose enough for an operator that works in single precision. */
const SYMMETRY_TOLERANCE = 1e-5;

/** An operator is a matrix that is known only by what it does to a vector. */
export interface LinearOperator {
  readonly rows: number;
  readonly columns: number;
  /** Returns A v. */
  multiply(vector: Float64Array): ArrayLike<number>;
  /** Returns Aᵀ v. Only Golub–Kahan needs it. */
  multiplyTransposed?(vector: Float64Array): ArrayLike<number>;
}

/** An iteration yields the vectors that it needs multiplied, and is sent their products. */
export type Iteration<Result> = Generator<Float64Array[], Result, Float64Array[]>;

/** Every product of this operator is checked for its length and for finite entries. */
interface CheckedOperator extends LinearOperator {
  multiply: (vector: Float64Array) => Float64Array;
  multiplyTransposed: (vector: Float64Array) => Float64Array;
}

function wrapMatrix(matrix: MatrixLike): LinearOperator {
  const dense = toMatrix(matrix, 'A');
  const rows = viewRows(dense);
  return {
    ...dense,
    multiply: (vector) => rows.map((row) => dot(row, vector)),
    multiplyTransposed: (vector) =>
      rows.reduce((sum, row, i) => addScaled(sum, vector[i], row), new Float64Array(dense.columns)),
  };
}

/** An ml-matrix has a `multiply` too, which scales it in place. */
function isOperator(source: unknown): source is LinearOperator {
  return isRecord(source) && typeof source.multiply === 'function' && !('get' in source);
}

export function toOperator(source: LinearOperator | MatrixLike): CheckedOperator {
  const operator = isOperator(source) ? source : wrapMatrix(source);
  const rows = checkCount('rows', operator.rows);
  const columns = checkCount('columns', operator.columns);
  return {
    rows,
    columns,
    multiply: (vector) => checkVector('The product A v', operator.multiply(vector), rows),
    multiplyTransposed: (vector) =>
      checkVector(
        'The product Aᵀ v',
        operator.multiplyTransposed?.(vector) ?? refuse('The operator needs multiplyTransposed.'),
        columns,
      ),
  };
}

export function toSquareOperator(source: LinearOperator | MatrixLike): CheckedOperator {
  const operator = toOperator(source);
  const { rows, columns } = operator;
  return rows === columns ? operator : refuse(`A must be square, not ${rows} × ${columns}.`, 'A');
}

/** Tests uᵀAv = vᵀAu on two random vectors. Lanczos would give a plausible result for any A. */
export function toSymmetricOperator(source: LinearOperator | MatrixLike): CheckedOperator {
  const operator = toSquareOperator(source);
  const random = new Random(0);
  const [u, v] = [random.normals(operator.rows), random.normals(operator.rows)];
  const [au, av] = [operator.multiply(u), operator.multiply(v)];
  if (Math.abs(dot(u, av) - dot(v, au)) > SYMMETRY_TOLERANCE * (norm(au) + norm(av))) {
    refuse('A must be symmetric, but uᵀAv and vᵀAu differ.', 'A');
  }
  return operator;
}

/** Runs an iteration to its end. */
export function iterate<Result>(
  iteration: Iteration<Result>,
  multiplyAll: (vectors: Float64Array[]) => Float64Array[],
): Result {
  let step = iteration.next();
  while (!step.done) step = iteration.next(multiplyAll(step.value));
  return step.value;
}

/** Advances iterations side by side, so that one pass over a costly operator serves them all. */
export function* runInLockstep<const Results extends readonly unknown[]>(iterations: {
  [I in keyof Results]: Iteration<Results[I]>;
}): Iteration<Results> {
  let steps = iterations.map((iteration) => iteration.next());
  while (steps.some((step) => !step.done)) {
    const products = yield steps.flatMap((step) => (step.done ? [] : step.value));
    steps = steps.map((step, i) =>
      step.done ? step : iterations[i].next(products.splice(0, step.value.length)),
    );
  }
  return steps.map((step) => step.value) as unknown as Results;
}
