const UTF8 = new TextDecoder('utf-8', { fatal: true });
const LEGACY = new TextDecoder('windows-1252');

/** NetCDF text: UTF-8 by the standard, a legacy code page in older files, and ended by any NUL. */
export function decodeText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const text = end < 0 ? bytes : bytes.subarray(0, end);
  try {
    return UTF8.decode(text);
  } catch {
    return LEGACY.decode(text);
  }
}

/** A text file as editors save it: UTF-8, UTF-16 in either order, or a legacy code page. */
export function decodeDocument(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return decodeText(first === 0xef && second === 0xbb ? bytes.subarray(3) : bytes);
}

export const isWebPage = (text: string): boolean =>
  /^\s*</.test(text) && /<(!doctype html|html|head|body)\b/i.test(text);

/** Part of someone else's text, made fit to quote in a one-line message. */
export function excerpt(text: string, length = 60): string {
  const line = text
    .slice(0, 50 * length)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return line.length > length ? `${line.slice(0, length)}…` : line;
}

/** A few names for a message, and how many more there are. */
export function someOf(names: readonly string[], most = 3): string {
  const rest = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).join(', ') + rest;
}

/** 1 for "Jan" in any case, and 0 for what is no month. */
export const monthNumber = (name: string): number =>
  'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ').indexOf(name.toLowerCase()) + 1;
