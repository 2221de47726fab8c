import { cholesky, rowProducts } from '../../numerics/dense.ts';
import { fromRows } from '../../numerics/matrix.ts';
import { Random } from '../../numerics/random.ts';
import { compileKernel } from '../compiled-kernel.ts';
import { crossCovariance } from '../covariance-matrix.ts';
import type { Covariance } from '../observations.ts';

/** Draws points in a square of side 10. */
export function drawPoints(count: number, seed: number) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => [10 * random.uniform(), 10 * random.uniform()]);
}

/** Simulates a field with a known covariance and a mean of 0, and its noisy measurements. */
export function simulate(points: number[][], truth: Required<Covariance>, seed: number) {
  const [count, random] = [points.length, new Random(seed + 1e6)];
  const matrix = fromRows(points, points[0].length);
  const covariance = crossCovariance(compileKernel(truth.kernel, matrix.columns), matrix, matrix);
  const factor = cholesky(covariance)!;
  const { data } = rowProducts(fromRows([random.normals(count)], count), factor);
  const field = data.map((value) => Math.sqrt(truth.variance) * value);
  const noise = Math.sqrt(truth.variance * truth.noise);
  return { field, values: field.map((value) => value + noise * random.normal()) };
}

/** Returns the share of the truth within 1.96 predicted standard deviations. */
export function measureCoverage(
  { mean, variance }: Record<'mean' | 'variance', Float64Array>,
  truth: Float64Array,
) {
  return (
    truth.filter((value, i) => (value - mean[i]) ** 2 < 1.96 ** 2 * variance[i]).length /
    truth.length
  );
}
