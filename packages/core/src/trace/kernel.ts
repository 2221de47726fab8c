import { SeamendError } from '../contracts/errors.ts';
import { Workspace } from '../numerics/workspace.ts';

/** `assembly/` defines and documents these functions. An array's `byteOffset` is its address. */
// prettier-ignore
export interface Kernel {
  setGrid(columns: number, rows: number, columnAxis: number, rowAxis: number, scaleFactors: number, mesh: number, wraps: boolean, cubic: boolean): void;
  setParticles(radius: number, locations: number, stepStarts: number, stepSizes: number, gradients: number): void;
  setInterval(before: number, after: number, seconds: number): void;
  differentiate(map: number): void;
  slopes(states: number, changes: number, count: number, stage: number): void;
  addScaled(sum: number, base: number, factor: number, term: number, length: number): void;
  hasNaN(values: number, length: number): number;
}

/** This keeps the memory under 2 GiB, within which no address is negative. */
const MAX_DOUBLES = 2 ** 28 - 2 ** 14;

/** Creates a kernel, and an allocator of zeroed arrays of `capacity` doubles in all. */
export function createKernel(capacity: number): [Kernel, (length: number) => Float64Array] {
  if (capacity > MAX_DOUBLES) {
    throw new SeamendError(
      'too-large',
      'The grid is too large to trace through whole; cut out an area with {option:minLon}, {option:maxLon}, {option:minLat} and {option:maxLat}.',
      { option: 'minLon' },
    );
  }
  const workspace = new Workspace(capacity);
  // To the kernel, address 0 means that there is no such array.
  workspace.doubles(1);
  return [workspace.load('tracer') as Kernel, (length) => workspace.doubles(length)];
}
