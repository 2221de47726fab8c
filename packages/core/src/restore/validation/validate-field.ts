import { SeamendError } from '../../contracts/errors.ts';
import { MASK } from '../../contracts/mask.ts';
import {
  splitIntoBlocks,
  noMeasurementsError,
  type CurrentField,
} from '../../field/current-field.ts';
import type { Frame } from '../../field/frame.ts';
import { formatTimestamp } from '../../field/timestamp.ts';
import { cellCount } from '../../geo/grid.ts';
import { Random } from '../../numerics/random.ts';
import { sum } from '../../numerics/statistics.ts';
import { measureCoverage } from '../domain/coverage.ts';
import { buildDomainRule } from '../domain/domain-rule.ts';
import { fillField, type FillRun } from '../fill-field.ts';
import { METHOD_NAMES } from '../methods/index.ts';
import type { RestoreOptions } from '../restore-options.ts';
import { chooseHiddenCells } from './hidden-cells.ts';
import { binByPosition, scoreMethod, type HiddenCell } from './scores.ts';
import type { ValidationReport } from './validation-report.ts';

/** The frames are held in memory, so of a long series only the middle is used. */
const [MAX_FRAMES, MAX_CELLS] = [360, 12_000_000];

/** Hides some measurements, fills them by each method, and compares. */
export async function validateField(
  whole: CurrentField,
  options: RestoreOptions,
  run: FillRun,
): Promise<ValidationReport> {
  const { context } = run;
  const { frames, field } = await readMiddleFrames(whole);
  await context.files.finishReading();
  const { timesMeasured, cellsPerFrame, sample } = await measureCoverage(field, () =>
    context.signal?.throwIfAborted(),
  );
  if (sample.length === 0) throw noMeasurementsError(field, run.warnings);
  const domain = await buildDomainRule(field.grid, timesMeasured, options, context);
  const hidden = chooseHiddenCells(frames, domain, new Random(options.seed), context).map(
    (cells, index) =>
      Array.from(cells, (cell): HiddenCell => {
        const { east, north } = frames[index];
        const measured = [east[cell], north[cell]];
        east[cell] = north[cell] = NaN;
        return { cell, measured, filled: {} };
      }),
  );
  const tooFew = new SeamendError(
    'no-data',
    `${field.origin.dataset.name} has too few measured cells to hide some and fill them from the rest.`,
  );
  if (hidden.flat().length === 0) throw tooFew;

  // Warnings about the thinned data would mislead.
  const quiet = { ...context, warn: () => undefined };
  for (const [turn, method] of METHOD_NAMES.entries()) {
    const report: FillRun['report'] = (stage, done, total) => {
      if (stage === 'filling') run.report(stage, turn * total + done, METHOD_NAMES.length * total);
      else if (turn === 0) run.report(stage, done, total);
    };
    let index = 0;
    const quietRun = { ...run, context: quiet, report };
    const filling = await fillField(field, { ...options, method }, quietRun);
    for await (const block of filling.frames) {
      for (const { mask, layers } of block) {
        for (const { cell, filled } of hidden[index++]) {
          if (mask[cell] === MASK.filled) filled[method] = layers.map((layer) => layer[cell]);
        }
      }
    }
  }

  const scored = hidden
    .flat()
    .filter(({ filled }) => METHOD_NAMES.every((method) => filled[method]));
  if (scored.length === 0) throw tooFew;
  const { map, groups } = binByPosition(field.grid, scored);
  const formatTime = (index: number): string =>
    formatTimestamp(field.times[index], field.timeScale.calendar);
  return {
    version: 1,
    unit: field.unit.label,
    frames: frames.length,
    firstTime: formatTime(0),
    lastTime: formatTime(frames.length - 1),
    measuredCells: sum(cellsPerFrame),
    hiddenCells: hidden.flat().length,
    scoredCells: scored.length,
    methods: METHOD_NAMES.map((method) => scoreMethod(method, scored, groups)),
    map,
    ...run.warnings.summarise(),
  };
}

/** Returns the frames in memory, and a field that reads copies of them, with any later changes. */
async function readMiddleFrames(
  whole: CurrentField,
): Promise<{ frames: Frame[]; field: CurrentField }> {
  const most = Math.max(1, Math.min(MAX_FRAMES, Math.floor(MAX_CELLS / cellCount(whole.grid))));
  const first = Math.max(0, (whole.times.length - most) >> 1);
  const times = whole.times.slice(first, first + most);
  const frames: Frame[] = [];
  for (const { start, count } of splitIntoBlocks({ grid: whole.grid, times })) {
    frames.push(...(await whole.read({ start: first + start, count })));
  }
  const read: CurrentField['read'] = ({ start, count }) =>
    Promise.resolve(structuredClone(frames.slice(start, start + count)));
  return { frames, field: { ...whole, times, read } };
}
