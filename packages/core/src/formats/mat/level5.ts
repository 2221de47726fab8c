import { inflateSync } from 'node:zlib';
import { countValues } from '../dataset.ts';
import { EMPTY, MAX_DEPTH, decodeCharMatrix, type MatRecord, type MatValue } from './mat-values.ts';

export const HEADER_BYTES = 128;
/** MathWorks' "MAT-File Format" gives these numbers to types of elements and classes of arrays. */
export const TYPE = {
  int8: 1,
  uint16: 4,
  int32: 5,
  uint32: 6,
  double: 9,
  matrix: 14,
  compressed: 15,
  utf8: 16,
  utf16: 17,
};
export const CLASS = {
  cell: 1,
  struct: 2,
  object: 3,
  char: 4,
  sparse: 5,
  double: 6,
  single: 7,
  uint64: 15,
  opaque: 17,
};
const COMPLEX = 0x800;
/** Each element counts as this many bytes besides its values. */
const ELEMENT_BYTES = 128;

const ARRAYS = {
  1: Int8Array,
  2: Uint8Array,
  3: Int16Array,
  4: Uint16Array,
  5: Int32Array,
  6: Uint32Array,
  7: Float32Array,
  9: Float64Array,
  12: BigInt64Array,
  13: BigUint64Array,
  17: Uint16Array,
  18: Uint32Array,
};

interface Element {
  type: number;
  data: Buffer;
}

/**
 * Reads the format of MATLAB 5 to 7, in either byte order. It throws a plain error at any damage.
 * @param inflatableBytes The compressed parts may inflate to this many bytes. A `RangeError` says that they
 * need more.
 * @param countBytes It is given the size of each array before that is made, since small integers take
 * less room in the file.
 */
export function readLevel5(
  bytes: Buffer,
  inflatableBytes: number,
  countBytes: (bytes: number) => void,
): MatRecord {
  const isBigEndian = bytes.toString('latin1', 126, 128) === 'MI';
  const readUint32 = (data: Buffer, at: number): number =>
    isBigEndian ? data.readUint32BE(at) : data.readUint32LE(at);

  function splitElements(data: Buffer): Element[] {
    const elements: Element[] = [];
    for (let at = 0; at < data.length;) {
      if (at + 8 > data.length) throw new Error('it ends within the tag of an element');
      const tag = readUint32(data, at);
      // Data of four bytes or fewer are packed into the eight bytes of the tag.
      const isSmall = tag > 0xffff;
      const [type, start] = [tag & 0xffff, at + (isSmall ? 4 : 8)];
      const end = start + (isSmall ? tag >>> 16 : readUint32(data, at + 4));
      if (end > data.length) throw new Error('it is shorter than its contents say');
      countBytes(ELEMENT_BYTES);
      elements.push({ type, data: data.subarray(start, end) });
      at = type === TYPE.compressed ? end : at + 8 * Math.ceil((end - at) / 8);
    }
    return elements;
  }

  function parseNumbers({ type, data }: Element): Float64Array {
    if (!(type in ARRAYS)) throw new Error(`it has numbers of the unknown type ${type}`);
    const Stored = ARRAYS[type as keyof typeof ARRAYS];
    const size = Stored.BYTES_PER_ELEMENT;
    countBytes((8 * data.length) / size);
    const { buffer } = new Uint8Array(data);
    if (isBigEndian && size > 1)
      Buffer.from(buffer)[size === 2 ? 'swap16' : size === 4 ? 'swap32' : 'swap64']();
    const stored = new Stored(buffer);
    if (stored instanceof BigInt64Array || stored instanceof BigUint64Array)
      return Float64Array.from(stored, Number);
    return stored instanceof Float64Array ? stored : new Float64Array(stored);
  }

  function parseArray({ type, data }: Element, depth: number): [name: string, value: MatValue] {
    if (type !== TYPE.matrix)
      throw new Error(`it has an element of type ${type} where an array should be`);
    if (depth > MAX_DEPTH) throw new Error(`its arrays are nested over ${MAX_DEPTH} deep`);
    if (data.length === 0) return ['', EMPTY];
    const [flags, ...parts] = splitElements(data);
    const word = readUint32(flags.data, 0);
    const kind = word & 0xff;
    // An object of a modern class has no dimensions. Its parts are its name, its type system and
    // its class.
    if (kind === CLASS.opaque)
      return [decodeName(parts[0].data), makeOpaque(decodeName(parts[2].data))];
    const [dimensions, name, ...rest] = parts;
    const shape = [...parseNumbers(dimensions)];
    if (!shape.every((length) => length >= 0 && length % 1 === 0))
      throw new Error('an array has a size that is no count');
    const value = word & COMPLEX ? makeOpaque('complex') : parseValue(kind, shape, rest, depth);
    return [decodeName(name.data), value];
  }

  function parseValue(kind: number, shape: number[], parts: Element[], depth: number): MatValue {
    const count = countValues(shape);
    const inner = (part: Element): MatValue => parseArray(part, depth + 1)[1];
    if (kind === CLASS.cell) return { kind: 'cell', items: parts.map(inner) };
    if (kind === CLASS.object) return makeOpaque(decodeName(parts[0].data));
    if (kind === CLASS.char) {
      if (parts.at(0)?.type !== TYPE.utf8)
        return decodeCharMatrix(parts.length > 0 ? parseNumbers(parts[0]) : [], shape[0]);
      const data = Buffer.from(parts[0].data.toString(), 'utf16le');
      return decodeCharMatrix(
        parseNumbers({ type: TYPE.uint16, data: isBigEndian ? data.swap16() : data }),
        shape[0],
      );
    }
    if (kind === CLASS.struct) {
      const [width, { data: names }, ...fields] = parts;
      const [length] = parseNumbers(width);
      const keyCount = length >= 1 && count > 0 ? Math.floor(names.length / length) : 0;
      if (fields.length !== count * keyCount)
        throw new Error('a structure lacks some of its fields');
      const keys = Array.from({ length: keyCount }, (_, i) =>
        decodeName(names.subarray(i * length, (i + 1) * length)),
      );
      const items = Array.from(
        { length: keys.length > 0 ? count : 0 },
        (_, i) => new Map(keys.map((key, k) => [key, inner(fields[i * keys.length + k])])),
      );
      return { kind: 'struct', items };
    }
    if (kind < CLASS.double || kind > CLASS.uint64)
      return makeOpaque(kind === CLASS.sparse ? 'sparse' : 'function');
    const values = parseNumbers(parts[0]);
    if (values.length !== count)
      throw new Error('an array has not as many values as its size says');
    return { kind: 'numbers', shape, values, isSingle: kind === CLASS.single };
  }

  const variables = splitElements(bytes.subarray(HEADER_BYTES)).flatMap((element) => {
    if (element.type !== TYPE.compressed) return element;
    const inflated = inflateSync(element.data, { maxOutputLength: Math.max(1, inflatableBytes) });
    inflatableBytes -= inflated.length;
    return splitElements(inflated);
  });
  // The nameless array at the end holds the insides of objects.
  return new Map(variables.map((element) => parseArray(element, 0)).filter(([name]) => name));
}

const decodeName = (bytes: Buffer): string => bytes.toString().replace(/\0.*/s, '');

const makeOpaque = (className: string): MatValue => ({ kind: 'opaque', className });
