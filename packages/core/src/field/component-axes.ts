import type { ReadOptions } from '../contracts/options.ts';
import type { OpenContext, Variable } from '../formats/dataset.ts';
import { cellCount, columnDirection, cellLat, type Grid } from '../geo/grid.ts';
import { RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { readStandardName, readTextAttribute } from './attributes.ts';

type Axes = NonNullable<ReadOptions['currentAxes']>;

/** On a grid that is turned less than this, in degrees, the two readings differ by under 1%. */
const NEGLIGIBLE_TURN = 0.5;
/** About this many cells are enough to tell how far a grid is turned. */
const SAMPLED_CELLS = 2000;

/** What a file says of a component. "Zonal" says nothing: NEMO calls its grid's x axis so. */
export function readStatedAxes(east: Variable): Axes | undefined {
  const standardName = readStandardName(east);
  if (/(^|_)[xy]_|^grid_/.test(standardName)) return 'grid';
  const meaning = `${standardName} ${east.name} ${readTextAttribute(east, 'long_name') ?? ''}`;
  if (/east/i.test(meaning)) return 'earth';
  return /momentum|\bx[- _]|\bxi?\b|\bi-axis/i.test(meaning) ? 'grid' : undefined;
}

/**
 * Whether the components follow the columns and rows of a curvilinear grid.
 * @param chosen What the user says, which overrules the file.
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
    const way = stated === 'grid' ? 'along the grid' : 'east';
    context.warn(
      'option-adjusted',
      `The file says that ${east.name} points ${way}, but {option:currentAxes} ${chosen} overrules it.`,
    );
  }
  const axes = chosen ?? stated;
  if (axes === 'grid') {
    context.warn(
      'components-follow-grid',
      'The components follow the grid, not east and north; a restored file keeps them so, and particles move by their rotated values.',
    );
  }
  const turn = axes ? 0 : measureTurn(grid);
  if (turn > NEGLIGIBLE_TURN) {
    context.warn(
      'assumed-direction',
      `${east.name} does not say whether it points east or along the grid, which is turned by up to ${Math.round(turn)}°; east is assumed, unless {option:currentAxes} grid says otherwise.`,
    );
  }
  return axes === 'grid';
}

/** The largest angle between a grid's x axis and east, in degrees; 180 if its rows run south. */
function measureTurn(grid: Grid): number {
  const cells = cellCount(grid) - grid.columns;
  let largest = 0;
  for (let cell = 0; cell < cells; cell += Math.ceil(cells / SAMPLED_CELLS)) {
    if (grid.outside?.[cell]) continue;
    const [cos, sin] = columnDirection(grid, cell);
    const turn = Math.abs(Math.atan2(sin, cos)) / RADIANS_PER_DEGREE;
    const runsSouth = turn < 45 && cellLat(grid, cell + grid.columns) < cellLat(grid, cell);
    largest = Math.max(largest, runsSouth ? 180 : turn);
  }
  return largest;
}
