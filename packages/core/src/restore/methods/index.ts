// What follows from the table of methods. It is safe in a browser.
import type { MethodDescription } from './description.ts';
import * as table from './table.ts';

export type MethodName = keyof typeof table;

export const METHODS: Record<MethodName, MethodDescription> = table;
/** The names are sorted because bundlers differ in how they order a module's exports. */
export const METHOD_NAMES = (Object.keys(table) as MethodName[]).sort();
export const DEFAULT_METHOD: MethodName = 'spacetime';

/** Turns the union A | B into the intersection A & B. */
type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** The options of all the methods together. */
export const METHOD_OPTIONS = Object.fromEntries(
  METHOD_NAMES.flatMap((name) => Object.entries(METHODS[name].options)),
) as Intersection<(typeof table)[MethodName]['options']>;

/** Names the methods that pass a test, for a message such as "needs the spacetime method". */
export const nameMethods = (test: (method: MethodDescription) => boolean): string =>
  METHOD_NAMES.filter((name) => test(METHODS[name])).join(' or ');
