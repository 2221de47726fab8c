import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  changeSpec,
  currentSpec,
  LATS,
  LONS,
  makeExpectedField,
  rearrangeSpec,
} from '../testing/current-spec.ts';
import type { DatasetSpec } from '../testing/dataset-spec.ts';
import { catchRefusal, readField } from '../testing/reading.ts';

const AXES = ['time', 'lat', 'lon'];
const withLons = (values: number[]) => changeSpec(currentSpec(), { lon: { values } });

/** Makes one frame whose eastward value is its longitude east of Greenwich, in 1,000°. */
function belt(lons: number[]): DatasetSpec {
  const values = LATS.flatMap(() => lons.map((lon) => (((lon % 360) + 360) % 360) / 1000));
  const component = { type: 'float64' as const, values };
  const changes = { lon: { values: lons }, u: component, v: component };
  return changeSpec(currentSpec([0]), changes, { lon: lons.length });
}
const every = (step: number, from: number, to: number) =>
  Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);
const makeBelt = (lons: number[]) => ({ lon: lons, east: [belt(lons).variables.u.values] });

describe('axes of one dimension', () => {
  test('may be stored in any order and direction', async () => {
    const order = fc.shuffledSubarray(AXES, { minLength: 3 });
    await fc.assert(
      fc.asyncProperty(order, order, fc.subarray(AXES), async (eastOrder, northOrder, reversed) => {
        const { v } = rearrangeSpec(currentSpec(), northOrder, reversed).variables;
        const spec = changeSpec(rearrangeSpec(currentSpec(), eastOrder, reversed), { v });
        expect(await readField(spec)).toMatchObject({
          ...makeExpectedField(),
          lon: LONS,
          lat: LATS,
        });
      }),
    );
  });

  test.each([
    [
      [178, 179, -180, -179],
      [178, 179, 180, 181],
    ],
    [
      [358, 359, 0, 1],
      [358, 359, 360, 361],
    ],
    [
      [170, 210, 250, 290],
      [170, 210, 250, 290],
    ],
    [
      [380, 381, 382, 383],
      [380, 381, 382, 383],
    ],
    [
      [-280, -279, -278, -277],
      [80, 81, 82, 83],
    ],
  ])('longitudes %j become one rising axis', async (stored, lon) => {
    expect(await readField(withLons(stored))).toMatchObject({ ...makeExpectedField(), lon });
  });

  test.each([
    [[0, 1, 2, 358, 359], every(1, 358, 362)],
    [[-180, -179, 177, 178, 179], every(1, 177, 181)],
    [[179, 178, 177, -179, -180], every(1, 177, 181)],
    [[...every(10, -180, -60), ...every(10, 100, 170)], every(10, 100, 300)],
  ])('a region that was sorted across its seam is put together: %j', async (stored, lon) => {
    expect(await readField(belt(stored))).toMatchObject({
      ...makeBelt(lon),
      grid: { wraps: false },
    });
    const box = { minLon: lon[1], maxLon: lon.at(-2) };
    expect(await readField(belt(stored), box)).toMatchObject(makeBelt(lon.slice(1, -1)));
  });

  test('a global grid wraps, and loses a repeated meridian', async () => {
    const field = await readField(belt(every(30, 0, 360)));
    expect(field).toMatchObject({ ...makeBelt(every(30, 0, 330)), grid: { wraps: true } });
    expect(field.warnings[0]).toMatch(/repeat the first/);
    expect((await readField(belt(every(30, 0, 300)))).grid.wraps).toBe(false);
  });

  test.each([
    [{ lon: { values: [1, 3, 2, 4] } }, /longitude variable lon must rise or fall/],
    [{ lat: { values: [1, 1, 2] } }, /latitude variable lat must rise or fall/],
    [{ lat: { values: [1, NaN, 2] } }, /has missing values/],
    [{ lat: { values: [89, 90, 91] } }, /91, which is no latitude/],
    [{ lon: { attributes: { units: 'km' } } }, /is in "km"/],
    [{ lon: { attributes: { units: 'degrees_west' } } }, /is in "degrees_west"/],
    [{ lon: { attributes: { standard_name: 'grid_longitude' } } }, /has no longitude/],
    [{ lon: { dimensions: ['lat'], values: LATS } }, /do not span a grid/],
  ])('%j is refused', async (changes, cause) => {
    expect(await catchRefusal(readField(changeSpec(currentSpec(), changes)))).toMatch(cause);
  });

  test('a dimension that serves twice is refused', async () => {
    const square = { dimensions: ['time', 'lat', 'lat'], values: Array(9).fill(0) };
    const lon = { dimensions: ['lat'], values: LATS };
    const spec = changeSpec(currentSpec([0]), { u: square, v: square, lon });
    expect(await catchRefusal(readField(spec))).toMatch(/cannot be told apart/);
  });

  test('a grid too large to hold is refused before it is read', async () => {
    const spec = changeSpec(currentSpec(), {}, { lat: 1e5, lon: 1e5 });
    expect(await catchRefusal(readField(spec))).toMatch(/^too-large/);
  });
});

