// In stochastic Lanczos quadrature, ln det A = tr ln A is the mean of zᵀ ln(A) z over vectors z of
// random signs, and a Lanczos run from z gives a Gauss rule for that form.
import { checkCount, checkKeys, checkPositive } from './arguments.ts';
import { fail } from './failures.ts';
import { type Bands, LANCZOS_OPTIONS, lanczosIteration, type LanczosOptions } from './lanczos.ts';
import type { MatrixLike } from './matrix.ts';
import {
  runInLockstep,
  iterate,
  type Iteration,
  type LinearOperator,
  toSymmetricOperator,
} from './operator.ts';
import { Random } from './random.ts';
import { mean } from './statistics.ts';

export interface StochasticLogdetOptions extends LanczosOptions {
  /** The estimate averages this many random vectors. The default is 32. */
  probes?: number;
  /** A probe stops when a step changes its estimate of ln det A / n by less. The default is 1e-10. */
  tolerance?: number;
  /** The default is 0. */
  seed?: number;
}

export interface LogdetEstimate {
  logdet: number;
  /** This is the standard error of the mean over the probes. */
  standardError: number;
  /** The second half of the steps moved the probes that ran out of steps this far, on average. */
  truncationError: number;
}

/**
 * e₁ᵀ ln(T) e₁ = ∫ [1/(1 + t) − e₁ᵀ(T + t)⁻¹e₁] dt over t > 0, for the leading part of T. The
 * resolvent is a continued fraction, so no eigenvectors are needed. In ln t the integrand is
 * analytic within π of the real line, and the trapezoid rule errs by exp(−2π²/spacing).
 */
function integrateLogarithm({ diagonal, offDiagonal }: Bands, order: number): number {
  // In units of T₁₁, the spectrum that carries weight lies well inside the range of t.
  const unit = diagonal[0];
  const schurComplement = (t: number): number => {
    let pivot = Infinity;
    for (let i = order - 1; i >= 0; i--) {
      const coupling = i < order - 1 ? offDiagonal[i] / unit : 0;
      pivot = diagonal[i] / unit + t - (coupling * coupling) / pivot;
      if (!(unit > 0 && pivot > order * Number.EPSILON)) {
        fail(
          'The matrix is not positive definite to working precision, so it has no log-determinant. Add a little to its diagonal.',
        );
      }
    }
    return pivot;
  };
  schurComplement(0);
  const spacing = 0.5;
  let sum = 0;
  for (let logT = -70; logT <= 35; logT += spacing) {
    const t = Math.exp(logT);
    sum += t / (1 + t) - t / schurComplement(t);
  }
  return Math.log(unit) + spacing * sum;
}

function* probeIteration(
  probe: Float64Array,
  { steps = 100, reorthogonalise = 'none', tolerance = 1e-10 }: StochasticLogdetOptions,
): Iteration<{ estimate: number; truncation: number }> {
  checkPositive('tolerance', tolerance, { orZero: true });
  let estimate = Infinity;
  let change = Infinity;
  const bands = yield* lanczosIteration(probe, { steps, reorthogonalise }, (sofar) => {
    const next = integrateLogarithm(sofar, sofar.diagonal.length);
    change = Math.abs(next - estimate);
    estimate = next;
    return change <= tolerance;
  });
  const taken = bands.diagonal.length;
  const cutShort = change > tolerance && taken === Math.min(steps, probe.length);
  const isExact = taken === probe.length && (reorthogonalise === 'full' || taken === 1);
  const halfway = taken > 1 ? integrateLogarithm(bands, taken >> 1) : Infinity;
  return { estimate, truncation: cutShort && !isExact ? Math.abs(halfway - estimate) : 0 };
}

export function* logdetIteration(
  size: number,
  options: StochasticLogdetOptions,
): Iteration<LogdetEstimate> {
  const probes = checkCount('probes', options.probes ?? 32, 2);
  const random = new Random(options.seed ?? 0);
  const results = yield* runInLockstep(
    Array.from({ length: probes }, () => probeIteration(random.signs(size), options)),
  );
  const average = mean(results.map(({ estimate }) => estimate));
  const variance = mean(results.map(({ estimate }) => (estimate - average) ** 2));
  return {
    logdet: size * average,
    standardError: size * Math.sqrt(variance / (probes - 1)),
    truncationError: size * mean(results.map(({ truncation }) => truncation)),
  };
}

/**
 * Estimates ln det A of a symmetric positive-definite A from its products alone. By default a probe
 * takes up to 100 steps with no reorthogonalisation, which the quadrature does not need.
 */
export function stochasticLogdet(
  A: LinearOperator | MatrixLike,
  options: StochasticLogdetOptions = {},
): LogdetEstimate {
  checkKeys('option', options, [...LANCZOS_OPTIONS, 'probes', 'seed']);
  const { rows, multiply } = toSymmetricOperator(A);
  return iterate(logdetIteration(rows, options), (vectors) => vectors.map(multiply));
}
