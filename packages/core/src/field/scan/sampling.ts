import { mersenne } from 'pure-rand/generator/mersenne';
import type { Range } from '../../formats/dataset.ts';
import { cellCount } from '../../geo/grid.ts';
import { splitIntoBlocks, type CurrentField } from '../current-field.ts';

/** A scan reads every frame up to these sizes, which take a second or two. */
const WHOLE_SCAN = {
  local: { cells: 50_000_000, frames: Infinity },
  remote: { cells: 2_000_000, frames: 200 },
};
/** Of a larger local series, at most this many frames are read, evenly spread. */
const MAX_SPREAD_FRAMES = 200;

/**
 * Draws the frames from which the velocity's statistics are taken. They are drawn as restoreio
 * draws them (NumPy's legacy `randint`, seed 0), so that both give the same figures.
 */
export function drawSampleFrames({ grid, times, precision }: CurrentField): number[] {
  const mebibytes = (cellCount(grid) * (precision === 'float32' ? 4 : 8)) / 2 ** 20;
  const count = Math.min(times.length, mebibytes >= 10 ? 1 : mebibytes >= 1 ? 2 : 5);
  const largest = times.length - 2;
  if (largest <= 0) return [0];
  const bits = -1 >>> Math.clz32(largest);
  const generator = mersenne(0);
  const drawn: number[] = [];
  while (drawn.length < count) {
    const index = generator.next() & bits;
    if (index <= largest) drawn.push(index);
  }
  return drawn;
}

/** Chooses the frames that a scan reads: all if that is quick, and always those that were drawn. */
export function chooseScanRanges(field: CurrentField, drawn: readonly number[]): Range[] {
  const limit = WHOLE_SCAN[field.remote ? 'remote' : 'local'];
  const affordable = Math.min(limit.frames, Math.floor(limit.cells / cellCount(field.grid)));
  if (field.times.length <= affordable) return splitIntoBlocks(field);
  const count = field.remote ? 0 : Math.min(affordable, MAX_SPREAD_FRAMES);
  const spread = Array.from({ length: count }, (_, i) =>
    Math.floor((i * field.times.length) / count),
  );
  return [...new Set([...drawn, ...spread])]
    .sort((a, b) => a - b)
    .map((start) => ({ start, count: 1 }));
}
