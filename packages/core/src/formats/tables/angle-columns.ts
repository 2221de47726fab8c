// This file reads longitudes and latitudes whose degrees, minutes, seconds and hemisphere have
// columns of their own.
import { SeamendError } from '../../contracts/errors.ts';
import { findConversion, orientDegrees } from './angle-headings.ts';
import type { Column } from './column.ts';
import type { Heading } from './headings.ts';
import { parseDegrees, isBlank, parsePlainNumber, type Axis } from './numbers.ts';
import { parseScale } from './unit-scale.ts';

/** An angle holds the columns of one coordinate, or their indices in a table. */
export interface Angle<Item = Column> {
  degrees: Item;
  minutes?: Item;
  seconds?: Item;
  hemisphere?: Item;
}

const AXIS_WORDS = { lon: /\b(lon|lng|lae?nge)/, lat: /\b(lat|breite)/ };
const HEMISPHERES = { lon: /^([ew]|east|west)$/i, lat: /^([ns]|north|south)$/i };
const HEMISPHERE_NAMES = { lon: /^(e ?w|w ?e|east west)\b/, lat: /^(n ?s|s ?n|north south)\b/ };
/** Columns with these names hold the letters N, E, S and W with another meaning. */
const OTHER_LETTERS = /wind|course|heading|current|wave|flag|status|qc|drogue/;
const LETTER =
  /^[nsew](?![a-z])|(?<![a-z])([nsew]|north|south|east|west)$|^(north|south|east|west)/i;
const MINUTES = /(\b|lat|long?|arc)(min(ute[ns]?|s)?|mm?)\b|['′’](?!['′’a-z])/;
const SECONDS = /(\b|lat|long?|arc)(se[ck](onds?|unden?|s)?|ss?)\b|["″”]|''|′′/;

const describeColumn = ({ heading, name, unit }: Column): string =>
  `${name} ${unit} ${heading.replace(/[^'′’"″”]/g, '')}`.toLowerCase();

const toHeading = ({ heading, name, unit }: Column): Heading => ({ label: heading, name, unit });

function isMostly({ cells }: Column, test: (cell: string) => boolean): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  return filled.filter(test).length > 0.9 * filled.length;
}

