import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { quote, refuse } from './failures.ts';

/** Draws seeded random numbers. The same seed gives the same stream on every machine. */
export class Random {
  readonly #generator: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number) {
    if (!Number.isInteger(seed) || seed < 0 || seed >= 2 ** 32) {
      refuse(
        `The seed must be a whole number from 0 to ${2 ** 32 - 1}, not ${quote(seed)}.`,
        'seed',
      );
    }
    // The generator is linear in its seed, so neighbouring seeds are scattered first, by a
    // multiplication with 2³²/φ. The jump leaves the starting state, which is far from random.
    this.#generator = xoroshiro128plus(Math.imul(seed, 0x9e3779b9));
    this.#generator.jump();
  }

  /** Draws a number strictly between 0 and 1. */
  uniform(): number {
    return uniformFloat64(this.#generator) || Number.EPSILON / 4;
  }

  /** Draws a standard normal number, by the Box–Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Draws independent normal entries about 0, two at a time by Marsaglia's polar method. */
  normals(length: number, deviation = 1): Float64Array {
    const numbers = new Float64Array(length);
    for (let i = 0; i < length;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const squared = x * x + y * y;
      if (squared >= 1 || squared === 0) continue;
      const scale = deviation * Math.sqrt((-2 * Math.log(squared)) / squared);
      numbers[i++] = scale * x;
      if (i < length) numbers[i++] = scale * y;
    }
    return numbers;
  }

  /** Draws entries of +1 and −1. */
  signs(length: number): Float64Array {
    return Float64Array.from({ length }, () => (this.uniform() < 0.5 ? -1 : 1));
  }

  /** Shuffles the numbers from 0 to length − 1. */
  permutation(length: number): Int32Array {
    const order = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      const j = Math.floor(this.uniform() * (i + 1));
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
