import { MASK } from '../../contracts/mask.ts';
import { parseOptions } from '../../contracts/option-table.ts';
import { subsetOptions } from '../../contracts/options.ts';
import { restoreOptions } from '../../restore/restore-options.ts';
import type { SparseFrame } from '../../contracts/sparse-frame.ts';
import { Warnings, type WarningSummary } from '../../contracts/warnings.ts';
import { extractField, type CurrentField } from '../../field/current-field.ts';
import { removeFills } from '../../field/earlier-fills.ts';
import { drawSampleFrames, chooseScanRanges } from '../../field/scan/sampling.ts';
import type { Series } from '../../field/series.ts';
import { subsetGrid } from '../../field/subset.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { cellCount } from '../../geo/grid.ts';
import { listCells, classifyCells, type DomainRule } from '../../restore/domain/classify-cells.ts';
import { buildDomainRule } from '../../restore/domain/domain-rule.ts';
import { memoiseLatest } from './memoise-latest.ts';

/** Finds the cells of a frame that some options would fill, if they include its time. */
export type Previewer = (
  index: number,
  options: unknown,
) => Promise<{ frame: SparseFrame | undefined } & WarningSummary>;

export function createPreviewer(series: Series, context: OpenContext): Previewer {
  const measurements = memoiseLatest<Uint32Array>();
  const rules = memoiseLatest<{ rule: DomainRule } & WarningSummary>();

  const previews = memoiseLatest<Awaited<ReturnType<Previewer>>>();

  const preview: Previewer = async (index, given) => {
    const options = parseOptions(restoreOptions, given);
    const warnings = new Warnings();
    const ownContext = { ...context, warn: warnings.warn };
    const field = extractField(removeFills(series, ownContext), options, ownContext);
    const start = field.times.indexOf(series.frames[index].time);
    if (start < 0) return { frame: undefined, ...warnings.summarise() };

    const { rule, ...ruleWarnings } = await rules(options, async () => {
      const counts = await measurements(subsetOptions.parse(options), () =>
        countMeasurements(field),
      );
      return {
        rule: await buildDomainRule(field.grid, counts, options, ownContext),
        ...warnings.summarise(),
      };
    });
    const [{ east }] = await field.read({ start, count: 1 });
    const mask = classifyCells(rule, east);

    const { rows, columns } = subsetGrid(series.grid, options, ownContext).window;
    const width = series.grid.columns;
    const cells = Uint32Array.from(listCells(mask, MASK.filled), (cell) => {
      const row = rows.start + Math.floor(cell / field.grid.columns);
      return row * width + ((columns[0].start + (cell % field.grid.columns)) % width);
    }).sort();
    const frame = { cells, mask: new Int8Array(cells.length).fill(MASK.filled), layers: [] };
    return { frame, ...ruleWarnings };
  };
  // A new window on the same frame needs no new preview.
  return (index, given) => previews([index, given], () => preview(index, given));
}

/** Counts as a restoration does, but reads only as much of a long series as a scan does. */
async function countMeasurements(field: CurrentField): Promise<Uint32Array> {
  const counts = new Uint32Array(cellCount(field.grid));
  for (const range of chooseScanRanges(field, drawSampleFrames(field))) {
    for (const { east } of await field.read(range)) {
      for (let cell = 0; cell < east.length; cell++) if (!Number.isNaN(east[cell])) counts[cell]++;
    }
  }
  return counts;
}
