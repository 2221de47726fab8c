import { SeamendError } from '../contracts/errors.ts';
import type { TraceOptions } from '../contracts/trace-options.ts';
import { checkLimit } from '../formats/limits.ts';
import { Table, type Row } from '../formats/tables/table.ts';
import { excerpt } from '../formats/text.ts';
import { boundsOf, cellSizeKm, type Bounds, type Grid } from '../geo/grid.ts';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../geo/sphere.ts';

/** The points of a release. */
export interface Seeds {
  lon: Float64Array;
  lat: Float64Array;
  /** Of a grid, whose points run west to east and then south to north. */
  shape?: [rows: number, columns: number];
}

export function seedsOf({ points, seeds, box, spacingKm }: TraceOptions, grid: Grid): Seeds {
  if (points !== undefined) return pointsIn(points);
  if (seeds !== undefined) return readSeeds(seeds);
  return gridOver(
    box === undefined ? boundsOf(grid) : boundsIn(box),
    spacingKm ?? cellSizeKm(grid),
  );
}

/** Of the option `points`. */
export function pointsIn(points: string): Seeds {
  const pairs = points.split(';').filter((pair) => pair.trim());
  const numbers = (pairs.length > 0 ? pairs : [points]).map((pair) =>
    degreesIn(pair, 'points', 'lon,lat'),
  );
  return {
    lon: Float64Array.from(numbers, ([lon]) => lon),
    lat: Float64Array.from(numbers, ([, lat]) => lat),
  };
}

/** Of the option `box`. */
export function boundsIn(box: string): Bounds {
  const [west, south, east, north] = degreesIn(box, 'box', 'west,south,east,north');
  if (south >= north || west === east) {
    throw new SeamendError(
      'invalid-option',
      `The box "${excerpt(box)}" has no area; give west,south,east,north.`,
      { option: 'box' },
    );
  }
  return { west, south, north, east: east > west ? east : east + 360 };
}

const isPosition = (lon: number, lat: number): boolean =>
  lon >= -360 && lon <= 720 && Math.abs(lat) <= 90;

/** Longitudes and latitudes in turn, as many as `form` names. */
function degreesIn(text: string, option: keyof TraceOptions, form: string): number[] {
  const numbers = text
    .split(',')
    .map((word) => (word.trim() ? Number(word.replace('−', '-')) : NaN));
  const isValid = numbers.every((lon, i) => i % 2 === 1 || isPosition(lon, numbers[i + 1]));
  if (isValid && numbers.length === form.split(',').length) return numbers;
  throw new SeamendError(
    'invalid-option',
    `"${excerpt(text)}" is not ${form} in degrees, with latitudes from -90 to 90.`,
    { option },
  );
}

/** The centres of equal tiles, which are about `spacingKm` each way at the middle latitude. */
function gridOver({ west, east, south, north }: Bounds, spacingKm: number): Seeds {
  const narrowing = Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE);
  const [rows, columns] = [north - south, (east - west) * narrowing].map((degrees) =>
    Math.max(1, Math.round((degrees * KM_PER_DEGREE) / spacingKm)),
  );
  const length = rows * columns;
  const subject = `A spacing of ${spacingKm} km, which makes ${length} points,`;
  checkLimit({}, 'particles', length, subject, { option: 'spacingKm' });
  const blank = new Float64Array(length);
  return {
    lon: blank.map((_, i) => west + (((i % columns) + 0.5) * (east - west)) / columns),
    lat: blank.map((_, i) => south + ((Math.floor(i / columns) + 0.5) * (north - south)) / rows),
    shape: [rows, columns],
  };
}

/** A name may be followed by its unit, as in `Longitude (°E)`. Degrees west or south are not taken. */
const named = (name: string, direction: string): RegExp =>
  new RegExp(String.raw`^(${name})[\s_([]*(°|deg(rees?)?|dd)?[\s_]*(${direction})?[)\]]?$`, 'i');
const COLUMN_NAMES = [named('lon|long|lng|longitude', 'e|east'), named('lat|latitude', 'n|north')];

const columnsIn = (cells: string[]): number[][] =>
  COLUMN_NAMES.map((name) => cells.flatMap((cell, column) => (name.test(cell) ? column : [])));

function readSeeds(text: string): Seeds {
  const table = new Table('the seeds', text, (cells) =>
    columnsIn(cells).every((found) => found.length > 0),
  );
  const { header } = table;
  const columns = header ? columnsIn(header.cells) : [[0], [1]];
  if (header && columns.flat().length > 2) table.refuse(header, 'names lon or lat more than once');
  const [lon, lat]: number[][] = [[], []];
  const read = (row: Row): void => {
    const length = row.cells.findLastIndex(Boolean) + 1;
    if (!header && (length !== 2 || /^\p{L}/u.test(row.cells[0]))) {
      table.refuse(
        row,
        'is neither a header with the columns lon and lat, nor just those two numbers',
      );
    }
    if (header && length > header.cells.length) {
      table.refuse(row, `has ${length} cells, but the header has ${header.cells.length}`);
    }
    const x = table.number(row, columns[0][0], 'longitude');
    const y = table.number(row, columns[1][0], 'latitude');
    if (!isPosition(x, y))
      table.refuse(row, `has the longitude ${x} and the latitude ${y}, which is no place on Earth`);
    lon.push(x);
    lat.push(y);
  };
  table.forEach(read);
  if (lon.length === 0)
    throw new SeamendError('no-data', 'The seeds hold no point.', { option: 'seeds' });
  return { lon: Float64Array.from(lon), lat: Float64Array.from(lat) };
}
