/**
 * Maps with gaps are packed without loss for a temporary file. Before deflation, each holds:
 * - four uint32: its cells, its runs of cells that are not NaN, its values, and the bytes of a value;
 * - two uint32 for each run: the cells that are skipped before it, and its length;
 * - the values, as float32 if that holds them all exactly, and otherwise as float64;
 * - zeros up to a multiple of eight bytes.
 */
import { deflateRawSync, inflateRawSync } from 'node:zlib';

const HEADER_WORDS = 4;
const WORD_BYTES = 4;

const alignToDouble = (bytes: number): number => 8 * Math.ceil(bytes / 8);

export const packMaps = (maps: readonly Float64Array[]): Uint8Array =>
  // The result is copied, since zlib gives a view of a larger buffer, which would stay in memory.
  new Uint8Array(deflateRawSync(Buffer.concat(maps.map(encodeMap)), { level: 1 }));

function encodeMap(map: Float64Array): Uint8Array {
  const runs: number[] = [];
  let count = 0;
  let isSingle = true;
  for (let cell = 0, end = 0; cell < map.length; cell++) {
    if (Number.isNaN(map[cell])) continue;
    const start = cell;
    for (; cell < map.length && !Number.isNaN(map[cell]); cell++) {
      isSingle &&= Math.fround(map[cell]) === map[cell];
    }
    runs.push(start - end, cell - start);
    count += cell - start;
    end = cell;
  }
  const Values = isSingle ? Float32Array : Float64Array;
  const offset = WORD_BYTES * (HEADER_WORDS + runs.length);
  const buffer = new ArrayBuffer(alignToDouble(offset + count * Values.BYTES_PER_ELEMENT));
  const words = new Uint32Array(buffer);
  words.set([map.length, runs.length / 2, count, Values.BYTES_PER_ELEMENT]);
  words.set(runs, HEADER_WORDS);
  const values = new Values(buffer, offset, count);
  for (let run = 0, cell = 0, i = 0; run < runs.length; run += 2) {
    cell += runs[run];
    for (const end = cell + runs[run + 1]; cell < end; cell++) values[i++] = map[cell];
  }
  return new Uint8Array(buffer);
}

export function unpackMaps(packed: Uint8Array): Float64Array[] {
  const { buffer } = new Uint8Array(inflateRawSync(packed));
  const maps: Float64Array[] = [];
  for (let offset = 0; offset < buffer.byteLength;) {
    const [cells, runCount, count, valueBytes] = new Uint32Array(buffer, offset, HEADER_WORDS);
    const runs = new Uint32Array(buffer, offset + WORD_BYTES * HEADER_WORDS, 2 * runCount);
    offset = runs.byteOffset + runs.byteLength;
    const values = new (valueBytes === 4 ? Float32Array : Float64Array)(buffer, offset, count);
    offset = alignToDouble(offset + values.byteLength);
    const map = new Float64Array(cells).fill(NaN);
    for (let run = 0, cell = 0, i = 0; run < runs.length; run += 2) {
      cell += runs[run];
      for (const end = cell + runs[run + 1]; cell < end; cell++) map[cell] = values[i++];
    }
    maps.push(map);
  }
  return maps;
}
