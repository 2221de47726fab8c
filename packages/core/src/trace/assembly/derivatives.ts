import {
  columnAxis,
  columns,
  coordinate,
  nodeBytes,
  nodeOffset,
  rowAxis,
  rowBytes,
  rows,
} from './interpolation';
import { first, PAIR_BYTES, scaled } from './pair';

/** Fills in ∂/∂x, ∂/∂y and ∂²/∂x∂y at each node of a bicubic map whose values are in place. */
export function differentiate(map: usize): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const node = map + nodeOffset(column, row);
      v128.store(node + PAIR_BYTES, derivative(node, nodeBytes, columnAxis, column, columns));
      v128.store(node + 2 * PAIR_BYTES, derivative(node, rowBytes, rowAxis, row, rows));
    }
    for (let column = 0; column < columns; column++) {
      const alongY = map + nodeOffset(column, row) + 2 * PAIR_BYTES;
      v128.store(alongY + PAIR_BYTES, derivative(alongY, nodeBytes, columnAxis, column, columns));
    }
  }
}

/** Differentiates the parabola through the three nearest nodes, or a line if gaps leave two. */
function derivative(node: usize, stride: i32, axis: usize, index: i32, count: i32): v128 {
  const own = v128.load(node);
  if (isNaN(first(own))) return own;
  const hasBefore = index > 0 && isKnown(node - stride);
  const hasAfter = index + 1 < count && isKnown(node + stride);
  if (!hasBefore && !hasAfter) return f64x2.splat(0);

  const near = hasAfter ? 1 : -1;
  const far = hasBefore && hasAfter ? -1 : 2 * near;
  const nearStep = step(axis, index, near);
  const nearSlope = scaled(f64x2.sub(v128.load(node + near * stride), own), 1 / nearStep);
  if (index + far < 0 || index + far >= count || !isKnown(node + far * stride)) return nearSlope;
  const farStep = step(axis, index, far);
  const farSlope = scaled(f64x2.sub(v128.load(node + far * stride), own), 1 / farStep);
  const curvatureTerm = scaled(f64x2.sub(farSlope, nearSlope), nearStep / (farStep - nearStep));
  return f64x2.sub(nearSlope, curvatureTerm);
}

function isKnown(node: usize): bool {
  return !isNaN(load<f64>(node));
}

function step(axis: usize, index: i32, offset: i32): f64 {
  return coordinate(axis, index + offset) - coordinate(axis, index);
}
