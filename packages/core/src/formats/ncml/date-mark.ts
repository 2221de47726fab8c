import { basename, sep } from 'node:path';
import { parseMonthAbbreviation } from '../text.ts';
import type { NcmlDocument } from './document.ts';

/** These fields of Java's SimpleDateFormat are understood. DDD is the day of the year. */
const FIELDS = /^(yyyy|yy|MMM?|dd|DDD|HH|mm|ss)$/;

/**
 * Returns the time in a file's name, as ISO 8601. With one `#`, the format begins at that position
 * in the name. With two, it follows the text between them, anywhere in the path.
 */
export function parseDateInName(path: string, mark: string, document: NcmlDocument): string {
  const parts = mark.split('#');
  if (parts.length < 2 || parts.length > 3) throw document.unsupported(`dateFormatMark="${mark}"`);
  const format = parts[parts.length - 1];
  const whole = path.replaceAll(sep, '/');
  const found = parts.length === 3 ? whole.lastIndexOf(parts[1]) : 0;
  let rest =
    parts.length === 3
      ? whole.slice(found + parts[1].length)
      : basename(path).slice(parts[0].length);
  const mismatch = (): Error =>
    document.fault(`the name ${basename(path)} holds no date of the form ${mark}`, 'invalid-axis');

  const fields: Partial<Record<string, number>> = {};
  for (const [token] of format.matchAll(/'[^']*'|([a-zA-Z])\1*|[^]/g)) {
    const literal = /^[a-zA-Z]/.test(token) ? undefined : token.replaceAll("'", '');
    if (literal === undefined && !FIELDS.test(token)) {
      throw document.unsupported(`"${token}" in a dateFormatMark`);
    }
    const text = rest.slice(0, (literal ?? token).length);
    rest = rest.slice(text.length);
    if (token === 'MMM') fields.MM = parseMonthAbbreviation(text);
    else if (literal === undefined && /^\d+$/.test(text) && text.length === token.length) {
      fields[token] = Number(text);
    } else if (text !== literal) throw mismatch();
  }
  const { yy = NaN, MM = 1, dd = 1, DDD, HH = 0, mm = 0, ss = 0 } = fields;
  const year = fields.yyyy ?? yy + (yy < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, DDD === undefined ? MM - 1 : 0, DDD ?? dd, HH, mm, ss));
  const real =
    date.getUTCFullYear() === year && (DDD !== undefined || date.getUTCMonth() === MM - 1);
  if (found < 0 || !real || HH > 24 || mm > 59 || ss > 59) throw mismatch();
  return date.toISOString();
}
