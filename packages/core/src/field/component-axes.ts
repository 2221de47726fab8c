import type { ReadOptions } from '../contracts/options.ts';
import type { OpenContext, Variable } from '../formats/dataset.ts';
import { cellCount, cellLat, columnDirection, type Grid } from '../geo/grid.ts';
import { RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { readStandardName, readTextAttribute } from './attributes.ts';

type Axes = NonNullable<ReadOptions['currentAxes']>;

/** On a grid that is rotated by fewer degrees than this, the two readings differ by under 1%. */
const NEGLIGIBLE_ROTATION = 0.5;
/** About this many cells are enough to tell how far a grid is rotated. */
const SAMPLED_CELLS = 2000;

/** Reads which way a component points. "Zonal" says nothing, since NEMO calls its x axis so. */
export function readStatedAxes(east: Variable): Axes | undefined {
  const standardName = readStandardName(east);
  if (/(^|_)[xy]_|^grid_/.test(standardName)) return 'grid';
  const meaning = `${standardName} ${east.name} ${readTextAttribute(east, 'long_name') ?? ''}`;
  if (/east/i.test(meaning)) return 'earth';
  return /momentum|\bx[- _]|\bxi?\b|\bi-axis/i.test(meaning) ? 'grid' : undefined;
}

/**
 * Returns whether the components follow the columns and rows of a curvilinear grid.
 * @param chosen The user's choice overrules the file.
 */
export function followsGrid(
  east: Variable,
  grid: Grid,
  chosen: Axes | undefined,
  context: OpenContext,
): boolean {
  if (!grid.curvilinear) return false;
  const stated = readStatedAxes(east);
  if (chosen && stated && chosen !== stated) {
    const direction = stated === 'grid' ? 'along the grid' : 'east';
    context.warn(
      'option-adjusted',
      `The file says that ${east.name} points ${direction}, but {option:currentAxes} ${chosen} overrules it.`,
    );
  }
  const axes = chosen ?? stated;
  if (axes === 'grid') {
    context.warn(
      'components-follow-grid',
      'The components follow the grid, not east and north; a restored file keeps them so, and particles move by their rotated values.',
    );
  }
  const rotation = axes ? 0 : measureRotation(grid);
  if (rotation > NEGLIGIBLE_ROTATION) {
    context.warn(
      'assumed-direction',
      `${east.name} does not say whether it points east or along the grid, which is turned by up to ${Math.round(rotation)}°; east is assumed, unless {option:currentAxes} grid says otherwise.`,
    );
  }
  return axes === 'grid';
}

/** Returns the largest angle in degrees from east to the x axis, or 180 if the rows run south. */
function measureRotation(grid: Grid): number {
  const cells = cellCount(grid) - grid.columns;
  let largest = 0;
  for (let cell = 0; cell < cells; cell += Math.ceil(cells / SAMPLED_CELLS)) {
    if (grid.outside?.[cell]) continue;
    const [cos, sin] = columnDirection(grid, cell);
    const rotation = Math.abs(Math.atan2(sin, cos)) / RADIANS_PER_DEGREE;
    const runsSouth = rotation < 45 && cellLat(grid, cell + grid.columns) < cellLat(grid, cell);
    largest = Math.max(largest, runsSouth ? 180 : rotation);
  }
  return largest;
}
