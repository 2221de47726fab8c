import { toCellUnits } from '../field/cell-grid.ts';
import { findVelocity } from '../field/field.ts';
import type { Pixel, Projection } from '../projection.ts';
import { findCellAtPixel, type Pane } from './pixel-map.ts';

/** Arrows are at least this many pixels apart, and one of full speed is about as long. */
const SPACING = 22;
const MAX_SPACING = 44;
/** A spike's arrow is no longer than this many of full speed. */
const MAX_STRETCH = 2;
const HEAD = { length: 4.5, angle: 0.5 };

/** Puts an arrow on every so many cells, as the zoom allows. They stay put as the map moves. */
export function buildArrows(pane: Pane, projection: Projection, fullSpeed: number): Path2D {
  const { field } = pane;
  const { grid } = field;
  const path = new Path2D();
  const visibleCells = listVisibleCells(pane, projection);
  if (visibleCells.length === 0) return path;

  const [ex, nx, ey, ny] = grid.measureSteps(visibleCells[visibleCells.length >> 1]);
  const sides = [Math.hypot(ex, nx), Math.hypot(ey, ny)].map((m) => m / projection.metresPerPixel);
  const [across, up] = sides.map((side) => Math.ceil(SPACING / side));
  const fullLength = 0.85 * Math.min(MAX_SPACING, across * sides[0], up * sides[1]);
  const chosen = new Set(
    visibleCells.map((cell) => {
      const [x, y] = grid.toGridPoint(cell);
      return grid.findCell(across * Math.round(x / across), up * Math.round(y / up));
    }),
  );
  // Towards a pole or the Earth's edge cells crowd together, and only one in each square is kept.
  const taken = new Set<string>();
  for (const cell of [...chosen].sort((a, b) => a - b)) {
    if (cell < 0 || Number.isNaN(field.first[cell])) continue;
    const centre = projection.toPixel(grid.findCentre(cell));
    if (!centre || centre[0] < pane.left || centre[0] >= pane.right) continue;
    const square = centre.map((at) => Math.floor(at / (0.65 * SPACING))).join();
    if (taken.has(square)) continue;
    taken.add(square);

    const [east, north] = findVelocity(field, cell);
    const [dx, dy] = toCellUnits(grid.measureSteps(cell), east, north);
    const [x, y] = grid.toGridPoint(cell);
    const nudge = 0.05 / Math.hypot(dx, dy);
    if (!Number.isFinite(nudge)) continue;
    const ahead = projection.toPixel(grid.toPosition([x + nudge * dx, y + nudge * dy]));
    const length = fullLength * Math.min(MAX_STRETCH, Math.hypot(east, north) / fullSpeed);
    if (ahead)
      addArrow(path, centre, Math.atan2(ahead[1] - centre[1], ahead[0] - centre[0]), length);
  }
  return path;
}

function listVisibleCells(pane: Pane, { width, height }: Projection): number[] {
  const whole = { ...pane, left: 0, right: width };
  const cells: number[] = [];
  for (let y = 0; y < height; y += SPACING / 3) {
    for (let x = 0; x < width; x += SPACING / 3) cells.push(findCellAtPixel(whole, x, y));
  }
  return cells.filter((cell) => cell >= 0);
}

function addArrow(path: Path2D, [x, y]: Pixel, angle: number, length: number): void {
  const from = ([x0, y0]: Pixel, turn: number, reach: number): Pixel => [
    x0 + reach * Math.cos(angle + turn),
    y0 + reach * Math.sin(angle + turn),
  ];
  const tip = from([x, y], 0, length / 2);
  const head = Math.min(HEAD.length, 0.55 * length);
  path.moveTo(...from([x, y], 0, -length / 2));
  path.lineTo(...tip);
  path.moveTo(...from(tip, HEAD.angle, -head));
  path.lineTo(...tip);
  path.lineTo(...from(tip, -HEAD.angle, -head));
}
