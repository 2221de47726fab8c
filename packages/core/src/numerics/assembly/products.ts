/** A block of B this many columns by this many rows is 128 KiB, and stays in the L2 cache. */
const BLOCK_DEPTH = 256;
const BLOCK_ROWS = 64;

export function at(matrix: usize, stride: usize, row: i32, column: i32): usize {
  return matrix + usize(row) * stride + (usize(column) << 3);
}

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Adds `scale` times the lane sums of `left` and `right` to a pair, and gives the pair below. */
function addPair(c: usize, stride: usize, scale: v128, left: v128, right: v128): usize {
  const sums = f64x2.add(f64x2.shuffle(left, right, 0, 2), f64x2.shuffle(left, right, 1, 3));
  v128.store(c, addProduct(v128.load(c), scale, sums));
  return c + stride;
}

export function dot(a: usize, b: usize, length: i32): f64 {
  const bytes = usize(length & ~3) << 3;
  let even = f64x2.splat(0);
  let odd = even;
  for (let k: usize = 0; k < bytes; k += 32) {
    even = addProduct(even, v128.load(a + k), v128.load(b + k));
    odd = addProduct(odd, v128.load(a + k, 16), v128.load(b + k, 16));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (let k = bytes; k < usize(length) << 3; k += 8) sum += load<f64>(a + k) * load<f64>(b + k);
  return sum;
}

/** Adds scale · x to y. */
export function addScaled(y: usize, x: usize, scale: f64, length: i32): void {
  const bytes = usize(length & ~1) << 3;
  const scales = f64x2.splat(scale);
  for (let k: usize = 0; k < bytes; k += 16) {
    v128.store(y + k, addProduct(v128.load(y + k), scales, v128.load(x + k)));
  }
  if (length & 1) store<f64>(y + bytes, load<f64>(y + bytes) + scale * load<f64>(x + bytes));
}

/** Multiplies four rows of A by two of B. The eight sums and their operands fill x86's registers. */
function addTile(
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  depth: i32,
  scale: f64,
): void {
  const a1 = a + aStride;
  const a2 = a1 + aStride;
  const a3 = a2 + aStride;
  const b1 = b + bStride;
  const zero = f64x2.splat(0);
  // prettier-ignore
  let s00 = zero, s01 = zero, s10 = zero, s11 = zero, s20 = zero, s21 = zero, s30 = zero, s31 = zero;
  const end = usize(depth) << 3;
  // Two steps share their address arithmetic, which takes a quarter off a large factorisation.
  for (let k: usize = 0; k < end; k += 32) {
    let left = v128.load(b + k);
    let right = v128.load(b1 + k);
    let row = v128.load(a + k);
    s00 = addProduct(s00, row, left);
    s01 = addProduct(s01, row, right);
    row = v128.load(a1 + k);
    s10 = addProduct(s10, row, left);
    s11 = addProduct(s11, row, right);
    row = v128.load(a2 + k);
    s20 = addProduct(s20, row, left);
    s21 = addProduct(s21, row, right);
    row = v128.load(a3 + k);
    s30 = addProduct(s30, row, left);
    s31 = addProduct(s31, row, right);
    if (k + 16 == end) break;
    left = v128.load(b + k, 16);
    right = v128.load(b1 + k, 16);
    row = v128.load(a + k, 16);
    s00 = addProduct(s00, row, left);
    s01 = addProduct(s01, row, right);
    row = v128.load(a1 + k, 16);
    s10 = addProduct(s10, row, left);
    s11 = addProduct(s11, row, right);
    row = v128.load(a2 + k, 16);
    s20 = addProduct(s20, row, left);
    s21 = addProduct(s21, row, right);
    row = v128.load(a3 + k, 16);
    s30 = addProduct(s30, row, left);
    s31 = addProduct(s31, row, right);
  }
  const scales = f64x2.splat(scale);
  let row = inline.always(addPair(c, cStride, scales, s00, s01));
  row = inline.always(addPair(row, cStride, scales, s10, s11));
  row = inline.always(addPair(row, cStride, scales, s20, s21));
  inline.always(addPair(row, cStride, scales, s30, s31));
}

/** Adds scale · A Bᵀ to C, which is rows × columns. The rows of A and B have `depth` entries. */
export function addProducts(
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  rows: i32,
  columns: i32,
  depth: i32,
  scale: f64,
): void {
  const tiledRows = rows & ~3;
  const tiledColumns = columns & ~1;
  const tiledDepth = depth & ~1;
  for (let k = 0; k < tiledDepth; k += BLOCK_DEPTH) {
    const span = min(BLOCK_DEPTH, tiledDepth - k);
    for (let first = 0; first < tiledColumns; first += BLOCK_ROWS) {
      const end = min(first + BLOCK_ROWS, tiledColumns);
      for (let i = 0; i < tiledRows; i += 4) {
        for (let j = first; j < end; j += 2) {
          const tile = at(c, cStride, i, j);
          const left = at(a, aStride, i, k);
          addTile(tile, cStride, left, aStride, at(b, bStride, j, k), bStride, span, scale);
        }
      }
    }
  }
  // The tiles leave out the last rows, an odd column, and the last term of an odd depth.
  const whole = tiledDepth == depth;
  for (let i = whole && tiledColumns == columns ? tiledRows : 0; i < rows; i++) {
    for (let j = whole && i < tiledRows ? tiledColumns : 0; j < columns; j++) {
      const k = i < tiledRows && j < tiledColumns ? tiledDepth : 0;
      const entry = at(c, cStride, i, j);
      const rest = dot(at(a, aStride, i, k), at(b, bStride, j, k), depth - k);
      store<f64>(entry, load<f64>(entry) + scale * rest);
    }
  }
}

/** Adds scale · A Aᵀ to C, on and below the diagonal. Some entries above it change too. */
export function addLowerProducts(
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  size: i32,
  depth: i32,
  scale: f64,
): void {
  const width = BLOCK_ROWS / 2;
  for (let j = 0; j < size; j += width) {
    const corner = at(c, cStride, j, j);
    const rows = at(a, aStride, j, 0);
    const left = size - j;
    addProducts(
      corner,
      cStride,
      rows,
      aStride,
      rows,
      aStride,
      left,
      min(width, left),
      depth,
      scale,
    );
  }
}

/** Writes the transpose of `source`, which is rows × columns, a cache line of it at a time. */
export function transpose(
  target: usize,
  targetStride: usize,
  source: usize,
  sourceStride: usize,
  rows: i32,
  columns: i32,
): void {
  for (let first = 0; first < columns; first += 8) {
    const end = min(first + 8, columns);
    for (let i = 0; i < rows; i++) {
      for (let j = first; j < end; j++) {
        store<f64>(at(target, targetStride, j, i), load<f64>(at(source, sourceStride, i, j)));
      }
    }
  }
}

/** Applies to each row the Householder reflection whose unit normal is `normal`. */
export function reflect(a: usize, stride: usize, rows: i32, normal: usize, length: i32): void {
  for (let i = 0; i < rows; i++) {
    const row = at(a, stride, i, 0);
    addScaled(row, normal, -2 * dot(row, normal, length), length);
  }
}
