import {
  countSliceValues,
  selectWhole,
  type NumericArray,
  type OpenContext,
  type Values,
  type Variable,
} from '../formats/dataset.ts';
import { checkLimit } from '../formats/limits.ts';
import { listDoubtfulValues, readFillValues, readValidRange } from './missing-values.ts';
import { readPacking, readStorage, type Precision } from './storage.ts';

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
