import type { Attribute, NumericAttribute, Variable } from '../formats/dataset.ts';

/** An attribute whose name may be in any case. */
export const findAttribute = ({ attributes }: Variable, name: string): Attribute | undefined =>
  attributes.get(name) ??
  [...attributes].find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];

/** A text attribute under any of its spellings. */
export function readTextAttribute(variable: Variable, ...names: string[]): string | undefined {
  for (const name of names) {
    const value = findAttribute(variable, name);
    if (typeof value === 'string' && value.trim()) return value.trim();
  }
  return undefined;
}

export const readUnits = (variable: Variable): string | undefined =>
  readTextAttribute(variable, 'units', 'unit');

export const readStandardName = (variable: Variable): string =>
  readTextAttribute(variable, 'standard_name')?.toLowerCase() ?? '';

/** The name without its group, in lower case. */
export const normaliseName = ({ name }: Variable): string =>
  name.slice(name.lastIndexOf('/') + 1).toLowerCase();

/** The names in an attribute such as `coordinates`. */
export const readNameList = (variable: Variable, attribute: string): string[] =>
  readTextAttribute(variable, attribute)?.split(/[\s,]+/) ?? [];

/** A numeric attribute. Numbers that were stored as text count too; any other text does not. */
export function readNumericAttribute(
  variable: Variable,
  name: string,
): NumericAttribute | undefined {
  const value = findAttribute(variable, name);
  if (typeof value !== 'string') return value?.values.length ? value : undefined;
  const words = value.split(/[\s,]+/).filter(Boolean);
  const values = words.map((word) => Number(word.replace(/(?<=[\d.])[bsfdl]$/i, '')));
  if (values.length === 0 || values.some(Number.isNaN)) return undefined;
  return { type: words.some((word) => /[.e]/i.test(word)) ? 'float64' : 'int64', values };
}
