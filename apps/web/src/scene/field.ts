import { MASK, type Outline, type SparseFrame } from '@seamend/core/contracts';
import { RADIANS, type Lattice } from './lattice.ts';

/** One frame spread out on its lattice. Every map is NaN where there is no value. */
export interface Field extends Pick<Outline, 'unit' | 'alongGrid'> {
  lattice: Lattice;
  /** The cells that have a value. */
  cells: Uint32Array;
  mask: Int8Array;
  /** The two components, as the file has them. */
  first: Float32Array;
  second: Float32Array;
  /** Their standard deviations, if there are any. */
  errors: Float32Array[];
}

export function fieldOf(
  frame: SparseFrame,
  lattice: Lattice,
  { unit, alongGrid }: Pick<Outline, 'unit' | 'alongGrid'>,
  keep: 'all' | 'measured' = 'all',
): Field {
  const size = lattice.rows * lattice.columns;
  const mask = new Int8Array(size).fill(MASK.outside);
  const maps = frame.layers.map(() => new Float32Array(size).fill(NaN));
  const cells = frame.cells.filter((cell, i) => {
    if (keep === 'measured' && frame.mask[i] !== MASK.measured) return false;
    mask[cell] = frame.mask[i];
    for (let layer = 0; layer < maps.length; layer++) maps[layer][cell] = frame.layers[layer][i];
    return true;
  });
  const [first, second, ...errors] = maps;
  return { lattice, cells, mask, first, second, errors, unit, alongGrid };
}

/** A map with a value for each cell that has a velocity. */
export function mapOf(field: Field, valueAt: (cell: number) => number): Float32Array {
  const map = new Float32Array(field.mask.length).fill(NaN);
  for (const cell of field.cells) map[cell] = valueAt(cell);
  return map;
}

/** Truly east and north, even where the components follow a model's grid. */
export function velocityAt(field: Field, cell: number): [east: number, north: number] {
  const [first, second] = [field.first[cell], field.second[cell]];
  if (!field.alongGrid) return [first, second];
  const [ex, nx, ey, ny] = field.lattice.stepsAt(cell);
  const [x, y] = [first / Math.hypot(ex, nx), second / Math.hypot(ey, ny)];
  return [x * ex + y * ey, x * nx + y * ny];
}

/**
 * The curl and the divergence at each cell, in 1/s. Velocities are differenced as vectors in space,
 * which allows for the curve of the Earth and of the grid. Beside a gap the difference is one-sided.
 */
export function gradientsOf(field: Field): (cell: number) => { curl: number; divergence: number } {
  const { lattice, unit } = field;
  const vectors = new Float32Array(3 * field.mask.length).fill(NaN);
  for (const cell of field.cells) {
    const [east, north] = velocityAt(field, cell);
    const [e, n] = axesAt(lattice, cell);
    for (let k = 0; k < 3; k++) {
      vectors[3 * cell + k] = unit.metresPerSecond * (east * e[k] + north * n[k]);
    }
  }
  return (cell) => {
    const [x, y] = lattice.spotOf(cell);
    const axes = axesAt(lattice, cell);
    const change = (dx: number, dy: number): number[] => {
      const [from, to] = [-1, 1]
        .map((side) => lattice.cellAt(x + side * dx, y + side * dy))
        .map((next) => (next < 0 || Number.isNaN(vectors[3 * next]) ? cell : next));
      const span = Number(from !== cell) + Number(to !== cell);
      return axes.map((axis) =>
        axis.reduce(
          (sum, part, k) => sum + (part * (vectors[3 * to + k] - vectors[3 * from + k])) / span,
          0,
        ),
      );
    };
    const [[ux, vx], [uy, vy]] = [change(1, 0), change(0, 1)];
    const [ex, nx, ey, ny] = lattice.stepsAt(cell);
    const area = ex * ny - ey * nx;
    return {
      curl: (ny * vx - nx * vy - (ex * uy - ey * ux)) / area,
      divergence: (ny * ux - nx * uy + (ex * vy - ey * vx)) / area,
    };
  };
}

/** The directions of east and north at a cell, in space. */
function axesAt(lattice: Lattice, cell: number): [east: number[], north: number[]] {
  const [lon, lat] = lattice.centreOf(cell);
  const [sin, cos] = [Math.sin(lon * RADIANS), Math.cos(lon * RADIANS)];
  const rise = Math.sin(lat * RADIANS);
  return [
    [-sin, cos, 0],
    [-rise * cos, -rise * sin, Math.cos(lat * RADIANS)],
  ];
}
