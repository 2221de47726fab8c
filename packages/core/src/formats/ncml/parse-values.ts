import { TYPED_ARRAYS, type Attribute, type DataType } from '../dataset.ts';
import type { Element } from '../xml.ts';
import type { NcmlDocument } from './document.ts';

type NcmlType = Exclude<DataType, 'char'>;

// prettier-ignore
const TYPES = new Map<string, NcmlType>([
  ['byte', 'int8'], ['ubyte', 'uint8'], ['short', 'int16'], ['ushort', 'uint16'],
  ['int', 'int32'], ['uint', 'uint32'], ['long', 'int64'], ['ulong', 'uint64'],
  ['int16', 'int16'], ['uint16', 'uint16'], ['int32', 'int32'], ['uint32', 'uint32'],
  ['float', 'float32'], ['float32', 'float32'], ['double', 'float64'], ['float64', 'float64'],
  ['char', 'string'], ['string', 'string'],
]);
const NUMBER = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|NaN|Infinity)$/i;

export function parseType({ attributes }: Element, document: NcmlDocument): NcmlType | undefined {
  if (attributes.type === undefined) return undefined;
  const prefix = attributes.isUnsigned === 'true' && !attributes.type.startsWith('u') ? 'u' : '';
  const type = TYPES.get(prefix + attributes.type.trim().toLowerCase());
  if (type) return type;
  throw document.unsupported(`the type "${attributes.type}"`);
}

export const isNumber = (word: string): boolean => NUMBER.test(word);

export const splitWords = (text: string, separator?: string): string[] =>
  text
    .split(separator?.trim() ? separator : /\s+/)
    .map((word) => word.trim())
    .filter(Boolean);

/** Java, for which NcML is written, lets a number end in f or d. */
export function parseNumber(word: string, owner: string, document: NcmlDocument): number {
  const bare = word.trim().replace(/(?<=[\d.])[fd]$/i, '');
  if (isNumber(bare)) return Number(bare);
  throw document.fault(`${owner} holds "${word}", which is not a number`);
}

export function parseAttribute(element: Element, document: NcmlDocument): Attribute {
  const { name = '', value = element.text, separator } = element.attributes;
  const type = parseType(element, document) ?? 'string';
  if (type === 'string') return value;
  const values = splitWords(value, separator).map((word) => parseNumber(word, name, document));
  return { type, values: type === 'float32' ? values.map(Math.fround) : values };
}

/** Parses a `<values>` element, which must give `count` values. */
export function parseValues(
  element: Element,
  owner: string,
  stated: NcmlType | undefined,
  count: number,
  document: NcmlDocument,
): { type: NcmlType; valueAt: (index: number) => number | string } {
  const { start, incr, increment = incr, npts, separator, fromAttribute } = element.attributes;
  if (fromAttribute !== undefined) throw document.unsupported('<values fromAttribute>');
  const words = splitWords(element.text, separator);
  const length = start === undefined ? words.length : Number(npts ?? count);
  if (length !== count) {
    throw document.fault(`${owner} is given ${length} values, but its shape holds ${count}`);
  }
  if (start === undefined && (stated === 'string' || (!stated && !words.some(isNumber)))) {
    return { type: 'string', valueAt: (index) => words[index] };
  }
  const given = start === undefined ? words : [start, increment ?? ''];
  const numbers = given.map((word) => parseNumber(word, owner, document));
  const valueAt = (index: number): number =>
    start === undefined ? numbers[index] : numbers[0] + index * numbers[1];
  // The values become doubles if the stated type would round or wrap any of them.
  const type = stated === 'string' || stated === undefined ? 'float64' : stated;
  const fits = (value: number): boolean => Object.is(TYPED_ARRAYS[type].of(value)[0], value);
  const exact = start === undefined && numbers.every(fits);
  return { type: exact ? type : 'float64', valueAt };
}
