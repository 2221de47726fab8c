import { SeamendError } from '../contracts/errors.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import { checkLimit } from '../formats/limits.ts';
import { cellCount, cellDistanceKm, cellSizeKm, type Grid } from '../geo/grid.ts';
import { unwrapLon, wrapLon } from '../geo/sphere.ts';
import { upperMedian } from '../numerics/statistics.ts';
import { readStandardName, readTextAttribute, readUnits } from './attributes.ts';
import { readCoordinate } from './decoding.ts';
import { findCoordinateVariable, listVaryingDimensions } from './find-axes.ts';
import { erasePlaceholders } from './placeholders.ts';
import { completePositions } from './positions.ts';

/** This tells how the rows or the columns of a grid are stored. */
export interface StoredAxis {
  dimension: string;
  size: number;
  reversed: boolean;
  /** The axis begins with this entry, after any reversal. The entries before it follow the last. */
  first: number;
}

export interface StoredGrid {
  grid: Grid;
  rows: StoredAxis;
  columns: StoredAxis;
}

/**
 * Reads the positions of the cells, in the one orientation that `Grid` describes.
 * @param alongGrid If the components follow the grid, it matters which axis is x.
 */
export async function readGrid(
  dataset: Dataset,
  velocity: Variable,
  [lon, lat]: [Variable, Variable],
  alongGrid: boolean,
  context: OpenContext,
): Promise<StoredGrid> {
  const spanned = new Set([...listVaryingDimensions(lon), ...listVaryingDimensions(lat)]);
  if (new Set(velocity.dimensions).size < velocity.dimensions.length) {
    throw new SeamendError(
      'unsupported-input',
      `In ${dataset.name}, the dimensions of ${velocity.name}(${velocity.dimensions.join(', ')}) cannot be told apart; give each a name of its own.`,
    );
  }
  const axes = velocity.dimensions.flatMap((dimension, axis): StoredAxis[] =>
    spanned.has(dimension)
      ? [{ dimension, size: velocity.shape[axis], reversed: false, first: 0 }]
      : [],
  );
  if (
    axes.length !== 2 ||
    spanned.size !== 2 ||
    listVaryingDimensions(lon).length !== listVaryingDimensions(lat).length
  ) {
    throw new SeamendError(
      'unsupported-input',
      `In ${dataset.name}, ${lon.name} and ${lat.name} do not span a grid of rows and columns; scattered points and unstructured meshes must be gridded first.`,
    );
  }
  const [first, second] = axes;
  const size = `${first.size} × ${second.size}`;
  checkLimit(context, 'cells', first.size * second.size, `The ${size} grid of ${dataset.name}`);
  if (Math.min(first.size, second.size) < 2) {
    throw new SeamendError(
      'invalid-axis',
      `The grid of ${dataset.name} has ${size} cells, but needs at least 2 each way.`,
    );
  }

  let lons = await readDegrees(lon, 'longitude', context);
  const lats = await readDegrees(lat, 'latitude', context);
  if (listVaryingDimensions(lon).length === 2)
    return readCurvilinearGrid(dataset, axes, [lon, lons], [lat, lats], alongGrid, context);
  const [rows, columns] =
    first.dimension === listVaryingDimensions(lat)[0] ? axes : [second, first];
  rows.reversed = makeAscending(lats, lat, 'latitude');
  if (!isMonotonic(lons)) {
    // A jump of about 360° is the dateline or the Greenwich meridian, not a step.
    for (let i = 1; i < lons.length; i++) lons[i] = unwrapLon(lons[i], lons[i - 1]);
  }
  columns.reversed = makeAscending(lons, lon, 'longitude');
  columns.first = findWesternEdge(lons);
  if (columns.first > 0) {
    const stored = lons;
    lons = stored.map((_, i) =>
      wrapLon(stored[(i + columns.first) % stored.length], stored[columns.first]),
    );
  }
  if (lons[0] < -180) lons.forEach((value, i) => (lons[i] = value + 360));

  const step = lons[1] - lons[0];
  const repeated = lons.findIndex((value) => value > lons[0] + 360 - step / 2);
  if (repeated > 0) {
    context.warn(
      'records-left-out',
      `The last ${lons.length - repeated} longitudes repeat the first ones, 360° on, and are left out.`,
    );
  }
  if (repeated > 0) lons = lons.slice(0, repeated);
  const wraps = lons.length > 4 && lons[0] + 360 - lons[lons.length - 1] < 1.5 * step;
  const shape = { rows: lats.length, columns: lons.length };
  return { grid: { ...shape, curvilinear: false, lon: lons, lat: lats, wraps }, rows, columns };
}

/** No coordinate is larger than this, in degrees. */
const LIMITS = { longitude: 1080, latitude: 90.001 };
type Coordinate = keyof typeof LIMITS;

const invalidCoordinate = ({ name }: Variable, word: Coordinate, fault: string): SeamendError =>
  new SeamendError('invalid-axis', `The ${word} variable ${name} ${fault}.`);

