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
  const xdr = new XdrCursor(reply.subarray(start));
  const sent = arrays.map((array) => ({ ...array, values: xdr.values(array) }));
  if (xdr.rest().toString('latin1').trim()) throw new MalformedReply('it is longer than it says');
  return sent;
}

/** XDR is big-endian, and pads everything to four bytes. */
class XdrCursor {
  private position = 0;
  private readonly data: Buffer;

  constructor(data: Buffer) {
    this.data = data;
  }

  rest(): Buffer {
    return this.data.subarray(this.position);
  }

  values({ type, dimensions, path }: DapArray): Values {
    const count = dimensions.reduce((product, { size }) => product * size, 1);
    // An array states its length twice, an array of strings once, and a scalar not at all.
    const statements = dimensions.length === 0 ? 0 : type === 'string' ? 1 : 2;
    for (let i = 0; i < statements; i++) {
      const stated = this.length();
      if (stated !== count) {
        throw new MalformedReply(`it sends ${stated} values of ${path[0]} instead of ${count}`);
      }
    }
    if (type === 'string') {
      const texts: string[] = [];
      while (texts.length < count) texts.push(decodeText(this.bytes(this.length())));
      return texts;
    }
    const size = TYPED_ARRAYS[type].BYTES_PER_ELEMENT;
    // Bytes are packed in an array. Alone they take four bytes, as 16-bit numbers always do.
    if (size === 2 || (size === 1 && dimensions.length === 0)) {
      return new TYPED_ARRAYS[type](decodeBigEndian(this.copy(4 * count), 'int32'));
    }
    return decodeBigEndian(this.copy(size * count), type);
  }

  private length(): number {
    return this.bytes(4).readUInt32BE();
  }

  private copy(length: number): ArrayBuffer {
    return new Uint8Array(this.bytes(length)).buffer;
  }

  private bytes(length: number): Buffer {
    const start = this.position;
    if (!(start + length <= this.data.length)) throw makeCutOffError();
    this.position += Math.ceil(length / 4) * 4;
    return this.data.subarray(start, start + length);
  }
}
