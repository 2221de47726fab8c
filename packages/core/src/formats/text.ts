export { decodeDocument, decodeText } from '../contracts/decode-text.ts';

export const isWebPage = (text: string): boolean =>
  /^\s*</.test(text) && /<(!doctype html|html|head|body)\b/i.test(text);

/** Shortens someone else's text, so that it is fit to quote in a one-line message. */
export function excerpt(text: string, length = 60): string {
  const line = text
    .slice(0, 50 * length)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return line.length > length ? `${line.slice(0, length)}…` : line;
}

/** Lists a few names for a message, and says how many more there are. */
export function abbreviateList(names: readonly string[], most = 3): string {
  const rest = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).join(', ') + rest;
}

/** Formats a count with its noun, as in "1 ensemble" or "1,200 ensembles". */
export const formatCount = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** Returns 1 for "Jan" in upper or lower case, and so on, or 0 for a word that is no month. */
export const parseMonthAbbreviation = (name: string): number =>
  'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ').indexOf(name.toLowerCase()) + 1;

export const stripXmlComments = (text: string): string => text.replace(/<!--.*?(-->|$)/gs, '');

/** Finds the name of the first element of markup, in lower case and without its namespace. */
export const findRootName = (text: string): string | undefined =>
  text.trimStart().startsWith('<')
    ? /<(?:[\w.-]+:)?([\w.-]+)/.exec(stripXmlComments(text))?.[1].toLowerCase()
    : undefined;
