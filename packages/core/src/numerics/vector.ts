export function dot(a: Float64Array, b: Float64Array, length = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

/** Returns the Euclidean length, even where the squares would overflow or vanish. */
export function norm(vector: Float64Array): number {
  const square = dot(vector, vector);
  if (square > 1e-280 && square < Infinity) return Math.sqrt(square);
  const unit = findBinaryScale(vector);
  const rescaled = scaled(1 / unit, vector);
  return unit * Math.sqrt(dot(rescaled, rescaled));
}

/** Adds scale · vector to the target, in place. */
export function addScaled(target: Float64Array, scale: number, vector: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += scale * vector[i];
  return target;
}

export function scaled(scale: number, vector: Float64Array): Float64Array {
  return addScaled(new Float64Array(vector.length), scale, vector);
}

export function largestMagnitude(vector: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
  return largest;
}

/** Returns a power of two near the largest entry. Division by it is exact. */
export function findBinaryScale(vector: Float64Array): number {
  return 2 ** Math.min(1022, Math.max(-1022, Math.floor(Math.log2(largestMagnitude(vector) || 1))));
}
