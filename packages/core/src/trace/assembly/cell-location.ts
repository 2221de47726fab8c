// A location is the grid cell that holds a particle, and its fractional position in that cell. Each
// search starts from the particle's last location.
import {
  ALONG_X,
  ALONG_Y,
  columnAxis,
  columns,
  coordinate,
  interpolate,
  mesh,
  nodeOffset,
  rowAxis,
  rows,
  scaleFactors,
  VALUE,
  wraps,
} from './interpolation';
import { first, PAIR_BYTES, second, solve } from './pair';

export const LOCATION_BYTES = 80;
/** These are the offsets of pairs. The pair at 0 is the fractional position within the cell. */
const CORNER = 16;
export const INVERSE_SIDES = 32;
/** These are the offsets of 32-bit integers. */
const COLUMN = 48;
const ROW = 52;
const IS_OUTSIDE = 56;
export const NODE = 60;
export const SCALE_FACTORS = 64;

/** This slack, in cells, keeps rounding from pushing a point on the very edge off the grid. */
const SLACK = 1e-9;
/** Newton's method stops at a step of this many cells. The error that remains is its square. */
const CONVERGED = 1e-5;
const MAX_ITERATIONS = 50;

/** Updates the locations of some points. The fractional position of a lost point is NaN. */
export function locate(locations: usize, points: usize, stride: i32, count: i32): void {
  const end = locations + count * LOCATION_BYTES;
  for (
    let location = locations, at = points;
    location < end;
    location += LOCATION_BYTES, at += stride
  ) {
    // On a rectilinear grid most points are still in their last cell. On any other the corner is
    // NaN.
    const point = v128.load(at);
    const t = f64x2.mul(
      f64x2.sub(point, v128.load(location, CORNER)),
      v128.load(location, INVERSE_SIDES),
    );
    if (i64x2.bitmask(f64x2.le(f64x2.mul(t, t), t)) == 3) v128.store(location, t);
    else if (!find(point, location)) v128.store(location, f64x2.splat(NaN));
  }
}

function find(point: v128, location: usize): bool {
  return (
    !isNaN(first(point)) &&
    (mesh ? findCurvilinear(point, location) : findRectilinear(point, location))
  );
}

/** Finds a longitude and a latitude on the axes of a rectilinear grid. */
function findRectilinear(point: v128, location: usize): bool {
  const turns = wraps ? floor((first(point) - coordinate(columnAxis, 0)) / 360) : 0;
  const column = walk(columnAxis, columns, load<i32>(location, COLUMN), first(point) - 360 * turns);
  const row = walk(rowAxis, rows, load<i32>(location, ROW), second(point));
  const near = f64x2(coordinate(columnAxis, column), coordinate(rowAxis, row));
  const far = f64x2(coordinate(columnAxis, column + 1), coordinate(rowAxis, row + 1));
  const corner = f64x2.add(near, f64x2(360 * turns, 0));
  const inverseSides = f64x2.div(f64x2.splat(1), f64x2.sub(far, near));
  const t = f64x2.mul(f64x2.sub(point, corner), inverseSides);
  return inline.always(storeLocation(location, column, row, t, corner, inverseSides));
}

function walk(axis: usize, count: i32, start: i32, value: f64): i32 {
  let index = start;
  while (index > 0 && value < coordinate(axis, index)) index--;
  while (index < count - 2 && value >= coordinate(axis, index + 1)) index++;
  return index;
}

/** Inverts the map of positions by Newton's method, walking from cell to cell. */
function findCurvilinear(point: v128, location: usize): bool {
  const unit = f64x2.splat(1);
  let column = load<i32>(location, COLUMN);
  let row = load<i32>(location, ROW);
  let t = isNaN(load<f64>(location)) ? f64x2.splat(0.5) : v128.load(location);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    // A cubic is not to be trusted beyond its cell, so from there the walk follows the tangent.
    const within = f64x2.pmax(f64x2.splat(0), f64x2.pmin(unit, t));
    const node = mesh + nodeOffset(column, row);
    const residual = f64x2.sub(point, interpolate(node, within, unit, VALUE));
    const alongX = interpolate(node, within, unit, ALONG_X);
    const next = f64x2.add(
      within,
      solve(alongX, interpolate(node, within, unit, ALONG_Y), residual),
    );
    if (i64x2.all_true(f64x2.lt(f64x2.abs(f64x2.sub(next, t)), f64x2.splat(CONVERGED)))) {
      return storeLocation(location, column, row, next, f64x2.splat(NaN), unit);
    }
    let x = column + first(next);
    if (wraps) x -= (columns - 1) * floor(x / (columns - 1));
    const y = row + second(next);
    if (!isFinite(x + y)) break;
    column = i32(max(0, min<f64>(columns - 2, x)));
    row = i32(max(0, min<f64>(rows - 2, y)));
    t = f64x2(x - column, y - row);
  }
  store<i32>(location, 1, IS_OUTSIDE);
  return false;
}

function storeLocation(
  location: usize,
  column: i32,
  row: i32,
  t: v128,
  corner: v128,
  inverseSides: v128,
): bool {
  const x = column + first(t);
  const y = row + second(t);
  const isInside =
    (wraps || (x >= -SLACK && x <= columns - 1 + SLACK)) && y >= -SLACK && y <= rows - 1 + SLACK;
  store<i32>(location, !isInside, IS_OUTSIDE);
  if (!isInside) return false;
  v128.store(location, t);
  v128.store(location, corner, CORNER);
  v128.store(location, inverseSides, INVERSE_SIDES);
  store<i32>(location, column, COLUMN);
  store<i32>(location, row, ROW);
  store<i32>(location, nodeOffset(column, row), NODE);
  store<usize>(location, scaleFactors + row * 4 * PAIR_BYTES, SCALE_FACTORS);
  return true;
}
