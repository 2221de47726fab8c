import { SeamendError, type ErrorDetails } from '../../contracts/errors.ts';
import { referToOption } from '../../contracts/messages.ts';
import { excerpt, abbreviateList } from '../text.ts';

export interface Heading {
  /** The label is the heading as it is written, or the column's number where that is blank or shared. */
  label: string;
  /** The name has no unit, and is in plain lower-case words with single spaces between them. */
  name: string;
  /** The unit comes from brackets or a row of units, and is empty if there is none. */
  unit: string;
}

const BRACKETS = /[([{]([^)\]}]*)[)\]}]?/g;
const TRAILING_UNIT =
  /[\s_,]+(?:in[\s_])?(m|cm|mm|ft|feet|met(?:er|re)s|fathoms|m\/s|cm\/s|kts?|knots|°\s?[nsew]?|(?:decimal[\s_])?deg(?:rees?)?(?:[\s_]?(?:[nsew]|north|south|east|west))?|dd)$|(°\s?[nsew]?)$/i;

export function parseHeading(label: string, unitBelow = ''): Heading {
  const plain = label.replace(/[º˚]/g, '°').normalize('NFKC');
  const units = Array.from(plain.matchAll(BRACKETS), (match) => match[1]);
  const bare = plain.replace(BRACKETS, ' ').trim();
  const trailing = TRAILING_UNIT.exec(bare);
  const name = bare
    .slice(0, trailing?.index)
    .replace(/(?<=[a-z])(?=[A-Z][a-zA-Z])/g, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  const unit = [...units, trailing?.[1] ?? trailing?.[2], unitBelow.replace(BRACKETS, '$1')];
  return { label, name, unit: unit.filter(Boolean).join(' ').trim() };
}

export function parseHeadings(cells: readonly string[], units: readonly string[] = []): Heading[] {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return cells.map((cell, i) => ({
    ...parseHeading(cell, units[i]),
    label: cell && counts.get(cell) === 1 ? cell : String(i + 1),
  }));
}

/**
 * Finds the column that a user names by its heading, in upper or lower case, or by its number. It
 * returns −1 if there is none.
 */
export function findNamedColumn(headings: readonly Heading[], chosen: string): number {
  const word = chosen.trim();
  const tests = [
    ({ label }: Heading) => label === word,
    ({ label }: Heading) => label.toLowerCase() === word.toLowerCase(),
    (_: Heading, i: number) => String(i + 1) === word,
    ({ name }: Heading) => name !== '' && name === parseHeading(word).name,
  ];
  const matches = tests.map((test) => headings.flatMap((each, i) => (test(each, i) ? i : [])));
  return matches.find(({ length }) => length === 1)?.[0] ?? -1;
}

/** Refuses to guess. `doubt` is its message without the advice to set an option. */
export class AmbiguousTableError extends SeamendError {
  readonly doubt: string;
  readonly advice: string;

  constructor(doubt: string, advice: string, details: ErrorDetails) {
    super('invalid-option', `${doubt}; ${advice}.`, details);
    this.doubt = doubt;
    this.advice = advice;
  }
}

/** Makes the error for an ambiguous input, which the user answers with a flag or a field of the form. */
export function askToChoose(
  doubt: string,
  option: string,
  choices?: readonly string[],
): AmbiguousTableError {
  const offered = choices?.map((choice) =>
    /[\s,]/.test(choice) ? `"${excerpt(choice)}"` : choice,
  );
  const advice = offered
    ? `choose with ${referToOption(option)} from ${abbreviateList(offered, 24)}`
    : `give it with ${referToOption(option)}`;
  return new AmbiguousTableError(doubt, advice, {
    option,
    ...(choices && { choices: [...choices] }),
  });
}
