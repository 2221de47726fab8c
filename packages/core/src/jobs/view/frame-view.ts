import { MASK } from '../../contracts/mask.ts';
import type { SparseFrame } from '../../contracts/sparse-frame.ts';
import type { CellSeries, FrameCounts, Outline } from '../../contracts/view.ts';
import type { CurrentField } from '../../field/current-field.ts';
import { formatTimestamp } from '../../field/timestamp.ts';
import type { Grid } from '../../geo/grid.ts';

/** A view reads the frames of a series in any order, for display. */
export interface FrameView {
  outline: Outline;
  grid: Grid;
  frame(index: number): Promise<SparseFrame>;
  counts(): Promise<FrameCounts>;
  /** Reads a cell in every frame or, if that would be slow, in the frames around one of them. */
  series(cell: number, around: number): Promise<Pick<CellSeries, 'start' | 'entries'>>;
}

export function outlineField(
  { grid, times, timeScale, unit, alongGrid }: Omit<CurrentField, 'read'>,
  result: Pick<Outline, 'restored' | 'refinement'>,
): Outline {
  const { rows, columns, curvilinear, wraps } = grid;
  return {
    ...result,
    rows,
    columns,
    curvilinear,
    wraps,
    alongGrid,
    unit,
    times: Array.from(times, (time) => formatTimestamp(time, timeScale.calendar)),
    instants: Array.from(times),
  };
}

/** Keeps the cells that have a velocity. Without a mask they all count as measured. */
export function toSparseFrame(
  layers: readonly Float64Array[],
  mask?: ArrayLike<number>,
): SparseFrame {
  const [east] = layers;
  const found = new Uint32Array(east.length);
  let count = 0;
  for (let cell = 0; cell < east.length; cell++) {
    if (!Number.isNaN(east[cell])) found[count++] = cell;
  }
  const cells = found.slice(0, count);
  return {
    cells,
    mask: mask ? pickValues(Int8Array, mask, cells) : new Int8Array(count).fill(MASK.measured),
    layers: layers.map((layer) => pickValues(Float32Array, layer, cells)),
  };
}

export function pickValues<Values extends Int8Array | Float32Array>(
  Type: new (length: number) => Values,
  values: ArrayLike<number>,
  indices: ArrayLike<number>,
): Values {
  const result = new Type(indices.length);
  for (let i = 0; i < indices.length; i++) result[i] = values[indices[i]];
  return result;
}

export function countCellKinds({ mask }: SparseFrame): [measured: number, filled: number] {
  let filled = 0;
  for (let i = 0; i < mask.length; i++) if (mask[i] === MASK.filled) filled++;
  return [mask.length - filled, filled];
}

/** Finds one cell of a frame by bisection. */
export function findCellEntry(
  { cells, mask, layers }: SparseFrame,
  cell: number,
): CellSeries['entries'][number] {
  let [low, high] = [0, cells.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (cells[middle] < cell) low = middle + 1;
    else high = middle;
  }
  if (cells[low] !== cell) return null;
  return {
    mask: mask[low],
    values: layers.map((each) => (Number.isNaN(each[low]) ? null : each[low])),
  };
}

/**
 * Chooses at most `maxCount` of `total` frames, as nearly centred on one of them as the ends allow.
 */
export function centreFrameRange(
  around: number,
  maxCount: number,
  total: number,
): { start: number; count: number } {
  const count = Math.min(total, Math.max(1, Math.floor(maxCount)));
  return { start: Math.max(0, Math.min(around - (count >> 1), total - count)), count };
}
