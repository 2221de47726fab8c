import { SeamendError } from '../contracts/errors.ts';
import type { NumericArray, OpenContext, Range, Variable } from '../formats/dataset.ts';
import { computeStrides } from '../formats/slices.ts';
import type { Grid } from '../geo/grid.ts';
import { toStoredIndex, type StoredAxis } from './read-grid.ts';

/** The layout tells what each dimension of a file's maps means. */
export interface MapLayout {
  rows: StoredAxis;
  columns: StoredAxis;
  timeDimension: string | undefined;
  /** Any other dimension that is longer than one is read at the index given here. */
  levels: ReadonlyMap<string, number>;
}

/** A window of a grid has two ranges of columns where it crosses a global grid's seam. */
export interface GridWindow {
  rows: Range;
  columns: Range[];
}

export const selectWholeGrid = ({ rows, columns }: Grid): GridWindow => ({
  rows: { start: 0, count: rows },
  columns: [{ start: 0, count: columns }],
});

/** Reads consecutive frames of one variable as decoded maps, oriented as the grid is. */
type MapReader = (frames: Range, window: GridWindow) => Promise<Float64Array[]>;

/** Returns whether a variable has one value for each cell, in each frame or for all frames. */
export function fitsLayout({ dimensions, shape }: Variable, layout: MapLayout): boolean {
  const horizontal = [layout.rows.dimension, layout.columns.dimension];
  const known = [...horizontal, layout.timeDimension, ...layout.levels.keys()];
  return (
    horizontal.every((name) => dimensions.includes(name)) &&
    dimensions.every((name, axis) => known.includes(name) || shape[axis] === 1)
  );
}

export function createMapReader(
  variable: Variable,
  decode: (stored: number) => number,
  layout: MapLayout,
  context: OpenContext,
): MapReader {
  if (!fitsLayout(variable, layout)) {
    throw new SeamendError(
      'unsupported-input',
      `Variable ${variable.name}(${variable.dimensions.join(', ')}) is not a map on the grid of the velocity.`,
    );
  }
  const { rows, columns, timeDimension, levels } = layout;
  const storedRange = (axis: StoredAxis, { start, count }: Range): Range => ({
    start: toStoredIndex(axis, axis.reversed ? start + count - 1 : start),
    count,
  });

  return async (frames, window) => {
    const width = window.columns.reduce((sum, part) => sum + part.count, 0);
    const height = window.rows.count;
    const maps = Array.from({ length: frames.count }, () => new Float64Array(width * height));
    let left = 0;
    for (const part of window.columns.flatMap((range) => splitAtSeam(columns, range))) {
      const ranges = variable.dimensions.map((name): Range => {
        if (name === rows.dimension) return storedRange(rows, window.rows);
        if (name === columns.dimension) return storedRange(columns, part);
        return name === timeDimension ? frames : { start: levels.get(name) ?? 0, count: 1 };
      });
      const stored = (await variable.read(ranges, context.signal)) as NumericArray;
      const strides = computeStrides(ranges.map((range) => range.count));
      const findStride = (name?: string): number =>
        strides.find((_, axis) => variable.dimensions[axis] === name) ?? 0;
      const [rowStride, columnStride] = [findStride(rows.dimension), findStride(columns.dimension)];
      const step = columns.reversed ? -columnStride : columnStride;
      const firstColumn = columns.reversed ? (part.count - 1) * columnStride : 0;

      maps.forEach((map, frame) => {
        const origin = frame * findStride(timeDimension) + firstColumn;
        for (let row = 0; row < height; row++) {
          let from = origin + (rows.reversed ? height - 1 - row : row) * rowStride;
          const start = row * width + left;
          for (let to = start; to < start + part.count; to++, from += step) {
            map[to] = decode(stored[from]);
          }
        }
      });
      left += part.count;
    }
    return maps;
  };
}

/** A range of the grid's columns is stored in two parts where the axis begins in the middle. */
function splitAtSeam({ first, size }: StoredAxis, { start, count }: Range): Range[] {
  const from = (start + first) % size;
  const parts = [
    { start: from, count: Math.min(count, size - from) },
    { start: 0, count: from + count - size },
  ];
  return parts.filter((part) => part.count > 0);
}
