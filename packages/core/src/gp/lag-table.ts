import { allocateLags, type Lags } from './compiled-kernel.ts';

/** Numbers the distinct lags. On a grid there are few, and a kernel is evaluated once at each. */
export class LagTable {
  /** Only the first `size` are in use. */
  readonly lags: Float64Array[];
  size = 0;
  /** This open-addressed hash table holds each lag's number plus 1. */
  readonly #slots: Int32Array;
  readonly #lag: Float64Array;
  readonly #words: Int32Array;

  constructor(dimensions: number, capacity: number) {
    this.lags = allocateLags(dimensions, capacity);
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 2)));
    this.#lag = new Float64Array(dimensions);
    this.#words = new Int32Array(this.#lag.buffer);
  }

  /** Returns the number of lag i of `source`, or −1 if it is new and the table is full. */
  add(source: Lags, i: number): number {
    const { lags } = this;
    const lag = this.#lag;
    const words = this.#words;
    const slots = this.#slots;
    for (let axis = 0; axis < lag.length; axis++) lag[axis] = source[axis][i];
    let hash = 0;
    for (let k = 0; k < words.length; k++) {
      hash = Math.imul(hash ^ words[k] ^ (words[k] >>> 15), 0x9e3779b1);
      hash ^= hash >>> 16;
    }
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const known = slots[slot] - 1;
      let axis = 0;
      while (axis < lag.length && lags[axis][known] === lag[axis]) axis++;
      if (axis === lag.length) return known;
    }
    if (this.size === lags[0].length) return -1;
    for (let axis = 0; axis < lag.length; axis++) lags[axis][this.size] = lag[axis];
    slots[slot] = ++this.size;
    return this.size - 1;
  }
}
