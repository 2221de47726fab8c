import { basename } from 'node:path';
import type { CellSeries } from '../../contracts/view.ts';
import type { SparseFrame } from '../../contracts/sparse-frame.ts';
import type { NumericArray, Range } from '../../formats/dataset.ts';
import { openNetcdf4 } from '../../formats/netcdf4/open-netcdf4.ts';
import { withOpenContext } from '../../formats/open-context.ts';
import type { Grid } from '../../geo/grid.ts';
import { LAYER_NAMES } from '../../restore/restored-frame.ts';
import { toSparseFrame } from './frame-view.ts';

type Shape = Pick<Grid, 'rows' | 'columns'>;

/** Reads the same part of the mask and then of each layer. */
export type SlabReader = (ranges: readonly Range[]) => Promise<NumericArray[]>;

/**
 * Opens a restored file. Its header is read only once, but the file is closed after each read,
 * since its folder may be renamed.
 */
export async function openResult(path: string): Promise<SlabReader> {
  const releases: (() => void | Promise<void>)[] = [];
  const { variables } = await withOpenContext({}, (context) =>
    openNetcdf4(path, basename(path), { ...context, defer: (release) => releases.push(release) }),
  );
  const wanted = ['mask', ...LAYER_NAMES].flatMap((name) => variables.get(name) ?? []);
  return async (ranges) => {
    try {
      const slabs: NumericArray[] = [];
      for (const variable of wanted) slabs.push((await variable.read(ranges)) as NumericArray);
      return slabs;
    } finally {
      for (const release of releases) await release();
    }
  };
}

export async function readResultFrame(
  readSlab: SlabReader,
  { rows, columns }: Shape,
  index: number,
): Promise<SparseFrame> {
  const [mask, ...layers] = await readSlab([
    { start: index, count: 1 },
    { start: 0, count: rows },
    { start: 0, count: columns },
  ]);
  return toSparseFrame(
    layers.map((layer) => Float64Array.from(layer)),
    mask,
  );
}

/** Reads one cell through time, rounded to single precision as the values of a frame are. */
export async function readResultSeries(
  readSlab: SlabReader,
  { columns }: Shape,
  cell: number,
  frames: Range,
): Promise<CellSeries['entries']> {
  const [masks, ...layers] = await readSlab([
    frames,
    { start: Math.floor(cell / columns), count: 1 },
    { start: cell % columns, count: 1 },
  ]);
  return Array.from(masks, (mask, i) => {
    const values = layers.map((layer) => (Number.isNaN(layer[i]) ? null : Math.fround(layer[i])));
    return values[0] === null ? null : { mask, values };
  });
}
