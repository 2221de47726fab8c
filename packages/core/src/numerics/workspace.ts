import { readFileSync } from 'node:fs';
import { SeamendError } from '../contracts/errors.ts';
import { distPath } from '../package-files.ts';
import type { Matrix } from './matrix.ts';

/** SIMD code takes a matrix as the address of its first entry, and the bytes from one row to the next. */
export type Strided = [address: number, stride: number];

/** These are the functions of `assembly/`, which documents them. */
// prettier-ignore
export interface Simd {
  addProducts(...args: [...Strided, ...Strided, ...Strided, rows: number, columns: number, depth: number, scale: number]): void;
  addLowerProducts(...args: [...Strided, ...Strided, size: number, depth: number, scale: number]): void;
  transpose(...args: [...Strided, ...Strided, rows: number, columns: number]): void;
  reflect(...args: [...Strided, rows: number, normal: number, length: number]): void;
  cholesky(...args: [...Strided, size: number]): number;
  forwardSubstitute(...args: [...Strided, size: number, ...Strided, rows: number]): void;
  backSubstitute(...args: [...Strided, size: number, vector: number]): void;
  eliminate(...args: [...Strided, size: number, count: number, scratch: number, panel: number]): number;
  matern(values: number, count: number, rate: number, linear: number, quadratic: number): void;
  gaussian(values: number, count: number): void;
}

/** TypeScript declares this global only along with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: unknown };
};

export const DOUBLE_BYTES = Float64Array.BYTES_PER_ELEMENT;
const PAGE_BYTES = 2 ** 16;
const MAX_PAGES = 2 ** 16 - 1;
const CACHE_LINE_DOUBLES = 8;

const compiled = new Map<string, object>();

/**
 * A workspace is memory that the SIMD functions can reach. An array's `byteOffset` is its address.
 * The memory never grows, so arrays stay valid, and it is collected like any other object.
 */
export class Workspace {
  readonly simd: Simd;
  readonly capacity: number;
  readonly #memory: { buffer: ArrayBuffer };
  #used = 0;

  /** @param capacity The arrays will hold this many doubles in all. */
  constructor(capacity: number) {
    // One spare page pays for starting each array on a cache line.
    const pages = Math.ceil((capacity * DOUBLE_BYTES) / PAGE_BYTES) + 1;
    if (pages > MAX_PAGES) {
      const gibibytes = ((pages * PAGE_BYTES) / 2 ** 30).toFixed(1);
      throw new SeamendError(
        'too-large',
        `These matrices need ${gibibytes} GiB, and dense algebra can address 4 GiB. Use fewer points or a matrix-free method.`,
      );
    }
    this.#memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.simd = this.load('kernels') as Simd;
    this.capacity = capacity;
  }

  /** Returns the functions of dist/NAME.wasm, which then work on this memory. */
  load(name: string): unknown {
    const module =
      compiled.get(name) ?? new WebAssembly.Module(readFileSync(distPath(`${name}.wasm`)));
    compiled.set(name, module);
    return new WebAssembly.Instance(module, { env: { memory: this.#memory } }).exports;
  }

  /** Allocates zeros in single precision, each of which takes half a double. */
  floats(length: number): Float32Array {
    const { buffer, byteOffset } = this.doubles(Math.ceil(length / 2));
    return new Float32Array(buffer, byteOffset, length);
  }

  /** Allocates zeros in double precision. */
  doubles(length: number): Float64Array {
    const array = new Float64Array(this.#memory.buffer, this.#used * DOUBLE_BYTES, length);
    this.#used += Math.ceil(length / CACHE_LINE_DOUBLES) * CACHE_LINE_DOUBLES;
    return array.fill(0);
  }

  matrix(rows: number, columns: number): Matrix {
    return { rows, columns, data: this.doubles(rows * columns) };
  }

  /** Gives the memory of every array back for reuse. */
  clear(): this {
    this.#used = 0;
    return this;
  }
}

let shared: WeakRef<Workspace> | undefined;

/** Lends a workspace for one operation. The next call takes its memory back. */
export function borrowWorkspace(capacity: number): Workspace {
  const kept = shared?.deref();
  if (kept && kept.capacity >= capacity) return kept.clear();
  // A WeakRef holds its target until the event loop turns, so outgrown workspaces must stay few.
  const doubled = Math.min(2 * (kept?.capacity ?? 0), 2 ** 27);
  const workspace = new Workspace(Math.max(capacity, doubled));
  shared = new WeakRef(workspace);
  return workspace;
}