describe('axes of two dimensions', () => {
  const lon = LATS.flatMap((_, row) => LONS.map((each) => each + row / 8));
  const lat = LATS.flatMap((each) => LONS.map((_, column) => each - column / 16));
  const curved = (attributes = {}) =>
    changeSpec(currentSpec(undefined, { attributes: { long_name: 'eastward', ...attributes } }), {
      lon: undefined,
      lat: undefined,
      nav_lon: { dimensions: ['lat', 'lon'], values: lon },
      nav_lat: { dimensions: ['lat', 'lon'], values: lat },
    });

  test('keep their own rows and columns', async () => {
    const grid = { curvilinear: true, rows: 3, columns: 4 };
    const expected = { ...makeExpectedField(), lon, lat, grid, alongGrid: false, warnings: [] };
    expect(await readField(curved())).toMatchObject(expected);
  });

  test('may be stored the other way round from the velocities', async () => {
    const { nav_lon } = rearrangeSpec(curved(), ['lon', 'lat']).variables;
    expect(await readField(changeSpec(curved(), { nav_lon }))).toMatchObject({
      ...makeExpectedField(),
      lon,
    });
  });

  test('follow x and y where the components do, and say so', async () => {
    const projected = changeSpec(curved({ long_name: 'x-velocity' }), {
      y: { dimensions: ['lat'], values: [0, 1, 2], attributes: { axis: 'Y' } },
      x: { dimensions: ['lon'], values: [0, 1, 2, 3], attributes: { axis: 'X' } },
    });
    const { x, y } = projected.variables;
    const named = changeSpec(projected, { x: undefined, y: undefined, lon: x, lat: y });
    const listed = (name: string) => ({
      attributes: { ...named.variables[name].attributes, coordinates: 'nav_lon nav_lat' },
    });
    const spec = changeSpec(named, { u: listed('u'), v: listed('v') });
    const field = await readField(rearrangeSpec(spec, ['time', 'lon', 'lat'], ['lat']));
    expect(field).toMatchObject({ ...makeExpectedField(), lon, lat, alongGrid: true });
    expect(field.warnings[0]).toMatch(/follow the grid/);
  });

  test('warn when the direction of the components is not stated', async () => {
    expect((await readField(curved({ long_name: '' }))).warnings[0]).toMatch(/east is assumed/);
  });

  test('are cut to the block that holds a box', async () => {
    const { grid, east } = await readField(curved(), {
      minLat: 30.2,
      maxLon: -139.3,
      time: '2020-03-01',
    });
    expect(grid).toMatchObject({ rows: 2, columns: 3 });
    expect(east[0]).toEqual([4, 5, 6, 8, 9, 10].map((cell) => makeExpectedField().east[0][cell]));
  });

  test('may be repeated in every frame, but may not move', async () => {
    const repeated = (last: number[]) =>
      changeSpec(curved(), { nav_lon: { dimensions: AXES, values: [...lon, ...lon, ...last] } });
    expect(await readField(repeated(lon))).toMatchObject({ ...makeExpectedField(), lon, lat });
    expect(await catchRefusal(readField(repeated(lon.with(0, -141))))).toMatch(/has no longitude/);
  });

  test('are inferred where they are missing, with a warning', async () => {
    const holed = (cells: number[]) =>
      changeSpec(curved(), {
        nav_lon: { values: lon.map((each, i) => (cells.includes(i) ? NaN : each)) },
      });
    const field = await readField(holed([0, 1, 2, 3, 5, 11]));
    expect(field).toMatchObject({ lon, lat, warnings: [expect.stringContaining('inferred')] });
    expect(await catchRefusal(readField(holed([0, 1, 2, 3, 4, 5, 6, 7])))).toMatch(
      /8 of the 12 cells/,
    );
  });

  test('that were never filled in are refused', async () => {
    const zeros = { values: Array(12).fill(0) };
    const spec = changeSpec(curved(), { nav_lon: zeros, nav_lat: zeros });
    expect(await catchRefusal(readField(spec))).toMatch(/the same position/);
  });
});

describe('a box', () => {
  test('snaps to the nearest cells, however the axes are stored', async () => {
    const spec = rearrangeSpec(currentSpec([1]), ['lon', 'time', 'lat'], ['lat', 'lon']);
    const field = await readField(spec, { minLon: -139.8, maxLon: -139.45, minLat: 30.4 });
    expect(field).toMatchObject({ lon: LONS.slice(1, 3), lat: LATS.slice(1) });
    expect(field.east[0]).toEqual(
      [5, 6, 9, 10].map((cell) => makeExpectedField([1]).east[0][cell]),
    );
  });

  test.each([
    [every(10, 170, 290), -179, -151, every(10, 180, 210)],
    [every(2, 176, 184), 178, -178, every(2, 178, 182)],
    [every(10, -60, 60), 340, 10, every(10, -20, 10)],
    [every(30, 0, 330), -60, 30, every(30, 300, 390)],
    [every(30, -180, 150), 120, -150, every(30, 120, 210)],
  ])('on %j from %d to %d is compared modulo 360', async (lons, minLon, maxLon, expected) => {
    expect(await readField(belt(lons), { minLon, maxLon })).toMatchObject(makeBelt(expected));
  });

  test('beyond the data is cut back, and outside them is refused', async () => {
    const { lat, warnings } = await readField(currentSpec(), { minLat: 0 });
    expect([lat, warnings.length]).toEqual([LATS, 1]);
    const outside = readField(currentSpec(), { minLon: 10, maxLon: 20 });
    expect(await catchRefusal(outside)).toMatch(/outside the data.*-140 to -139.25°E/);
  });
});
