import { quoteShellPath } from '../../contracts/option-table.ts';
import { VERSION } from '../../version.ts';

export interface History {
  /** The input's own history, which CF asks a program to keep and append to. */
  earlier?: string;
  command: string;
  warnings: Iterable<string>;
}

/** Formats CF's `history` attribute, with a dated line for the command and for each warning. */
export function formatHistory({ earlier, command, warnings }: History, now: string): string {
  const notes = Array.from(warnings, (warning) => `${now} seamend warning: ${warning}`);
  return [earlier, `${now} ${command}`, ...notes].filter(Boolean).join('\n');
}

/** A longer series is named by a pattern, since an archive can have thousands of files. */
const MAX_LISTED_INPUTS = 12;

/**
 * Formats the command that an output's history records, quoted for a POSIX shell.
 * @param inputs Their names must hold no folder and no credentials.
 * @param flags They are already quoted, as `formatFlags` gives them.
 */
export function formatCommand(
  job: string,
  inputs: readonly string[],
  flags: readonly string[],
): string {
  const names = [...new Set(inputs)];
  const listed = names.length > MAX_LISTED_INPUTS ? [findCommonPattern(names)] : names;
  const input = listed.length > 0 ? ['-i', ...listed.map(quoteShellPath)] : [];
  return ['seamend', VERSION, job, ...input, ...flags].join(' ');
}

/** Returns the prefix and the suffix that all the names share, with a star between them. */
function findCommonPattern(names: readonly string[]): string {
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
