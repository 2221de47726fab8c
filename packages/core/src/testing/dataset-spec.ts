import { writeFileSync } from 'node:fs';
import {
  TYPED_ARRAYS,
  type Attribute,
  type Dataset,
  type DataType,
  type Variable,
} from '../formats/dataset.ts';

/** A bare number or list is a float64 attribute. */
type AttributeSpec = Record<string, Attribute | number | number[]>;

export interface VariableSpec {
  /** The type is float64 by default. */
  type?: DataType;
  dimensions: string[];
  /** The values are in row-major order. A `char` variable takes one string. */
  values: ArrayLike<number> | string[] | string;
  attributes?: AttributeSpec;
}

/** A test writes out a dataset in this form, to be held in memory or saved as classic NetCDF. */
export interface DatasetSpec {
  dimensions: Record<string, number>;
  variables: Record<string, VariableSpec>;
  attributes?: AttributeSpec;
  unlimited?: string;
}

const makeAttributes = (spec: AttributeSpec = {}) =>
  new Map(
    Object.entries(spec).map(([name, value]): [string, Attribute] => [
      name,
      typeof value === 'number' || Array.isArray(value)
        ? { type: 'float64', values: [value].flat() }
        : value,
    ]),
  );

const takeStoredValues = ({ values }: VariableSpec) =>
  typeof values === 'string' ? Buffer.from(values) : values;

export function memoryDataset(spec: DatasetSpec, name = 'memory.nc'): Dataset {
  const variables = Object.entries(spec.variables).map(([key, variable]): [string, Variable] => {
    const { type = 'float64', dimensions } = variable;
    const shape = dimensions.map((dimension) => spec.dimensions[dimension]);
    const values = takeStoredValues(variable);
    const read: Variable['read'] = async (ranges) => {
      let indices = [0];
      ranges.forEach(({ start, count }, axis) => {
        if (start < 0 || start + count > shape[axis])
          throw new RangeError(`${key} has no such slice`);
        indices = indices.flatMap((outer) =>
          Array.from({ length: count }, (_, i) => outer * shape[axis] + start + i),
        );
      });
      const picked = indices.map((index) => values[index]);
      return type === 'string' ? picked.map(String) : new TYPED_ARRAYS[type](picked as number[]);
    };
    const attributes = makeAttributes(variable.attributes);
    return [key, { name: key, type, dimensions, shape, attributes, read }];
  });
  return {
    name,
    attributes: makeAttributes(spec.attributes),
    variables: new Map(variables),
    remote: false,
  };
}

// prettier-ignore
const TYPE_CODES = ['int8', 'char', 'int16', 'int32', 'float32', 'float64', 'uint8', 'uint16', 'uint32', 'int64', 'uint64'];

function bigEndian(type: DataType, values: ArrayLike<number | string>) {
  if (type === 'string') throw new Error('Classic NetCDF has no strings.');
  const numbers = Array.from(values, Number);
  const array = type.endsWith('int64')
    ? BigInt64Array.from(numbers, BigInt)
    : new TYPED_ARRAYS[type](numbers);
  const bytes = Buffer.from(array.buffer);
  const size = array.BYTES_PER_ELEMENT;
  return size === 2
    ? bytes.swap16()
    : size === 4
      ? bytes.swap32()
      : size === 8
        ? bytes.swap64()
        : bytes;
}

const pad = (bytes: Buffer) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);

/** Returns the bytes of a CDF-1, CDF-2 or CDF-5 file. */
export function classicBytes(spec: DatasetSpec, version: 1 | 2 | 5 = 1) {
  const int = (value: number) => bigEndian('int32', [value]);
  const long = (value: number) => bigEndian('int64', [value]);
  const count = version === 5 ? long : int;
  const text = (value: string) => [count(Buffer.byteLength(value)), pad(Buffer.from(value))];
  const typeCode = (type: DataType) => int(TYPE_CODES.indexOf(type) + 1);
  const list = (tag: number, items: Buffer[][]) => [
    int(items.length ? tag : 0),
    count(items.length),
    ...items.flat(),
  ];
  const attributes = (own?: AttributeSpec) =>
    list(
      12,
      [...makeAttributes(own)].map(([name, value]) => [
        ...text(name),
        ...(typeof value === 'string'
          ? [typeCode('char'), ...text(value)]
          : [
              typeCode(value.type),
              count(value.values.length),
              pad(bigEndian(value.type, value.values)),
            ]),
      ]),
    );

  const records = spec.unlimited ? spec.dimensions[spec.unlimited] : 0;
  const variables = Object.entries(spec.variables).map(([name, variable]) => {
    const type = variable.type ?? 'float64';
    const recorded = spec.unlimited !== undefined && variable.dimensions[0] === spec.unlimited;
    const bytes = bigEndian(type, takeStoredValues(variable));
    const slab = recorded ? bytes.length / records : bytes.length;
    return { ...variable, name, type, recorded, bytes, slab, begin: 0 };
  });
  const names = Object.keys(spec.dimensions);
  const header = () => [
    Buffer.from([67, 68, 70, version]),
    count(records),
    ...list(
      10,
      names.map((name) => [
        ...text(name),
        count(name === spec.unlimited ? 0 : spec.dimensions[name]),
      ]),
    ),
    ...attributes(spec.attributes),
    ...list(
      11,
      variables.map((variable) => [
        ...text(variable.name),
        count(variable.dimensions.length),
        ...variable.dimensions.map((name) => count(names.indexOf(name))),
        ...attributes(variable.attributes),
        typeCode(variable.type),
        count(Math.ceil(variable.slab / 4) * 4),
        (version === 1 ? int : long)(variable.begin),
      ]),
    ),
  ];

  const fixed = variables.filter((variable) => !variable.recorded);
  const recorded = variables.filter((variable) => variable.recorded);
  let position = Buffer.concat(header()).length;
  for (const variable of [...fixed, ...recorded]) {
    variable.begin = position;
    position += Math.ceil(variable.slab / 4) * 4;
  }
  const slabs = Array.from({ length: records }, (_, record) =>
    recorded.map(({ bytes, slab }) => {
      const part = bytes.subarray(record * slab, (record + 1) * slab);
      return recorded.length === 1 ? part : pad(part);
    }),
  );
  return Buffer.concat([...header(), ...fixed.map(({ bytes }) => pad(bytes)), ...slabs.flat()]);
}

export function writeClassic(path: string, spec: DatasetSpec, version: 1 | 2 | 5 = 1) {
  writeFileSync(path, classicBytes(spec, version));
  return path;
}
