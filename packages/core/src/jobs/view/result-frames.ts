import { basename } from 'node:path';
import type { CellSeries } from '../../contracts/view.ts';
import type { SparseFrame } from '../../contracts/sparse-frame.ts';
import type { NumericArray, Range } from '../../formats/dataset.ts';
import { openNetcdf4 } from '../../formats/netcdf4/open-netcdf4.ts';
import { withOpenContext } from '../../formats/open-context.ts';
import type { Grid } from '../../geo/grid.ts';
import { LAYER_NAMES } from '../../restore/restored-frame.ts';
import { sparseOf } from './viewable.ts';

type Shape = Pick<Grid, 'rows' | 'columns'>;

/**
 * Reads the mask and then each layer of a restored file. The file is closed again at once, since
 * its folder may be renamed or deleted.
 */
function readSlab(path: string, ranges: readonly Range[]): Promise<NumericArray[]> {
  return withOpenContext({}, async (context) => {
    const { variables } = await openNetcdf4(path, basename(path), context);
    const slabs: NumericArray[] = [];
    for (const variable of ['mask', ...LAYER_NAMES].flatMap((name) => variables.get(name) ?? [])) {
      slabs.push((await variable.read(ranges)) as NumericArray);
    }
    return slabs;
  });
}

export async function readResultFrame(
  path: string,
  { rows, columns }: Shape,
  index: number,
): Promise<SparseFrame> {
  const [mask, ...layers] = await readSlab(path, [
    { start: index, count: 1 },
    { start: 0, count: rows },
    { start: 0, count: columns },
  ]);
  return sparseOf(
    layers.map((layer) => Float64Array.from(layer)),
    mask,
  );
}

/** The values are in single precision, as those of a frame are. */
export async function readResultSeries(
  path: string,
  { columns }: Shape,
  cell: number,
  frames: Range,
): Promise<CellSeries['entries']> {
  const [masks, ...layers] = await readSlab(path, [
    frames,
    { start: Math.floor(cell / columns), count: 1 },
    { start: cell % columns, count: 1 },
  ]);
  return Array.from(masks, (mask, i) => {
    const values = layers.map((layer) => (Number.isNaN(layer[i]) ? null : Math.fround(layer[i])));
    return values[0] === null ? null : { mask, values };
  });
}
