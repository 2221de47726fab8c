import { addProducts, addScaled, at, transpose } from './products';

function swap(a: usize, b: usize, length: i32): void {
  for (let k: usize = 0; k < usize(length) << 3; k += 8) {
    const kept = load<f64>(a + k);
    store<f64>(a + k, load<f64>(b + k));
    store<f64>(b + k, kept);
  }
}

/**
 * Does Gaussian elimination of the first `count` columns, `panel` at a time, with pivots from the
 * first `count` rows. It leaves the pivots on the diagonal, and the Schur complement in the last rows
 * and columns. `scratch` holds size × panel entries. Returns the sign of the row permutation, or 0
 * when a column has no pivot.
 */
export function eliminate(
  a: usize,
  stride: usize,
  size: i32,
  count: i32,
  scratch: usize,
  panel: i32,
): i32 {
  let sign = 1;
  for (let first = 0; first < count; first += panel) {
    const end = min(first + panel, count);
    const width = end - first;
    const rest = size - end;
    for (let j = first; j < end; j++) {
      let best = j;
      for (let i = j + 1; i < count; i++) {
        if (abs(load<f64>(at(a, stride, i, j))) > abs(load<f64>(at(a, stride, best, j)))) best = i;
      }
      if (best != j) {
        swap(at(a, stride, j, first), at(a, stride, best, first), size - first);
        sign = -sign;
      }
      const pivot = at(a, stride, j, j);
      if (load<f64>(pivot) == 0) return 0;
      for (let i = j + 1; i < size; i++) {
        const entry = at(a, stride, i, j);
        const multiplier = load<f64>(entry) / load<f64>(pivot);
        store<f64>(entry, multiplier);
        addScaled(entry + 8, pivot + 8, -multiplier, end - j - 1);
      }
      // Row j is now settled, so its part to the right of the panel can catch up.
      for (let k = first; k < j; k++) {
        const multiplier = load<f64>(at(a, stride, j, k));
        addScaled(at(a, stride, j, end), at(a, stride, k, end), -multiplier, rest);
      }
    }
    const scratchStride = usize(width) << 3;
    const corner = at(a, stride, end, end);
    const multipliers = at(a, stride, end, first);
    transpose(scratch, scratchStride, at(a, stride, first, end), stride, width, rest);
    addProducts(corner, stride, multipliers, stride, scratch, scratchStride, rest, rest, width, -1);
  }
  return sign;
}
