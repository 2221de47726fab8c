import type { Range } from './dataset.ts';

/** Computes the distance between neighbours along each dimension of a row-major array. */
export function computeStrides(shape: readonly number[], elementSize = 1): number[] {
  const strides = shape.map(() => elementSize);
  for (let axis = shape.length - 2; axis >= 0; axis--) {
    strides[axis] = strides[axis + 1] * shape[axis + 1];
  }
  return strides;
}

/**
 * Visits a slice as its longest contiguous runs, in order. Offsets and lengths are in the unit of
 * `strides`, in which one element is `elementSize` long.
 */
export function forEachRun(
  ranges: readonly Range[],
  strides: readonly number[],
  elementSize: number,
  visit: (offset: number, length: number) => void,
): void {
  if (ranges.some((range) => range.count === 0)) return;
  let outer = ranges.length;
  let length = elementSize;
  while (outer > 0 && strides[outer - 1] === length) length *= ranges[--outer].count;

  const walk = (axis: number, offset: number): void => {
    if (axis === outer) visit(offset, length);
    else for (let i = 0; i < ranges[axis].count; i++) walk(axis + 1, offset + i * strides[axis]);
  };
  walk(
    0,
    ranges.reduce((offset, range, axis) => offset + range.start * strides[axis], 0),
  );
}
