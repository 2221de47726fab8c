// This file reads positions that have both coordinates in one cell.
import type { Column } from './column.ts';
import { askToChoose } from './headings.ts';
import { parseDegrees, isBlank, type Axis } from './numbers.ts';

export type CoordinateOrder = 'lat-lon' | 'lon-lat';

/** In well-known text (WKT), the longitude comes first. A height may follow the latitude. */
const WKT_POINT = /^(?:srid=\d+;\s*)?point\s*(?:zm?|m)?\s*\(\s*(\S+)\s+([^\s)]+)[^)]*\)$/i;
/**
 * A comma may be a decimal mark, so the other separators are tried first. The last two split at a
 * hemisphere's letter.
 */
const SEPARATORS = [
  /[;/|]/,
  /,\s+/,
  /,/,
  /(?<=\d\W*[nsew])\s*(?=\d)/i,
  /(?<=\d\W*)\s(?=[nsew]\s?\d)/i,
];

interface Pair {
  parts: [string, string];
  /** The order is given only where the cell itself shows it. */
  order?: CoordinateOrder;
}

function splitPair(cell: string): Pair | undefined {
  const point = WKT_POINT.exec(cell);
  if (point) return { parts: [point[1], point[2]] };
  const text = cell.replace(/^[([]\s*|\s*[)\]]$/g, '');
  const words = text.split(/\s+/);
  const halves = [words.slice(0, words.length / 2), words.slice(words.length / 2)];
  const splits = SEPARATORS.map((separator) => text.split(separator).map((part) => part.trim()));
  if (words.length % 2 === 0) splits.push(halves.map((half) => half.join(' ')));
  for (const [first, second, ...rest] of splits.filter(({ length }) => length > 1)) {
    const hasHeight = rest.length === 1 && first.includes('.') && second.includes('.');
    if (rest.length > 0 && !hasHeight) continue;
    const fits = (a: Axis, b: Axis): boolean =>
      !Number.isNaN(parseDegrees(first, a) + parseDegrees(second, b));
    const [isLatFirst, isLonFirst] = [fits('lat', 'lon'), fits('lon', 'lat')];
    if (isLatFirst && isLonFirst) return { parts: [first, second] };
    if (isLatFirst || isLonFirst)
      return { parts: [first, second], order: isLatFirst ? 'lat-lon' : 'lon-lat' };
  }
  return undefined;
}

export const isPair = (cell: string): boolean => splitPair(cell) !== undefined;

/**
 * Tells whether most cells of a column hold two coordinates.
 * @param mustShowOrder If this is true, only well-known text and pairs with hemisphere letters
 * count.
 */
export function holdsPairs({ cells }: Column, mustShowOrder = false): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  const pairs = filled.filter((cell) =>
    mustShowOrder ? WKT_POINT.test(cell) || splitPair(cell)?.order : splitPair(cell),
  );
  return 2 * pairs.length > filled.length;
}

/** Reads a column of pairs as degrees east and north. `option` is the one that gave `chosen`. */
export function readPairs(
  column: Column,
  option: string,
  chosen: CoordinateOrder | undefined,
): Record<Axis, Float64Array> {
  const pairs = column.cells.map(splitPair);
  let usual = chosen;
  const lat = new Float64Array(pairs.length).fill(NaN);
  const lon = column.parseCells('a position', (_, row) => {
    const pair = pairs[row];
    if (!pair) return NaN;
    const order = pair.order ?? (usual ??= findOrder(column, pairs, option));
    const [x, y] = order === 'lon-lat' ? pair.parts : pair.parts.toReversed();
    lat[row] = parseDegrees(y, 'lat');
    return parseDegrees(x, 'lon');
  });
  return { lon, lat };
}

function findOrder(
  { heading, name, unit, cells, origin }: Column,
  pairs: readonly (Pair | undefined)[],
  option: string,
): CoordinateOrder {
  if (cells.some((cell) => WKT_POINT.test(cell))) return 'lon-lat';
  const words = `${name} ${unit}`.toLowerCase();
  const [latAt, lonAt] = [/lat|\by\b/, /lon|lng|\bx\b/].map((word) => words.search(word));
  if (latAt >= 0 && lonAt >= 0) return latAt < lonAt ? 'lat-lon' : 'lon-lat';
  const known = pairs.filter((pair) => pair !== undefined);
  const lonPart = [0, 1].find((part) => {
    const beyondPole = known.filter(({ parts }) => {
      const [own, other] = [part, 1 - part].map((i) => Math.abs(parseDegrees(parts[i], 'lon')));
      return own > 90 && other <= 90;
    });
    return 2 * beyondPole.length > known.length;
  });
  if (lonPart !== undefined) return lonPart === 0 ? 'lon-lat' : 'lat-lon';
  throw askToChoose(
    `"${heading}" in ${origin.name} does not show whether the latitude or the longitude comes first, as in "${known[0].parts.join(', ')}"`,
    option,
    ['lat-lon', 'lon-lat'],
  );
}
