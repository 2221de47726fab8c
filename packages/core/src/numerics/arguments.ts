// Checks on what a caller of the library passes, since JavaScript callers have no compiler.
import { SeamendError } from '../contracts/errors.ts';

const LONGEST_QUOTE = 60;

export function invalid(message: string, option?: string): never {
  throw new SeamendError('invalid-option', message, { option });
}

export function failure(message: string): never {
  throw new SeamendError('numerical-failure', message);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `Array.isArray`, without its narrowing of a typed list to `any[]`. */
export function isFilledList(value: unknown): boolean {
  return Array.isArray(value) && value.length > 0;
}

/** A value as a message quotes it. */
export function shown(value: unknown): string {
  const text =
    isRecord(value) || Array.isArray(value) || typeof value === 'string'
      ? JSON.stringify(value)
      : String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function checkFinite(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (value === undefined) invalid(`${name} is missing.`, name);
  return invalid(`${name} must be a finite number, not ${shown(value)}.`, name);
}

export function checkCount(name: string, value: number, least = 1): number {
  if (Number.isInteger(value) && value >= least) return value;
  return invalid(`${name} must be a whole number of at least ${least}, not ${shown(value)}.`, name);
}

export function checkPositive(name: string, value: unknown, { orZero = false } = {}): number {
  const finite = typeof value === 'number' && Number.isFinite(value);
  if (finite && (value > 0 || (orZero && value === 0))) return value;
  if (value === undefined) invalid(`${name} is missing.`, name);
  const expected = orZero ? 'zero or a positive number' : 'a positive number';
  return invalid(`${name} must be ${expected}, not ${shown(value)}.`, name);
}

/** A copy of a vector that has the right length and only finite entries. */
export function checkVector(name: string, vector: ArrayLike<number>, length: number): Float64Array {
  const given = (vector as ArrayLike<number> | null | undefined)?.length;
  if (given === undefined) invalid(`${name} must be an array, not ${shown(vector)}.`, name);
  if (given !== length) invalid(`${name} must have ${length} entries, not ${given}.`, name);
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(vector[i])) {
      invalid(`${name} must be finite, but entry ${i} is ${shown(vector[i])}.`, name);
    }
  }
  return new Float64Array(vector);
}

/** @param kind What the name stands for, such as "prior type". */
export function checkName<Name extends string>(
  kind: string,
  name: unknown,
  known: readonly Name[],
): Name {
  const match = known.find((candidate) => candidate === name);
  if (match !== undefined) return match;
  const choices = `Expected one of: ${known.join(', ') || '(none)'}.`;
  return invalid(
    name === undefined
      ? `The ${kind} is missing. ${choices}`
      : `Unknown ${kind} ${shown(name)}. ${choices}`,
  );
}

/** Refuses a misspelt key, which would otherwise leave its default in force unnoticed. */
export function checkKeys(kind: string, object: unknown, known: readonly string[]): void {
  if (!isRecord(object)) {
    invalid(`Expected an object with keys among ${known.join(', ')}, not ${shown(object)}.`);
  }
  for (const key of Object.keys(object)) checkName(kind, key, known);
}

/** Stored formats carry a version. One that a person wrote may leave it out. */
export function checkVersion(version: unknown): void {
  if (version !== undefined && version !== 1) {
    invalid(`This release reads version 1 of the format, not version ${shown(version)}.`);
  }
}

/** Runs `read`, and says where a refused value stood. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SeamendError)) throw error;
    throw new SeamendError(error.code, `${place}: ${error.message}`, {
      ...error.details,
      cause: error,
    });
  }
}
