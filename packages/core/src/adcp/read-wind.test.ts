import { describe, expect, test } from 'vitest';
import { windOptions } from '../contracts/adcp-options.ts';
import { withOpenContext } from '../formats/open-context.ts';
import { classicBytes, type VariableSpec } from '../testing/dataset-spec.ts';
import { scratchFolder } from '../testing/environment.ts';
import { readWind } from './read-wind.ts';
import { findMaxDifference, saveFile } from './testing/reading.ts';

const folder = scratchFolder();
const START = Date.UTC(2018, 7, 14);
const HOUR = 3_600_000;
const SPAN = { west: -71, east: -70, south: 41, north: 41.5, start: START, end: START + HOUR };

const loadWind = (content: string | Uint8Array, options = {}, span = SPAN) =>
  withOpenContext({}, async (context, warnings) => {
    const path = saveFile(folder, 'wind', content);
    const wind = await readWind([path], windOptions.parse(options), span, context);
    return { wind, warnings: [...warnings] };
  });

describe('a table', () => {
  const table = (headings: string, cells: string) =>
    `time,${headings}\n2018-08-14T00:00Z,${cells}\n2018-08-14T01:00Z,${cells}\n`;

  test.each([
    ['u (m/s),v (m/s)', '3,-4', {}, [3, -4]],
    ['u10_ms,v10_ms', '3,-4', {}, [3, -4]],
    ['Wind speed (knots),Wind from direction', '3.6,270', {}, [1.852, 0]],
    ['speed [km/h],direction to (deg)', '36,270', {}, [-10, 0]],
    ['wind_speed_mph,wind_dir', '10,S', { windDirection: 'from' }, [0, 4.4704]],
    ['WSPD,WDIR', '5,90', { windUnit: 'm/s', windDirection: 'towards' }, [5, 0]],
    [
      'a (m/s),b',
      '5,0',
      { windSpeedColumn: 'a', windDirectionColumn: 'b', windDirection: 'from' },
      [0, -5],
    ],
  ])('%s', async (headings, cells, options, expected) => {
    const { wind, warnings } = await loadWind(table(headings, cells), options);
    expect(findMaxDifference(wind(0, 0, START), expected)).toBeLessThan(1e-9);
    expect(warnings).toEqual([]);
  });

  test('a unit is never guessed, and the sense of a direction not silently', async () => {
    await expect(loadWind(table('speed,direction', '5,90'))).rejects.toMatchObject({
      details: { option: 'windUnit' },
    });
    await expect(loadWind(table('speed (m/s),gust', '5,9'))).rejects.toMatchObject({
      details: { option: 'windDirectionColumn' },
    });
    const { wind, warnings } = await loadWind(
      table('speed (m/s),direction (degrees from north)', '5,90'),
    );
    expect(wind(0, 0, START)[0]).toBe(-5);
    expect(warnings).toEqual([expect.stringContaining('taken as where the wind blows from')]);
  });

  test('a buoy’s record is interpolated as vectors, past its markers, and not beyond its ends', async () => {
    const { wind, warnings } = await loadWind(
      `#YY  MM DD hh mm WDIR WSPD GST
#yr  mo dy hr mn degT m/s  m/s
2018 08 14 01 00  10  8.0  9.0
2018 08 14 00 30 999 99.0 99.0
2018 08 14 00 00 350  8.0  9.0
`,
      { windDirection: 'from', windTimeZone: 'UTC' },
    );
    expect(
      findMaxDifference(wind(0, 0, START + HOUR / 2), [0, -8 * Math.cos(Math.PI / 18)]),
    ).toBeLessThan(1e-9);
    expect(wind(0, 0, START + HOUR + 1)).toEqual([NaN, NaN]);
    expect(warnings).toEqual([expect.stringContaining('1 row with no time or no possible wind')]);
  });

  test('a wind of another day is refused', () =>
    expect(loadWind(table('u (m/s),v (m/s)', '1,1').replaceAll('-14', '-15'))).rejects.toThrow(
      /runs from 2018-08-15.*needed from 2018-08-14/,
    ));
});

describe('NAM’s Lambert grid, with only x and y', () => {
  const nam = (attributes = {}, step = 12) => {
    const axis = (name: string, first: number, by: number): VariableSpec => ({
      dimensions: [name],
      values: Array.from({ length: 30 }, (_, i) => first + by * i),
      attributes: { units: 'km' },
    });
    const component = (speed: number): VariableSpec => ({
      dimensions: ['time', 'height', 'y', 'x'],
      values: [1, 9, 2, 9].flatMap((factor) => Array<number>(900).fill(factor * speed)),
      attributes: { units: 'm/s', grid_mapping: 'lambert', ...attributes },
    });
    const lambert = {
      grid_mapping_name: 'lambert_conformal_conic',
      latitude_of_projection_origin: 25,
      longitude_of_central_meridian: 265,
      standard_parallel: 25,
      earth_radius: 6_371_229,
    };
    return classicBytes({
      dimensions: { time: 2, height: 2, y: 30, x: 30 },
      variables: {
        time: {
          dimensions: ['time'],
          values: [0, 1],
          attributes: { units: 'Hour since 2018-08-14T00:00:00Z' },
        },
        height: {
          dimensions: ['height'],
          values: [10, 80],
          attributes: { units: 'm', positive: 'up' },
        },
        x: axis('x', 1950, 12),
        y: axis('y', 2020 - 15 * step, step),
        lambert: { dimensions: [], values: [0], attributes: lambert },
        'u-component_of_wind_height_above_ground': component(6),
        'v-component_of_wind_height_above_ground': component(2),
      },
    });
  };
  /** The grid's north is east of the true one by the cone's constant times the longitude from its meridian. */
  const turned = (lon: number, u: number, v: number) => {
    const angle = (Math.sin((25 * Math.PI) / 180) * (lon + 95) * Math.PI) / 180;
    return [u * Math.cos(angle) + v * Math.sin(angle), v * Math.cos(angle) - u * Math.sin(angle)];
  };

  test.each([12, -12])('has its 10 m components turned, with rows %i km apart', async (step) => {
    const { wind, warnings } = await loadWind(nam({}, step));
    for (const lon of [-71, -70.3, -70]) {
      expect(findMaxDifference(wind(lon, 41.2, START + HOUR / 2), turned(lon, 9, 3))).toBeLessThan(
        0.001,
      );
    }
    expect(wind(-72, 41.2, START)).toEqual([NaN, NaN]);
    expect(warnings).toContainEqual(expect.stringContaining('taken to follow its projected grid'));
  });

  test('is not turned if the file or the user says so', async () => {
    for (const { wind } of [
      await loadWind(nam({ GRIB_uvRelativeToGrid: 0 })),
      await loadWind(nam(), { windAxes: 'earth' }),
    ]) {
      expect(findMaxDifference(wind(-70.5, 41.2, START), [6, 2])).toBeLessThan(0.001);
    }
  });

  test('is refused where it does not reach', () =>
    expect(loadWind(nam(), {}, { ...SPAN, west: -61, east: -60 })).rejects.toThrow(
      /does not cover the survey/,
    ));
});
