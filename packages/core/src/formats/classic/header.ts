import { readSync } from 'node:fs';
import { SeamendError } from '../../contracts/errors.ts';
import type { Attribute, Attributes } from '../dataset.ts';
import { computeStrides } from '../slices.ts';
import { decodeText } from '../text.ts';
import { countBytesPerValue, decodeBigEndian, type ClassicType } from './big-endian.ts';

/** The types are listed by their `nc_type`, which counts from 1. The last five exist only in CDF-5. */
// prettier-ignore
const TYPES: readonly ClassicType[] = [
  'int8', 'char', 'int16', 'int32', 'float32', 'float64',
  'uint8', 'uint16', 'uint32', 'int64', 'uint64',
];
const TAG = { absent: 0, dimensions: 10, variables: 11, attributes: 12 };
const READ_AHEAD_BYTES = 65_536;
/** This is the NetCDF library's own limit, `NC_MAX_VAR_DIMS`. */
const MAX_RANK = 1024;

interface ClassicHeader {
  attributes: Attributes;
  variables: StoredVariable[];
}

export interface StoredVariable {
  name: string;
  type: ClassicType;
  dimensions: string[];
  shape: number[];
  attributes: Attributes;
  /** The first value starts at byte `begin`, and neighbours on each axis lie `strides` bytes apart. */
  begin: number;
  strides: number[];
}

/** Reads the header of a CDF-1, CDF-2 or CDF-5 file, and checks that all its data is there. */
export function readHeader(descriptor: number, fileSize: number, name: string): ClassicHeader {
  const cursor = new HeaderCursor(descriptor, fileSize, name);
  const statedRecords = cursor.recordCount();
  const dimensions = cursor.list(TAG.dimensions, () => ({
    name: cursor.text(),
    size: cursor.count(),
  }));
  const attributes = cursor.attributes();
  const variables = cursor.list(TAG.variables, (): StoredVariable => {
    const variable = cursor.text();
    const rank = cursor.count();
    if (rank > MAX_RANK) throw cursor.damaged(`variable ${variable} has ${rank} dimensions`);
    const axes = Array.from({ length: rank }, (_, axis) => {
      const dimension = dimensions.at(cursor.count());
      if (dimension && (dimension.size > 0 || axis === 0)) return dimension;
      throw cursor.damaged(`variable ${variable} has an impossible dimension`);
    });
    const shape = axes.map((axis) => axis.size);
    const own = cursor.attributes();
    const type = cursor.type();
    cursor.count(); // The stored size overflows in large variables, so it is worked out instead.
    return {
      name: variable,
      type,
      dimensions: axes.map((axis) => axis.name),
      shape,
      attributes: own,
      begin: cursor.offset(),
      strides: computeStrides(shape, countBytesPerValue(type)),
    };
  });

  const slabBytes = new Map(variables.map((variable) => [variable, variable.strides[0]]));
  interleaveRecords(variables, statedRecords, fileSize);
  for (const variable of variables.filter(({ shape }) => !shape.includes(0))) {
    const { begin, shape, strides, type } = variable;
    const end =
      shape.length === 0
        ? begin + countBytesPerValue(type)
        : begin + (shape[0] - 1) * strides[0] + (slabBytes.get(variable) ?? 0);
    if (begin < cursor.position) throw cursor.damaged(`${variable.name} begins inside the header`);
    if (!(end <= fileSize)) {
      throw new SeamendError(
        'damaged-input',
        `${name} is truncated: variable ${variable.name} ends at byte ${end}, but the file has ${fileSize}; copy or download it again.`,
      );
    }
  }
  return { attributes, variables };
}

