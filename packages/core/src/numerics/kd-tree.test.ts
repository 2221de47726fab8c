import { expect, it } from 'vitest';
import { KdTree } from './kd-tree.ts';
import { viewRow, tabulate } from './matrix.ts';
import { Random } from './random.ts';
import { expectClose, randomMatrix } from './testing/fixtures.ts';

it.each([
  ['scattered points', randomMatrix(400, 3)],
  ['a grid with repeats', tabulate(400, 3, (i, axis) => i % [3, 5, 7][axis])],
])('finds the nearest earlier neighbours among %s, as a full search does', (_, points) => {
  const [lengths, order] = [[1, 5, 0.2], new Random(0).permutation(400)];
  const tree = new KdTree(points, lengths, order);
  for (const rank of [0, 3, 50, 200, 399]) {
    const target = viewRow(points, order[rank]);
    const distance = (point: number) =>
      Math.hypot(
        ...viewRow(points, point).map((value, axis) => (value - target[axis]) / lengths[axis]),
      );
    const earlier = [...order.subarray(0, rank)];
    const found = tree.nearest(target, 10, rank);
    expect(earlier).toEqual(expect.arrayContaining(found));
    expectClose(
      found.map(distance),
      earlier
        .map(distance)
        .sort((a, b) => a - b)
        .slice(0, 10),
      1e-14,
    );
  }
});
