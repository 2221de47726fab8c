import { describe, expect, test } from 'vitest';
import {
  changeSpec,
  currentSpec,
  LONS,
  makeTrueMap,
  computeTrueNorth,
  START,
  makeExpectedField,
  withComponents,
} from '../testing/current-spec.ts';
import { readField, catchRefusal } from '../testing/reading.ts';

const base = currentSpec();
const named = (standard_name: string) => ({ attributes: { units: 'm/s', standard_name } });
const decoy = { ...base.variables.u, values: Array(36).fill(1) };

describe('the components', () => {
  test.each([
    ['east_vel', 'north_vel'],
    ['eastward_vel', 'northward_vel'],
    ['U', 'V'],
    ['ugos', 'vgos'],
    ['east_velocity', 'north_velocity'],
    ['eastward_velocity', 'northward_velocity'],
    ['UCUR', 'VCUR'],
    ['EWCT', 'NSCT'],
    ['uo', 'vo'],
    ['water_u', 'water_v'],
    ['eastward_eulerian_current_velocity', 'northward_eulerian_current_velocity'],
    ['totals/u', 'totals/v'],
  ])('are found as %s and %s', async (east, north) => {
    const field = await readField(withComponents(base, east, north));
    expect(field).toMatchObject({ ...makeExpectedField(), warnings: [] });
  });

  test.each([
    ['Surface_Eastward_Sea_Water_Velocity', 'Surface_Northward_Sea_Water_Velocity'],
    ['x_sea_water_velocity', 'y_sea_water_velocity'],
    ['surface_geostrophic_sea_water_x_velocity', 'surface_geostrophic_sea_water_y_velocity'],
  ])('are found by the standard name %s, before any name', async (east, north) => {
    const spec = changeSpec(withComponents(base, 'a', 'b'), {
      a: named(east),
      b: named(north),
      u: decoy,
      v: decoy,
    });
    const field = await readField(spec);
    expect(field).toMatchObject(makeExpectedField());
    expect(field.warnings).toEqual([
      'a and b are used, though u could be the eastward velocity too.',
    ]);
  });

  test('are not their own standard deviations', async () => {
    const [east, north] = [
      named('eastward_sea_water_velocity'),
      named('northward_sea_water_velocity'),
    ];
    const spec = changeSpec(withComponents(base, 'UCUR', 'VCUR'), { UCUR: east, VCUR: north });
    const variables = {
      UCUR_sd: { ...decoy, ...east },
      VCUR_sd: { ...decoy, ...north },
      ...spec.variables,
    };
    expect(await readField({ ...spec, variables })).toMatchObject(makeExpectedField());
  });

  test('are not a wind named u and v, where there is a current', async () => {
    const winds = {
      u: { ...decoy, ...named('eastward_wind') },
      v: { ...decoy, ...named('northward_wind') },
    };
    const spec = changeSpec(withComponents(base, 'water_u', 'water_v'), winds);
    expect(await readField(spec)).toMatchObject(makeExpectedField());
    expect((await readField(changeSpec(base, winds))).warnings[0]).toMatch(/not a current/);
  });

  test('from two different pairs come with a warning', async () => {
    const { warnings } = await readField(withComponents(base, 'ugos', 'v'));
    expect(warnings[0]).toMatch(/not a known pair/);
  });

  test('with unknown names are offered to the user, who picks', async () => {
    const spec = withComponents(base, 'a', 'b');
    await expect(readField(spec)).rejects.toMatchObject({
      message: expect.stringContaining('choose from a, b with --east-variable'),
      details: { option: 'eastVariable', choices: ['a', 'b'] },
    });
    expect(await readField(spec, { eastVariable: 'a', northVariable: 'B' })).toMatchObject(
      makeExpectedField(),
    );
  });

  test('in two groups are ambiguous', async () => {
    const spec = changeSpec(withComponents(base, 'a/u', 'a/v'), { 'b/u': decoy, 'b/v': decoy });
    expect(await catchRefusal(readField(spec))).toMatch(/several variables.*a\/u, b\/u/);
  });

  test('are completed by the partner of the one that was picked', async () => {
    const spec = changeSpec(withComponents(base, 'ugos', 'vgos'), { u: decoy, v: decoy });
    expect(await readField(spec, { eastVariable: 'ugos' })).toMatchObject(makeExpectedField());
  });

  test.each([
    [{ v: undefined }, {}, /no variable known as the northward velocity/],
    [{}, { eastVariable: 'w' }, /no suitable variable named "w"/],
    [{}, { eastVariable: 'u', northVariable: 'u' }, /cannot be both/],
    [{ v: { dimensions: ['time', 'lat_v', 'lon'] } }, {}, /staggered/],
    [
      {
        u: { attributes: { coordinates: 'lon lat' } },
        v: { attributes: { coordinates: 'lon_v lat' } },
        lon_v: { dimensions: ['lon'], values: LONS },
      },
      {},
      /staggered/,
    ],
  ])('are refused with %j and %j', async (changes, options, cause) => {
    expect(await catchRefusal(readField(changeSpec(base, changes, { lat_v: 3 }), options))).toMatch(
      cause,
    );
  });
});

