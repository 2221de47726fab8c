import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { validate } from '../../index.ts';
import { writeClassic } from '../../testing/dataset-spec.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { mixFlows, randomFlow, whiteNoise } from '../../testing/random-flows.ts';
import {
  disc,
  makeSquareGrid,
  rms,
  seriesSpec,
  steps,
  type Gaps,
} from '../../testing/restorations.ts';

const folder = scratchFolder();
const flow = mixFlows([0.3, randomFlow(1, 5, 10)], [0.02, whiteNoise(2)]);
const validated = (frames: number, gaps: Gaps) =>
  validate(
    writeClassic(
      join(folder, 'in.nc'),
      seriesSpec(makeSquareGrid(20, 20), steps(frames, 0, 1), flow, gaps),
    ),
    {},
    { threads: 1 },
  );

describe('a validation', () => {
  it("hides the series' own gaps at other times, and scores each method", async () => {
    const report = await validated(20, (x, y, hour) => disc(hour % 4 < 2 ? 5 : 14, 10, 3.5)(x, y));
    const [spacetime, transport] = report.methods;
    expect(report).toMatchObject({
      measuredCells: 20 * 363,
      hiddenCells: 20 * 37,
      scoredCells: 20 * 37,
      warnings: [],
    });
    expect(report.map.counts).toEqual(new Array(74).fill(10));
    // No fill can do better than the noise in what was hidden.
    expect(spacetime.error).toBeGreaterThan(0.02 * Math.SQRT2);
    expect(spacetime.error).toBeLessThan(transport.error);
    expect([spacetime.coverage, transport.coverage]).toEqual([expect.closeTo(0.95, 1), null]);
    for (const { scatter, error, errorMap, skill } of report.methods) {
      expect(
        Math.SQRT2 * rms(scatter.filled.map((value, i) => value - scatter.measured[i])),
      ).toBeCloseTo(error, 12);
      expect(rms(errorMap)).toBeCloseTo(error, 12);
      expect(skill).toBeGreaterThan(0.5);
    }
  });

  it('hides round gaps in a frame that has none, and says so', async () => {
    const { hiddenCells, warnings } = await validated(1, () => false);
    expect(hiddenCells).toBeGreaterThanOrEqual(32);
    expect(warnings).toEqual([expect.stringMatching(/too few gaps to copy/)]);
  });

  it('refuses a frame with too few cells', async () => {
    await expect(validated(1, (x, y) => x + y > 0)).rejects.toThrow(/too few measured cells/);
  });
});
