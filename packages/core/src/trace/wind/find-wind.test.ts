import { expect, test } from 'vitest';
import { readWind } from '../../adcp/read-wind.ts';
import { windOptions } from '../../contracts/adcp-options.ts';
import { withOpenContext } from '../../formats/open-context.ts';
import { changeSpec, currentSpec, HOUR_MS, LATS, LONS, START } from '../../testing/current-spec.ts';
import type { DatasetSpec, VariableSpec } from '../../testing/dataset-spec.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { catchRefusal, writeTestFolder } from '../../testing/reading.ts';

const scratch = scratchFolder();
type Attributes = VariableSpec['attributes'];

/** Makes a uniform map, or one for each level of a dimension. */
const map = (values: number | number[], attributes: Attributes = {}, level?: string) => ({
  dimensions: [...(level ? [level] : []), 'time', 'lat', 'lon'],
  values: [values].flat().flatMap((value) => Array<number>(36).fill(value)),
  attributes: { units: 'm/s', ...attributes },
});
const levels = (name: string, values: number[], attributes: Attributes) => ({
  [name]: { dimensions: [name], values, attributes },
});
const file = (variables: Record<string, VariableSpec>): DatasetSpec => {
  const sizes = Object.entries(variables).flatMap(([name, { dimensions, values }]) =>
    dimensions[0] === name ? [[name, values.length] as const] : [],
  );
  const others = { u: undefined, v: undefined, ...variables };
  return changeSpec(currentSpec(), others, Object.fromEntries(sizes));
};

const findTestWind = (files: Record<string, DatasetSpec | string>, options = {}) =>
  withOpenContext({}, async (context, warnings) => {
    const span = { west: -139.9, east: -139.4, south: 30.2, north: 30.8 };
    const wind = await readWind(
      [writeTestFolder(scratch, files)],
      windOptions.parse(options),
      { ...span, start: START, end: START + HOUR_MS },
      context,
    );
    return { wind: wind(-139.6, 30.4, START), said: [...warnings].join(' ') };
  });

const TRUE_WIND = [expect.closeTo(8, 6), expect.closeTo(6, 6)];
const [east, north] = [{ standard_name: 'eastward_wind' }, { standard_name: 'northward_wind' }];
const FROM = 180 + (Math.atan2(8, 6) * 180) / Math.PI;
const onLevels = (name: string, values: number[], attributes: Attributes, right: number) => {
  const only = (value: number) => values.map((_, i) => (i === right ? value : -20));
  return {
    ...levels(name, values, attributes),
    u: map(only(8), east, name),
    v: map(only(6), north, name),
  };
};

test.each<[RegExp, Record<string, VariableSpec>]>([
  [/u and v, at 10 m/, onLevels('height', [2, 10, 80], { units: 'm' }, 1)],
  [/at 1000 hPa.*not adjusted/, onLevels('level', [500, 1000, 850], { units: 'hPa' }, 1)],
  [/at 100000 Pa/, onLevels('isobaric', [50_000, 100_000], { units: 'Pa' }, 1)],
  [/level 137 of hybrid/, onLevels('hybrid', [136, 137], { positive: 'down' }, 1)],
  [
    /u10 and v10, at 10 m/,
    { ...onLevels('level', [1000, 850], { units: 'hPa' }, -1), u10: map(8), v10: map(6) },
  ],
  [/u10 and v10/, { u100: map(-20, east), v100: map(-20, north), v10: map(6), u10: map(8) }],
  [
    /u10 and v10/,
    { u10n: map(-20, east), v10n: map(-20, north), u10: map(8, east), v10: map(6, north) },
  ],
  [
    /x_wind_10m and y_wind_10m/,
    {
      x_wind_gust_10m: map(-20),
      y_wind_gust_10m: map(-20),
      x_wind_80m: map(-20),
      y_wind_80m: map(-20),
      x_wind_10m: map(8),
      y_wind_10m: map(6),
    },
  ],
  [
    /c and d, at 10 m/,
    {
      z1: { dimensions: [], values: [100], attributes: { units: 'm', positive: 'up' } },
      z2: { dimensions: [], values: [10], attributes: { units: 'm', positive: 'up' } },
      a: map(-20, { ...east, coordinates: 'z1' }),
      b: map(-20, { ...north, coordinates: 'z1' }),
      c: map(8, { ...east, coordinates: 'z2' }),
      d: map(6, { ...north, coordinates: 'z2' }),
    },
  ],
  [
    /UGRD_10maboveground and/,
    {
      UGRD_tropopause: map(-20),
      VGRD_tropopause: map(-20),
      UGRD_10maboveground: map(8),
      VGRD_10maboveground: map(6),
    },
  ],
  [/Uwind and Vwind/, { u: map(0.1), v: map(0.1), Uwind: map(8), Vwind: map(6) }],
  [
    /si10 and wdir10.*from is assumed.*--wind-direction/,
    { u100: map(-20), v100: map(-20), si10: map(10), wdir10: map(FROM, { units: 'degree' }) },
  ],
  [
    /^Wind: wind_speed and wind_to_direction[^.]*\.$/,
    { wind_speed: map(10), wind_to_direction: map(FROM - 180, { units: 'degree' }) },
  ],
])('the wind nearest to 10 m is taken, and named as %s', async (said, variables) => {
  expect(await findTestWind({ 'wind.nc': file(variables) })).toEqual({
    wind: TRUE_WIND,
    said: expect.stringMatching(said),
  });
});

test('--wind-direction says the sense of a map of directions', async () => {
  const spec = file({ wspd: map(10), wdir: map(FROM - 180, { units: 'degree' }) });
  expect((await findTestWind({ 'a.nc': spec }, { windDirection: 'towards' })).wind).toEqual(
    TRUE_WIND,
  );
});

test('of a file for each component and height, those at 10 m are joined', async () => {
  const values = { u10: 8, v10: 6, u100: -20, v100: -20 };
  const files = Object.entries(values).map(
    ([name, value]) => [`${name}.nc`, file({ [name]: map(value) })] as const,
  );
  expect(await findTestWind(Object.fromEntries(files))).toEqual({
    wind: TRUE_WIND,
    said: expect.stringContaining('left out: u100.nc, v100.nc'),
  });
  expect(await catchRefusal(findTestWind(Object.fromEntries(files.slice(0, 1))))).toMatch(
    /has u10, but the other part of that wind is in no file/,
  );
});

test("griddap's CSV is a map of the wind, not the record of one station", async () => {
  const rows = [0, 1].flatMap((hour) =>
    LATS.flatMap((lat) =>
      LONS.map((lon) => [`2020-03-01T0${hour}:00:00Z`, 10, lat, lon, 8 + lon + 139.6, 6]),
    ),
  );
  const head = 'time,altitude,latitude,longitude,x_wind,y_wind\nUTC,m,,,m s-1,m s-1';
  expect((await findTestWind({ 'wind.csv': [head, ...rows].join('\n') })).wind).toEqual(TRUE_WIND);
});