describe('the axes', () => {
  test('are not the positions of the radar sites', async () => {
    const site = (standard_name: string) => ({
      dimensions: ['site'],
      values: [1, 2],
      attributes: { standard_name },
    });
    const spec = changeSpec(
      base,
      { site_lon: site('longitude'), site_lat: site('latitude') },
      { site: 2 },
    );
    expect((await readField(spec)).lon).toEqual(LONS);
  });

  test('may be picked by the user, who is warned of a tie', async () => {
    const along = (values: number[]) => ({
      dimensions: ['lon'],
      values,
      attributes: { units: 'degrees_east' },
    });
    const spec = changeSpec(base, { lon: undefined, a: along([1, 2, 3, 4]), b: along(LONS) });
    expect((await readField(spec)).warnings).toEqual([
      'a is used as the longitude, though b could be it too.',
    ]);
    expect(await readField(spec, { lonVariable: 'b' })).toMatchObject({ lon: LONS, warnings: [] });
  });

  test.each([
    ['a counter named after the dimension', 'time', {}],
    ['hours since the analysis', 'tau', { units: 'hours since analysis' }],
    [
      'the start of the run',
      'run',
      { units: 'days since 1999-01-01', standard_name: 'forecast_reference_time' },
    ],
    [
      'the lead time',
      'time',
      { units: 'hours since 1999-01-01', standard_name: 'forecast_period' },
    ],
  ])('the time is not %s', async (_, name, attributes) => {
    const other = { dimensions: ['time'], values: [7, 8, 9], attributes };
    const spec = changeSpec(changeSpec(base, { time: undefined }), {
      [name]: other,
      datetime: base.variables.time,
    });
    expect(await readField(spec)).toMatchObject(makeExpectedField());
  });

  test('frames with no time are refused', async () => {
    expect(await catchRefusal(readField(changeSpec(base, { time: undefined })))).toMatch(
      /has no time along/,
    );
  });
});

describe('a single map', () => {
  const flat = { dimensions: ['lat', 'lon'] };
  const map = changeSpec(currentSpec([0]), { u: flat, v: flat, time: { dimensions: [] } });
  const undated = changeSpec(map, { time: undefined });

  test('is dated by a scalar time', async () => {
    expect(await readField(map)).toMatchObject({ ...makeExpectedField([0]), warnings: [] });
  });

  test('is dated by its coverage, or else 1970, with a warning', async () => {
    const attributes = { time_coverage_start: '2020-03-01T00:00:00Z' };
    expect(await readField({ ...undated, attributes })).toMatchObject({
      times: [START],
      warnings: [expect.stringContaining('time_coverage_start')],
    });
    expect(await readField(undated)).toMatchObject({
      times: [0],
      warnings: [expect.stringContaining('no time')],
    });
  });
});

describe('the level', () => {
  test('is chosen by its depth, not by its number', async () => {
    const deep = (map: number[]) => ({
      dimensions: ['level', 'lat', 'lon'],
      values: [...Array(12).fill(1), ...map],
    });
    const changes = {
      u: deep(makeTrueMap(0)),
      v: deep(makeTrueMap(0, computeTrueNorth)),
      level: { dimensions: ['level'], values: [0, 1] },
      depth: { dimensions: ['level'], values: [20, 1], attributes: { units: 'm' } },
    };
    expect(await readField(changeSpec(currentSpec([0]), changes, { level: 2 }))).toMatchObject(
      makeExpectedField([0]),
    );
  });

  test.each([
    ['depth', [0.5, 10, 20], 0],
    ['depth', [20, 10, 0.5], 2],
    ['z', [-20, -0.5, -10], 1],
    ['s_rho', [-0.9, -0.5, -0.1], 2],
    ['s_rho', undefined, 2],
    ['member', [3, 2, 1], 0],
  ])('along %s = %j is number %d, with a warning', async (name, values, surface) => {
    const layered = (map: number[]) => ({
      dimensions: ['time', name, 'lat', 'lon'],
      values: [0, 1, 2].flatMap((level) => (level === surface ? map : Array(12).fill(1))),
    });
    const changes = {
      u: layered(makeTrueMap(0)),
      v: layered(makeTrueMap(0, computeTrueNorth)),
      [name]: values && { dimensions: [name], values },
    };
    const field = await readField(changeSpec(currentSpec([0]), changes, { [name]: 3 }));
    expect(field).toMatchObject({
      ...makeExpectedField([0]),
      warnings: [expect.stringContaining(name)],
    });
  });
});
