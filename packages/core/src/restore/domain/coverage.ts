import { splitIntoBlocks, type CurrentField } from '../../field/current-field.ts';
import { cellCount } from '../../geo/grid.ts';

/** One pass over a series finds where and when it has measurements. */
export interface DataCoverage {
  /** Each cell is measured in this many frames. */
  timesMeasured: Uint32Array;
  /** Each frame has this many measured cells. */
  cellsPerFrame: Uint32Array;
  /** These measured vectors are spread evenly over the series. */
  sample: [east: number, north: number][];
}

const MAX_SAMPLE = 8192;
/** Local files are read this many frames at a time. A server is asked for more, as it is slow. */
const LOCAL_FRAMES = 128;

export async function measureCoverage(
  field: CurrentField,
  report: (done: number) => void,
): Promise<DataCoverage> {
  const timesMeasured = new Uint32Array(cellCount(field.grid));
  const cellsPerFrame = new Uint32Array(field.times.length);
  let sample: DataCoverage['sample'] = [];
  let [every, skipped] = [1, 0];
  for (const range of splitIntoBlocks(field, field.remote ? undefined : LOCAL_FRAMES)) {
    report(range.start);
    for (const [i, { east, north }] of (await field.read(range)).entries()) {
      for (let cell = 0; cell < east.length; cell++) {
        if (Number.isNaN(east[cell])) continue;
        timesMeasured[cell]++;
        cellsPerFrame[range.start + i]++;
        if (++skipped < every) continue;
        skipped = 0;
        if (sample.push([east[cell], north[cell]]) < MAX_SAMPLE) continue;
        sample = sample.filter((_, k) => k % 2 === 0);
        // An odd stride does not keep landing on the same few columns.
        every = 2 * every + 1;
      }
    }
  }
  return { timesMeasured, cellsPerFrame, sample };
}
