import type { Options } from '@seamend/core/contracts';

/** Returns the options that restore each file by itself, if the names differ only by a number. */
export function findNumbering(names: readonly string[]): Options | undefined {
  const parts = names.map((name) => /^(.*?)(\d{1,15})(\D*(?:\.\w+)*)$/.exec(name));
  const [first] = parts;
  if (!first || names.length < 2) return undefined;
  const numbers = parts.flatMap((part) =>
    part?.[1] === first[1] && part[3] === first[3] ? [part[2]] : [],
  );
  numbers.sort((a, b) => Number(a) - Number(b));
  const runs = numbers.every((number, i) => Number(number) === Number(numbers[0]) + i);
  if (numbers.length < names.length || !runs) return undefined;
  return { minFileIndex: numbers[0], maxFileIndex: numbers[numbers.length - 1] };
}
