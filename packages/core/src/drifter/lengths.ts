import type { Column } from '../formats/tables/column.ts';
import { mayBeGrouped, parsePlainNumber } from '../formats/tables/numbers.ts';
import { parseFraction } from '../formats/tables/unit-scale.ts';

const METRES: [RegExp, number][] = [
  [/\b(m|met(er|re)s?)\b/i, 1],
  [/\b(cm|centimet(er|re)s?)\b/i, 0.01],
  [/\b(mm|millimet(er|re)s?)\b/i, 0.001],
  [/\b(dm|decimet(er|re)s?)\b/i, 0.1],
  [/^in$|\binch(es)?\b/i, 0.0254],
  [/\b(km|kilomet(er|re)s?)\b/i, 1000],
  [/\b(ft|feet|foot)\b/i, 0.3048],
  [/\b(fm|fathoms?)\b/i, 1.8288],
];

/** Returns the metres in a unit of length, which may be scaled, as "0.01 m" is, or else undefined. */
export function parseLengthUnit(unit: string): number | undefined {
  const words = unit.replace(/(?<=\d)(?=[a-z])/i, ' ');
  const metres = METRES.find(([spelling]) => spelling.test(words))?.[1];
  return metres && metres * parseFraction(unit);
}

/** Recognises the numbers that tables write for a missing level or depth. */
export const isPlaceholder = (value: number): boolean =>
  Math.abs(value) > 1e6 ||
  (Math.abs(value) > 99 &&
    /^(-?9{4,}(\.9*)?|-?9{2,3}\.9{2,}|-999\.9|-?3276[78])$/.test(String(value)));

/** Reads a column's numbers and unit. Cells with their own unit, as in "1.2 ft", become metres. */
export function readLengths(column: Column): { values: Float64Array; unit: string } {
  const parseCellUnit = (cell: string): number | undefined =>
    parseLengthUnit(/(?<=\d ?)[a-z]+$/i.exec(cell)?.[0] ?? '');
  const own = column.cells.slice(0, 200).map(parseCellUnit).find(Boolean);
  if (own === undefined) return { values: readNumbers(column), unit: column.unit };
  const usual = parseLengthUnit(column.unit) ?? own;
  const values = column.parseCells('a length', (cell) => {
    const metres = parseCellUnit(cell);
    const number = parsePlainNumber(
      metres ? cell.replace(/ ?[a-z]+$/i, '') : cell,
      column.origin.grouping,
    );
    return isPlaceholder(number) ? NaN : number * (metres ?? usual);
  });
  return { values, unit: 'm' };
}

/** Where every mark has three digits after it, the mark may be a decimal or a thousands one. */
function readNumbers(column: Column): Float64Array {
  const { cells, heading, origin, unit } = column;
  const marked = cells.filter((cell) => /\d[.,]\d/.test(cell));
  if (marked.length === 0 || !marked.every(mayBeGrouped)) return column.numbers();
  const mark = marked[0].includes(',') ? ',' : '.';
  if (mark === origin.grouping) return column.numbers();
  // Nobody measures the sea to a thousandth of a centimetre.
  const isFine = (parseLengthUnit(unit) ?? 1) <= 0.01;
  const hasHundreds = cells.some((cell) => /^-?\d{3}$/.test(cell));
  const grouping = isFine ? mark : origin.grouping;
  if (isFine || hasHundreds || (mark === ',' && origin.grouping === undefined)) {
    origin.warn(
      'assumed-layout',
      `"${marked[0]}" under "${heading}" in ${origin.name} is read as ${parsePlainNumber(marked[0], grouping)}; if that is wrong, save the table with decimal points and with no marks between thousands.`,
    );
  }
  return column.parseCells('a number', (cell) => parsePlainNumber(cell, grouping));
}
