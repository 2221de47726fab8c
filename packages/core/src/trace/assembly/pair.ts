export const PAIR_BYTES = 16;

export function first(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

export function second(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}

export function bothFirst(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 0, 0);
}

export function bothSecond(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 1, 1);
}

export function scaled(pair: v128, factor: f64): v128 {
  return f64x2.mul(pair, f64x2.splat(factor));
}

/** Multiplies a vector by the matrix whose columns are `left` and `right`. */
export function apply(left: v128, right: v128, vector: v128): v128 {
  return f64x2.add(f64x2.mul(left, bothFirst(vector)), f64x2.mul(right, bothSecond(vector)));
}

/** Multiplies a vector by the inverse of that matrix, by Cramer's rule. */
export function solve(left: v128, right: v128, vector: v128): v128 {
  return scaled(f64x2(cross(vector, right), cross(left, vector)), 1 / cross(left, right));
}

function cross(a: v128, b: v128): f64 {
  return first(a) * second(b) - second(a) * first(b);
}

/** Rotates a vector a quarter turn anticlockwise. */
export function perpendicular(pair: v128): v128 {
  return f64x2(-second(pair), first(pair));
}

export function lerp(from: v128, to: v128, share: v128): v128 {
  return f64x2.add(from, f64x2.mul(f64x2.sub(to, from), share));
}
