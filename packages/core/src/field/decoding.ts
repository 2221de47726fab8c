import { SeamendError } from '../contracts/errors.ts';
import {
  sizeOf,
  wholeOf,
  type NumericArray,
  type Values,
  type NumericType,
  type OpenContext,
  type Variable,
} from '../formats/dataset.ts';
import { DEFAULT_FILL } from '../formats/default-fill.ts';
import { attributeNamed, numericAttribute, textAttribute } from './attributes.ts';

export type Precision = 'float32' | 'float64';

/** How the stored numbers of one variable become values. */
export interface Decoding {
  /** Unpacks a stored number, or gives NaN where it marks a missing value. */
  decode: (stored: number) => number;
  /** The narrowest type that holds every decoded value exactly. */
  precision: Precision;
}

/** One frame of this many cells takes 1 GB in memory. */
export const MAX_CELLS = 64_000_000;

const FILL_ATTRIBUTES = ['_FillValue', 'missing_value', 'fill_value', 'FillValue', 'missing'];

/**
 * Coordinates are spared two rules that real files get wrong: a fill value of zero, which would
 * hide the first hour or the equator, and a valid range, which is often of another convention.
 */
export function decodingOf(
  variable: Variable,
  context: Pick<OpenContext, 'warn'>,
  role: 'data' | 'coordinate' = 'data',
): Decoding {
  const storage = storageOf(variable);
  const packing = packingOf(variable, storage.type);
  const { scale, offset, precision } = packing;
  const unpack =
    precision === 'float32'
      ? (value: number): number => Math.fround(Math.fround(value * scale) + offset)
      : (value: number): number => value * scale + offset;
  const fills = fillValuesOf(variable, storage, packing, context).filter(
    (fill) => role === 'data' || fill !== 0,
  );
  const range = role === 'data' ? validRangeOf(variable, storage, context) : undefined;
  const { reinterpret } = storage;
  const [firstFill = NaN, ...otherFills] = fills;
  const isPacked = scale !== 1 || offset !== 0;
  let warned = false;

  const decode = (stored: number): number => {
    const raw = reinterpret ? reinterpret(stored) : stored;
    if (raw === firstFill || !Number.isFinite(raw)) return NaN;
    if (otherFills.length > 0 && otherFills.includes(raw)) return NaN;
    const value = isPacked ? unpack(raw) : raw;
    if (!range) return value;
    const tested = range.unpacked ? value : raw;
    if (tested >= range.min && tested <= range.max) return value;
    if (!warned) {
      context.warn(
        `Values of ${variable.name} outside its valid range, ${shown(range.min)} to ${shown(range.max)}, are treated as missing.`,
      );
      warned = true;
    }
    return NaN;
  };
  return { decode, precision };
}

/** Reads and decodes the whole of a coordinate variable. */
export async function readCoordinate(
  variable: Variable,
  context: OpenContext,
): Promise<Float64Array> {
  const { decode } = decodingOf(variable, context, 'coordinate');
  return new Float64Array((await readWhole(variable, context)) as NumericArray).map(decode);
}

export async function readWhole(variable: Variable, context: OpenContext): Promise<Values> {
  const ranges = wholeOf(variable);
  if (sizeOf(ranges) <= MAX_CELLS) return variable.read(ranges, context.signal);
  throw new SeamendError(
    'too-large',
    `The axis ${variable.name} has ${sizeOf(ranges)} values, more than the limit of ${MAX_CELLS}.`,
  );
}

interface Storage {
  /** With `_Unsigned` applied. */
  type: NumericType;
  /** From the container's signedness to the true one, where they differ. */
  reinterpret?: (value: number) => number;
  /** A number of an attribute as this variable would hold it, or undefined if it cannot. */
  hold(value: number): number | undefined;
}

const isFloat = (type: NumericType): boolean => type.startsWith('float');

function storageOf(variable: Variable): Storage {
  const { type, name } = variable;
  if (type === 'char' || type === 'string') {
    throw new SeamendError('unsupported-input', `Variable ${name} holds text, not numbers.`);
  }
  if (type === 'float32') return { type, hold: Math.fround };
  if (type === 'float64') return { type, hold: (value) => value };

  const bits = Number(/\d+/.exec(type)?.[0]);
  const stated = textAttribute(variable, '_Unsigned')?.toLowerCase();
  const unsigned = stated === undefined ? type.startsWith('u') : stated === 'true';
  const min = unsigned ? 0 : -(2 ** (bits - 1));
  const max = min + 2 ** bits - 1;
  const wrap = (value: number): number =>
    value < min ? value + 2 ** bits : value > max ? value - 2 ** bits : value;
  // Attributes keep the container's signedness, or in DAP2 the opposite of a byte's.
  const ambiguous = stated !== undefined || bits === 8;
  return {
    type: `${unsigned ? 'u' : ''}int${bits}` as NumericType,
    reinterpret: unsigned === type.startsWith('u') ? undefined : wrap,
    hold(value) {
      const held =
        ambiguous && value >= -(2 ** (bits - 1)) && value < 2 ** bits ? wrap(value) : value;
      return held >= min && held <= max ? held : undefined;
    },
  };
}

