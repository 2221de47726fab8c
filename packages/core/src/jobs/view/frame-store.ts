/**
 * The frames of a job, on disk, readable while they are still being written. A folder holds:
 * - `outline.json`, and `positions.bin` with the longitudes and then the latitudes as float64;
 * - `frames.bin`, the encoded frames end to end;
 * - `index.bin`, three float64 for each frame: where it ends, its measured and its filled cells.
 * A frame's entry is appended after the frame, so whatever the index lists is whole.
 */
import { appendFile, mkdir, open, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SeamendError } from '../../contracts/errors.ts';
import { decodeFrame, encodeFrame, type SparseFrame } from '../../contracts/sparse-frame.ts';
import type { CellSeries, Outline } from '../../contracts/view.ts';
import type { Range } from '../../formats/dataset.ts';
import { cellCount, type Grid } from '../../geo/grid.ts';
import type { FrameSink } from '../../restore/restore-dataset.ts';
import { countsOf, entryOf, framesAround, sparseOf, type Viewable } from './viewable.ts';

const ENTRY_NUMBERS = 3;
/** The series of a cell reads no more than this, which takes a second or two. */
const MAX_SERIES_BYTES = 2 ** 31;

/** @param onStored Told how many frames can be read, each time that there are more. */
export async function createFrameStore(
  folder: string,
  grid: Grid,
  outline: Outline,
  onStored: (frames: number) => void,
): Promise<FrameSink> {
  await mkdir(folder);
  await writeFile(join(folder, 'outline.json'), JSON.stringify(outline));
  await writeFile(join(folder, 'positions.bin'), [grid.lon, grid.lat]);
  let [end, stored] = [0, 0];
  return {
    async add(frames) {
      const sparse = frames.map(({ layers, mask }) => sparseOf(layers, mask));
      const encoded = sparse.map(encodeFrame);
      const entries = sparse.flatMap((frame, i) => [
        (end += encoded[i].length),
        ...countsOf(frame),
      ]);
      await appendFile(join(folder, 'frames.bin'), Buffer.concat(encoded));
      await appendFile(join(folder, 'index.bin'), new Uint8Array(new Float64Array(entries).buffer));
      onStored((stored += frames.length));
    },
  };
}

export async function openFrameStore(folder: string): Promise<Viewable> {
  const outline = JSON.parse(await readFile(join(folder, 'outline.json'), 'utf8')) as Outline;
  const { rows, columns, curvilinear, wraps } = outline;
  const positions = await readNumbers(join(folder, 'positions.bin'));
  const split = curvilinear ? cellCount(outline) : columns;
  const [lon, lat] = [positions.subarray(0, split), positions.subarray(split)];

  let index: Float64Array = new Float64Array();
  const stored = (): number => Math.floor(index.length / ENTRY_NUMBERS);
  const endOf = (frame: number): number => (frame < 0 ? 0 : index[ENTRY_NUMBERS * frame]);
  const catchUp = async (frames = outline.times.length): Promise<void> => {
    if (stored() >= frames) return;
    const latest = await readNumbers(join(folder, 'index.bin'));
    if (latest.length > index.length) index = latest;
  };
  const readEach = async <Result>(
    { start, count }: Range,
    use: (frame: SparseFrame) => Result,
  ): Promise<Result[]> => {
    const file = await open(join(folder, 'frames.bin'));
    try {
      const results: Result[] = [];
      for (let frame = start; frame < start + count; frame++) {
        const bytes = new Uint8Array(endOf(frame) - endOf(frame - 1));
        const { bytesRead } = await file.read(bytes, 0, bytes.length, endOf(frame - 1));
        if (bytesRead < bytes.length) {
          throw new SeamendError(
            'damaged-input',
            'The stored frames are cut off; run the job again.',
          );
        }
        results.push(use(decodeFrame(bytes.buffer)));
      }
      return results;
    } finally {
      await file.close();
    }
  };

  return {
    outline,
    grid: { rows, columns, curvilinear, wraps, lon, lat },
    async frame(start) {
      await catchUp(start + 1);
      if (start >= stored()) throw new SeamendError('not-ready', 'That frame is not filled yet.');
      return (await readEach({ start, count: 1 }, (frame) => frame))[0];
    },
    async counts() {
      await catchUp();
      const column = (offset: number): (number | null)[] =>
        outline.times.map((_, i) => (i < stored() ? index[ENTRY_NUMBERS * i + offset] : null));
      return { measured: column(1), filled: column(2) };
    },
    async series(cell, around): Promise<Pick<CellSeries, 'start' | 'entries'>> {
      await catchUp();
      const affordable = (stored() * MAX_SERIES_BYTES) / endOf(stored() - 1);
      const range = framesAround(around, affordable, stored());
      return { start: range.start, entries: await readEach(range, (each) => entryOf(each, cell)) };
    },
  };
}

async function readNumbers(path: string): Promise<Float64Array> {
  const { buffer } = new Uint8Array(await readFile(path));
  return new Float64Array(buffer, 0, Math.floor(buffer.byteLength / 8));
}
