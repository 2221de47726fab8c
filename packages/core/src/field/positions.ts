import { SeamendError } from '../contracts/errors.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import { sectionOf, withVariables } from '../formats/views.ts';
import { cellCount, type Grid } from '../geo/grid.ts';
import { lonNear } from '../geo/sphere.ts';
import { readWhole } from './decoding.ts';
import { isPosition, spannedBy } from './find-axes.ts';

/** Joining files often repeats their 2-D longitudes and latitudes in every frame. One copy serves. */
export async function withFixedPositions(dataset: Dataset, context: OpenContext): Promise<Dataset> {
  const fixed: Variable[] = [];
  for (const variable of dataset.variables.values()) {
    const { name, dimensions, shape } = variable;
    if (shape.length !== 3 || spannedBy(variable).length !== 3 || !isPosition(variable)) continue;
    // The corners of the cells have three dimensions too.
    if (shape[0] === 0 || /b(ou)?nds?|vert|corner/i.test(name)) continue;
    const [first, last] = [0, shape[0] - 1].map((start) =>
      sectionOf(variable, dimensions[0], { start, count: 1 }),
    );
    const [early, late] = [await readWhole(first, context), await readWhole(last, context)];
    if (!early.some((value, i) => !Object.is(value, late[i]))) fixed.push(first);
  }
  return fixed.length > 0 ? withVariables(dataset, fixed) : dataset;
}

/** Gives a position to each cell that has none, as over land, by continuing the rows and columns. */
export function completePositions(grid: Grid, name: string, context: OpenContext): void {
  const { rows, columns, lon, lat } = grid;
  const lacks = (cell: number): boolean => Number.isNaN(lon[cell] + lat[cell]);
  const countLacking = (): number => lon.reduce((sum, _, cell) => sum + Number(lacks(cell)), 0);
  const lacking = countLacking();
  if (lacking === 0) return;

  const completeLine = (start: number, step: number, length: number): void => {
    const cells = Array.from({ length }, (_, i) => start + i * step);
    const known = cells.filter((cell) => !lacks(cell));
    if (known.length < 2) return;
    let next = 0;
    for (const cell of cells) {
      if (cell === known[next]) {
        next++;
        continue;
      }
      // Beyond the ends, the longest base gives the steadiest direction.
      const inside = next > 0 && next < known.length;
      const [a, b] = inside ? [known[next - 1], known[next]] : [known[0], known[known.length - 1]];
      const share = (cell - a) / (b - a);
      lon[cell] = lon[a] + share * (lonNear(lon[b], lon[a]) - lon[a]);
      lat[cell] = lat[a] + share * (lat[b] - lat[a]);
    }
  };
  for (let row = 0; row < rows; row++) completeLine(row * columns, 1, columns);
  for (let column = 0; column < columns; column++) completeLine(column, columns, rows);
  if (countLacking() > 0 || lat.some((value) => Math.abs(value) > 90.001)) {
    throw new SeamendError(
      'invalid-axis',
      `In ${name}, ${lacking} of the ${cellCount(grid)} cells have no longitude or latitude, too many to infer from the others.`,
    );
  }
  context.warn('Some cells have no longitude or latitude; theirs are inferred from the others.');
}