interface Packing {
  scale: number;
  offset: number;
  precision: Precision;
}

/** By CF, packed data unpack to the type of their scale and offset. */
function packingOf(variable: Variable, type: NumericType): Packing {
  const stated = ['scale_factor', 'add_offset'].map((name) => {
    const attribute = numericAttribute(variable, name);
    const value = attribute?.values[0] ?? NaN;
    const usable = Number.isFinite(value) && (value !== 0 || name === 'add_offset');
    if (attributeNamed(variable, name) !== undefined && !usable) {
      throw new SeamendError(
        'damaged-input',
        `The ${name} of ${variable.name} is not a usable number, so its values cannot be unpacked.`,
      );
    }
    return attribute;
  });
  const [scale, offset] = [stated[0]?.values[0] ?? 1, stated[1]?.values[0] ?? 0];
  const narrow = type === 'float32' || /int(8|16)/.test(type);
  const single = (scale === 1 && offset === 0) || stated.every((each) => each?.type !== 'float64');
  return { scale, offset, precision: narrow && single ? 'float32' : 'float64' };
}

function fillValuesOf(
  variable: Variable,
  storage: Storage,
  { scale, offset }: Packing,
  context: Pick<OpenContext, 'warn'>,
): number[] {
  const fills = new Set<number>();
  for (const name of FILL_ATTRIBUTES) {
    const attribute = numericAttribute(variable, name);
    for (const value of attribute?.values.filter(Number.isFinite) ?? []) {
      const held = storage.hold(value);
      if (held === undefined || (!isFloat(storage.type) && !Number.isInteger(held))) {
        const stated = `The ${name} of ${variable.name}, ${Number(value.toPrecision(7))},`;
        const packed = Math.round((value - offset) / scale);
        const meant = Math.abs(packed * scale + offset - value) < Math.abs(scale) / 100;
        if (meant && storage.hold(packed) === packed) {
          context.warn(
            `${stated} is taken as an unpacked value, since ${storage.type} cannot hold it.`,
          );
          fills.add(packed);
        } else
          context.warn(`${stated} is ignored, because its type (${storage.type}) cannot hold it.`);
        continue;
      }
      fills.add(held);
      // A single-precision -999.99 on double-precision data may stand for either neighbour.
      if (attribute?.type === 'float32' && storage.type === 'float64') {
        fills.add(Number(value.toPrecision(7)));
      }
      // The data may have passed through single precision before they were widened.
      if (storage.type === 'float64') fills.add(Math.fround(value) || value);
    }
  }
  // Bytes have no default fill value, because data may need their whole range.
  if (!variable.attributes.has('_FillValue') && !storage.type.endsWith('int8')) {
    fills.add(DEFAULT_FILL[storage.type]);
  }
  return [...fills];
}

const shown = (limit: number): number =>
  Number.isInteger(limit) ? limit : Number(limit.toPrecision(5));

interface ValidRange {
  min: number;
  max: number;
  /** Whether it limits the unpacked values, against the convention. */
  unpacked: boolean;
}

function validRangeOf(
  variable: Variable,
  storage: Storage,
  context: Pick<OpenContext, 'warn'>,
): ValidRange | undefined {
  const [range, low, high] = ['valid_range', 'valid_min', 'valid_max'].map((name) =>
    numericAttribute(variable, name),
  );
  const stated = range ?? low ?? high;
  if (!stated) return undefined;
  const limits = [
    range?.values.at(0) ?? low?.values[0] ?? -Infinity,
    range?.values.at(1) ?? high?.values[0] ?? Infinity,
  ];
  const packed = ['scale_factor', 'add_offset'].some((name) => attributeNamed(variable, name));
  const unpacked = packed && isFloat(stated.type) && !isFloat(storage.type);
  const [min, max] = limits.map((limit, side) => {
    if (!unpacked) return storage.hold(limit) ?? limit;
    // A value at the very limit may unpack to a hair beyond it.
    return limit + (side === 0 ? -1e-6 : 1e-6) * Math.abs(limit);
  });
  if (!(limits[0] !== limits[1] && min < max)) {
    context.warn(`The valid range of ${variable.name}, ${min} to ${max}, is empty and is ignored.`);
    return undefined;
  }
  if (unpacked) {
    context.warn(
      `The valid range of ${variable.name} is in floating point while its data are packed integers, so it is applied to the unpacked values.`,
    );
  }
  return { min, max, unpacked };
}
