import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  currentSpec,
  LATS,
  LONS,
  makeTrueMap,
  computeTrueNorth,
  makeExpectedField,
} from '../../testing/current-spec.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { writeTestFolder, readField, catchRefusal } from '../../testing/reading.ts';

const scratch = scratchFolder();
const CSV = 'time,latitude,longitude,water_u,water_v\nUTC,degrees_north,degrees_east,m s-1,m s-1';
const CSVP =
  'time (UTC),latitude (degrees_north),longitude (degrees_east),water_u (m s-1),water_v (m s-1)';

const makeRows = (hours = [0, 1, 2]) =>
  hours.flatMap((hour) =>
    makeTrueMap(hour).map((east, cell) => [
      `2020-03-01T0${hour}:00:00Z`,
      LATS[Math.floor(cell / LONS.length)],
      LONS[cell % LONS.length],
      east,
      makeTrueMap(hour, computeTrueNorth)[cell],
    ]),
  );
const table = (head: string, rows = makeRows()) => [head, ...rows, ''].join('\n');
const read = (text: string) =>
  readField(join(writeTestFolder(scratch, { 'a.csv': text }), 'a.csv'));
const isMeasured = (row: unknown[]) => !Number.isNaN(row[3]);

test.each([
  ['.csv', table(CSV)],
  ['.csvp', table(CSVP)],
  ['.tsv, saved on Windows', `\ufeff${table(CSV).replaceAll(',', '\t').replaceAll('\n', '\r\n')}`],
  ['blank cells', table(CSV).replaceAll('NaN', '')],
  ['missing rows', table(CSV, makeRows().filter(isMeasured))],
])("griddap's %s is a grid", async (_, text) => {
  expect(await read(text)).toMatchObject({
    ...makeExpectedField(),
    lat: LATS,
    lon: LONS,
    warnings: [],
  });
});

test('the depth nearest the surface is used, and the unit is read', async () => {
  const rows = makeRows().flatMap(([time, ...rest]) => [
    [time, 10, rest[0], rest[1], 1, 1],
    [time, 0, ...rest],
  ]);
  const head = CSVP.replace(',', ',depth (m),').replaceAll('m s-1', 'cm/s');
  expect(await read(table(head, rows))).toMatchObject({
    ...makeExpectedField(),
    unit: { label: 'cm s-1' },
  });
});

test('a column of the grid that has no row is put back', async () => {
  const rows = makeRows().filter((row) => isMeasured(row) && row[2] !== LONS[1]);
  const { lon, east } = await read(table(CSV, rows));
  expect(lon).toEqual(LONS);
  expect(east[0]).toEqual(makeTrueMap(0).map((value, cell) => (cell % 4 === 1 ? NaN : value)));
});

test('tables in a folder share one grid, though each lacks a part of it', async () => {
  const part = (hour: number, absent: number) =>
    table(
      CSV,
      makeRows([hour]).filter((row) => isMeasured(row) && row[2] !== absent),
    );
  const folder = writeTestFolder(scratch, { 'a.csv': part(0, LONS[0]), 'b.csv': part(1, LONS[3]) });
  expect(await readField(folder)).toMatchObject({
    lon: LONS,
    times: makeExpectedField([0, 1]).times,
  });
});

test('a table beside NetCDF files is left out', async () => {
  const folder = writeTestFolder(scratch, { 'a.nc': currentSpec([5]), 'b.csv': table(CSV) });
  expect(await readField(folder)).toMatchObject({
    ...makeExpectedField([5]),
    warnings: [expect.stringContaining('left out: b.csv')],
  });
});

test.each([
  [table(CSV).slice(0, -12), /Line 38 of a.csv has 4 cells, not 5/],
  [
    table(CSV, [...makeRows(), makeRows()[1].with(3, 7)]),
    /different values for one time at -139.75/,
  ],
  [
    table(
      CSV,
      makeRows().map((row, i) => row.with(1, 30 + i / 100).with(2, i / 100)),
    ),
    /positions do not form a grid/,
  ],
])('a faulty table is refused (%#)', async (text, message) => {
  expect(await catchRefusal(read(text))).toMatch(message);
});
