import type { Attribute, NumericAttribute, Variable } from '../formats/dataset.ts';

/** Finds an attribute, whatever the case of its name. */
export const findAttribute = ({ attributes }: Variable, name: string): Attribute | undefined =>
  attributes.get(name) ??
  [...attributes].find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];

/** Reads the first of the named attributes that holds text. */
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

/** Returns whether the units count from an epoch, as "hours since 2000-01-01" does. */
export const hasTimeUnits = (variable: Variable): boolean =>
  /\ssince\s/i.test(readUnits(variable) ?? '');

export const holdsText = ({ type }: Variable): boolean => type === 'char' || type === 'string';

export const withAttribute = (variable: Variable, name: string, text: string): Variable => ({
  ...variable,
  attributes: new Map([...variable.attributes, [name, text]]),
});

/** Returns the variable's name without its group, in lower case. */
export const normaliseName = ({ name }: Variable): string =>
  name.slice(name.lastIndexOf('/') + 1).toLowerCase();

/** Reads the names that an attribute such as `coordinates` lists. */
export const readNameList = (variable: Variable, attribute: string): string[] =>
  readTextAttribute(variable, attribute)?.split(/[\s,]+/) ?? [];

/** Reads a numeric attribute. Numbers that were stored as text count too. */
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
