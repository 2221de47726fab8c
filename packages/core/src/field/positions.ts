import { SeamendError } from '../contracts/errors.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import { sliceVariable, withVariables } from '../formats/derived-variables.ts';
import { cellCount, type Grid } from '../geo/grid.ts';
import { unwrapLon } from '../geo/sphere.ts';
import { readWhole } from './decoding.ts';
import { isPosition, listVaryingDimensions } from './find-axes.ts';

/** Joining files often repeats their 2-D longitudes and latitudes in every frame. One copy serves. */
export async function withFixedPositions(dataset: Dataset, context: OpenContext): Promise<Dataset> {
  const fixed: Variable[] = [];
  for (const variable of dataset.variables.values()) {
    const { name, dimensions, shape } = variable;
    if (shape.length !== 3 || listVaryingDimensions(variable).length !== 3 || !isPosition(variable))
      continue;
    // The corners of the cells have three dimensions too.
    if (shape[0] === 0 || /b(ou)?nds?|vert|corner/i.test(name)) continue;
    const [first, last] = [0, shape[0] - 1].map((start) =>
      sliceVariable(variable, dimensions[0], { start, count: 1 }),
    );
    const [early, late] = [await readWhole(first, context), await readWhole(last, context)];
    if (!early.some((value, i) => !Object.is(value, late[i]))) fixed.push(first);
  }
  return fixed.length > 0 ? withVariables(dataset, fixed) : dataset;
}

/**
 * Gives a position to each cell that lacks one, by continuing the rows and columns. A cell that
 * lacks both coordinates is marked as outside the grid. One that lacks a single coordinate is not,
 * since a fill value such as −1 also hides a real longitude.
 */
export function completePositions(grid: Grid, name: string, context: OpenContext): void {
  const { rows, columns, lon, lat } = grid;
  const countLacking = (): number => lon.filter((_, cell) => lacksPosition(grid, cell)).length;
  const lacking = countLacking();
  if (lacking === 0) return;
  const outside = Uint8Array.from(lon, (value, cell) =>
    Number(Number.isNaN(value) && Number.isNaN(lat[cell])),
  );
  const outsideCount = outside.reduce((sum, flag) => sum + flag, 0);

  for (let row = 0; row < rows; row++) completeLine(grid, row * columns, 1, columns);
  for (let column = 0; column < columns; column++) completeLine(grid, column, columns, rows);
  if (countLacking() > 0 || lat.some((value, cell) => !outside[cell] && Math.abs(value) > 90.001)) {
    throw new SeamendError(
      'invalid-axis',
      `In ${name}, ${lacking} of the ${cellCount(grid)} cells have no longitude or latitude, or share the same position, too many to infer from the others.`,
    );
  }
  if (outsideCount < lacking) {
    context.warn(
      'assumed-position',
      'Some cells have no longitude or latitude; theirs are inferred from the others.',
    );
  }
  if (outsideCount === 0) return;
  grid.outside = outside;
  lat.forEach((value, cell) => (lat[cell] = Math.max(-90, Math.min(90, value))));
  context.warn(
    'assumed-position',
    `${outsideCount} of the ${cellCount(grid)} cells have a placeholder or a missing value for their position, as in a model's blocks of land; they count as outside the grid.`,
  );
}

const lacksPosition = ({ lon, lat }: Grid, cell: number): boolean =>
  Number.isNaN(lon[cell] + lat[cell]);

/** Interpolates along one row or column, and extrapolates beyond its known ends. */
function completeLine(grid: Grid, start: number, step: number, length: number): void {
  const { lon, lat } = grid;
  const cells = Array.from({ length }, (_, i) => start + i * step);
  const known = cells.filter((cell) => !lacksPosition(grid, cell));
  if (known.length < 2) return;
  const last = known.length - 1;
  const unwrapped = known.map((cell) => lon[cell]);
  for (let i = 1; i <= last; i++) unwrapped[i] = unwrapLon(unwrapped[i], unwrapped[i - 1]);
  let next = 0;
  for (const cell of cells) {
    if (cell === known[next]) {
      next++;
      continue;
    }
    // Beyond an end, the slope is taken over as many cells as are extrapolated. That follows a
    // curved grid and does not magnify rounding errors.
    const from = Math.max(0, next - 1);
    const base = Math.min(last, Math.abs(cell - known[from]) / step);
    const to = next === 0 ? base : next > last ? last - base : next;
    const [a, b] = [known[from], known[to]];
    const share = (cell - a) / (b - a);
    lon[cell] = lon[a] + share * (unwrapped[to] - unwrapped[from]);
    lat[cell] = lat[a] + share * (lat[b] - lat[a]);
  }
}
