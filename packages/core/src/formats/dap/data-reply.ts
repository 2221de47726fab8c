import { decodeBigEndian } from '../classic/big-endian.ts';
import { TYPED_ARRAYS, type Values } from '../dataset.ts';
import { decodeText } from '../text.ts';
import { parseDds, type DapArray } from './dds.ts';
import { makeCutOffError, MalformedReply } from './tokens.ts';

export interface SentArray extends DapArray {
  values: Values;
}

/** Reads a `.dods` reply: a DDS, the line `Data:`, and then each array in XDR. */
export function parseDataReply(reply: Buffer): SentArray[] {
  const mark = reply.indexOf('\nData:');
  const arrays = parseDds(decodeText(mark < 0 ? reply : reply.subarray(0, mark)));
  const start = reply.indexOf('\n', mark + 1) + 1;
  if (mark < 0 || start === 0) throw makeCutOffError();
  return decodeXdr(reply.subarray(start), arrays);
}

/** XDR is big-endian, and pads everything to four bytes. */
function decodeXdr(data: Buffer, arrays: DapArray[]): SentArray[] {
  let position = 0;

  function readValues({ type, dimensions, path }: DapArray): Values {
    const count = dimensions.reduce((product, { size }) => product * size, 1);
    // An array states its length twice, an array of strings once, and a scalar not at all.
    const statements = dimensions.length === 0 ? 0 : type === 'string' ? 1 : 2;
    for (let i = 0; i < statements; i++) {
      const stated = readLength();
      if (stated !== count) {
        throw new MalformedReply(`it sends ${stated} values of ${path[0]} instead of ${count}`);
      }
    }
    if (type === 'string') {
      const texts: string[] = [];
      while (texts.length < count) texts.push(decodeText(takeBytes(readLength())));
      return texts;
    }
    const size = TYPED_ARRAYS[type].BYTES_PER_ELEMENT;
    // Bytes are packed in an array. Alone they take four bytes, as 16-bit numbers always do.
    if (size === 2 || (size === 1 && dimensions.length === 0)) {
      return new TYPED_ARRAYS[type](decodeBigEndian(copyBytes(4 * count), 'int32'));
    }
    return decodeBigEndian(copyBytes(size * count), type);
  }

  const readLength = (): number => takeBytes(4).readUInt32BE();
  const copyBytes = (length: number): ArrayBuffer => new Uint8Array(takeBytes(length)).buffer;

  function takeBytes(length: number): Buffer {
    const start = position;
    if (!(start + length <= data.length)) throw makeCutOffError();
    position += Math.ceil(length / 4) * 4;
    return data.subarray(start, start + length);
  }

  const sent = arrays.map((array) => ({ ...array, values: readValues(array) }));
  if (!data.toString('latin1', position).trim()) return sent;
  throw new MalformedReply('it is longer than it says');
}
