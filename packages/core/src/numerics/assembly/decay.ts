// These functions turn squared distances into correlations, in place. With an odd count they also
// change the next entry.

/** exp(−230) is 1e-100. Less is taken as 0, since subnormal products are very slow. */
const NEGLIGIBLE: f64 = 230;
/** ln 2 is split in two parts. The first has 32 bits, so that its multiples are exact. */
const LN2_HIGH: f64 = 2977044472.0 / 4294967296.0;
const LN2_LOW: f64 = -4.2009150726810846e-11;
/** Adding 1.5 · 2⁵² rounds to a whole number, and leaves that plus the bias in the lowest bits. */
const ROUNDER: f64 = 6755399441055744.0 + 1023;

function horner(x: v128, inner: v128, constant: f64): v128 {
  return f64x2.add(f64x2.mul(x, inner), f64x2.splat(constant));
}

/** Computes factor · exp(−x) for x ≥ 0, as 2ⁿ times the [6/6] Padé approximant of eʳ on |r| ≤ ½ ln 2. */
function decay(factor: v128, x: v128): v128 {
  const rounded = horner(x, f64x2.splat(-Math.LOG2E), ROUNDER);
  const n = f64x2.sub(rounded, f64x2.splat(ROUNDER));
  const coarse = f64x2.sub(f64x2.mul(n, f64x2.splat(-LN2_HIGH)), x);
  const r = f64x2.sub(coarse, f64x2.mul(n, f64x2.splat(LN2_LOW)));
  const s = f64x2.mul(r, r);
  const even = horner(s, horner(s, horner(s, f64x2.splat(1.0 / 665280), 1.0 / 792), 5.0 / 44), 1);
  const odd = f64x2.mul(r, horner(s, horner(s, f64x2.splat(1.0 / 15840), 1.0 / 66), 0.5));
  const ratio = f64x2.div(f64x2.add(even, odd), f64x2.sub(even, odd));
  const value = f64x2.mul(f64x2.mul(factor, ratio), i64x2.shl(rounded, 52));
  return v128.and(value, f64x2.lt(x, f64x2.splat(NEGLIGIBLE)));
}

/** r² becomes (1 + linear · s + quadratic · s²) exp(−s), where s = rate · r. */
export function matern(values: usize, count: i32, rate: f64, linear: f64, quadratic: f64): void {
  for (let pair = values; pair < values + (usize(count) << 3); pair += 16) {
    const s = f64x2.mul(f64x2.sqrt(v128.load(pair)), f64x2.splat(rate));
    const polynomial = horner(s, horner(s, f64x2.splat(quadratic), linear), 1);
    v128.store(pair, inline.always(decay(polynomial, s)));
  }
}

/** r² becomes exp(−r²/2). */
export function gaussian(values: usize, count: i32): void {
  for (let pair = values; pair < values + (usize(count) << 3); pair += 16) {
    const exponent = f64x2.mul(v128.load(pair), f64x2.splat(0.5));
    v128.store(pair, inline.always(decay(f64x2.splat(1), exponent)));
  }
}
