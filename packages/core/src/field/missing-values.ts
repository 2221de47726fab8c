import type { OpenContext, Variable } from '../formats/dataset.ts';
import { DEFAULT_FILL } from '../formats/default-fill.ts';
import { findAttribute, readNumericAttribute } from './attributes.ts';
import { isFloat, type Packing, type Storage } from './storage.ts';

const FILL_ATTRIBUTES = ['_FillValue', 'missing_value', 'fill_value', 'FillValue', 'missing'];

/** Lists the stored numbers that mark a missing value. */
export function readFillValues(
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
export const listDoubtfulValues = ({ type }: Storage): number[] =>
  isFloat(type)
    ? []
    : [DEFAULT_FILL[type], ...(type.startsWith('u') ? [] : [DEFAULT_FILL[type] - 1])];

interface ValidRange {
  min: number;
  max: number;
  /** If true, the range limits the unpacked values, against CF's rule. */
  unpacked: boolean;
}

export function readValidRange(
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
