import {
  countSliceValues,
  selectWhole,
  type NumericArray,
  type OpenContext,
  type Values,
  type Variable,
} from '../formats/dataset.ts';
import { DEFAULT_FILL } from '../formats/default-fill.ts';
import { checkLimit } from '../formats/limits.ts';
import { findAttribute, readNumericAttribute } from './attributes.ts';
import {
  isFloat,
  readPacking,
  readStorage,
  type Packing,
  type Precision,
  type Storage,
} from './storage.ts';

/** A decoder turns the stored numbers of one variable into physical values. */
interface Decoder {
  /** Unpacks a stored number, or gives NaN where it marks a missing value. */
  decode: (stored: number) => number;
  /** This is the narrowest type that holds every decoded value exactly. */
  precision: Precision;
}

/**
 * Applies CF's rules for packing, value = stored × scale_factor + add_offset, and for missing data.
 * Coordinates are spared two rules that real files get wrong: a fill value of zero, which would
 * hide the first hour or the equator, and a valid range, which is often of another convention.
 */
export function createDecoder(
  variable: Variable,
  context: Pick<OpenContext, 'warn'>,
  role: 'data' | 'coordinate' = 'data',
): Decoder {
  const storage = readStorage(variable);
  const packing = readPacking(variable, storage.type);
  const { scale, offset, precision } = packing;
  const unpack =
    precision === 'float32'
      ? (value: number): number => Math.fround(Math.fround(value * scale) + offset)
      : (value: number): number => value * scale + offset;
  const fills = readFillValues(variable, storage, packing, context).filter(
    (fill) => role === 'data' || fill !== 0,
  );
  const range = role === 'data' ? readValidRange(variable, storage, context) : undefined;
  const { reinterpret } = storage;
  const [firstFill = NaN, ...otherFills] = fills;
  const isPacked = scale !== 1 || offset !== 0;
  let warned = false;
  let [doubtful = NaN, alsoDoubtful = NaN] =
    isPacked && role === 'data' ? listDoubtfulValues(storage) : [];

  const decode = (stored: number): number => {
    const raw = reinterpret ? reinterpret(stored) : stored;
    if (raw === firstFill || !Number.isFinite(raw)) return NaN;
    if (otherFills.length > 0 && otherFills.includes(raw)) return NaN;
    const value = isPacked ? unpack(raw) : raw;
    const tested = range?.unpacked ? value : raw;
    if (!range || (tested >= range.min && tested <= range.max)) {
      if (raw === doubtful || raw === alsoDoubtful) {
        context.warn(
          'doubtful-input',
          `${variable.name} holds the packed number ${raw}, which often marks a missing value; the file does not say so, and it is kept.`,
        );
        doubtful = alsoDoubtful = NaN;
      }
      return value;
    }
    if (!warned) {
      context.warn(
        'treated-as-gaps',
        `Values of ${variable.name} outside its valid range, ${roundLimit(range.min)} to ${roundLimit(range.max)}, are treated as missing.`,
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
  const { decode } = createDecoder(variable, context, 'coordinate');
  return new Float64Array((await readWhole(variable, context)) as NumericArray).map(decode);
}

export async function readWhole(variable: Variable, context: OpenContext): Promise<Values> {
  const ranges = selectWhole(variable);
  const size = countSliceValues(ranges);
  checkLimit(context, 'cells', size, `The axis ${variable.name}, with ${size} values,`);
  return variable.read(ranges, context.signal);
}

const roundLimit = (limit: number): number =>
  Number.isInteger(limit) ? limit : Number(limit.toPrecision(5));

const FILL_ATTRIBUTES = ['_FillValue', 'missing_value', 'fill_value', 'FillValue', 'missing'];

/** Lists the stored numbers that mark a missing value. */
function readFillValues(
  variable: Variable,
  storage: Storage,
  { scale, offset }: Packing,
  context: Pick<OpenContext, 'warn'>,
): number[] {
  const fills = new Set<number>();
  for (const name of FILL_ATTRIBUTES) {
    const attribute = readNumericAttribute(variable, name);
    if (!attribute) continue;
    for (const value of attribute.values.filter(Number.isFinite)) {
      if (isFloat(storage.type)) {
        // A number that passed through single precision may stand for either neighbour.
        const typed = attribute.type === 'float32' ? Number(value.toPrecision(7)) : value;
        for (const each of [value, typed, Math.fround(value) || value]) {
          fills.add(storage.hold(each) ?? each);
        }
        continue;
      }
      const stated = `The ${name} of ${variable.name}, ${Number(value.toPrecision(7))},`;
      const held = Number.isInteger(value) ? storage.hold(value) : undefined;
      const packed = Math.round((value - offset) / scale);
      const unpacked =
        isFloat(attribute.type) &&
        packed !== value &&
        storage.hold(packed) === packed &&
        Math.abs(packed * scale + offset - value) < Math.abs(scale) / 100;
      if (held !== undefined) fills.add(held);
      if (unpacked) {
        fills.add(packed);
        const too = held === undefined ? '' : ' as well as a packed one';
        context.warn(
          'assumed-layout',
          `${stated} is in floating point, so it is taken as an unpacked value${too}.`,
        );
      } else if (held === undefined) {
        context.warn(
          'assumed-layout',
          `${stated} is ignored, because its type (${storage.type}) cannot hold it.`,
        );
      }
    }
  }
  // Bytes have no default fill value, because data may need their whole range.
  if (!findAttribute(variable, '_FillValue') && !storage.type.endsWith('int8')) {
    fills.add(DEFAULT_FILL[storage.type]);
  }
  return [...fills];
}

/** Lists the packed integers that often mean "missing", but may be true extreme values. */
const listDoubtfulValues = ({ type }: Storage): number[] =>
  isFloat(type)
    ? []
    : [DEFAULT_FILL[type], ...(type.startsWith('u') ? [] : [DEFAULT_FILL[type] - 1])];

interface ValidRange {
  min: number;
  max: number;
  /** If true, the range limits the unpacked values, against CF's rule. */
  unpacked: boolean;
}

function readValidRange(
  variable: Variable,
  storage: Storage,
  context: Pick<OpenContext, 'warn'>,
): ValidRange | undefined {
  const [range, low, high] = ['valid_range', 'valid_min', 'valid_max'].map((name) =>
    readNumericAttribute(variable, name),
  );
  const stated = range ?? low ?? high;
  if (!stated) return undefined;
  const limits = [
    range?.values.at(0) ?? low?.values[0] ?? -Infinity,
    range?.values.at(1) ?? high?.values[0] ?? Infinity,
  ];
  const packed = ['scale_factor', 'add_offset'].some((name) => findAttribute(variable, name));
  const unpacked = packed && isFloat(stated.type) && !isFloat(storage.type);
  const [min, max] = limits.map((limit, side) => {
    if (!unpacked) return storage.hold(limit) ?? limit;
    // A value at the very limit may unpack to a hair beyond it.
    return limit + (side === 0 ? -1e-6 : 1e-6) * Math.abs(limit);
  });
  if (limits[0] === limits[1] || !(min < max)) {
    context.warn(
      'assumed-layout',
      `The valid range of ${variable.name}, ${min} to ${max}, is empty and is ignored.`,
    );
    return undefined;
  }
  if (unpacked) {
    context.warn(
      'assumed-layout',
      `The valid range of ${variable.name} is in floating point while its data are packed integers, so it is applied to the unpacked values.`,
    );
  }
  return { min, max, unpacked };
}
