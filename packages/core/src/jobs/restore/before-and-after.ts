import { MASK } from '../../contracts/mask.ts';
import type { CurrentField } from '../../field/current-field.ts';
import { computeGridBounds, columnDirection, cellLat, cellLon, type Grid } from '../../geo/grid.ts';
import { unwrapLon, RADIANS_PER_DEGREE } from '../../geo/sphere.ts';
import type { RestoredFrame } from '../../restore/restored-frame.ts';
import { interpolateViridis } from 'd3-scale-chromatic';
import { drawLegend, topOf } from '../png.ts';

export type DrawnField = Omit<CurrentField, 'read'>;

export interface Drawing {
  field: DrawnField;
  frame: RestoredFrame;
  time: string;
}

/** The longer side of a map, and the room round it, in pixels. */
const [SIDE, MARGIN] = [640, 64];
/** Along the longer side of the grid, at most this many cells are drawn, and this many arrows. */
const [MAX_CELLS, MAX_ARROWS] = [320, 32];
const [LAND_COLOUR, SEA_COLOUR] = ['#d9d2c3', '#f3f6f9'];

type Point = [x: number, y: number];

/** Two maps side by side, as SVG, with speed in colour and one legend. */
export function drawBeforeAndAfter(drawing: Drawing): string {
  const { field, frame, time } = drawing;
  const [east, north] = frame.layers;
  const speeds = east.map((u, cell) => Math.hypot(u, north[cell]));
  const top = topOf(speeds);
  const view = createMapView(field.grid);
  const { west, east: right, south, north: upper } = computeGridBounds(field.grid);
  const panels = ['Measured', 'Restored'].map((title, i) => {
    const isShown = (cell: number): boolean =>
      frame.mask[cell] === MASK.measured || (i === 1 && frame.mask[cell] === MASK.filled);
    return `<g transform="translate(${MARGIN + i * (view.width + 1.5 * MARGIN)} ${MARGIN})">
      <text y="-14" font-size="18">${title}, ${time.replace('T', ' ')} UTC</text>
      <svg width="${view.width}" height="${view.height}">
        <rect width="100%" height="100%" fill="${SEA_COLOUR}"/>
        ${drawCells(drawing, view, (cell) => (isShown(cell) ? interpolateViridis(speeds[cell] / top) : undefined))}
        ${drawArrows(drawing, view, isShown, top)}
      </svg>
      <text y="${view.height + 18}">${west.toFixed(2)}°E</text>
      <text x="${view.width}" y="${view.height + 18}" text-anchor="end">${right.toFixed(2)}°E</text>
      <text x="-6" y="12" text-anchor="end">${upper.toFixed(2)}°N</text>
      <text x="-6" y="${view.height}" text-anchor="end">${south.toFixed(2)}°N</text>
    </g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${2 * view.width + 3 * MARGIN}" height="${view.height + 2.5 * MARGIN}" font-size="13">
    ${panels.join('')}
    ${drawLegend(MARGIN, view.height + MARGIN + 40, `Speed (${field.unit.label})`, top)}
  </svg>`;
}

interface MapView {
  width: number;
  height: number;
  pointOf(row: number, column: number): Point;
}

/** An equirectangular map, true at its middle latitude, and never too thin for its labels. */
function createMapView(grid: Grid): MapView {
  const { west, east, south, north } = computeGridBounds(grid);
  const [midLon, midLat] = [(west + east) / 2, (south + north) / 2];
  const squeeze = Math.cos(midLat * RADIANS_PER_DEGREE);
  const scale = SIDE / Math.max((east - west) * squeeze, north - south);
  const width = Math.max(SIDE / 2, Math.round((east - west) * squeeze * scale));
  const height = Math.max(SIDE / 8, Math.round((north - south) * scale));
  return {
    width,
    height,
    pointOf(row, column) {
      const within = (index: number, count: number): number =>
        Math.max(0, Math.min(count - 1, index));
      const cell = within(row, grid.rows) * grid.columns + within(column, grid.columns);
      const x = (unwrapLon(cellLon(grid, cell), midLon) - midLon) * squeeze;
      return [width / 2 + x * scale, height / 2 - (cellLat(grid, cell) - midLat) * scale];
    },
  };
}

function* subsampleCells(
  { rows, columns }: Grid,
  most: number,
): Generator<[row: number, column: number, step: number]> {
  const step = Math.ceil(Math.max(rows, columns) / most);
  for (let row = 0; row < rows; row += step) {
    for (let column = 0; column < columns; column += step) yield [row, column, step];
  }
}

function drawCells(
  { field, frame }: Drawing,
  view: MapView,
  colourOf: (cell: number) => string | undefined,
): string {
  const shapes: string[] = [];
  for (const [row, column, step] of subsampleCells(field.grid, MAX_CELLS)) {
    const cell = row * field.grid.columns + column;
    const colour = frame.mask[cell] === MASK.land ? LAND_COLOUR : colourOf(cell);
    if (!colour) continue;
    const [x, y] = view.pointOf(row, column);
    const corners = [
      [-1, -1],
      [-1, 1],
      [1, 1],
      [1, -1],
    ].map(([up, right]) => {
      const [farX, farY] = view.pointOf(row + up * step, column + right * step);
      return `${(x + farX) / 2},${(y + farY) / 2}`;
    });
    shapes.push(`<polygon points="${corners.join(' ')}" fill="${colour}"/>`);
  }
  return `<g shape-rendering="crispEdges">${shapes.join('')}</g>`;
}

function drawArrows(
  { field, frame }: Drawing,
  view: MapView,
  isShown: (cell: number) => boolean,
  top: number,
): string {
  const arrows: string[] = [];
  for (const [row, column] of subsampleCells(field.grid, MAX_ARROWS)) {
    const cell = row * field.grid.columns + column;
    if (!isShown(cell)) continue;
    const [u, v] = [frame.layers[0][cell], frame.layers[1][cell]];
    const [cos, sin] = field.alongGrid ? columnDirection(field.grid, cell) : [1, 0];
    const degrees = -(Math.atan2(v, u) + Math.atan2(sin, cos)) / RADIANS_PER_DEGREE;
    const half = (0.6 * Math.min(1, Math.hypot(u, v) / top) * SIDE) / MAX_ARROWS + 1;
    const place = `translate(${view.pointOf(row, column).join(' ')}) rotate(${degrees})`;
    arrows.push(`<path transform="${place}" d="M${-half} 0H${half}m-3.5 -2.5l3.5 2.5l-3.5 2.5"/>`);
  }
  return `<g fill="none" stroke="white" stroke-width="1.2">${arrows.join('')}</g>`;
}
