// In Vecchia's approximation, each value depends on a few neighbours and not on all earlier values:
// p(z) ≈ Π p(zᵢ | the neighbours of i).
import { refuse } from '../numerics/failures.ts';
import { KdTree } from '../numerics/kd-tree.ts';
import { type Matrix, viewRow, zeros } from '../numerics/matrix.ts';
import { Random } from '../numerics/random.ts';
import type { CompiledKernel } from './compiled-kernel.ts';
import { LocalCovariance, type Nugget, countPairs } from './covariance-matrix.ts';
import { LagTable } from './lag-table.ts';
import type { Whitened, Whitener } from './likelihood.ts';

/** Each set gives one factor of the likelihood: the density of its last points, given the others. */
export interface ConditioningSet {
  /** These index the points: first the neighbours, and then the targets. */
  members: ArrayLike<number>;
  /** This many members are targets, 1 by default. More give more terms for the same factorisation. */
  targets?: number;
}

/** This is a row of the sparse U for which K⁻¹ ≈ UᵀU. */
interface SparseRow {
  members: ArrayLike<number>;
  weights: Float64Array;
}

/** Beyond these, a table of lags costs more memory than the time it saves is worth. */
const MAX_TABLE_PAIRS = 2 ** 25;
const MAX_TABLE_LAGS = 2 ** 19;

/** Groups each point with its nearest among those before it, in a seeded random order. */
export function findConditioningSets(
  points: Matrix,
  lengths: readonly number[],
  neighbours: number,
  seed: number,
): ConditioningSet[] {
  const order = new Random(seed).permutation(points.rows);
  const tree = new KdTree(points, lengths, order);
  return Array.from(order, (point, rank) => ({
    members: Int32Array.from([...tree.nearest(viewRow(points, point), neighbours, rank), point]),
  }));
}

/** The sets need not cover every point: a sample of them gives a composite likelihood. */
export class Vecchia implements Whitener {
  readonly #points: Matrix;
  readonly #sets: readonly ConditioningSet[];
  readonly #maxSize: number;
  readonly #table?: { table: LagTable; numbers: Int32Array; values: Float64Array };
  #local: LocalCovariance;

  constructor(points: Matrix, sets: readonly ConditioningSet[]) {
    if (!points.data.every(Number.isFinite)) refuse('Every coordinate must be finite.', 'points');
    const latestSet = new Int32Array(points.rows).fill(-1);
    for (const [k, { members, targets = 1 }] of sets.entries()) {
      let isValid = Number.isInteger(targets) && targets >= 1 && targets <= members.length;
      for (let i = 0; isValid && i < members.length; i++) {
        isValid = latestSet[members[i]] < k;
        latestSet[members[i]] = k;
      }
      if (!isValid) {
        refuse(`Set ${k} needs a target, and different members from 0 to ${points.rows - 1}.`);
      }
    }
    this.#points = points;
    this.#sets = sets;
    this.#maxSize = sets.reduce((most, { members }) => Math.max(most, members.length), 1);
    this.#local = new LocalCovariance(points, this.#maxSize, 4);
    this.#table = this.#tabulate();
  }

  whiten(kernel: CompiledKernel, nugget: Nugget, columns: Matrix): Whitened | undefined {
    const { rows } = columns;
    // The solver takes four vectors at once in less time than three, so zeros fill the last four.
    const padded = rows % 4 > 1 ? 4 * Math.ceil(rows / 4) : rows;
    if (this.#local.vectors.length < padded * this.#local.stride) {
      this.#local = new LocalCovariance(this.#points, this.#maxSize, padded);
    }
    const local = this.#local;
    const { vectors, stride } = local;
    vectors.fill(0);
    const gram = zeros(rows, rows);
    let count = 0;
    let logdet = 0;
    const isDefinite = this.#factoriseEach(kernel, nugget, ({ members, targets = 1 }) => {
      local.gather(columns, members);
      local.solveLower(padded);
      count += targets;
      for (let i = members.length - targets; i < members.length; i++) {
        logdet += 2 * Math.log(local.pivot(i));
        for (let a = 0; a < rows; a++) {
          for (let b = 0; b <= a; b++)
            gram.data[a * rows + b] += vectors[a * stride + i] * vectors[b * stride + i];
        }
      }
    });
    return isDefinite ? { count, logdet, gram } : undefined;
  }

  /** Returns the row of U for each set's last point, or undefined if a covariance is singular. */
  inverseFactor(kernel: CompiledKernel, nugget: Nugget): SparseRow[] | undefined {
    const local = this.#local;
    const rows: SparseRow[] = [];
    const isDefinite = this.#factoriseEach(kernel, nugget, ({ members }) => {
      local.vectors.fill(0, 0, members.length)[members.length - 1] = 1;
      local.solveUpper(0);
      rows.push({ members, weights: local.vectors.slice(0, members.length) });
    });
    return isDefinite ? rows : undefined;
  }

  #factoriseEach(
    kernel: CompiledKernel,
    nugget: Nugget,
    use: (set: ConditioningSet) => void,
  ): boolean {
    const local = this.#local;
    const { matrix, stride } = local;
    const tabulated = this.#table;
    if (tabulated) kernel.evaluate(tabulated.table.lags, tabulated.values, tabulated.table.size);
    let pair = 0;
    for (const set of this.#sets) {
      const size = set.members.length;
      if (tabulated) {
        const { numbers, values } = tabulated;
        for (let i = 1; i < size; i++) {
          for (let j = i * stride, end = j + i; j < end; j++) matrix[j] = values[numbers[pair++]];
        }
      } else local.fill(kernel, set.members);
      if (!local.complete(kernel, nugget, set.members)) return false;
      use(set);
    }
    return true;
  }

  #tabulate(): { table: LagTable; numbers: Int32Array; values: Float64Array } | undefined {
    const pairs = this.#sets.reduce((sum, { members }) => sum + countPairs(members.length), 0);
    if (pairs > MAX_TABLE_PAIRS) return undefined;
    const table = new LagTable(this.#points.columns, Math.min(pairs, MAX_TABLE_LAGS));
    const numbers = new Int32Array(pairs);
    let pair = 0;
    for (const { members } of this.#sets) {
      const lags = this.#local.computeLags(members);
      for (let i = 0, end = countPairs(members.length); i < end; i++) {
        if ((numbers[pair++] = table.add(lags, i)) < 0) return undefined;
      }
    }
    return { table, numbers, values: new Float64Array(table.size) };
  }
}
