import { SeamendError } from '../../contracts/errors.ts';
import { checkLimit } from '../limits.ts';
import { isUrl } from './location.ts';

interface NumberedInput {
  input: string;
  /** The number names the result, and has as many digits as the first number was typed with. */
  number: string;
}

/** Digits in these, as in `.nc4`, are not the file's number. */
const SUFFIXES =
  /(\.(nc[34d]?|netcdf[34]?|cdf[125]?|h5|he5|hdf5?|ncml|xml|tuv|gz|zip|html|dds|das|dods))*$/i;

/**
 * Lists the paths or URLs from one file number to another. The number replaces the last run of
 * digits in the file's name, or follows a name that has none, and is as wide as that run or as
 * `first`.
 */
export function expandNumberedInputs(
  pattern: string,
  first: string,
  last: string,
): NumberedInput[] {
  const [from, to] = [
    parseFileNumber(first, 'minFileIndex'),
    parseFileNumber(last, 'maxFileIndex'),
  ];
  if (from > to) {
    throw new SeamendError(
      'invalid-option',
      `The first file number, ${first}, is above the last, ${last}.`,
      { option: 'minFileIndex' },
    );
  }
  checkLimit({}, 'members', to - from + 1, `The range of file numbers ${first} to ${last}`);

  const [start, end] = locateFileNumber(pattern);
  return Array.from({ length: to - from + 1 }, (_, i) => {
    const number = String(from + i).padStart(first.length, '0');
    const input = pattern.slice(0, start) + number.padStart(end - start, '0') + pattern.slice(end);
    return { input, number };
  });
}

function parseFileNumber(text: string, option: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new SeamendError('invalid-option', `A file number must be digits, not "${text}".`, {
    option,
  });
}

function locateFileNumber(pattern: string): [start: number, end: number] {
  // In a URL, neither the host, the query nor an escape such as %20 holds the number.
  const path = isUrl(pattern)
    ? pattern
        .replace(/[?#].*/s, '')
        .replace(/(?<=^[^/]*\/\/)[^/]*|%[\da-f]{2}/gi, (part) => '_'.repeat(part.length))
    : pattern;
  const stem = path.replace(/[\\/]+$/, '').replace(SUFFIXES, '');
  const run = /(\d+)[^\d\\/]*$/.exec(stem);
  return run ? [run.index, run.index + run[1].length] : [stem.length, stem.length];
}
