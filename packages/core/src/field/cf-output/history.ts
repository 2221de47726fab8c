import { quoteShellPath } from '../../contracts/option-table.ts';
import { VERSION } from '../../version.ts';

/** A longer series is named by a pattern, since an archive can have thousands of files. */
const MAX_LISTED_INPUTS = 12;

/**
 * The command that an output's history records, quoted so that a POSIX shell reads the same words.
 * @param inputs Their names, with no folder and no credentials.
 * @param flags As `flagsOf` gives them, which is already quoted.
 */
export function formatCommand(
  job: string,
  inputs: readonly string[],
  flags: readonly string[],
): string {
  const names = [...new Set(inputs)];
  const listed = names.length > MAX_LISTED_INPUTS ? [commonPattern(names)] : names;
  const input = listed.length > 0 ? ['-i', ...listed.map(quoteShellPath)] : [];
  return ['seamend', VERSION, job, ...input, ...flags].join(' ');
}

/** The beginning and the end that all the names share, with a star between them. */
function commonPattern(names: readonly string[]): string {
  const sharedLength = (words: string[][]): number => {
    const length = words[0].findIndex((letter, i) => words.some((word) => word[i] !== letter));
    return length < 0 ? words[0].length : length;
  };
  const letters = names.map((name) => Array.from(name));
  const head = sharedLength(letters);
  const tail = sharedLength(letters.map((word) => word.slice(head).reverse()));
  const [first] = letters;
  return [...first.slice(0, head), '*', ...first.slice(first.length - tail)].join('');
}
