import type { CurrentField } from '../field/current-field.ts';
import type { Frame } from '../field/frame.ts';
import { cellCount, cellIndex, cellLat, type Grid } from '../geo/grid.ts';
import { chooseProjection, projectPositions, type Pair } from './map-projection.ts';

/** Nearer the poles than this, longitude changes too fast to be followed on a rectilinear grid. */
const MAX_LATITUDE = 89;

/** Converts a field's frames to m/s along the axes of its projection, as x, y, x, y, … */
export function createVelocityProjector({
  grid,
  unit,
  alongGrid,
}: Pick<CurrentField, 'grid' | 'unit' | 'alongGrid'>): (frame: Frame) => Float64Array {
  const axes = grid.curvilinear ? computeComponentAxes(grid, alongGrid) : undefined;
  return ({ east, north }) => {
    const velocity = new Float64Array(2 * east.length);
    for (let cell = 0; cell < east.length; cell++) {
      const [u, v] = [east[cell] * unit.metresPerSecond, north[cell] * unit.metresPerSecond];
      if (axes) {
        velocity[2 * cell] = axes[4 * cell] * u + axes[4 * cell + 2] * v;
        velocity[2 * cell + 1] = axes[4 * cell + 1] * u + axes[4 * cell + 3] * v;
      } else {
        const isPolar = Math.abs(cellLat(grid, cell)) > MAX_LATITUDE;
        velocity[2 * cell] = isPolar ? NaN : u;
        velocity[2 * cell + 1] = isPolar ? NaN : v;
      }
    }
    return velocity;
  };
}

/** Computes, for each cell, the projected unit vectors along which its two components point. */
function computeComponentAxes(grid: Grid, alongGrid: boolean): Float64Array {
  const projection = chooseProjection(grid);
  const positions = alongGrid ? projectPositions(projection, grid) : undefined;
  const axes = new Float64Array(4 * cellCount(grid));
  for (let cell = 0; cell < cellCount(grid); cell++) {
    const [x, y] = positions
      ? computeGridDirection(grid, positions, cell, 0, 1)
      : projection.east(grid.lon[cell], grid.lat[cell]);
    const [rowX, rowY] = positions ? computeGridDirection(grid, positions, cell, 1, 0) : [-y, x];
    // A grid may be left-handed, with its y axis clockwise from its x axis.
    const handedness = Math.sign(x * rowY - y * rowX);
    axes.set([x, y, -handedness * y, handedness * x], 4 * cell);
  }
  return axes;
}

/**
 * Finds the direction in which the row or the column number grows, by a centred difference, or at
 * an edge by the one-sided difference of second order, 4x₁ − x₂ − 3x₀.
 */
function computeGridDirection(
  grid: Grid,
  positions: Float64Array,
  cell: number,
  up: number,
  right: number,
): Pair {
  const [row, column] = [Math.floor(cell / grid.columns), cell % grid.columns];
  const next = (steps: number): number => cellIndex(grid, row + steps * up, column + steps * right);
  const hasPosition = (other: number): boolean => other >= 0 && !grid.outside?.[other];
  // The inferred position of a cell outside the grid serves only where there is no other.
  const hasNeighbour = hasPosition(next(1)) || hasPosition(next(-1));
  const at = (steps: number): number =>
    hasNeighbour && !hasPosition(next(steps)) ? -1 : next(steps);
  const inward = at(1) < 0 ? -1 : 1;
  const [behind, ahead, beyond] = [at(-inward), at(inward), at(2 * inward)];
  const along = (axis: number): number => {
    const offset = (other: number): number =>
      positions[2 * other + axis] - positions[2 * cell + axis];
    if (behind >= 0) return offset(ahead) - offset(behind);
    return beyond >= 0 ? 4 * offset(ahead) - offset(beyond) : offset(ahead);
  };
  const [x, y] = [along(0), along(1)];
  const length = inward * Math.hypot(x, y);
  return [x / length, y / length];
}