/** Tells whether the numbers of a column are whole. Cells that hold no number are ignored. */
export function isWhole({ cells }: Column): boolean {
  const numbers = cells
    .map((cell) => parsePlainNumber(cell.replace(/^[nsew]\s*|[\s°º'′nsew]+$/gi, '')))
    .filter((value) => !Number.isNaN(value));
  return numbers.filter(Number.isInteger).length > 0.9 * numbers.length;
}

/** Finds the columns that go with a column of degrees, in a sample of a table. */
export function findAngle(sample: readonly Column[], degrees: number, axis: Axis): Angle<number> {
  const angle: Angle<number> = { degrees };
  const otherAxis = AXIS_WORDS[axis === 'lon' ? 'lat' : 'lon'];
  const isFree = (index: number): boolean =>
    !Object.values(angle).includes(index) && !otherAxis.test(sample[index].name);
  /** The nearest column comes first, and of two that are as near, the one on the right does. */
  const indices = [...sample.keys()].sort(
    (a, b) => Math.abs(a - degrees - 0.75) - Math.abs(b - degrees - 0.75),
  );
  let last = degrees;
  for (const [part, pattern] of [
    ['minutes', MINUTES],
    ['seconds', SECONDS],
  ] as const) {
    if (!isWhole(sample[last])) break;
    const found = indices.find((index) => {
      const column = sample[index];
      // A neighbour such as "depth (m)" or "time (s)" has the letter, but is named for another thing.
      const isBare = /^(decimal |arc ?)?(min\w*|se[ck]\w*|mm?|ss?)? ?\d?$/.test(column.name);
      return (
        isFree(index) &&
        (AXIS_WORDS[axis].test(column.name) || (index === last + 1 && isBare)) &&
        pattern.test(describeColumn(column)) &&
        !isMostly(column, (cell) => HEMISPHERES[axis].test(cell))
      );
    });
    if (found === undefined) break;
    angle[part] = last = found;
  }
  return { ...angle, ...findHemisphere(sample, indices.filter(isFree), [degrees, last], axis) };
}

/** Finds a column of the axis's letters, beside the numbers or else named for the axis. */
export function findHemisphere(
  sample: readonly Column[],
  offered: readonly number[],
  [first, last]: [number, number],
  axis: Axis,
): Pick<Angle<number>, 'hemisphere'> {
  const hemisphere = offered.find((index) => {
    const { name } = sample[index];
    const isNamed = AXIS_WORDS[axis].test(name) || HEMISPHERE_NAMES[axis].test(name);
    const isPlaced = index === last + 1 || (index === first - 1 && /^$|^dir/.test(name));
    return (
      (isNamed || /hemi/.test(name) || (isPlaced && !OTHER_LETTERS.test(name))) &&
      isMostly(sample[index], (cell) => HEMISPHERES[axis].test(cell))
    );
  });
  return hemisphere === undefined ? {} : { hemisphere };
}

const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

/**
 * Reads a coordinate as degrees east or north, with NaN where it is blank.
 * @param keepsDdmm This is true if the caller converts degrees and minutes that are run together.
 */
export function readAngle(angle: Angle, axis: Axis, keepsDdmm = false): Float64Array {
  const { degrees, hemisphere } = angle;
  const heading = toHeading(degrees);
  const convert = keepsDdmm ? undefined : findConversion(heading);
  const stored = degrees.parseCells(axis === 'lon' ? 'a longitude' : 'a latitude', (cell) => {
    const value = parseDegrees(cell, axis);
    return convert && !/\d[^\d.,]+\d/.test(cell.replace(/e[+-]?\d+$/i, ''))
      ? convert(value)
      : value;
  });
  const values = angle.minutes ? addSixtieths(stored, angle) : stored;
  if (hemisphere) {
    const signs = hemisphere.parseCells('a hemisphere', (cell) =>
      HEMISPHERES[axis].test(cell) ? (/^[ws]/i.test(cell) ? -1 : 1) : NaN,
    );
    // In "-70 W", the sign and the letter both mean west, and do not cancel.
    return values.map((value, row) => (value < 0 ? Math.abs(signs[row]) : signs[row]) * value);
  }
  // A letter in a cell, which may follow the minutes or the seconds, counts before the heading.
  const parts = [degrees, angle.minutes, angle.seconds].filter((part) => part !== undefined);
  const findLetter = (row: number): string | undefined =>
    parts.map(({ cells }) => LETTER.exec(cells[row])?.[0]).find(Boolean);
  const unlettered = values.map((value, row) => (findLetter(row) ? NaN : value));
  if (angle.minutes) checkSignOfZero(unlettered, degrees);
  return orientDegrees(unlettered, heading, axis, degrees.origin).map((value, row) => {
    const letter = Number.isNaN(value) ? findLetter(row) : undefined;
    if (!letter) return value;
    if (!HEMISPHERES[axis].test(letter)) return NaN;
    return /^[ws]/i.test(letter) ? -Math.abs(values[row]) : values[row];
  });
}

/** Between −1° and 0° the degrees are 0 or −0, so a sign on any of the parts is the sign of the whole. */
function addSixtieths(degrees: Float64Array, { minutes, seconds }: Angle): Float64Array {
  const [sixtieths, rest] = [minutes, seconds].map((column) => {
    if (!column) return new Float64Array(degrees.length);
    const scale = parseScale(column.unit, column.heading);
    return column.parseCells(
      `a number of ${column === minutes ? 'minutes' : 'seconds'}`,
      (cell) => {
        // Scaled minutes are whole numbers, so a mark in them groups thousands.
        const isGrouped = scale < 1 && /^[-−]?[1-9]\d{0,2}([.,]\d{3})+$/.test(cell);
        const digits = isGrouped ? cell.replace(/[.,]/g, '') : cell;
        const value = scale * parsePlainNumber(digits.replace(/[\s'′’"″”]*[nsew]?$/i, ''));
        return Math.abs(value) <= 60 ? value : NaN;
      },
    );
  });
  return degrees.map((whole, row) => {
    const size = Math.abs(whole) + Math.abs(sixtieths[row]) / 60 + Math.abs(rest[row]) / 3600;
    const leading = whole !== 0 ? [whole] : [whole, sixtieths[row], rest[row]];
    return leading.some(isNegative) ? -size : size;
  });
}

/** A spreadsheet saves −0 as 0, so a track that goes from −1°01′ to −0°59′ seems to leap to 0°59′. */
function checkSignOfZero(values: Float64Array, { heading, origin }: Column): void {
  if (values.some((value) => value > -1 && value < 0)) return;
  const isPast = (value: number): boolean => value <= -1 && value > -1.5;
  const row = values.findIndex(
    (value, i) => value > 0.5 && value < 1 && (isPast(values[i - 1]) || isPast(values[i + 1])),
  );
  if (row < 0) return;
  throw new SeamendError(
    'damaged-input',
    `Line ${origin.lines[row]} of ${origin.name} has 0 under "${heading}", next to a row with −1, and may have lost its sign; put the sign on the minutes too, or give the hemisphere a column.`,
  );
}
