// These are the equations of motion, for the velocity (u, v) and the scale factors hx and hy:
//   dx/dt = u / hx,  dy/dt = v / hy,  dF/dt = ∇u F,  d(ln det F)/dt = div u
// A particle's state is its projected position. Where its deformation is followed, three more pairs
// come after: the columns of the deformation gradient F, then ln det F beside a number that does
// not change here.
import {
  ALONG_X,
  ALONG_Y,
  bicubic,
  bilinear,
  cubic,
  interpolate,
  mesh,
  rowBytes,
  VALUE,
} from './interpolation';
import {
  apply,
  lerp,
  bothSecond,
  first,
  PAIR_BYTES,
  second,
  solve,
  scaled,
  perpendicular,
} from './pair';
import { INVERSE_SIDES, locate, NODE, SCALE_FACTORS, LOCATION_BYTES } from './cell-location';

let radius: f64 = 0;
let locations: usize = 0;
/** These hold the start and the length of each particle's step, as shares of the interval. */
let stepStarts: usize = 0;
let stepSizes: usize = 0;
/** This holds the columns of each particle's velocity gradient, or is 0 if that is not followed. */
let gradients: usize = 0;

/** These are the maps of velocity at the ends of the interval, in m/s along the projected axes. */
let before: usize = 0;
let after: usize = 0;
/** The length of the interval is negative when going backward. */
let seconds: f64 = 0;

export function setParticles(
  earthRadius: f64,
  locationArray: usize,
  startArray: usize,
  sizeArray: usize,
  gradientArray: usize,
): void {
  radius = earthRadius;
  locations = locationArray;
  stepStarts = startArray;
  stepSizes = sizeArray;
  gradients = gradientArray;
}

export function setInterval(firstMap: usize, lastMap: usize, length: f64): void {
  before = firstMap;
  after = lastMap;
  seconds = length;
}

/**
 * Evaluates one Runge–Kutta stage, k = h f(t + stage · h, state), for each particle. The change of
 * position is NaN in a gap and off the grid.
 */
export function slopes(states: usize, changes: usize, count: i32, stage: f64): void {
  // The searches come first, since a call within the sweep would cost it its registers.
  locate(locations, states, gradients ? 4 * PAIR_BYTES : PAIR_BYTES, count);
  // The common cases are compiled on their own, with no trace of the others.
  /* eslint-disable @typescript-eslint/no-confusing-void-expression -- this is how a call is inlined */
  if (mesh || gradients) sweep(states, changes, count, stage, cubic, !!mesh, !!gradients);
  else if (cubic) inline.always(sweep(states, changes, count, stage, true, false, false));
  else inline.always(sweep(states, changes, count, stage, false, false, false));
  /* eslint-enable @typescript-eslint/no-confusing-void-expression */
}

function sweep(
  states: usize,
  changes: usize,
  count: i32,
  stage: f64,
  isCubic: bool,
  isMesh: bool,
  deforms: bool,
): void {
  const stride = deforms ? 4 * PAIR_BYTES : PAIR_BYTES;
  // A global is read again after every store, but a local stays in its register.
  const early = before,
    late = after,
    up = rowBytes,
    starts = stepStarts,
    lengths = stepSizes;
  const stages = f64x2.splat(stage),
    interval = f64x2.splat(seconds);
  for (let i = 0, location = locations; i < count; i++, location += LOCATION_BYTES) {
    const t = v128.load(location);
    const sides = v128.load(location, INVERSE_SIDES);
    const node = load<i32>(location, NODE);
    const size = v128.load64_splat(lengths + 8 * i);
    const share = f64x2.add(v128.load64_splat(starts + 8 * i), f64x2.mul(stages, size));
    const from = isCubic
      ? inline.always(bicubic(early + node, up, t, sides, VALUE))
      : inline.always(bilinear(early + node, up, t, sides, VALUE));
    const to = isCubic
      ? inline.always(bicubic(late + node, up, t, sides, VALUE))
      : inline.always(bilinear(late + node, up, t, sides, VALUE));
    const velocity = inline.always(lerp(from, to, share));
    const state = states + i * stride;
    const metres = isMesh
      ? stereographicScale(v128.load(state))
      : inline.always(lonLatScale(location, t));
    const step = f64x2.mul(size, interval);
    v128.store(changes + i * stride, f64x2.mul(velocity, f64x2.div(step, metres)));
    if (deforms) {
      const gradient = gradients + 2 * PAIR_BYTES * i;
      const spin = writeGradient(gradient, location, share, v128.load(state), velocity, metres);
      deform(state, changes + i * stride, gradient, spin, first(step));
    }
  }
}

