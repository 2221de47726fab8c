import { SeamendError } from '../contracts/errors.ts';
import type { TraceOptions } from '../contracts/trace-options.ts';
import { checkLimit } from '../formats/limits.ts';
import { excerpt } from '../formats/text.ts';
import { cellSizeKm, computeGridBounds, type Bounds, type Grid } from '../geo/grid.ts';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { isPosition, readSeeds } from './seeds-table.ts';

/** Seeds are the points at which particles are released. */
export interface Seeds {
  lon: Float64Array;
  lat: Float64Array;
  /** Only a grid of seeds has a shape. Its points run west to east and then south to north. */
  shape?: [rows: number, columns: number];
}

export function placeSeeds({ points, seeds, box, spacingKm }: TraceOptions, grid: Grid): Seeds {
  if (points !== undefined) return parseSeedPoints(points);
  if (seeds !== undefined) return readSeeds(seeds);
  const bounds = box === undefined ? computeGridBounds(grid) : parseSeedBox(box);
  return placeSeedGrid(bounds, spacingKm ?? cellSizeKm(grid));
}

/** Parses the option `points`. */
export function parseSeedPoints(points: string): Seeds {
  const pairs = points.split(';').filter((pair) => pair.trim());
  const numbers = (pairs.length > 0 ? pairs : [points]).map((pair) =>
    parseDegreeList(pair, 'points', 'lon,lat'),
  );
  return {
    lon: Float64Array.from(numbers, ([lon]) => lon),
    lat: Float64Array.from(numbers, ([, lat]) => lat),
  };
}

/** Parses the option `box`. */
export function parseSeedBox(box: string): Bounds {
  const [west, south, east, north] = parseDegreeList(box, 'box', 'west,south,east,north');
  if (south >= north || west === east) {
    const message = `The box "${excerpt(box)}" has no area; give west,south,east,north.`;
    throw new SeamendError('invalid-option', message, { option: 'box' });
  }
  return { west, south, north, east: east > west ? east : east + 360 };
}

/** Parses longitudes and latitudes in turn, as many as `form` names. */
function parseDegreeList(text: string, option: keyof TraceOptions, form: string): number[] {
  const numbers = text
    .split(',')
    .map((word) => (word.trim() ? Number(word.replace('−', '-')) : NaN));
  const isValid = numbers.every((lon, i) => i % 2 === 1 || isPosition(lon, numbers[i + 1]));
  if (isValid && numbers.length === form.split(',').length) return numbers;
  const message = `"${excerpt(text)}" is not ${form} in degrees, with latitudes from -90 to 90.`;
  throw new SeamendError('invalid-option', message, { option });
}

/** Seeds the centres of equal tiles, whose sides are about `spacingKm` at the middle latitude. */
function placeSeedGrid({ west, east, south, north }: Bounds, spacingKm: number): Seeds {
  const cosLat = Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE);
  const [rows, columns] = [north - south, (east - west) * cosLat].map((degrees) =>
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
