import { describe, expect, it } from 'vitest';
import { MASK } from '../contracts/mask.ts';
import { scratchFolder } from '../testing/environment.ts';
import {
  disc,
  makeSquareGrid,
  restoreSpec,
  sampleOnGrid,
  seriesSpec,
} from '../testing/restorations.ts';
import { traceSpec } from '../testing/traces.ts';
import { correctLand } from './land-correction.ts';

type Region = (column: number, row: number) => boolean;
const folder = scratchFolder();

describe('the land, corrected by the data,', () => {
  const grid = makeSquareGrid(21, 21);
  const makeMask = (region: Region) => Uint8Array.from(sampleOnGrid(grid, [0], region), Number);
  function correct(isLand: Region, isMeasured: Region) {
    const [land, warnings] = [makeMask(isLand), [] as string[]];
    correctLand(grid, land, makeMask(isMeasured), (_, message) => warnings.push(message));
    return { land, said: warnings.join(' ') };
  }

  it('loses a gap in a lake that the coastline lacks, and keeps its shores', () => {
    const lake = disc(10, 10, 8);
    const { land, said } = correct(
      () => true,
      (x, y) => lake(x, y) && !disc(10, 10, 2)(x, y),
    );
    expect(land).toEqual(makeMask((x, y) => !lake(x, y)));
    expect(said).toMatch(/count as gaps in the water.*: 13\./);
  });

  it('keeps an island, without a word', () => {
    const island = disc(10, 10, 3);
    expect(correct(island, (x, y) => !island(x, y))).toEqual({ land: makeMask(island), said: '' });
  });

  it('keeps an island whose whole rim is measured, and says so', () => {
    const { land, said } = correct(disc(10, 10, 3.5), (x, y) => !disc(10, 10, 2)(x, y));
    expect(land).toEqual(makeMask(disc(10, 10, 2)));
    expect(said).toMatch(/stay land.*: 13;/);
  });

  it('keeps a headland whose neck is measured', () => {
    const headland: Region = (x, y) => Math.abs(x - 10) <= 1 && y < 12;
    const { land, said } = correct(headland, (x, y) => !headland(x, y) || y === 5);
    expect(land).toEqual(makeMask((x, y) => headland(x, y) && y !== 5));
    expect(said).toBe('');
  });
});

describe.each([
  ['Lake Superior', makeSquareGrid(15, 15, -87.4, 47.6), false],
  ['a lake that no coastline has', makeSquareGrid(15, 15, -100.2, 39.2), true],
])('on %s', (_, grid, isDisputed) => {
  const spec = seriesSpec(grid, [0, 12], () => [0.5, 0], disc(7, 7, 2));
  const isSaid = (warnings: string[]) => warnings.some((each) => /water encloses/.test(each));

  it.each(['fast', 'accurate'] as const)('a permanent gap is filled: %s', async (land) => {
    const { values, summary } = await restoreSpec(folder, spec, { method: 'transport', land });
    expect(values.mask.filter((kind) => kind === MASK.filled)).toHaveLength(2 * 13);
    expect(values.east_vel[7 * 15 + 7]).toBeCloseTo(0.5, 6);
    expect(isSaid(summary.warnings)).toBe(isDisputed);
  });

  it('a particle that meets the gap is not stranded', async () => {
    const points = `${grid.lon[1]},${grid.lat[7]}`;
    const { summary } = await traceSpec(folder, spec, { points, hours: 12 });
    expect(summary.fates).toMatchObject({ in_gap: 1, stranded: 0 });
    expect(isSaid(summary.warnings)).toBe(isDisputed);
  });
});

it('strands no particle on a cell that is measured only after the trace has ended', async () => {
  const grid = makeSquareGrid(15, 15, -100.2, 39.2);
  const spec = seriesSpec(
    grid,
    [0, 12, 24],
    () => [0.5, 0],
    (x, _, hour) => x > 5 && hour < 24,
  );
  const { summary } = await traceSpec(folder, spec, {
    points: `${grid.lon[1]},${grid.lat[7]}`,
    hours: 11,
  });
  expect(summary.fates).toMatchObject({ in_gap: 1, stranded: 0 });
});
