import { SeamendError } from '../contracts/errors.ts';
import { KERNEL_BASE64 } from './kernel-bytes.ts';

/** The functions of `assembly/`, which documents them. An array's `byteOffset` is its address. */
// prettier-ignore
export interface Kernel {
  setLattice(columns: number, rows: number, columnAxis: number, rowAxis: number, parallels: number, mesh: number, wraps: boolean, cubic: boolean): void;
  setParticles(radius: number, spots: number, clocks: number, sizes: number, gradients: number): void;
  setInterval(before: number, after: number, seconds: number): void;
  differentiate(map: number): void;
  slopes(states: number, changes: number, count: number, stage: number): void;
  addScaled(sum: number, base: number, factor: number, term: number, length: number): void;
  hasNaN(values: number, length: number): number;
}

/** TypeScript declares this global only along with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

const PAGE_DOUBLES = 2 ** 13;
/** Two GiB, within which no address is negative. */
const MAX_PAGES = 2 ** 15;

let compiled: object | undefined;

/** A new instance of the kernel, and a source of zeroed arrays of `capacity` doubles in all. */
export function createKernel(capacity: number): [Kernel, (length: number) => Float64Array] {
  // One spare page pays for starting each array on a cache line, and none at address 0.
  const pages = Math.ceil(capacity / PAGE_DOUBLES) + 1;
  if (pages > MAX_PAGES) {
    throw new SeamendError(
      'too-large',
      'The grid is too large to trace through whole; cut out an area with --min-lon, --max-lon, --min-lat and --max-lat.',
      { option: 'minLon' },
    );
  }
  compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  let used = 8;
  const allocate = (length: number): Float64Array => {
    const array = new Float64Array(memory.buffer, 8 * used, length);
    used += 8 * Math.ceil(length / 8);
    return array;
  };
  return [new WebAssembly.Instance(compiled, { env: { memory } }).exports, allocate];
}
