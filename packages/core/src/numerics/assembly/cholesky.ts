import { addLowerProducts, addProducts, addScaled, at, dot } from './products';

/** Up to this order a triangle stays in cache, and is swept two columns at a time. */
const SMALL = 96;

/** Cuts a larger triangle so that its first part is made of whole tiles. */
function half(size: i32): i32 {
  return (size >> 1) & ~3;
}

/** Solves two neighbouring entries of each row against the 2 × 2 lower triangle at `corner`. */
function solvePairs(pairs: usize, stride: usize, rows: i32, corner: usize, lStride: usize): void {
  const first = 1 / load<f64>(corner);
  const coupling = load<f64>(corner + lStride);
  const second = 1 / load<f64>(corner + lStride, 8);
  for (let i = 0; i < rows; i++) {
    const pair = at(pairs, stride, i, 0);
    const x = load<f64>(pair) * first;
    store<f64>(pair, x);
    store<f64>(pair, (load<f64>(pair, 8) - x * coupling) * second, 8);
  }
}

/** Replaces each row b of B by the solution of L x = b. */
export function forwardSubstitute(
  l: usize,
  lStride: usize,
  size: i32,
  b: usize,
  bStride: usize,
  rows: i32,
): void {
  if (size > SMALL) {
    const h = half(size);
    const rest = at(b, bStride, 0, h);
    forwardSubstitute(l, lStride, h, b, bStride, rows);
    addProducts(rest, bStride, b, bStride, at(l, lStride, h, 0), lStride, rows, size - h, h, -1);
    forwardSubstitute(at(l, lStride, h, h), lStride, size - h, rest, bStride, rows);
    return;
  }
  for (let first = 0; first < rows; first += 32) {
    const block = at(b, bStride, first, 0);
    const count = min(32, rows - first);
    for (let j = 0; j + 1 < size; j += 2) {
      const pairs = at(block, bStride, 0, j);
      addProducts(pairs, bStride, block, bStride, at(l, lStride, j, 0), lStride, count, 2, j, -1);
      solvePairs(pairs, bStride, count, at(l, lStride, j, j), lStride);
    }
  }
  if (size & 1) {
    const j = size - 1;
    for (let i = 0; i < rows; i++) {
      const entry = at(b, bStride, i, j);
      const known = dot(at(b, bStride, i, 0), at(l, lStride, j, 0), j);
      store<f64>(entry, (load<f64>(entry) - known) / load<f64>(at(l, lStride, j, j)));
    }
  }
}

/** Replaces the vector b by the solution of Lᵀ x = b. */
export function backSubstitute(l: usize, stride: usize, size: i32, b: usize): void {
  for (let j = size - 1; j >= 0; j--) {
    const entry = at(b, 0, 0, j);
    const x = load<f64>(entry) / load<f64>(at(l, stride, j, j));
    store<f64>(entry, x);
    addScaled(b, at(l, stride, j, 0), -x, j);
  }
}

/** Replaces a pivot by its square root, if it is positive. */
function takeRoot(entry: usize, pivot: f64): bool {
  store<f64>(entry, sqrt(pivot));
  return pivot > 0;
}

function smallCholesky(a: usize, stride: usize, size: i32): i32 {
  for (let j = 0; j + 1 < size; j += 2) {
    const corner = at(a, stride, j, j);
    // Starting up to three rows early, above the diagonal, leaves no rows outside the tiles.
    const top = max(0, size - ((size - j + 3) & ~3));
    const pairs = at(a, stride, top, j);
    const known = at(a, stride, top, 0);
    addProducts(pairs, stride, known, stride, at(a, stride, j, 0), stride, size - top, 2, j, -1);
    if (!takeRoot(corner, load<f64>(corner))) return j;
    const below = corner + stride;
    const coupling = load<f64>(below) / load<f64>(corner);
    store<f64>(below, coupling);
    if (!takeRoot(below + 8, load<f64>(below, 8) - coupling * coupling)) return j + 1;
    solvePairs(below + stride, stride, size - j - 2, corner, stride);
    for (let i = top; i <= j; i++) {
      store<f64>(at(a, stride, i, j + 1), 0);
      if (i < j) store<f64>(at(a, stride, i, j), 0);
    }
  }
  if (size & 1) {
    const j = size - 1;
    const row = at(a, stride, j, 0);
    const corner = at(a, stride, j, j);
    if (!takeRoot(corner, load<f64>(corner) - dot(row, row, j))) return j;
  }
  return size;
}

/**
 * Replaces the lower triangle of A by L, where A = L Lᵀ. What lies above the diagonal is scratch.
 * Returns the number of positive pivots before the first that is not, so `size` on success.
 */
export function cholesky(a: usize, stride: usize, size: i32): i32 {
  if (size <= SMALL) return smallCholesky(a, stride, size);
  const h = half(size);
  const done = cholesky(a, stride, h);
  if (done < h) return done;
  const below = at(a, stride, h, 0);
  const corner = at(a, stride, h, h);
  forwardSubstitute(a, stride, h, below, stride, size - h);
  addLowerProducts(corner, stride, below, stride, size - h, h, -1);
  return h + cholesky(corner, stride, size - h);
}
