import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { TideOptions } from '../contracts/drifter-options.ts';
import { withOpenContext } from '../formats/open-context.ts';
import { Random } from '../numerics/random.ts';
import { hasPython, python, scratchFolder } from '../testing/environment.ts';
import { catchRefusal } from '../testing/reading.ts';
import { steps } from '../testing/restorations.ts';
import { createFileSaver } from './testing/reading.ts';
import { openTide } from './tide.ts';

const folder = scratchFolder();
const saved = createFileSaver(folder);
const convertHours = (hour: number) => Date.UTC(2024, 5, 14) + Math.round(3_600_000 * hour);
const formatHours = (hour: number) => new Date(convertHours(hour)).toISOString();

/** High water is at 3.2 h, and every 12.42 h after. */
const trueLevel = (hour: number) => 2 + 1.5 * Math.cos((2 * Math.PI * (hour - 3.2)) / 12.42);
const HOURS = [4, 10.3, 15.3, 16, 40, 60.7];
const expectNear = (values: Float64Array, truth: (hour: number) => number, within: number) =>
  HOURS.forEach((hour, i) =>
    expect(Math.abs(values[i] - truth(hour)), `at ${hour} h`).toBeLessThan(within),
  );
const trueHoursAfterHigh = (hour: number) => (hour - 3.2) % 12.42;

const table = (header: string, hours: Iterable<number>, row: (hour: number) => string) =>
  saved([header, ...Array.from(hours, row), ''].join('\n'), 'tide.csv');
const plain = (hour: number) => `${formatHours(hour)},${trueLevel(hour)}`;

const readTideState = (path: string, options: TideOptions = {}, hours = HOURS) =>
  withOpenContext({}, async (context, warnings) => ({
    ...(await openTide([path], options, context)).at(Float64Array.from(hours, convertHours)),
    warnings: [...warnings].join('\n'),
  }));

test('hourly levels give high water to two minutes, in any order', async () => {
  const state = await readTideState(table('time,level (m)', [...steps(72, 0, 1)].reverse(), plain));
  // A chord of an hour falls short of this cosine by at most 4.8 cm.
  expectNear(state.seaLevel, trueLevel, 0.048);
  expectNear(state.timeAfterHighTide, trueHoursAfterHigh, 2 / 60);
  expect(state.warnings).toBe('');
});

test('waves and a seiche make no high water', async () => {
  const random = new Random(1);
  const rough = (hour: number) =>
    `${formatHours(hour)},${trueLevel(hour) + 0.05 * random.normal() + 0.1 * Math.sin(12 * hour)}`;
  const state = await readTideState(table('Date Time,Water Level', steps(720, 0, 0.1), rough));
  expectNear(state.timeAfterHighTide, trueHoursAfterHigh, 0.25);
});

test('a diurnal tide has one high water a day', async () => {
  const row = (hour: number) =>
    `${formatHours(hour)},${Math.cos((2 * Math.PI * (hour - 3.2)) / 23.93)}`;
  const state = await readTideState(table('time,level', steps(72, 0, 1), row));
  expectNear(state.timeAfterHighTide, (hour) => (hour - 3.2) % 23.93, 2 / 60);
});

test('a list of highs and lows is joined by cosines', async () => {
  const state = await readTideState(table('time,height', steps(12, 3.2, 6.21), plain));
  expectNear(state.seaLevel, trueLevel, 1e-6);
  expectNear(state.timeAfterHighTide, trueHoursAfterHigh, 1e-6);
});

test.each<[string, (hour: number) => string, TideOptions]>([
  ['time,Level (ft)', (hour) => `${formatHours(hour)},${trueLevel(hour) / 0.3048}`, {}],
  ['time,level', (hour) => `${formatHours(hour)},${100 * trueLevel(hour)} cm`, {}],
  ['time,level', (hour) => `${formatHours(hour)},${1000 * trueLevel(hour)}`, { levelUnit: 'mm' }],
  ['', (hour) => `${convertHours(hour) / 1000} ${trueLevel(hour)}`, {}],
  [
    'time,level',
    (hour) => `${formatHours(hour - 4).slice(0, 19)},${trueLevel(hour)}`,
    { tideTimeZone: '-04:00' },
  ],
])('units and zones are honoured: %#', async (header, row, options) =>
  expectNear(
    (await readTideState(table(header, steps(720, 0, 0.1), row), options)).seaLevel,
    trueLevel,
    1e-3,
  ),
);

test('a table may state the time after high tide, in its own unit', async () => {
  const row = (hour: number) => `${plain(hour)},${60 * ((hour + 9) % 12.42)}`;
  const state = await readTideState(
    table('time,level,Time after high tide (min)', steps(72, 0, 1), row),
  );
  expectNear(state.timeAfterHighTide, (hour) => (hour + 9) % 12.42, 1e-6);
});

test('levels too wide for metres need their unit', async () => {
  const path = table(
    'time,level',
    steps(24, 0, 1),
    (hour) => `${formatHours(hour)},${100 * trueLevel(hour)}`,
  );
  expect(await catchRefusal(readTideState(path))).toMatch(/too much for metres.*--level-unit/);
});

test('what is outside the record, in a gap or before any high water is unknown, and said to be', async () => {
  const row = (hour: number) =>
    hour > 20 && hour < 31 ? `${formatHours(hour)},-999` : plain(hour);
  const state = await readTideState(
    table('time,level (m)', steps(48, 0, 1), row),
    {},
    [-1, 1, 25, 33, 42],
  );
  expect([...state.seaLevel].map(Number.isNaN)).toEqual([true, false, true, false, false]);
  expect([...state.timeAfterHighTide]).toEqual([NaN, NaN, NaN, NaN, expect.closeTo(1.54, 1)]);
  expect(state.warnings).toMatch(/not cover 2 of the 5 fixes.*with gaps[^]*no high water before 2/);
});

test.skipIf(!hasPython('scipy'))(
  'a MATLAB structure gives its own time after high tide, if it has one',
  async () => {
    python(
      `
import numpy as np, os, sys
from scipy.io import savemat
os.chdir(sys.argv[1])
hours = np.arange(72.)
T = dict(dnum=739417 + hours / 24, nm=2 + 1.5 * np.cos(2 * np.pi * (hours - 3.2) / 12.42))
savemat('bare.mat', dict(gauge=T))
savemat('whole.mat', dict(T=dict(T, time_AHT=(hours - 3.5) % 12.42)))`,
      folder,
    );
    const [bare, whole] = [
      await readTideState(join(folder, 'bare.mat')),
      await readTideState(join(folder, 'whole.mat')),
    ];
    expectNear(bare.timeAfterHighTide, trueHoursAfterHigh, 2 / 60);
    expectNear(whole.timeAfterHighTide, (hour) => (hour - 3.5) % 12.42, 1e-6);
    expectNear(whole.seaLevel, trueLevel, 0.048);
  },
);
