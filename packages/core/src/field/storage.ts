import { SeamendError } from '../contracts/errors.ts';
import type { NumericType, Variable } from '../formats/dataset.ts';
import { findAttribute, readNumericAttribute, readTextAttribute } from './attributes.ts';

export type Precision = 'float32' | 'float64';

export interface Storage {
  /** The type takes `_Unsigned` into account. */
  type: NumericType;
  /** Converts from the container's signedness to the true one, where they differ. */
  reinterpret?: (value: number) => number;
  /** Returns an attribute's number as this variable would store it, or undefined if it cannot. */
  hold(value: number): number | undefined;
}

export const isFloat = (type: NumericType): boolean => type.startsWith('float');

export function readStorage(variable: Variable): Storage {
  const { type, name } = variable;
  if (type === 'char' || type === 'string') {
    throw new SeamendError('unsupported-input', `Variable ${name} holds text, not numbers.`);
  }
  if (type === 'float32') return { type, hold: Math.fround };
  if (type === 'float64') return { type, hold: (value) => value };

  const bits = Number(/\d+/.exec(type)?.[0]);
  const stated = readTextAttribute(variable, '_Unsigned')?.toLowerCase();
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

export interface Packing {
  scale: number;
  offset: number;
  precision: Precision;
}

/** By CF, packed data unpack to the type of their scale and offset. */
export function readPacking(variable: Variable, type: NumericType): Packing {
  const stated = ['scale_factor', 'add_offset'].map((name) => {
    const attribute = readNumericAttribute(variable, name);
    const value = attribute?.values[0] ?? NaN;
    const usable = Number.isFinite(value) && (value !== 0 || name === 'add_offset');
    if (findAttribute(variable, name) !== undefined && !usable) {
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
