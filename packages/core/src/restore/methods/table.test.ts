import { describe, expect, it } from 'vitest';
import { MASK } from '../../contracts/mask.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { disc, makeSquareGrid, restoreSpec, seriesSpec } from '../../testing/restorations.ts';
import { METHOD_NAMES, METHODS } from './index.ts';

const folder = scratchFolder();

describe.each(METHOD_NAMES)('the %s method', (method) => {
  const { hasErrorBars, hasPriors, fillsAbsentFrames } = METHODS[method];
  const spec = seriesSpec(
    makeSquareGrid(12, 12),
    [0, 1, 2, 4, 5],
    () => [0.25, -0.5],
    disc(6, 6, 2),
  );

  it('restores a uniform flow, and gives what its description promises', async () => {
    const { values, summary } = await restoreSpec(folder, spec, { method });
    const gaps = [...values.mask.keys()].filter((cell) => values.mask[cell] === MASK.filled);
    // A disc with a radius of 2 has 13 cells.
    expect(gaps).toHaveLength(5 * 13);
    for (const cell of gaps) expect(values.east_vel[cell]).toBeCloseTo(0.25, 6);
    expect('east_err' in values).toBe(hasErrorBars);
    expect(summary.fitted.length > 0).toBe(hasPriors);
  });

  it(`${fillsAbsentFrames ? 'fills' : 'refuses to fill'} an absent frame`, async () => {
    const restoring = restoreSpec(folder, spec, { method, fillFrames: true });
    if (fillsAbsentFrames) expect((await restoring).summary.frames).toBe(6);
    else await expect(restoring).rejects.toThrow(`method, since ${method}`);
  });
});
