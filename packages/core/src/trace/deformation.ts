import type { Pair } from './map-projection.ts';

/**
 * After a state's position come the deformation gradient F, column by column, then ln det F, and
 * then the logarithm of the factor that has been divided out of F. With these, neither Lyapunov
 * exponent is lost to overflow or to rounding, however long the trace.
 */
export const UNDEFORMED = [1, 0, 0, 1, 0, 0];
const [MATRIX, LOG_AREA, LOG_SCALE] = [2, 6, 7];

/** Divides F by its largest singular value σ₁, and adds ln σ₁ to the state that starts at `at`. */
export function renormalise(states: Float64Array, at: number): void {
  const [a, c] = [states[at + MATRIX], states[at + MATRIX + 1]];
  const [b, d] = [states[at + MATRIX + 2], states[at + MATRIX + 3]];
  const stretch =
    (Math.sqrt((a + d) ** 2 + (b - c) ** 2) + Math.sqrt((a - d) ** 2 + (b + c) ** 2)) / 2;
  for (let i = at + MATRIX; i < at + MATRIX + 4; i++) states[i] /= stretch;
  states[at + LOG_SCALE] += Math.log(stretch);
}

/**
 * Returns the finite-time Lyapunov exponents of a state that has just been renormalised: λ₁ = ln σ₁
 * / t, and λ₂ = (ln det F − ln σ₁) / t.
 */
export function computeLyapunovExponents(states: Float64Array, at: number, seconds: number): Pair {
  const largest = states[at + LOG_SCALE];
  return [largest / seconds, Math.min(largest, states[at + LOG_AREA] - largest) / seconds];
}

/**
 * Returns the limit of the exponents at the release, which is the eigenvalues of the rate of strain
 * (∇u + ∇uᵀ) / 2. Their sign changes when time runs backward.
 */
export function computeStrainRates([a, c, b, d]: Float64Array, direction: number): Pair {
  const [halfDivergence, strain] = [(direction * (a + d)) / 2, Math.hypot(a - d, b + c) / 2];
  return [halfDivergence + strain, halfDivergence - strain];
}

/** Rotates a projected gradient, given by columns, to ∂u/∂x, ∂u/∂y, ∂v/∂x, ∂v/∂y with x east. */
export function rotateToEastNorth([a, c, b, d]: Float64Array, east: Pair): number[] {
  const north: Pair = [-east[1], east[0]];
  const entry = ([p, q]: Pair, [x, y]: Pair): number => p * (a * x + b * y) + q * (c * x + d * y);
  return [entry(east, east), entry(east, north), entry(north, east), entry(north, north)];
}
