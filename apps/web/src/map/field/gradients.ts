import { RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import type { CellGrid } from './cell-grid.ts';
import { findVelocity, mapCells, type Field } from './field.ts';

/**
 * Computes the curl or the divergence in 1/s. Velocities are differenced as vectors in space, which
 * allows for the curve of the Earth and of the grid. Beside a gap the difference is one-sided.
 */
export function computeGradient(field: Field, part: 'curl' | 'divergence'): Float32Array {
  const { grid, first, unit } = field;
  const { columns, rows } = grid;
  const axes = computeLocalAxes(grid);
  const vectors = new Float64Array(3 * first.length);
  for (const cell of field.cells) {
    const [east, north] = findVelocity(field, cell);
    for (let k = 0; k < 3; k++) {
      vectors[3 * cell + k] = east * axes[6 * cell + k] + north * axes[6 * cell + 3 + k];
    }
  }

  /** Returns the change in a step of the eastward (0) or northward (1) velocity, or NaN if alone. */
  const change = (
    cell: number,
    side: number,
    at: number,
    length: number,
    stride: number,
  ): number => {
    const from = at > 0 && !Number.isNaN(first[cell - stride]) ? cell - stride : cell;
    const to = at < length - 1 && !Number.isNaN(first[cell + stride]) ? cell + stride : cell;
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      sum += axes[6 * cell + 3 * side + k] * (vectors[3 * to + k] - vectors[3 * from + k]);
    }
    return (sum * stride) / (to - from);
  };

  return mapCells(field, (cell) => {
    const x = cell % columns;
    const y = (cell - x) / columns;
    const ux = change(cell, 0, x, columns, 1);
    const vx = change(cell, 1, x, columns, 1);
    const uy = change(cell, 0, y, rows, columns);
    const vy = change(cell, 1, y, rows, columns);
    const [ex, nx, ey, ny] = grid.measureSteps(cell);
    const sum =
      part === 'curl'
        ? ny * vx - nx * vy - ex * uy + ey * ux
        : ny * ux - nx * uy + ex * vy - ey * vx;
    return (unit.metresPerSecond * sum) / (ex * ny - ey * nx);
  });
}

const knownAxes = new WeakMap<CellGrid, Float64Array>();

/** Returns, for each cell, the Earth-centred x, y and z of its east, and then of its north. */
function computeLocalAxes(grid: CellGrid): Float64Array {
  const known = knownAxes.get(grid);
  if (known) return known;
  const axes = new Float64Array(6 * grid.rows * grid.columns);
  for (let at = 0; at < axes.length; at += 6) {
    const [lon, lat] = grid.findCentre(at / 6);
    axes[at] = -Math.sin(lon * RADIANS_PER_DEGREE);
    axes[at + 1] = Math.cos(lon * RADIANS_PER_DEGREE);
    axes[at + 3] = -Math.sin(lat * RADIANS_PER_DEGREE) * axes[at + 1];
    axes[at + 4] = Math.sin(lat * RADIANS_PER_DEGREE) * axes[at];
    axes[at + 5] = Math.cos(lat * RADIANS_PER_DEGREE);
  }
  knownAxes.set(grid, axes);
  return axes;
}
