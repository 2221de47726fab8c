import type { Pair } from './map-projection.ts';

/**
 * After a state's position come the deformation gradient, column by column, and then the logarithms
 * of its determinant and of the factor that has been taken out of it. With these, neither exponent
 * is lost to overflow or to rounding, however long the trace.
 */
export const UNDEFORMED = [1, 0, 0, 1, 0, 0];
const [MATRIX, LOG_AREA, LOG_SCALE] = [2, 6, 7];

/** Takes the largest stretch out of the state that starts at `at`, into its logarithm. */
export function renormalise(states: Float64Array, at: number): void {
  const [a, c] = [states[at + MATRIX], states[at + MATRIX + 1]];
  const [b, d] = [states[at + MATRIX + 2], states[at + MATRIX + 3]];
  const stretch =
    (Math.sqrt((a + d) ** 2 + (b - c) ** 2) + Math.sqrt((a - d) ** 2 + (b + c) ** 2)) / 2;
  for (let i = at + MATRIX; i < at + MATRIX + 4; i++) states[i] /= stretch;
  states[at + LOG_SCALE] += Math.log(stretch);
}

/** The Lyapunov exponents of a state that has just been rescaled, largest first. */
export function computeLyapunovExponents(states: Float64Array, at: number, seconds: number): Pair {
  const largest = states[at + LOG_SCALE];
  return [largest / seconds, Math.min(largest, states[at + LOG_AREA] - largest) / seconds];
}

/** Their limit at the release: the principal rates of strain, in the direction of travel. */
export function computeStrainRates([a, c, b, d]: Float64Array, direction: number): Pair {
  const [spreading, strain] = [(direction * (a + d)) / 2, Math.hypot(a - d, b + c) / 2];
  return [spreading + strain, spreading - strain];
}

/** A gradient on the chart's axes, by columns, as ∂u/∂x, ∂u/∂y, ∂v/∂x, ∂v/∂y in east and north. */
export function rotateToEastNorth([a, c, b, d]: Float64Array, east: Pair): number[] {
  const north: Pair = [-east[1], east[0]];
  const entry = ([p, q]: Pair, [x, y]: Pair): number => p * (a * x + b * y) + q * (c * x + d * y);
  return [entry(east, east), entry(east, north), entry(north, east), entry(north, north)];
}
