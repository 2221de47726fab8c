// The equations of motion. A particle's state is its position on the chart. Where its deformation
// is followed, three more pairs come after: the columns of the deformation gradient F, then
// ln det F beside a number that does not change here.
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
} from './lattice';
import { apply, blend, bothSecond, first, PAIR_BYTES, second, solve, times, turned } from './pair';
import { INVERSE_SIDES, locate, NODE, PARALLEL, SPOT_BYTES } from './spot';

let radius: f64 = 0;
let spots: usize = 0;
/** For each particle, the start and the length of its step, as shares of the interval. */
let clocks: usize = 0;
let sizes: usize = 0;
/** For each particle, the columns of the velocity gradient. 0 if deformation is not followed. */
let gradients: usize = 0;

/** The maps of velocity at the ends of the interval, in m/s along the chart's axes. */
let before: usize = 0;
let after: usize = 0;
/** Negative when going backward. */
let seconds: f64 = 0;

export function setParticles(
  earthRadius: f64,
  spotArray: usize,
  clockArray: usize,
  sizeArray: usize,
  gradientArray: usize,
): void {
  radius = earthRadius;
  spots = spotArray;
  clocks = clockArray;
  sizes = sizeArray;
  gradients = gradientArray;
}

export function setInterval(firstMap: usize, lastMap: usize, length: f64): void {
  before = firstMap;
  after = lastMap;
  seconds = length;
}

/**
 * Writes what each state would change by in a whole step, at the rate that holds at `stage` of the
 * way through it. The change of position is NaN in a gap and off the lattice.
 */
export function slopes(states: usize, changes: usize, count: i32, stage: f64): void {
  // The searches come first, since a call within the sweep would cost it its registers.
  locate(spots, states, gradients ? 4 * PAIR_BYTES : PAIR_BYTES, count);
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
    starts = clocks,
    lengths = sizes;
  const stages = f64x2.splat(stage),
    interval = f64x2.splat(seconds);
  for (let i = 0, spot = spots; i < count; i++, spot += SPOT_BYTES) {
    const t = v128.load(spot);
    const sides = v128.load(spot, INVERSE_SIDES);
    const node = load<i32>(spot, NODE);
    const size = v128.load64_splat(lengths + 8 * i);
    const share = f64x2.add(v128.load64_splat(starts + 8 * i), f64x2.mul(stages, size));
    const from = isCubic
      ? inline.always(bicubic(early + node, up, t, sides, VALUE))
      : inline.always(bilinear(early + node, up, t, sides, VALUE));
    const to = isCubic
      ? inline.always(bicubic(late + node, up, t, sides, VALUE))
      : inline.always(bilinear(late + node, up, t, sides, VALUE));
    const velocity = inline.always(blend(from, to, share));
    const state = states + i * stride;
    const metres = isMesh ? metresOnMesh(v128.load(state)) : inline.always(metresOnAxes(spot, t));
    const step = f64x2.mul(size, interval);
    v128.store(changes + i * stride, f64x2.mul(velocity, f64x2.div(step, metres)));
    if (deforms) {
      const gradient = gradients + 2 * PAIR_BYTES * i;
      const spin = writeGradient(gradient, spot, share, v128.load(state), velocity, metres);
      deform(state, changes + i * stride, gradient, spin, first(step));
    }
  }
}

/** The metres in a unit of the stereographic chart. */
function metresOnMesh(point: v128): v128 {
  const squared = f64x2.mul(point, point);
  return f64x2.splat(1 / (1 + (first(squared) + second(squared)) / (4 * radius * radius)));
}

function metresOnAxes(spot: usize, t: v128): v128 {
  const terms = load<usize>(spot, PARALLEL);
  const y = bothSecond(t);
  let sum = v128.load(terms, 3 * PAIR_BYTES);
  sum = f64x2.add(f64x2.mul(sum, y), v128.load(terms, 2 * PAIR_BYTES));
  sum = f64x2.add(f64x2.mul(sum, y), v128.load(terms, PAIR_BYTES));
  return f64x2.add(f64x2.mul(sum, y), v128.load(terms));
}

function derivativeAt(node: usize, spot: usize, share: v128, axis: i32): v128 {
  const t = v128.load(spot);
  const sides = v128.load(spot, INVERSE_SIDES);
  const early = interpolate(before + node, t, sides, axis);
  return blend(early, interpolate(after + node, t, sides, axis), share);
}

/**
 * The covariant gradient: the change of the components for each metre, plus the turning of the
 * chart's axes beneath them. Returns the rate at which those axes turn along the path.
 */
function writeGradient(
  gradient: usize,
  spot: usize,
  share: v128,
  point: v128,
  velocity: v128,
  metres: v128,
): f64 {
  const node = load<i32>(spot, NODE);
  const alongColumns = derivativeAt(node, spot, share, ALONG_X);
  const alongRows = derivativeAt(node, spot, share, ALONG_Y);
  // A metre along each axis of the chart, in the lattice's own coordinates.
  let xMetre = f64x2(1 / first(metres), 0);
  let yMetre = f64x2(0, 1 / second(metres));
  let turning: v128;
  if (mesh) {
    const left = interpolate(mesh + node, v128.load(spot), f64x2.splat(1), ALONG_X);
    const right = interpolate(mesh + node, v128.load(spot), f64x2.splat(1), ALONG_Y);
    xMetre = solve(left, right, xMetre);
    yMetre = solve(left, right, yMetre);
    turning = times(turned(point), -0.5 / (radius * radius));
  } else {
    const secant = second(metres) / first(metres);
    turning = f64x2(copysign(sqrt(max(0, secant * secant - 1)), second(point)) / radius, 0);
  }
  const sideways = turned(velocity);
  const alongX = f64x2.add(apply(alongColumns, alongRows, xMetre), times(sideways, first(turning)));
  const alongY = f64x2.add(
    apply(alongColumns, alongRows, yMetre),
    times(sideways, second(turning)),
  );
  v128.store(gradient, alongX);
  v128.store(gradient + PAIR_BYTES, alongY);
  return first(turning) * first(velocity) + second(turning) * second(velocity);
}

/** dF/dt = ∇u F, seen from axes that turn at the rate `spin`; and d(ln det F)/dt = div u. */
function deform(state: usize, change: usize, gradient: usize, spin: f64, step: f64): void {
  const left = v128.load(gradient);
  const right = v128.load(gradient + PAIR_BYTES);
  for (let at = PAIR_BYTES; at < 3 * PAIR_BYTES; at += PAIR_BYTES) {
    const column = v128.load(state + at);
    const rate = f64x2.sub(apply(left, right, column), times(turned(column), spin));
    v128.store(change + at, times(rate, step));
  }
  v128.store(change + 3 * PAIR_BYTES, f64x2((first(left) + second(right)) * step, 0));
}

/** sum = base + factor · term, for `length` doubles. */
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
