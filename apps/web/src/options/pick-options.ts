import type { Options } from '@seamend/core/contracts';

/** Gives the change that unsets some options. */
export const unset = (names: readonly string[]): Options =>
  Object.fromEntries(names.map((name) => [name, undefined]));

export const pickOptions = (options: Options, names: readonly string[]): Options =>
  Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name)));

export const dropOptions = (options: Options, names: readonly string[]): Options =>
  Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
