import type { Matrix } from './matrix.ts';

const LEAF_SIZE = 12;

interface Branch {
  first: number;
  end: number;
  /** A search among earlier points skips the whole branch if its lowest rank is too high. */
  lowestRank: number;
  split?: { axis: number; at: number; below: Branch; above: Branch };
}

/** This k-d tree works in any number of dimensions, and can search among the earlier points alone. */
export class KdTree {
  readonly #points: Matrix;
  readonly #lengths: readonly number[];
  readonly #ranks: Int32Array;
  readonly #indices: Int32Array;
  readonly #root: Branch;

  /**
   * @param lengths Each counts as a distance of 1 along its axis.
   * @param order It ranks the points from the earliest to the latest. By default they keep their
   * order.
   */
  constructor(points: Matrix, lengths: readonly number[], order?: Int32Array) {
    this.#points = points;
    this.#lengths = lengths;
    this.#indices = Int32Array.from({ length: points.rows }, (_, i) => i);
    this.#ranks = this.#indices.slice();
    order?.forEach((point, rank) => (this.#ranks[point] = rank));
    this.#root = this.#build(0, points.rows);
  }

  /** Finds up to `count` points, nearest first, among those of a rank below `before`. */
  nearest(target: ArrayLike<number>, count: number, before = Infinity): number[] {
    const { columns, data } = this.#points;
    const lengths = this.#lengths;
    const found: number[] = [];
    const squares: number[] = [];
    const isNear = (square: number): boolean => found.length < count || square < squares[count - 1];
    const visit = ({ first, end, lowestRank, split }: Branch): void => {
      if (lowestRank >= before) return;
      if (split) {
        const offset = (target[split.axis] - split.at) / lengths[split.axis];
        visit(offset < 0 ? split.below : split.above);
        if (isNear(offset * offset)) visit(offset < 0 ? split.above : split.below);
        return;
      }
      for (let k = first; k < end; k++) {
        const point = this.#indices[k];
        let square = 0;
        for (let axis = 0; axis < columns; axis++) {
          const offset = (target[axis] - data[point * columns + axis]) / lengths[axis];
          square += offset * offset;
        }
        if (this.#ranks[point] >= before || !isNear(square)) continue;
        let slot = Math.min(found.length, count - 1);
        for (; slot > 0 && squares[slot - 1] > square; slot--) {
          squares[slot] = squares[slot - 1];
          found[slot] = found[slot - 1];
        }
        squares[slot] = square;
        found[slot] = point;
      }
    };
    visit(this.#root);
    return found;
  }

  #build(first: number, end: number): Branch {
    const { columns, data } = this.#points;
    const indices = this.#indices.subarray(first, end);
    const lowestRank = indices.reduce(
      (lowest, point) => Math.min(lowest, this.#ranks[point]),
      Infinity,
    );
    if (indices.length <= LEAF_SIZE) return { first, end, lowestRank };
    const spreads = measureExtents(this.#points, indices).map(
      (extent, axis) => extent / this.#lengths[axis],
    );
    const axis = spreads.indexOf(Math.max(...spreads));
    indices.sort((a, b) => data[a * columns + axis] - data[b * columns + axis]);
    const middle = (first + end) >> 1;
    const at = data[this.#indices[middle] * columns + axis];
    const [below, above] = [this.#build(first, middle), this.#build(middle, end)];
    return { first, end, lowestRank, split: { axis, at, below, above } };
  }
}

/** Measures the sides of the box around the points, or around some of them. */
export function measureExtents({ rows, columns, data }: Matrix, indices?: Int32Array): number[] {
  return Array.from({ length: columns }, (_, axis) => {
    let [least, most] = [Infinity, -Infinity];
    for (let k = 0; k < (indices?.length ?? rows); k++) {
      const value = data[(indices ? indices[k] : k) * columns + axis];
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return most - least;
  });
}