/** Gives the variables of the unlimited dimension, stored with size 0, their length and step. */
function interleaveRecords(
  variables: StoredVariable[],
  statedRecords: number | undefined,
  fileSize: number,
): void {
  const recorded = variables.filter((variable) => variable.shape[0] === 0);
  if (recorded.length === 0) return;
  // Each slab is padded to four bytes, unless it is the only one.
  const recordBytes =
    recorded.length === 1
      ? recorded[0].strides[0]
      : recorded.reduce((sum, variable) => sum + padToFourBytes(variable.strides[0]), 0);
  const records =
    statedRecords ?? Math.max(0, Math.floor((fileSize - recorded[0].begin) / recordBytes));
  for (const variable of recorded) {
    variable.shape[0] = records;
    variable.strides[0] = recordBytes;
  }
}

const padToFourBytes = (bytes: number): number => Math.ceil(bytes / 4) * 4;

class HeaderCursor {
  position = 0;
  private window = Buffer.alloc(0);
  private windowStart = 0;
  private readonly version: number;
  private readonly descriptor: number;
  private readonly fileSize: number;
  private readonly name: string;

  constructor(descriptor: number, fileSize: number, name: string) {
    this.descriptor = descriptor;
    this.fileSize = fileSize;
    this.name = name;
    const magic = this.bytes(4);
    this.version = magic[3];
    if (magic.toString('latin1', 0, 3) !== 'CDF' || ![1, 2, 5].includes(this.version)) {
      throw this.damaged('it does not begin as a CDF-1, CDF-2 or CDF-5 file does');
    }
  }

  damaged(cause: string): SeamendError {
    return new SeamendError('damaged-input', `${this.name} is damaged or truncated: ${cause}.`);
  }

  /** Returns undefined for a streamed file, whose writer could not go back to fill in the count. */
  recordCount(): number | undefined {
    const count = this.count();
    return count === (this.version === 5 ? 2 ** 64 : 2 ** 32 - 1) ? undefined : count;
  }

  count(): number {
    return this.unsigned(this.version === 5 ? 8 : 4);
  }

  offset(): number {
    return this.unsigned(this.version === 1 ? 4 : 8);
  }

  text(): string {
    return decodeText(this.bytes(this.count()));
  }

  type(): ClassicType {
    const code = this.unsigned(4);
    if (code < 1 || code > TYPES.length) throw this.damaged(`its header has data type ${code}`);
    return TYPES[code - 1];
  }

  list<Item>(tag: number, readItem: () => Item): Item[] {
    const found = this.unsigned(4);
    const count = this.count();
    if (found !== tag && !(found === TAG.absent && count === 0)) {
      throw this.damaged(`its header makes no sense at byte ${this.position}`);
    }
    const items: Item[] = [];
    while (items.length < count) items.push(readItem());
    return items;
  }

  attributes(): Attributes {
    return new Map(this.list(TAG.attributes, () => [this.text(), this.attribute()] as const));
  }

  private attribute(): Attribute {
    const type = this.type();
    const bytes = this.bytes(this.count() * countBytesPerValue(type));
    if (type === 'char') return decodeText(bytes);
    return { type, values: [...decodeBigEndian(Uint8Array.from(bytes).buffer, type)] };
  }

  private unsigned(size: 4 | 8): number {
    const bytes = this.bytes(size);
    return size === 4 ? bytes.readUInt32BE() : Number(bytes.readBigUInt64BE());
  }

  /** No item of an intact header comes near this size, so a larger one has a corrupt length. */
  private static readonly MAX_ITEM_BYTES = 2 ** 26;

  private bytes(length: number): Buffer {
    const start = this.position;
    if (start + length > this.fileSize || length > HeaderCursor.MAX_ITEM_BYTES) {
      throw this.damaged('its header runs past the end of the file');
    }
    if (start + length > this.windowStart + this.window.length) {
      this.window = Buffer.alloc(Math.max(length, READ_AHEAD_BYTES));
      this.windowStart = start;
      readSync(this.descriptor, this.window, 0, this.window.length, start);
    }
    this.position += padToFourBytes(length);
    return this.window.subarray(start - this.windowStart, start - this.windowStart + length);
  }
}
