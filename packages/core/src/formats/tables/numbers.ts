/** This mark groups a table's thousands. The other of the two is its decimal mark. */
export type ThousandsMark = ',' | '.' | undefined;
export type Axis = 'lon' | 'lat';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  ',': /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/,
  '.': /^-?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/,
};

/** People and programs write these where they have no value. */
export const isBlank = (cell: string): boolean =>
  /^(|[-–—.?*]+|nan?|n\/a|#n\/a|nat|null|none|nil|missing|mm|[+-]?inf(inity)?)$/i.test(cell);

/** Parses a number with a decimal point or comma and any spelling of its sign, or returns NaN. */
export function parsePlainNumber(cell: string, grouping?: ThousandsMark): number {
  if (grouping !== '.' && NUMBER.test(cell)) return Number(cell);
  let text = cell
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/^\((.*)\)$|^([^-].*)-$/, '-$1$2')
    .replace(/^-?\d{1,3}([ '’]\d{3})+([.,]\d+)?$/, (grouped) => grouped.replace(/[ '’]/g, ''));
  if (grouping && GROUPED[grouping].test(text)) text = text.replaceAll(grouping, '');
  text = text.replace(',', '.');
  return NUMBER.test(text) ? Number(text) : NaN;
}

/** Tells whether a cell such as `1,250` or `1.250` could be either a whole number or a decimal one. */
export const mayBeGrouped = (cell: string): boolean => /^[-−]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);

/**
 * Decides whether `1,234` or `1.234` means thousands, from what the other cells use for decimals.
 * @param degrees Any mark in these cells is a decimal one.
 */
export function detectThousandsMark(
  cells: readonly string[],
  degrees: readonly string[] = [],
): ThousandsMark {
  const marks = [',', '.'] as const;
  const repeated = marks.filter((mark) =>
    cells.some((cell) => GROUPED[mark].test(cell) && cell.split(mark).length > 2),
  );
  if (repeated.length === 1) return repeated[0];
  const [hasComma, hasPoint] = marks.map((mark) =>
    cells.some(
      (cell) => /^-?[\d.,]*([.,])\d+$/.exec(cell)?.[1] === mark && !GROUPED[mark].test(cell),
    ),
  );
  if (hasComma !== hasPoint) return hasComma ? '.' : ',';
  const inDegrees = marks.filter((mark) =>
    degrees.some((cell) => mayBeGrouped(cell) && cell.includes(mark)),
  );
  if (!hasComma && inDegrees.length === 1) return inDegrees[0] === ',' ? '.' : ',';
  // Whole numbers such as 950 beside 1,050 show that the comma is no decimal mark.
  return !hasComma && cells.some((cell) => /^-?\d{3}$/.test(cell)) ? ',' : undefined;
}

const PART = String.raw`(\d+(?:\.\d*)?)`;
const DEGREES = new RegExp(
  String.raw`^([nsewo])?\s*([+-])?\s*${PART}(?:[\s°d:_-]+${PART}(?:[\s'm:_-]+${PART})?)?[\s°'"]*([nsewo])?$`,
);
const HEMISPHERES: Record<Axis, Partial<Record<string, number>>> = {
  lon: { e: 1, w: -1 },
  lat: { n: 1, s: -1 },
};

/** Parses degrees such as `-70.5`, `70.5 W`, `W70 30.0` or `70°30′00″W`. Anything else gives NaN. */
export function parseDegrees(cell: string, axis: Axis): number {
  const plain = parsePlainNumber(cell);
  if (!Number.isNaN(plain)) return plain;
  const text = cell
    .replace(/[º˚]|deg(rees?)?/gi, '°')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[′’‘´”]|min/g, "'")
    .replace(/[−–]/g, '-')
    .replaceAll(',', '.')
    .replace(/(nor|sou)th|(ea|we)st/, (word) => word[0]);
  const match: (string | undefined)[] | null = DEGREES.exec(text);
  if (!match) return NaN;
  const [, before, sign, degrees, minutes, seconds, after] = match;
  const [whole, sixtieths, rest] = [degrees, minutes, seconds].map((part) => Number(part ?? 0));
  if (sixtieths >= 60 || rest > 60 || (before && after)) return NaN;
  if ((minutes && whole % 1) || (seconds && sixtieths % 1)) return NaN;
  const letter = before ?? after;
  const side = letter ? (HEMISPHERES[axis][letter] ?? NaN) : 1;
  // In "-70 W", the sign and the letter both mean west, and do not cancel.
  return (sign === '-' ? -Math.abs(side) : side) * (whole + sixtieths / 60 + rest / 3600);
}
