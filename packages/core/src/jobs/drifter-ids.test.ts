import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { drifter } from '../index.ts';
import { scratchFolder } from '../testing/environment.ts';
import { writeTestFolder } from '../testing/reading.ts';
import { steps } from '../testing/restorations.ts';

const scratch = scratchFolder();
const track = (day: number, id?: string) =>
  [
    `time,lon,lat${id ? ',id' : ''}`,
    ...[0, 1, 2, 3].map(
      (hour) => `2020-01-0${day}T0${hour}:00Z,-140.0${hour},30${id ? `,${id}` : ''}`,
    ),
  ].join('\n');

it('writes each id as its file has it, whatever the sections are named', async () => {
  const folder = writeTestFolder(scratch, {
    'in/1.csv': track(1, 'a/b:7'),
    'in/2.csv': track(2, 'a/b:7'),
    'in/3.csv': track(3, 'A/B:7'),
    'in/buoy?.csv': track(4),
  });
  const out = join(folder, 'out');
  const { drifters } = await drifter(join(folder, 'in'), out, { format: 'csv' });
  const written = drifters.map(({ sections: [{ file }] }) => {
    const [heading, first] = readFileSync(join(out, file), 'utf8').split('\n');
    return first.split(',')[heading.split(',').indexOf('drifter')];
  });
  expect(written).toEqual(['a/b:7', 'a/b:7', 'A/B:7', 'buoy?']);
  expect(drifters.map(({ id }) => id)).toEqual(['a/b:7', 'a/b:7-2', 'A/B:7', 'buoy?']);
});

it('repeats a log of version 1, which counted the fixes that are flagged as bad', async () => {
  const along = (values: ArrayLike<number>, attributes = {}) => ({
    dimensions: ['TIME'],
    values,
    attributes,
  });
  const folder = writeTestFolder(scratch, {
    'buoy.nc': {
      dimensions: { TIME: 6 },
      variables: {
        TIME: along(steps(6, 0, 1), { units: 'hours since 2020-01-01' }),
        LONGITUDE: along(steps(6, -140, 0.01), { units: 'degrees_east' }),
        LATITUDE: along(steps(6, 30, 0.01), { units: 'degrees_north' }),
        POSITION_QC: along([1, 1, 4, 1, 1, 1]),
      },
    },
  });
  const fixesWith = async (name: string, options = {}) =>
    (await drifter(join(folder, 'buoy.nc'), join(folder, name), options)).drifters[0].fixes;
  const readLog = (name: string) => readFileSync(join(folder, name, 'buoy.log'), 'utf8');
  expect([await fixesWith('heeded'), await fixesWith('all', { qcFlags: 'ignore' })]).toEqual([
    5, 6,
  ]);
  const released = JSON.stringify({ ...JSON.parse(readLog('all')), version: 1, options: {} });
  expect(await fixesWith('old', { log: released })).toBe(6);
  expect(await fixesWith('new', { log: readLog('heeded') })).toBe(5);
});