async function readDegrees(
  variable: Variable,
  word: Coordinate,
  context: OpenContext,
): Promise<Float64Array> {
  const units = readUnits(variable) ?? 'degrees';
  if (/^(rad|k?m$|(kilo)?met)/i.test(units) || /[_ ](w(est)?|s(outh)?)$/i.test(units)) {
    const fault = `is in "${units}", where degrees east and north were expected`;
    throw invalidCoordinate(variable, word, fault);
  }
  const values = await readCoordinate(variable, context);
  // Two-dimensional positions may have holes and placeholders, and are checked without them.
  if (listVaryingDimensions(variable).length === 2) return values;
  checkDegrees(values, variable, word);
  if (!values.some(Number.isNaN)) return values;
  throw invalidCoordinate(variable, word, 'has missing values, but every cell needs a position');
}

function checkDegrees(values: Float64Array, variable: Variable, word: Coordinate): void {
  const outOfRange = values.find((value) => Math.abs(value) > LIMITS[word]);
  if (outOfRange === undefined) return;
  throw invalidCoordinate(variable, word, `holds ${outOfRange}, which is no ${word}`);
}

const isMonotonic = (values: Float64Array): boolean =>
  values.length > 2 &&
  values.every((value, i) => i < 2 || (value - values[i - 1]) * (values[1] - values[0]) > 0);

/**
 * A region across the seam of its convention is often stored sorted, east part first: 0…10, 350…359.
 * Its western edge then follows the widest step.
 */
function findWesternEdge(lons: Float64Array): number {
  const steps = lons.map((lon, i) => lon - (i > 0 ? lons[i - 1] : lons[lons.length - 1] - 360));
  const widest = steps.indexOf(steps.reduce((most, step) => Math.max(most, step)));
  const typical = upperMedian(steps);
  return steps[0] > 0 && steps[widest] > 3 * typical ? widest : 0;
}

/** Reverses a descending axis in place, and says whether it did. */
function makeAscending(values: Float64Array, variable: Variable, word: string): boolean {
  const descending = values[0] > values[values.length - 1];
  const at = values.findIndex(
    (value, i) => i > 0 && (descending ? value >= values[i - 1] : value <= values[i - 1]),
  );
  if (at > 0) {
    throw new SeamendError(
      'invalid-axis',
      `The ${word} variable ${variable.name} must rise or fall strictly, but goes from ${values[at - 1]} to ${values[at]} at index ${at}.`,
    );
  }
  if (descending) values.reverse();
  return descending;
}

const X_NAME = /^(n?x|xi|n?i)(_|$)/i;

/**
 * Keeps the file's own rows and columns. Where it has projected axes, the columns follow x and the
 * rows y, ascending, so that components along the grid point the way its indices grow.
 */
async function readCurvilinearGrid(
  dataset: Dataset,
  axes: StoredAxis[],
  lon: [Variable, Float64Array],
  lat: [Variable, Float64Array],
  alongGrid: boolean,
  context: OpenContext,
): Promise<StoredGrid> {
  const letters = await Promise.all(
    axes.map(async (axis) => {
      const coordinate = findCoordinateVariable(dataset, axis.dimension);
      const letter = coordinate && readProjectedAxis(coordinate);
      if (letter) {
        const values = await readCoordinate(coordinate, context);
        axis.reversed = values[0] > values[values.length - 1];
      }
      return letter;
    }),
  );
  const startsWithX = letters[0] ? letters[0] === 'x' : alongGrid && X_NAME.test(axes[0].dimension);
  const [rows, columns] = startsWithX ? [axes[1], axes[0]] : axes;
  const size = { rows: rows.size, columns: columns.size };
  const arrange = ([variable, values]: [Variable, Float64Array]): Float64Array => {
    const byRow = listVaryingDimensions(variable)[0] === rows.dimension;
    return new Float64Array(cellCount(size)).map((_, cell) => {
      const row = toStoredIndex(rows, Math.floor(cell / size.columns));
      const column = toStoredIndex(columns, cell % size.columns);
      return values[byRow ? row * size.columns + column : column * size.rows + row];
    });
  };
  const grid = { ...size, curvilinear: true, lon: arrange(lon), lat: arrange(lat), wraps: false };
  erasePlaceholders(grid);
  checkDegrees(grid.lon, lon[0], 'longitude');
  checkDegrees(grid.lat, lat[0], 'latitude');
  completePositions(grid, dataset.name, context);
  if (!(cellSizeKm(grid) > 0)) {
    throw new SeamendError(
      'invalid-axis',
      `In ${dataset.name}, ${lon[0].name} and ${lat[0].name} give most cells the same position.`,
    );
  }
  const start = (grid.rows >> 1) * grid.columns;
  const seam =
    cellDistanceKm(grid, start + grid.columns - 1, start) / cellDistanceKm(grid, start, start + 1);
  return { grid: { ...grid, wraps: grid.columns > 4 && seam > 0.5 && seam < 1.5 }, rows, columns };
}

function readProjectedAxis(coordinate: Variable): string | undefined {
  const named = /^projection_([xy])_coordinate$/.exec(readStandardName(coordinate))?.[1];
  return named ?? /^[xy]$/.exec(readTextAttribute(coordinate, 'axis')?.toLowerCase() ?? '')?.[0];
}

export const toStoredIndex = ({ size, reversed }: StoredAxis, index: number): number =>
  reversed ? size - 1 - index : index;
