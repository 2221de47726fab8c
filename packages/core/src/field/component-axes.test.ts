import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drifter } from '../index.ts';
import { changeSpec } from '../testing/current-spec.ts';
import { scratchFolder } from '../testing/environment.ts';
import {
  DEGREE,
  driftSpec,
  flowSpec,
  saveFlow,
  traceSpec,
  type Position,
} from '../testing/traces.ts';

const folder = scratchFolder();

/** This grid's x axis points north and its y axis points west. */
const QUARTER_TURN = {
  rows: 21,
  columns: 21,
  curved: true,
  at: (column: number, row: number): Position => [-150 - 0.05 * (row - 10), 0.05 * (column - 10)],
};

/** The flow runs along that grid's x axis, in a file that does not say which way it points. */
function unlabelled(speed: number) {
  const spec = flowSpec(QUARTER_TURN, [0, 24], () => [speed, 0]);
  const attributes = { units: 'm/s' };
  return changeSpec(spec, { u: { attributes }, v: { attributes } });
}

test('--wind-axes turns the wind of a trace, and the warning names it', async () => {
  const still = driftSpec(() => [0, 0]);
  const options = {
    points: '-150,0',
    hours: 2,
    windage: 5,
    wind: saveFlow(folder, unlabelled(10)),
  };
  const assumed = await traceSpec(folder, still, options);
  expect(assumed.at(0)[1]).toBeCloseTo(0, 5);
  expect(assumed.summary.warnings).toContainEqual(
    expect.stringMatching(/^Wind:.*--wind-axes grid/),
  );
  const { at } = await traceSpec(folder, still, { ...options, windAxes: 'grid' });
  expect(at(0)).toEqual([expect.closeTo(-150, 5), expect.closeTo(3600 / DEGREE, 5)]);
});

test("--current-axes turns the current of a drifter's comparison", async () => {
  const track = join(folder, 'track.csv');
  const fixes = Array.from({ length: 37 }, (_, i) => [
    new Date(Date.UTC(2020, 0, 1, 0, 10 * i)).toISOString(),
    -150,
    (300 * i) / DEGREE,
  ]);
  writeFileSync(track, ['time,lon,lat', ...fixes].join('\n'));
  const currents = saveFlow(folder, unlabelled(0.5));
  const { comparisons } = await drifter(track, join(folder, 'sections'), {
    currents,
    currentAxes: 'grid',
  });
  expect(comparisons[0]).toMatchObject({
    velocity: { rms: expect.closeTo(0, 3) },
    skill: expect.closeTo(1, 3),
  });
});
