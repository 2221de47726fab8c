import { z } from 'zod';
import type { OptionValue } from './option-table.ts';

/** An id is 128 random bits. Knowing it is what gives access to its job or input. */
export const idSchema = z.string().regex(/^[\da-f]{32}$/);

export type Options = Partial<Record<string, OptionValue>>;

export const inputInfoSchema = z
  .object({
    id: idSchema,
    kind: z.enum(['files', 'url', 'sample', 'none']),
    names: z.array(z.string()).describe('The names of the files, or the URL with no credentials.'),
  })
  .describe('Data that the server was given: uploaded files, a URL, or its own sample.');
export type InputInfo = z.output<typeof inputInfoSchema>;

/**
 * An option with more characters than this is too long to repeat in every status, or in an address.
 */
const LONG_TEXT_LENGTH = 100_000;

export const isLongText = (value: OptionValue | undefined): value is string =>
  typeof value === 'string' && value.length > LONG_TEXT_LENGTH;

/** The file of the built-in sample, which the server offers under `/sample/`. */
export const SAMPLE_NAME = 'synthetic_monterey.nc';

/** Chooses the file with the shortest number, which stands for all the numbered ones. */
export function chooseNumberedPattern(names: readonly string[]): string {
  const numbered = names.filter((name) => /\d.*\.|\d$/.test(name));
  return numbered.length > 0 ? numbered.sort((a, b) => a.length - b.length)[0] : names[0];
}
