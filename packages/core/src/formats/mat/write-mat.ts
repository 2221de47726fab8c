import { CLASS, HEADER_BYTES, TYPE } from './level5.ts';

/** An array is written as a column. */
type MatOutput = Float64Array | number | string;

/** Returns the pieces of a MATLAB file of version 5, which SciPy and Octave read too. */
export function encodeMatFile(variables: Record<string, MatOutput>, remark: string): Uint8Array[] {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(`MATLAB 5.0 MAT-file, ${remark}`.padEnd(116), 0, 116, 'latin1');
  header.write('\x00\x01IM', HEADER_BYTES - 4, 'latin1');
  return [
    header,
    ...Object.entries(variables).flatMap(([name, value]) => encodeArray(name, value)),
  ];
}

const viewAsBytes = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

function encodeElement(type: number, ...data: ArrayBufferView[]): Uint8Array[] {
  const length = data.reduce((sum, part) => sum + part.byteLength, 0);
  return [Uint32Array.of(type, length), ...data, new Uint8Array(-length & 7)].map(viewAsBytes);
}

function encodeArray(name: string, value: MatOutput): Uint8Array[] {
  const array = (kind: number, shape: number[], data: Uint8Array[]): Uint8Array[] =>
    encodeElement(
      TYPE.matrix,
      ...encodeElement(TYPE.uint32, Uint32Array.of(kind, 0)),
      ...encodeElement(TYPE.int32, Int32Array.from(shape)),
      ...encodeElement(TYPE.int8, Buffer.from(name)),
      ...data,
    );
  if (typeof value === 'number') return encodeArray(name, Float64Array.of(value));
  if (value instanceof Float64Array)
    return array(CLASS.double, [value.length, 1], encodeElement(TYPE.double, value));
  // MATLAB counts a letter beyond the first 65,536 as two, and SciPy as one.
  const text = value.replace(/[\u{10000}-\u{10ffff}]/gu, '\ufffd');
  return array(
    CLASS.char,
    [1, text.length],
    encodeElement(TYPE.utf16, Buffer.from(text, 'utf16le')),
  );
}
