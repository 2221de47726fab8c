import type { SparseFrame } from '../../contracts/sparse-frame.ts';
import type { CellSeries, FrameCounts } from '../../contracts/view.ts';
import { extractField } from '../../field/current-field.ts';
import { createDecoder } from '../../field/decoding.ts';
import { createMapReader, type GridWindow } from '../../field/map-reader.ts';
import type { SeriesFile } from '../../field/series-file.ts';
import { findFillMask } from '../../field/earlier-fills.ts';
import { drawSampleFrames, chooseScanRanges } from '../../field/scan/sampling.ts';
import type { Series } from '../../field/series.ts';
import { readAttributeText, type OpenContext, type Range } from '../../formats/dataset.ts';
import { cellCount } from '../../geo/grid.ts';
import { memoiseLatest } from './memoise-latest.ts';
import {
  countCellKinds,
  findCellEntry,
  centreFrameRange,
  outlineField,
  toSparseFrame,
  type FrameView,
} from './frame-view.ts';

/** The series of a cell reads no more than this, since a chunk or a request holds many cells. */
const MAX_SERIES = {
  local: { frames: 20_000, cells: 500_000_000 },
  remote: { frames: 500, cells: Infinity },
};

/** Views an input where it lies. An earlier output of Seamend shows its mask and its errors too. */
export function createInputView(series: Series, context: OpenContext): FrameView {
  const { grid, files: members, frames } = series;
  const field = extractField(series, {}, context);
  const restored = members.some(findFillMask);
  const lastFrame = memoiseLatest<SparseFrame>();
  const whole = { rows: makeRange(0, grid.rows), columns: [makeRange(0, grid.columns)] };

  const read = async ({ start, count }: Range, window: GridWindow): Promise<SparseFrame[]> => {
    const result: SparseFrame[] = [];
    while (result.length < count) {
      const [{ file: member, index }, ...rest] = frames.slice(start + result.length, start + count);
      const consecutive = rest.findIndex(
        (next, i) => next.file !== member || next.index !== index + 1 + i,
      );
      const range = makeRange(index, 1 + (consecutive < 0 ? rest.length : consecutive));
      const extras: Float64Array[][] = [];
      const mask = findFillMask(member);
      const statedErrors = ['east_err', 'north_err'].map((name) =>
        member.dataset.variables.get(name),
      );
      for (const variable of mask ? [mask, ...statedErrors] : []) {
        if (!variable) break;
        const { decode } = createDecoder(variable, context);
        extras.push(await createMapReader(variable, decode, member.layout, context)(range, window));
      }
      for (const [i, { east, north }] of (await member.velocity.read(range, window)).entries()) {
        const errors = extras.length === 3 ? [extras[1][i], extras[2][i]] : [];
        result.push(toSparseFrame([east, north, ...errors], extras.at(0)?.[i]));
      }
    }
    return result;
  };

  return {
    grid,
    outline: outlineField(field, {
      restored,
      refinement: restored ? readRefinement(members[0]) : 1,
    }),
    frame: (index) => lastFrame(index, async () => (await read(makeRange(index, 1), whole))[0]),
    async counts(): Promise<FrameCounts> {
      const [measured, filled] = [0, 1].map(() => frames.map((): number | null => null));
      for (const range of chooseScanRanges(field, drawSampleFrames(field))) {
        for (const [i, frame] of (await read(range, whole)).entries()) {
          [measured[range.start + i], filled[range.start + i]] = countCellKinds(frame);
        }
      }
      return { measured, filled };
    },
    async series(cell, around): Promise<Pick<CellSeries, 'start' | 'entries'>> {
      const limit = MAX_SERIES[field.remote ? 'remote' : 'local'];
      const most = Math.min(limit.frames, limit.cells / cellCount(grid));
      const range = centreFrameRange(around, most, frames.length);
      const rows = makeRange(Math.floor(cell / grid.columns), 1);
      const cells = await read(range, { rows, columns: [makeRange(cell % grid.columns, 1)] });
      return { start: range.start, entries: cells.map((frame) => findCellEntry(frame, 0)) };
    },
  };
}

const makeRange = (start: number, count: number): Range => ({ start, count });

function readRefinement({ dataset }: SeriesFile): number {
  const options = readAttributeText(dataset.attributes, 'seamend_options') ?? '';
  return Number(/"refineGrid":([1-9]\d?)\b/.exec(options)?.[1] ?? 1);
}
