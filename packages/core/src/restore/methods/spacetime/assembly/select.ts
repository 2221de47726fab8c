// This is a Cholesky factorisation of the candidates' covariance, whose pivots are chosen greedily
// for one target. Each plane holds a float for every candidate. The factor's columns follow the six
// named planes.
import { MAX_CANDIDATES, MIDDLE_CELLS, SELECTION_BINS } from '../layout';

const PLANE: usize = 4 * MAX_CANDIDATES;
/** These planes hold the offsets from the target: three in cells, and one in whole time steps. */
const X: usize = 0;
const Y: usize = PLANE;
const Z: usize = 2 * PLANE;
const STEP: usize = 3 * PLANE;
/** These planes hold each variance, and covariance with the target, given the points chosen. */
const VARIANCE: usize = 4 * PLANE;
const COVARIANCE: usize = 5 * PLANE;
const FACTOR: usize = 6 * PLANE;

function squaredOffset(at: usize, origin: f32): v128 {
  const offset = f32x4.sub(v128.load(at), f32x4.splat(origin));
  return f32x4.mul(offset, offset);
}

/** Writes the covariance of each candidate with one point. */
function lookUpCovariances(
  out: usize,
  table: usize,
  planes: usize,
  bytes: usize,
  x: f32,
  y: f32,
  z: f32,
  step: f32,
): void {
  for (let k: usize = 0; k < bytes; k += 16) {
    const at = planes + k;
    const across = f32x4.add(squaredOffset(at + X, x), squaredOffset(at + Y, y));
    const distance = f32x4.sqrt(f32x4.add(across, squaredOffset(at + Z, z)));
    const share = f32x4.div(distance, f32x4.add(distance, f32x4.splat(f32(MIDDLE_CELLS))));
    const place = f32x4.mul(share, f32x4.splat(f32(SELECTION_BINS)));
    const bin = f32x4.floor(place);
    const lag = f32x4.abs(f32x4.sub(v128.load(at + STEP), f32x4.splat(step)));
    const index = f32x4.add(f32x4.mul(lag, f32x4.splat(f32(SELECTION_BINS + 1))), bin);
    const entry = i32x4.shl(i32x4.trunc_sat_f32x4_s(index), 2);
    // Each lane loads the two entries that it lies between.
    const first = v128.load64_lane(
      table + i32x4.extract_lane(entry, 1),
      v128.load64_zero(table + i32x4.extract_lane(entry, 0)),
      1,
    );
    const second = v128.load64_lane(
      table + i32x4.extract_lane(entry, 3),
      v128.load64_zero(table + i32x4.extract_lane(entry, 2)),
      1,
    );
    const near = f32x4.shuffle(first, second, 0, 2, 4, 6);
    const far = f32x4.shuffle(first, second, 1, 3, 5, 7);
    v128.store(out + k, f32x4.add(near, f32x4.mul(f32x4.sub(place, bin), f32x4.sub(far, near))));
  }
}

/** Returns the byte offset of the candidate that would most lower the target's variance, or −1. */
function findBestCandidate(planes: usize, bytes: usize): i32 {
  let gains = f32x4.splat(-1);
  let places = i32x4.splat(-1);
  for (let k: usize = 0; k < bytes; k += 16) {
    const variance = v128.load(planes + VARIANCE + k);
    const covariance = v128.load(planes + COVARIANCE + k);
    const gain = f32x4.div(f32x4.mul(covariance, covariance), variance);
    const isBetter = v128.and(f32x4.gt(gain, gains), f32x4.gt(variance, f32x4.splat(0)));
    gains = v128.bitselect(gain, gains, isBetter);
    places = v128.bitselect(i32x4.splat(i32(k)), places, isBetter);
  }
  const halves = f32x4.pmax(gains, f32x4.shuffle(gains, gains, 2, 3, 0, 1));
  const greatest = f32x4.pmax(halves, f32x4.shuffle(halves, halves, 1, 0, 3, 2));
  if (f32x4.extract_lane(greatest, 0) < 0) return -1;
  const lane = ctz(i32x4.bitmask(f32x4.eq(gains, greatest)));
  const low = lane & 1 ? i32x4.extract_lane(places, 1) : i32x4.extract_lane(places, 0);
  const high = lane & 1 ? i32x4.extract_lane(places, 3) : i32x4.extract_lane(places, 2);
  return (lane < 2 ? low : high) + 4 * lane;
}

/** Takes from a column its part along each earlier one, sixteen candidates at a time. */
function orthogonalise(column: usize, factor: usize, pivot: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 64) {
    let a = v128.load(column + k);
    let b = v128.load(column + k, 16);
    let c = v128.load(column + k, 32);
    let d = v128.load(column + k, 48);
    for (let earlier = factor; earlier < column; earlier += PLANE) {
      const weight = v128.load32_splat(earlier + pivot);
      a = f32x4.sub(a, f32x4.mul(weight, v128.load(earlier + k)));
      b = f32x4.sub(b, f32x4.mul(weight, v128.load(earlier + k, 16)));
      c = f32x4.sub(c, f32x4.mul(weight, v128.load(earlier + k, 32)));
      d = f32x4.sub(d, f32x4.mul(weight, v128.load(earlier + k, 48)));
    }
    v128.store(column + k, a);
    v128.store(column + k, b, 16);
    v128.store(column + k, c, 32);
    v128.store(column + k, d, 48);
  }
}

/**
 * Writes to `order` up to `count` candidates, as floats, and gives how many. The caller fills the
 * first five planes for `size` candidates.
 */
export function select(table: usize, planes: usize, size: i32, count: i32, order: usize): i32 {
  const bytes = usize((size + 3) & ~3) << 2;
  for (let k = usize(size) << 2; k < bytes; k += 4) {
    for (let plane = X; plane <= VARIANCE; plane += PLANE) store<f32>(planes + plane + k, 0);
  }
  lookUpCovariances(planes + COVARIANCE, table, planes, bytes, 0, 0, 0, 0);
  for (let chosen = 0; chosen < count; chosen++) {
    const best = findBestCandidate(planes, bytes);
    if (best < 0) return chosen;
    store<f32>(order + 4 * chosen, f32(best >> 2));
    const at = planes + best;
    const column = planes + FACTOR + chosen * PLANE;
    lookUpCovariances(
      column,
      table,
      planes,
      bytes,
      load<f32>(at + X),
      load<f32>(at + Y),
      load<f32>(at + Z),
      load<f32>(at + STEP),
    );
    orthogonalise(column, planes + FACTOR, best, bytes);
    const scale = f32x4.splat(1 / sqrt<f32>(load<f32>(at + VARIANCE)));
    const shared = f32x4.mul(scale, v128.load32_splat(at + COVARIANCE));
    for (let k: usize = 0; k < bytes; k += 16) {
      const entry = f32x4.mul(v128.load(column + k), scale);
      v128.store(column + k, entry);
      v128.store(
        planes + VARIANCE + k,
        f32x4.sub(v128.load(planes + VARIANCE + k), f32x4.mul(entry, entry)),
      );
      v128.store(
        planes + COVARIANCE + k,
        f32x4.sub(v128.load(planes + COVARIANCE + k), f32x4.mul(shared, entry)),
      );
    }
    store<f32>(at + VARIANCE, 0);
  }
  return count;
}