/** Returns the scale factor of the stereographic projection, 1 / (1 + (x² + y²) / 4R²). */
function stereographicScale(point: v128): v128 {
  const squared = f64x2.mul(point, point);
  return f64x2.splat(1 / (1 + (first(squared) + second(squared)) / (4 * radius * radius)));
}

/** Returns the metres in a degree of longitude and of latitude, from the row's cubic. */
function lonLatScale(location: usize, t: v128): v128 {
  const terms = load<usize>(location, SCALE_FACTORS);
  const y = bothSecond(t);
  let sum = v128.load(terms, 3 * PAIR_BYTES);
  sum = f64x2.add(f64x2.mul(sum, y), v128.load(terms, 2 * PAIR_BYTES));
  sum = f64x2.add(f64x2.mul(sum, y), v128.load(terms, PAIR_BYTES));
  return f64x2.add(f64x2.mul(sum, y), v128.load(terms));
}

function interpolateDerivative(node: usize, location: usize, share: v128, axis: i32): v128 {
  const t = v128.load(location);
  const sides = v128.load(location, INVERSE_SIDES);
  const early = interpolate(before + node, t, sides, axis);
  return lerp(early, interpolate(after + node, t, sides, axis), share);
}

/**
 * Writes the covariant gradient of the velocity, ∂u/∂xⱼ + κⱼ u⊥, where κ is the angle by which the
 * projected axes rotate in a metre: (tan φ / R, 0) in longitude and latitude. It returns κ · u, the
 * rate at which the axes rotate along the path.
 */
function writeGradient(
  gradient: usize,
  location: usize,
  share: v128,
  point: v128,
  velocity: v128,
  metres: v128,
): f64 {
  const node = load<i32>(location, NODE);
  const alongColumns = interpolateDerivative(node, location, share, ALONG_X);
  const alongRows = interpolateDerivative(node, location, share, ALONG_Y);
  // These are a metre along each projected axis, in the grid's own coordinates.
  let xMetre = f64x2(1 / first(metres), 0);
  let yMetre = f64x2(0, 1 / second(metres));
  let curvature: v128;
  if (mesh) {
    const left = interpolate(mesh + node, v128.load(location), f64x2.splat(1), ALONG_X);
    const right = interpolate(mesh + node, v128.load(location), f64x2.splat(1), ALONG_Y);
    xMetre = solve(left, right, xMetre);
    yMetre = solve(left, right, yMetre);
    curvature = scaled(perpendicular(point), -0.5 / (radius * radius));
  } else {
    const secant = second(metres) / first(metres);
    curvature = f64x2(copysign(sqrt(max(0, secant * secant - 1)), second(point)) / radius, 0);
  }
  const sideways = perpendicular(velocity);
  const alongX = f64x2.add(
    apply(alongColumns, alongRows, xMetre),
    scaled(sideways, first(curvature)),
  );
  const alongY = f64x2.add(
    apply(alongColumns, alongRows, yMetre),
    scaled(sideways, second(curvature)),
  );
  v128.store(gradient, alongX);
  v128.store(gradient + PAIR_BYTES, alongY);
  return first(curvature) * first(velocity) + second(curvature) * second(velocity);
}

/** Evaluates dF/dt = ∇u F in axes that rotate at the rate `spin`, and d(ln det F)/dt = div u. */
function deform(state: usize, change: usize, gradient: usize, spin: f64, step: f64): void {
  const left = v128.load(gradient);
  const right = v128.load(gradient + PAIR_BYTES);
  for (let at = PAIR_BYTES; at < 3 * PAIR_BYTES; at += PAIR_BYTES) {
    const column = v128.load(state + at);
    const rate = f64x2.sub(apply(left, right, column), scaled(perpendicular(column), spin));
    v128.store(change + at, scaled(rate, step));
  }
  v128.store(change + 3 * PAIR_BYTES, f64x2((first(left) + second(right)) * step, 0));
}

/** Computes sum = base + factor · term, for `length` doubles. */
export function addScaled(sum: usize, base: usize, factor: f64, term: usize, length: i32): void {
  const scale = f64x2.splat(factor);
  for (let at = 0; at < 8 * length; at += PAIR_BYTES) {
    v128.store(sum + at, f64x2.add(v128.load(base + at), f64x2.mul(scale, v128.load(term + at))));
  }
}

export function hasNaN(values: usize, length: i32): bool {
  let found = f64x2.splat(0);
  for (let at = values; at < values + 8 * usize(length); at += PAIR_BYTES) {
    found = v128.or(found, f64x2.ne(v128.load(at), v128.load(at)));
  }
  return v128.any_true(found);
}
