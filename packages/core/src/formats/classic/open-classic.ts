import { fstatSync, readSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { SeamendError } from '../../contracts/errors.ts';
import {
  makeLocalDataset,
  countSliceValues,
  type Dataset,
  type NumericArray,
  type Range,
  type Variable,
} from '../dataset.ts';
import { forEachRun } from '../slices.ts';
import { countBytesPerValue, decodeBigEndian } from './big-endian.ts';
import { readHeader, type StoredVariable } from './header.ts';

/** Runs shorter than this are copied out of one larger read, to save system calls. */
const WINDOW_BYTES = 32_768;

export async function openClassic(path: string, name: string): Promise<Dataset> {
  const header = await withFile(path, (fd) => readHeader(fd, fstatSync(fd).size, name));
  const variables = header.variables.map((stored): Variable => {
    const { begin, strides, ...described } = stored;
    const read: Variable['read'] = async (ranges, signal) => {
      signal?.throwIfAborted();
      return withFile(path, (fd) => readSlice(fd, stored, ranges, name));
    };
    return { ...described, read };
  });
  return makeLocalDataset(name, variables, header.attributes);
}

async function withFile<Result>(path: string, use: (fd: number) => Result): Promise<Result> {
  const file = await open(path);
  try {
    return use(file.fd);
  } finally {
    await file.close();
  }
}

function readSlice(
  descriptor: number,
  { type, begin, strides }: StoredVariable,
  ranges: readonly Range[],
  name: string,
): NumericArray {
  const slice = new Uint8Array(countSliceValues(ranges) * countBytesPerValue(type));
  const window = Buffer.allocUnsafe(WINDOW_BYTES);
  let [windowStart, windowEnd, written] = [0, 0, 0];

  const readAtLeast = (target: Uint8Array, position: number, needed: number): number => {
    const length = readSync(descriptor, target, 0, target.length, position);
    if (length >= needed) return length;
    throw new SeamendError('damaged-input', `${name} was cut short while it was being read.`);
  };

  forEachRun(ranges, strides, countBytesPerValue(type), (offset, length) => {
    const position = begin + offset;
    if (length >= WINDOW_BYTES / 4) {
      readAtLeast(slice.subarray(written, written + length), position, length);
    } else {
      if (position + length > windowEnd) {
        windowStart = position;
        windowEnd = position + readAtLeast(window, position, length);
      }
      window.copy(slice, written, position - windowStart, position - windowStart + length);
    }
    written += length;
  });
  return decodeBigEndian(slice.buffer, type);
}
