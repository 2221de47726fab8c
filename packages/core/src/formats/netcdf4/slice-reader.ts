import type { File as H5File } from 'h5wasm/node';
import {
  TYPED_ARRAYS,
  countSliceValues,
  type NumericArray,
  type Range,
  type Values,
} from '../dataset.ts';
import { DEFAULT_FILL } from '../default-fill.ts';
import { forEachRun, computeStrides } from '../slices.ts';
import type { Hdf5 } from './hdf5.ts';
import type { StoredVariable } from './structure.ts';

const MAX_READ_AHEAD = 2 ** 24;

export type SliceReader = (variable: StoredVariable, ranges: readonly Range[]) => Values;

interface Slab {
  ranges: readonly Range[];
  values: NumericArray;
}

/**
 * Reads slices of one open file. HDF5 inflates a whole chunk to read any part of it, so where a
 * chunk spans many frames, the frames that follow are kept for the next read.
 */
export function createSliceReader(hdf5: Hdf5, file: H5File): SliceReader {
  const slabs = new Map<StoredVariable, Slab>();

  function read(variable: StoredVariable, ranges: readonly Range[]): Values {
    if (variable.type === 'string') return readStrings(variable, ranges);
    const Numbers = TYPED_ARRAYS[variable.type];
    let slab = slabs.get(variable);
    if (!slab || !contains(slab.ranges, ranges)) {
      const wanted = clipToStoredShape(variable, extendToChunkEnd(variable, ranges));
      slab = { ranges: wanted, values: new Numbers(0) };
      if (countSliceValues(wanted) > 0) slab.values = readNumbers(variable, wanted);
      if (contains(ranges, wanted) && contains(wanted, ranges)) return slab.values;
      slabs.set(variable, slab);
    }

    const held = clipToStoredShape(variable, ranges);
    const slice = new Numbers(countSliceValues(ranges)).fill(findFillValue(variable));
    const packed = new Numbers(countSliceValues(held));
    const { values } = slab;
    let at = 0;
    forEachInnerRun(held, slab.ranges, (offset, length) => {
      packed.set(values.subarray(offset, offset + length), at);
      at += length;
    });
    if (packed.length === slice.length) return packed;
    at = 0;
    forEachInnerRun(held, ranges, (offset, length) =>
      slice.set(packed.subarray(at, (at += length)), offset),
    );
    return slice;
  }

  function readStrings(variable: StoredVariable, ranges: readonly Range[]): string[] {
    const held = clipToStoredShape(variable, ranges);
    const texts = countSliceValues(held) > 0 ? [readRaw(variable, held)].flat().map(String) : [];
    const slice = new Array<string>(countSliceValues(ranges)).fill('');
    let at = 0;
    forEachInnerRun(held, ranges, (offset, length) => {
      for (let i = 0; i < length; i++) slice[offset + i] = texts[at++];
    });
    return slice;
  }

  function readNumbers(variable: StoredVariable, ranges: readonly Range[]): NumericArray {
    const raw = readRaw(variable, ranges);
    if (variable.type === 'char') {
      return Uint8Array.from([raw].flat(), (letter) => String(letter).charCodeAt(0));
    }
    if (raw instanceof BigInt64Array || raw instanceof BigUint64Array) {
      return Float64Array.from(raw, Number);
    }
    if (ArrayBuffer.isView(raw)) return raw as NumericArray;
    return TYPED_ARRAYS[variable.type === 'string' ? 'char' : variable.type].of(Number(raw));
  }

  function readRaw(variable: StoredVariable, ranges: readonly Range[]): unknown {
    const dataset = new hdf5.Dataset(file.file_id, variable.path);
    if (ranges.length === 0) return dataset.value;
    return dataset.slice(ranges.map(({ start, count }) => [start, start + count]));
  }

  return read;
}

function extendToChunkEnd(
  { chunkShape }: StoredVariable,
  ranges: readonly Range[],
): readonly Range[] {
  if (!chunkShape || ranges.length < 3 || countSliceValues(ranges) === 0) return ranges;
  const [{ start, count }, ...frame] = ranges;
  const chunkEnd = Math.ceil((start + count) / chunkShape[0]) * chunkShape[0];
  const affordable = Math.max(count, Math.floor(MAX_READ_AHEAD / countSliceValues(frame)));
  return [{ start, count: Math.min(chunkEnd - start, affordable) }, ...frame];
}

const clipToStoredShape = ({ storedShape }: StoredVariable, ranges: readonly Range[]): Range[] =>
  ranges.map(({ start, count }, axis) => ({
    start,
    count: Math.max(0, Math.min(count, storedShape[axis] - start)),
  }));

const contains = (outer: readonly Range[], inner: readonly Range[]): boolean =>
  inner.every(
    ({ start, count }, axis) =>
      start >= outer[axis].start && start + count <= outer[axis].start + outer[axis].count,
  );

/** Visits the runs of `inner` within an array that holds `outer`. */
function forEachInnerRun(
  inner: readonly Range[],
  outer: readonly Range[],
  visit: (offset: number, length: number) => void,
): void {
  const relative = inner.map(({ start, count }, axis) => ({
    start: start - outer[axis].start,
    count,
  }));
  forEachRun(relative, computeStrides(outer.map((range) => range.count)), 1, visit);
}

function findFillValue({ type, attributes }: StoredVariable): number {
  if (type === 'char' || type === 'string') return 0;
  const stated = attributes.get('_FillValue');
  return typeof stated === 'object' ? stated.values[0] : DEFAULT_FILL[type];
}
