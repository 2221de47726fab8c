// This file does simple kriging, in the kernel's units. posterior.ts adds the unknown mean.
import { cholesky, gram, rowProducts } from '../numerics/dense.ts';
import { fail } from '../numerics/failures.ts';
import { KdTree } from '../numerics/kd-tree.ts';
import {
  fromRows,
  type Matrix,
  viewRow,
  rowRange,
  viewRows,
  tabulate,
  transposed,
  zeros,
} from '../numerics/matrix.ts';
import type { Random } from '../numerics/random.ts';
import { addScaled, dot } from '../numerics/vector.ts';
import type { CompiledKernel } from './compiled-kernel.ts';
import {
  crossCovariance,
  findHalfWidths,
  LocalCovariance,
  type Nugget,
  readNugget,
} from './covariance-matrix.ts';
import type { ExactCholesky } from './exact.ts';

/** This holds the data, with the kernel and the nugget that make their covariance K. */
export interface Conditioned {
  points: Matrix;
  /** Z has a row for each function of the mean basis, and then one for each series. */
  columns: Matrix;
  kernel: CompiledKernel;
  nugget: Nugget;
}

/** Below, k holds the covariances between a target and the data. */
export interface Kriging {
  /** Returns Z K⁻¹ k as a row, and kᵀK⁻¹k as an entry, for each target. */
  project(targets: Matrix): { products: Matrix; explained: Float64Array };
  /** Draws the field less its kriged value, with a row for each draw. */
  deviations(targets: Matrix, count: number, random: Random): Matrix;
}

/** At most this many targets are drawn from their exact joint distribution. */
const MAX_JOINT = 3000;
/** This share of the variance keeps the covariance of close or repeated targets invertible. */
const JITTER = 1e-10;

function throwSingular(): never {
  return fail('The covariance near a target is singular to working precision. Raise the noise.');
}

function stackRows(first: Matrix, second: Matrix): Matrix {
  return fromRows([...viewRows(first), ...viewRows(second)], first.columns);
}

/** Kriges from the nearest data alone, so the work is linear in the number of targets. */
export function localKriging(
  { points, columns, kernel, nugget }: Conditioned,
  neighbours: number,
): Kriging {
  const lengths = findHalfWidths(kernel, points);
  const tree = new KdTree(points, lengths);
  const local = new LocalCovariance(points, neighbours, columns.rows + 1);
  return {
    project(targets) {
      const products = zeros(targets.rows, columns.rows);
      const explained = new Float64Array(targets.rows);
      const last = columns.rows;
      for (let t = 0; t < targets.rows; t++) {
        const members = tree.nearest(viewRow(targets, t), neighbours);
        local.fill(kernel, members);
        if (!local.complete(kernel, nugget, members)) throwSingular();
        local.gather(columns, members);
        const near = members.map((member) => viewRow(points, member));
        const target = rowRange(targets, t, t + 1);
        const cross = crossCovariance(kernel, target, fromRows(near, points.columns));
        local.vectors.set(cross.data, last * local.stride);
        local.solveLower(last + 1);
        for (let row = 0; row < last; row++) products.data[t * last + row] = local.dot(row, last);
        explained[t] = local.dot(last, last);
      }
      return { products, explained };
    },

    // Each target is drawn in turn, given the nearest data and the nearest targets before it.
    deviations(targets, count, random) {
      const order = random.permutation(targets.rows);
      const earlier = new KdTree(targets, lengths, order);
      const joint = new LocalCovariance(stackRows(points, targets), 2 * neighbours + 1, 1);
      const nuggets = new Float64Array(points.rows + targets.rows).map((_, i) =>
        i < points.rows ? readNugget(nugget, i) : JITTER * kernel.variance,
      );
      const draws = zeros(targets.rows, count);
      order.forEach((t, rank) => {
        const known = tree.nearest(viewRow(targets, t), neighbours);
        const drawn = earlier.nearest(viewRow(targets, t), neighbours, rank);
        const members = [...known, ...[...drawn, t].map((target) => points.rows + target)];
        const last = members.length - 1;
        joint.fill(kernel, members);
        if (!joint.complete(kernel, nuggets, members)) throwSingular();
        // The last row of L⁻¹ turns the members' values into a standard normal one.
        joint.vectors.fill(0)[last] = joint.pivot(last);
        joint.solveUpper(0);
        const row = viewRow(draws, t);
        for (let k = 0; k < count; k++) row[k] = joint.pivot(last) * random.normal();
        drawn.forEach((target, k) =>
          addScaled(row, -joint.vectors[known.length + k], viewRow(draws, target)),
        );
      });
      return transposed(draws);
    },
  };
}

/** Kriges from all the data, with the dense Cholesky factor of their covariance. */
export function exactKriging(
  conditioned: Conditioned,
  exact: ExactCholesky,
  neighbours: number,
): Kriging {
  const { points, columns, kernel, nugget } = conditioned;
  const solve = (vectors: Matrix): Matrix =>
    exact.solveLower(kernel, nugget, vectors) ?? throwSingular();
  const whitened = solve(columns);
  const whiten = (targets: Matrix): Matrix => solve(crossCovariance(kernel, targets, points));
  return {
    project(targets) {
      const weights = whiten(targets);
      const explained = Float64Array.from(viewRows(weights), (row) => dot(row, row));
      return { products: rowProducts(weights, whitened), explained };
    },
    deviations(targets, count, random) {
      if (targets.rows > MAX_JOINT)
        return localKriging(conditioned, neighbours).deviations(targets, count, random);
      const covariance = crossCovariance(kernel, targets, targets);
      addScaled(covariance.data, -1, gram(whiten(targets)).data);
      for (let t = 0; t < targets.rows; t++)
        covariance.data[t * targets.rows + t] += JITTER * kernel.variance;
      const factor = cholesky(covariance) ?? throwSingular();
      const normals = tabulate(count, targets.rows, () => random.normal());
      return rowProducts(normals, factor);
    },
  };
}

/** Kriges the value from all the data, through `solutions` = K⁻¹Z, and its variance from the nearest. */
export function iterativeKriging(
  conditioned: Conditioned,
  solutions: Matrix,
  neighbours: number,
): Kriging {
  const { points, kernel } = conditioned;
  const local = localKriging(conditioned, neighbours);
  return {
    ...local,
    project: (targets) => ({
      products: rowProducts(crossCovariance(kernel, targets, points), solutions),
      explained: local.project(targets).explained,
    }),
  };
}
