import { parseArgs } from 'node:util';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { checkCount } from '../packages/core/src/numerics/arguments.ts';
import { cholesky } from '../packages/core/src/numerics/dense.ts';
import { tabulate } from '../packages/core/src/numerics/matrix.ts';
import { addScaled, largestMagnitude } from '../packages/core/src/numerics/vector.ts';
import { roundFigure, timeFastestRun } from './measure.ts';

const SIZES = ['64', '250', '1000'];
const ROUNDS = 5;

function compare(size: number): Record<string, number> {
  const matrix = tabulate(size, size, (i, j) => 1 / (1 + Math.abs(i - j)));
  const theirs = Matrix.from1DArray(size, size, matrix.data);
  const expected = Float64Array.from(
    new CholeskyDecomposition(theirs).lowerTriangularMatrix.to1DArray(),
  );
  const factor = cholesky(matrix);
  const difference = factor ? largestMagnitude(addScaled(expected, -1, factor.data)) : NaN;
  if (!(difference < 1e-12))
    throw new Error(`The factors of order ${size} differ by ${difference}.`);

  // The two take turns, so that a busy spell on the machine slows both.
  let [seconds, theirSeconds] = [Infinity, Infinity];
  const runs = Math.ceil(1000 / size);
  for (let round = 0; round < ROUNDS; round++) {
    const ours = timeFastestRun(4 * runs, () => cholesky(matrix));
    const reference = timeFastestRun(runs, () => new CholeskyDecomposition(theirs));
    [seconds, theirSeconds] = [Math.min(seconds, ours), Math.min(theirSeconds, reference)];
  }

  return {
    n: size,
    'Seamend (ms)': roundFigure(1000 * seconds),
    'ml-matrix (ms)': roundFigure(1000 * theirSeconds),
    'times as fast': roundFigure(theirSeconds / seconds),
    'GFLOP/s': roundFigure(size ** 3 / 3e9 / seconds),
  };
}

/** Times Cholesky beside ml-matrix at the given orders, with the copies to WASM memory and back. */
export function run(args: string[]): void {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  const sizes = positionals.length > 0 ? positionals : SIZES;
  console.log('Cholesky factorisation');
  console.table(sizes.map((size) => compare(checkCount('The order', Number(size)))));
}
