// These functions check what a caller of the library passes, since JavaScript has no compiler.
import { quote, refuse } from './failures.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Unlike `Array.isArray`, this does not narrow a typed list to `any[]`. */
export function isFilledList(value: unknown): boolean {
  return Array.isArray(value) && value.length > 0;
}

export function checkFinite(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (value === undefined) refuse(`${name} is missing.`, name);
  return refuse(`${name} must be a finite number, not ${quote(value)}.`, name);
}

export function checkCount(name: string, value: number, least = 1): number {
  if (Number.isInteger(value) && value >= least) return value;
  return refuse(`${name} must be a whole number of at least ${least}, not ${quote(value)}.`, name);
}

export function checkPositive(name: string, value: unknown, { orZero = false } = {}): number {
  const finite = typeof value === 'number' && Number.isFinite(value);
  if (finite && (value > 0 || (orZero && value === 0))) return value;
  if (value === undefined) refuse(`${name} is missing.`, name);
  const expected = orZero ? 'zero or a positive number' : 'a positive number';
  return refuse(`${name} must be ${expected}, not ${quote(value)}.`, name);
}

/** Copies a vector, provided that it has the right length and only finite entries. */
export function checkVector(name: string, vector: ArrayLike<number>, length: number): Float64Array {
  const given = (vector as ArrayLike<number> | null | undefined)?.length;
  if (given === undefined) refuse(`${name} must be an array, not ${quote(vector)}.`, name);
  if (given !== length) refuse(`${name} must have ${length} entries, not ${given}.`, name);
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(vector[i])) {
      refuse(`${name} must be finite, but entry ${i} is ${quote(vector[i])}.`, name);
    }
  }
  return new Float64Array(vector);
}

/** @param kind It says what the name stands for, such as "prior type". */
export function checkName<Name extends string>(
  kind: string,
  name: unknown,
  known: readonly Name[],
): Name {
  const match = known.find((candidate) => candidate === name);
  if (match !== undefined) return match;
  const choices = `Expected one of: ${known.join(', ') || '(none)'}.`;
  return refuse(
    name === undefined
      ? `The ${kind} is missing. ${choices}`
      : `Unknown ${kind} ${quote(name)}. ${choices}`,
  );
}

/** Refuses a misspelt key, which would otherwise leave its default in force unnoticed. */
export function checkKeys(kind: string, object: unknown, known: readonly string[]): void {
  if (!isRecord(object)) {
    refuse(`Expected an object with keys among ${known.join(', ')}, not ${quote(object)}.`);
  }
  for (const key of Object.keys(object)) checkName(kind, key, known);
}

/** Stored formats carry a version. One that a person wrote may leave it out. */
export function checkVersion(version: unknown): void {
  if (version !== undefined && version !== 1) {
    refuse(`This release reads version 1 of the format, not version ${quote(version)}.`);
  }
}
