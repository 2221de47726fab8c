// This file interpolates between the nodes of the grid. A node of a bilinear map is one pair. A
// node of a bicubic map is four: the value, and its derivatives in x, in y, and in both.
import { bothFirst, bothSecond, lerp, PAIR_BYTES } from './pair';

export let columns: i32 = 0;
export let rows: i32 = 0;
/** These arrays hold the coordinate of each column and of each row. */
export let columnAxis: usize = 0;
export let rowAxis: usize = 0;
/** Each row has the 4 coefficients of a cubic for the metres in a degree, up to the next row. */
export let scaleFactors: usize = 0;
/** On a curvilinear grid this is a map of the nodes' projected positions. Otherwise it is 0. */
export let mesh: usize = 0;
/** If true, the last column repeats the first, round the globe. */
export let wraps = false;
export let cubic = false;
export let nodeBytes = 0;
export let rowBytes = 0;

export function setGrid(
  columnCount: i32,
  rowCount: i32,
  columnTable: usize,
  rowTable: usize,
  scaleTable: usize,
  positions: usize,
  isWrapped: bool,
  isCubic: bool,
): void {
  columns = columnCount;
  rows = rowCount;
  columnAxis = columnTable;
  rowAxis = rowTable;
  scaleFactors = scaleTable;
  mesh = positions;
  wraps = isWrapped;
  cubic = isCubic;
  nodeBytes = isCubic ? 4 * PAIR_BYTES : PAIR_BYTES;
  rowBytes = columns * nodeBytes;
}

export function coordinate(axis: usize, index: i32): f64 {
  return load<f64>(axis + 8 * index);
}

export function nodeOffset(column: i32, row: i32): i32 {
  return row * rowBytes + column * nodeBytes;
}

/** The quantity to interpolate is the value, or its derivative along an axis. */
export const VALUE = 0;
export const ALONG_X = 1;
export const ALONG_Y = 2;

/** Weights come in pairs, for x and for y. A derivative replaces those of its own axis. */
function weights(quantity: i32, plain: v128, derivative: v128): v128 {
  if (quantity == ALONG_X) return f64x2.shuffle(derivative, plain, 0, 3);
  return quantity == ALONG_Y ? f64x2.shuffle(plain, derivative, 0, 3) : plain;
}

function sumAlongX(left: v128, right: v128, near: v128, far: v128): v128 {
  return f64x2.add(f64x2.mul(left, bothFirst(near)), f64x2.mul(right, bothFirst(far)));
}

function sumAlongY(below: v128, above: v128, near: v128, far: v128): v128 {
  return f64x2.add(f64x2.mul(below, bothSecond(near)), f64x2.mul(above, bothSecond(far)));
}

/**
 * @param rowStride The next row starts this many bytes further on.
 * @param t The fractional position within the cell runs from 0 to 1 each way.
 */
export function bilinear(
  node: usize,
  rowStride: i32,
  t: v128,
  inverseSides: v128,
  quantity: i32,
): v128 {
  const tx = bothFirst(t);
  const sx = bothFirst(inverseSides);
  const isSlope = quantity == ALONG_X;
  const above = node + rowStride;
  const low = inline.always(linear(v128.load(node), v128.load(node, PAIR_BYTES), tx, sx, isSlope));
  const high = inline.always(
    linear(v128.load(above), v128.load(above, PAIR_BYTES), tx, sx, isSlope),
  );
  return inline.always(
    linear(low, high, bothSecond(t), bothSecond(inverseSides), quantity == ALONG_Y),
  );
}

function linear(from: v128, to: v128, t: v128, inverseSide: v128, isDerivative: bool): v128 {
  return isDerivative
    ? f64x2.mul(f64x2.sub(to, from), inverseSide)
    : inline.always(lerp(from, to, t));
}

function hermite(node: usize, near: v128, far: v128, nearSlope: v128, farSlope: v128): v128 {
  return f64x2.add(
    inline.always(sumAlongX(v128.load(node), v128.load(node, 4 * PAIR_BYTES), near, far)),
    inline.always(
      sumAlongX(v128.load(node, PAIR_BYTES), v128.load(node, 5 * PAIR_BYTES), nearSlope, farSlope),
    ),
  );
}

/**
 * Interpolates by Hermite's cubic each way, which needs no node beyond the cell's own four. For a
 * side h, f(t) = a f₀ + b f₁ + c f′₀ + d f′₁, with b = 3t² − 2t³, a = 1 − b, c = h t (1 − t)² and d
 * = −h t² (1 − t).
 */
export function bicubic(
  node: usize,
  rowStride: i32,
  t: v128,
  inverseSides: v128,
  quantity: i32,
): v128 {
  const rest = f64x2.sub(f64x2.splat(1), t);
  const hump = f64x2.mul(t, rest);
  const twiceHump = f64x2.add(hump, hump);
  const thriceHump = f64x2.add(twiceHump, hump);
  const rise = f64x2.mul(t, f64x2.add(t, twiceHump));
  const riseRate = f64x2.mul(f64x2.add(thriceHump, thriceHump), inverseSides);
  const bend = f64x2.div(hump, inverseSides);
  const a = inline.always(weights(quantity, f64x2.sub(f64x2.splat(1), rise), f64x2.neg(riseRate)));
  const b = inline.always(weights(quantity, rise, riseRate));
  const c = inline.always(weights(quantity, f64x2.mul(bend, rest), f64x2.sub(rest, thriceHump)));
  const d = inline.always(
    weights(quantity, f64x2.mul(bend, f64x2.neg(t)), f64x2.sub(t, thriceHump)),
  );

  const above = node + rowStride;
  const low = inline.always(hermite(node, a, b, c, d));
  const high = inline.always(hermite(above, a, b, c, d));
  const lowSlope = inline.always(hermite(node + 2 * PAIR_BYTES, a, b, c, d));
  const highSlope = inline.always(hermite(above + 2 * PAIR_BYTES, a, b, c, d));
  return f64x2.add(
    inline.always(sumAlongY(low, high, a, b)),
    inline.always(sumAlongY(lowSlope, highSlope, c, d)),
  );
}

export function interpolate(node: usize, t: v128, inverseSides: v128, quantity: i32): v128 {
  return cubic
    ? bicubic(node, rowBytes, t, inverseSides, quantity)
    : bilinear(node, rowBytes, t, inverseSides, quantity);
}
