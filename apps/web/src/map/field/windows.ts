import { MAX_WINDOW_CELLS, type Outline, type ViewWindow } from '@seamend/core/contracts';
import type { Position } from '../projection.ts';
import type { CellGrid } from './cell-grid.ts';

type Size = Pick<Outline, 'rows' | 'columns' | 'wraps'>;
type Span = [first: number, last: number];

/** Takes the whole grid, thinned as far as it must be. */
export const chooseOverviewWindow = ({ rows, columns }: Size): ViewWindow =>
  fitWindow([0, rows - 1], [0, columns - 1]);

/** Takes the part of a large grid that is in sight, with a margin, if that can be shown more finely. */
export function chooseCloseUpWindow(
  grid: Size,
  overview: CellGrid,
  visiblePoints: Position[],
): ViewWindow {
  const whole = chooseOverviewWindow(grid);
  if (whole.stride === 1) return whole;
  const points = visiblePoints
    .map((position) => overview.locate(position))
    .filter((point) => !!point);
  if (points.length === 0) return whole;

  const [middle] = points[points.length >> 1];
  const lap = grid.columns / whole.stride;
  const xs = points.map(([x]) => (grid.wraps ? x - lap * Math.round((x - middle) / lap) : x));
  const rows = clipSpan(padSpan(points.map(([, y]) => y * whole.stride)), grid.rows);
  let columns = padSpan(xs.map((x) => x * whole.stride));
  if (grid.wraps && columns[1] - columns[0] < grid.columns) {
    const shift = grid.columns * Math.floor(columns[0] / grid.columns);
    columns = [columns[0] - shift, columns[1] - shift];
  } else columns = grid.wraps ? [0, grid.columns - 1] : clipSpan(columns, grid.columns);

  const window = fitWindow(rows, columns);
  return window.rows > 1 && window.columns > 1 && window.stride < whole.stride ? window : whole;
}

/** Picks the cells of a refined result that are those of its input, within about the same window. */
export function unrefineWindow(window: ViewWindow, refinement: number): ViewWindow {
  const stride = refinement * Math.ceil(window.stride / refinement);
  const axis = (first: number, count: number): [number, number] => {
    const start = refinement * Math.floor(first / refinement);
    return [start, Math.floor((first + (count - 1) * window.stride - start) / stride) + 1];
  };
  const [[row, rows], [column, columns]] = [
    axis(window.row, window.rows),
    axis(window.column, window.columns),
  ];
  return { row, column, rows, columns, stride };
}

/** Widens a span and rounds it outward, so that a small move of the camera asks for nothing new. */
function padSpan(indices: number[]): Span {
  const [MARGIN, ROUNDING] = [0.15, 32];
  const [least, most] = [Math.min(...indices), Math.max(...indices)];
  const margin = MARGIN * (most - least);
  return [
    ROUNDING * Math.floor((least - margin) / ROUNDING),
    ROUNDING * Math.ceil((most + margin) / ROUNDING),
  ];
}

const clipSpan = ([first, last]: Span, length: number): Span => [
  Math.max(0, first),
  Math.min(length - 1, last),
];

function fitWindow([row, lastRow]: Span, [column, lastColumn]: Span): ViewWindow {
  for (let stride = 1; ; stride++) {
    const rows = Math.max(0, Math.floor((lastRow - row) / stride) + 1);
    const columns = Math.max(0, Math.floor((lastColumn - column) / stride) + 1);
    if (rows * columns <= MAX_WINDOW_CELLS) return { row, column, rows, columns, stride };
  }
}
