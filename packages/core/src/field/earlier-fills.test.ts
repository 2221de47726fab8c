import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { withOpenContext } from '../formats/open-context.ts';
import { openSource } from '../formats/source/open-source.ts';
import { restore, scan, trace, validate } from '../index.ts';
import { createInputView } from '../jobs/view/input-view.ts';
import { createPreviewer } from '../jobs/view/preview.ts';
import { writeClassic, type DatasetSpec } from '../testing/dataset-spec.ts';
import { scratchFolder } from '../testing/environment.ts';
import { catchRefusal, writeTestFolder } from '../testing/reading.ts';
import { disc, makeSquareGrid, readAll, seriesSpec, steps } from '../testing/restorations.ts';
import { openSeries } from './series.ts';

const folder = scratchFolder();
const ONE_THREAD = { threads: 1 };
const OPTIONS = { land: 'off' } as const;
/** A disc of radius 3 holds 29 of the 16 × 16 cells. */
const [CELLS, GAP_CELLS, FRAMES] = [256, 29, 6];
const hours = (first: number, count = FRAMES, step = 1) =>
  seriesSpec(
    makeSquareGrid(16, 16),
    steps(count, first, step),
    (x, y, hour) => [0.3 * Math.sin(x / 4 + hour / 3), y / 60],
    disc(8, 8, 3),
  );
const [original, first] = [join(folder, 'original.nc'), join(folder, 'first.nc')];
let firstValues: Record<string, number[]>;
beforeAll(async () => {
  await restore(writeClassic(original, hours(0)), first, OPTIONS, ONE_THREAD);
  firstValues = (await readAll(first)).values;
});

let count = 0;
async function again(input: string | string[], options = {}) {
  const output = join(folder, `again-${++count}.nc`);
  const summary = await restore(input, output, { ...OPTIONS, ...options }, ONE_THREAD);
  return { ...summary, ...(await readAll(output)) };
}

/** Copies the first output as another tool would, without Seamend's global attributes. */
function resaved(mask: DatasetSpec['variables'], attributes = {}): string {
  const spec = hours(0);
  spec.variables.u.values = firstValues.east_vel;
  spec.variables.v.values = firstValues.north_vel;
  const variables = { ...spec.variables, ...mask };
  return writeClassic(join(folder, `resaved-${++count}.nc`), { ...spec, variables, attributes });
}
const maskWith = (attributes: Record<string, string>) => ({
  dimensions: ['time', 'lat', 'lon'],
  values: firstValues.mask,
  attributes,
});

describe('an earlier output', () => {
  it('gives the same restoration as its original, and the run says why', async () => {
    const { values, warnings, filledCells } = await again(first);
    expect(filledCells).toBe(FRAMES * GAP_CELLS);
    expect(values).toEqual(firstValues);
    expect(warnings).toEqual([expect.stringMatching(/gaps again, not measurements, in first\.nc/)]);
  });

  it('is validated on its measurements alone', async () => {
    const { warnings, warningReports, ...report } = await validate(first, OPTIONS, ONE_THREAD);
    expect(report.measuredCells).toBe(FRAMES * (CELLS - GAP_CELLS));
    expect(await validate(original, OPTIONS, ONE_THREAD)).toMatchObject(report);
    expect(warnings.join()).toMatch(/gaps again/);
    expect(warningReports.map(({ code }) => code)).toContain('earlier-restoration');
  });

  it('is scanned, previewed and shown with its fills apart', async () => {
    expect((await scan(first)).Coverage.MeasuredCells).toEqual(
      Array(FRAMES).fill(CELLS - GAP_CELLS),
    );
    const later = writeClassic(join(folder, 'later.nc'), hours(FRAMES, 1));
    await withOpenContext({}, async (context) => {
      const datasets = await openSource([first, later], context);
      const series = await openSeries(datasets, { qualityFlags: false }, context);
      const { frame } = await createPreviewer(series, context)(0, OPTIONS);
      expect(frame?.cells).toHaveLength(GAP_CELLS);
      const { measured, filled } = await createInputView(series, context).counts();
      expect(measured).toEqual(Array(FRAMES + 1).fill(CELLS - GAP_CELLS));
      expect(filled).toEqual([...Array(FRAMES).fill(GAP_CELLS), 0]);
    });
  });

  it('tells a trace of its fills, even when an original follows it', async () => {
    const later = writeClassic(join(folder, 'next.nc'), hours(FRAMES, 1));
    const options = { points: '-149.84,0', hours: 1 };
    const { filledShare } = await trace([first, later], join(folder, 'p.nc'), options, ONE_THREAD);
    expect(filledShare).toBe(1);
  });

  it.each(['a.nc', 'z.nc'])('is left out of the folder of its original, as %s', async (name) => {
    const own = writeTestFolder(folder, { 'm.nc': hours(0) });
    // This output has another grid, so it could not even be joined to the original.
    await restore(own, join(own, name), { ...OPTIONS, refineGrid: 2 }, ONE_THREAD);
    const { values, warnings, dataset } = await again(own);
    expect(values).toEqual(firstValues);
    expect(warnings).toEqual([expect.stringMatching(`restorations are left out.*: ${name}`)]);
    expect(dataset.attributes.get('source')).toBe('m.nc');
  });

  it('is left out although it has frames that the fill added', async () => {
    const own = writeTestFolder(folder, { 'a.nc': hours(0, 4), 'b.nc': hours(5, 4) });
    await restore(own, join(own, 'whole.nc'), { ...OPTIONS, fillFrames: true }, ONE_THREAD);
    expect((await again(own)).values.time).toEqual([0, 1, 2, 3, 5, 6, 7, 8]);
  });

  it('supplies the hours that no original holds, and yields the others', async () => {
    const corrected = hours(4, 4);
    corrected.variables.v.values = Array.from(corrected.variables.v.values as number[], (v) => -v);
    const own = join(folder, 'overlap');
    mkdirSync(own);
    copyFileSync(first, join(own, 'z.nc'));
    writeClassic(join(own, 'a.nc'), corrected);
    const { values, measuredCells } = await again(own);
    expect(measuredCells).toBe(8 * (CELLS - GAP_CELLS));
    const lastCell = (hour: number) => values.north_vel[(hour + 1) * CELLS - 1];
    expect([3, 4].map(lastCell)).toEqual([0.25, -0.25]);
  });

  it.each([
    ['origin', { flag_meanings: 'land measured filled outside' }],
    ['mask', { comment: '-1: Indicates points on land.\n 1: These locations are reconstructed.' }],
  ])('is known by the attributes of its mask alone, named %s', async (name, attributes) => {
    const { values } = await again(resaved({ [name]: maskWith(attributes) }));
    expect(values.mask).toEqual(firstValues.mask);
  });

  it('is not seen in a file with a mask of its own', async () => {
    const { filledCells } = await again(resaved({ mask: maskWith({ flag_meanings: 'land sea' }) }));
    expect(filledCells).toBe(0);
  });

  it('is refused once it has lost its mask', async () => {
    const input = resaved({}, { seamend_version: '0.1.0', seamend_method: 'Local kriging' });
    expect(await catchRefusal(again(input))).toMatch(
      /^unsupported-input: resaved-.* lost its mask/,
    );
  });
});
