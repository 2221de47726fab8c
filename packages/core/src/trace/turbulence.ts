import type { Pair } from './map-projection.ts';
import { threefry } from './threefry.ts';

export interface TurbulenceSettings {
  /** In m²/s. */
  diffusivity: number;
  /** The time scale of a random flight. Without one, the motion is a random walk. */
  memoryHours?: number;
  seed: number;
}

/** What a pair of random numbers is for. */
const DRAW = { displacement: 0, velocity: 1, firstVelocity: 2 };

/**
 * The motion that a grid does not resolve. Both kinds are sampled exactly, so the spread does not
 * depend on the step. A particle's numbers depend only on the seed, its id and the time.
 */
export class Turbulence {
  readonly #diffusivity: number;
  readonly #memory: number;
  readonly #seed: number;

  constructor({ diffusivity, memoryHours = 0, seed }: TurbulenceSettings) {
    this.#diffusivity = diffusivity;
    this.#memory = 3600 * memoryHours;
    this.#seed = seed;
  }

  /** The eddy velocity of a particle at its release. */
  firstVelocity(id: number): Pair {
    const speed = this.#memory > 0 ? Math.sqrt(this.#diffusivity / this.#memory) : 0;
    const [x, y] = this.#normals(id, 0, DRAW.firstVelocity);
    return [speed * x, speed * y];
  }

  /**
   * The displacement in metres over a step. `velocity` is the particle's eddy velocity, which
   * follows an Ornstein–Uhlenbeck process and is updated in place.
   * @param elapsed When the step starts, in milliseconds from the start of the trace.
   */
  displace(id: number, elapsed: number, seconds: number, velocity: Float64Array): Pair {
    const [diffusivity, memory] = [this.#diffusivity, this.#memory];
    const own = this.#normals(id, elapsed, DRAW.displacement);
    // What remains of the variance of the displacement, given the velocity at both ends of the step.
    const carried = memory * Math.tanh(seconds / (2 * memory));
    const spread = Math.sqrt(2 * diffusivity * Math.max(0, seconds - 2 * carried));
    if (memory === 0) return [spread * own[0], spread * own[1]];

    const kept = Math.exp(-seconds / memory);
    const renewed = Math.sqrt((diffusivity / memory) * (1 - kept * kept));
    const fresh = this.#normals(id, elapsed, DRAW.velocity);
    const along = (axis: 0 | 1): number => {
      const before = velocity[axis];
      velocity[axis] = kept * before + renewed * fresh[axis];
      return carried * (before + velocity[axis]) + spread * own[axis];
    };
    return [along(0), along(1)];
  }

  /** By the Box–Muller transform. */
  #normals(id: number, elapsed: number, draw: number): Pair {
    const [a, b] = threefry(
      this.#seed,
      id,
      elapsed >>> 0,
      4 * Math.floor(elapsed / 2 ** 32) + draw,
    );
    const radius = Math.sqrt(-2 * Math.log((a + 0.5) / 2 ** 32));
    const angle = (2 * Math.PI * b) / 2 ** 32;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  }
}
