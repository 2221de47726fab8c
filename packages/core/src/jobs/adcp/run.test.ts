import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulateCruise } from '../../adcp/testing/cruise.ts';
import { pd0 } from '../../adcp/testing/pd0.ts';
import { saveFile } from '../../adcp/testing/reading.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { runAdcp } from './run.ts';

const folder = scratchFolder();
const [{ time }] = simulateCruise({ count: 1 });
const fix = { time, lon: -70, lat: 40.5 };
const input = saveFile(
  folder,
  'survey.LTA',
  pd0([
    {
      number: 70_000,
      time,
      clockAhead: 8 * 3_600_000,
      water: [[-1, 0.25], undefined, [0, 1]],
      percentGood: [100, 0, 20],
      vmdas: { first: fix, last: fix, ship: [1, 0] },
    },
  ]),
);

test('writes a row for each ensemble and bin, empty where missing or screened out', async () => {
  const output = join(folder, 'out.csv');
  const summary = await runAdcp(input, output, {}, {});
  expect(summary).toMatchObject({
    ensembles: 1,
    currents: 1,
    screened: { percentGood: 1 },
    warnings: [],
  });
  const start = '70000,2024-06-01T22:00:00.000Z,-70,40.5';
  const lines = [
    'ensemble,time,lon,lat,depth,u,v',
    `${start},8,0,0.25`,
    `${start},12,,`,
    `${start},16,,`,
    '',
  ];
  expect(readFileSync(output, 'utf8').split('\n')).toEqual(lines);
  await runAdcp(input, output, { screen: false }, {});
  expect(readFileSync(output, 'utf8').split('\n')).toEqual(lines.with(3, `${start},16,1,1`));
});

test('a refusal leaves no output, and the input as it was', async () => {
  const output = join(folder, 'refused.csv');
  await expect(runAdcp(input, output, { reference: 'bottom' }, {})).rejects.toThrow(
    /no bottom track/,
  );
  expect(existsSync(output)).toBe(false);
  await expect(runAdcp(input, input, {}, {})).rejects.toThrow(/overwrite the input/);
});
