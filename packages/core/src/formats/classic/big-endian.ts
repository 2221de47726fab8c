import { TYPED_ARRAYS, type DataType, type NumericArray } from '../dataset.ts';

export type ClassicType = Exclude<DataType, 'string'>;

export const countBytesPerValue = (type: ClassicType): number =>
  TYPED_ARRAYS[type].BYTES_PER_ELEMENT;

/** Turns big-endian bytes into numbers, in place where the type allows. */
export function decodeBigEndian(bytes: ArrayBuffer, type: ClassicType): NumericArray {
  const size = countBytesPerValue(type);
  if (size === 2) Buffer.from(bytes).swap16();
  if (size === 4) Buffer.from(bytes).swap32();
  if (size === 8) Buffer.from(bytes).swap64();
  if (type === 'int64') return Float64Array.from(new BigInt64Array(bytes), Number);
  if (type === 'uint64') return Float64Array.from(new BigUint64Array(bytes), Number);
  return new TYPED_ARRAYS[type](bytes);
}
