import { describe, expect, test } from 'vitest';
import {
  changeSpec,
  computeTrueNorth,
  currentSpec,
  makeExpectedField,
  makeTrueMap,
  rearrangeSpec,
  withComponents,
} from '../testing/current-spec.ts';
import type { DatasetSpec, VariableSpec } from '../testing/dataset-spec.ts';
import { catchRefusal, readField } from '../testing/reading.ts';

const SINCE = 'hours since 2020-03-01';
const only = (name: 'u' | 'v', spec = currentSpec()) =>
  changeSpec(spec, { [name === 'u' ? 'v' : 'u']: undefined });

describe('u and v in separate files', () => {
  test('are joined in either order, each with its own unit and epoch', async () => {
    const centimetres = { attributes: { units: 'cm/s' }, pack: (value: number) => 100 * value };
    const v = changeSpec(only('v', currentSpec([0, 1, 2], centimetres)), {
      time: { values: [1440, 1500, 1560], attributes: { units: 'minutes since 2020-02-29' } },
    });
    const field = await readField([v, only('u')]);
    expect(field).toMatchObject({
      times: makeExpectedField().times,
      east: makeExpectedField().east,
    });
    expect(field.north.flat()).toEqual(
      makeExpectedField()
        .north.flat()
        .map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 12))),
    );
  });

  test('may be cut into files differently, and lie beside other variables', async () => {
    const temperature = only('u', withComponents(currentSpec(), 'thetao', 'so'));
    const field = await readField([
      only('u', currentSpec([0, 1, 2])),
      only('u', currentSpec([3, 4])),
      temperature,
      only('v', currentSpec([0])),
      only('v', rearrangeSpec(currentSpec([1, 2, 3, 4]), ['lon', 'time', 'lat'])),
    ]);
    expect(field).toMatchObject(makeExpectedField([0, 1, 2, 3, 4]));
    expect(field.warnings).toEqual([expect.stringMatching(/left out: 2.nc/)]);
  });

  test('are found by the names that the user gives', async () => {
    const spec = withComponents(currentSpec(), 'a', 'b');
    const files = [changeSpec(spec, { a: undefined }), changeSpec(spec, { b: undefined })];
    expect(await readField(files, { eastVariable: 'a', northVariable: 'b' })).toMatchObject(
      makeExpectedField(),
    );
  });

  const atDepth = (name: 'u' | 'v', depth: number) =>
    changeSpec(
      only(name),
      {
        [name]: { dimensions: ['time', `depth${name}`, 'lat', 'lon'] },
        [`depth${name}`]: { dimensions: [`depth${name}`], values: [depth] },
      },
      { [`depth${name}`]: 1 },
    );

  test('may name their depths differently, as NEMO does', async () => {
    expect(await readField([atDepth('u', 0.5), atDepth('v', 0.5)])).toMatchObject(
      makeExpectedField(),
    );
  });

  test.each<[DatasetSpec[], RegExp]>([
    [[only('u'), only('v', currentSpec([0, 1]))], /0.nc has u at 2020-03-01T02.*no file has v/],
    [[only('u', currentSpec([1])), only('v')], /1.nc has v at 2020-03-01T00.*no file has u/],
    [
      [only('u'), changeSpec(only('v'), { lat: { values: [30.25, 30.75, 31.25] } })],
      /other positions; if the grid is staggered/,
    ],
    [
      [only('u'), only('v', rearrangeSpec(currentSpec(), ['time', 'lat', 'lon'], ['lat']))],
      /order/,
    ],
    [[atDepth('u', 0.5), atDepth('v', 15)], /other levels/],
    [
      [
        only('u'),
        only('v'),
        changeSpec(withComponents(currentSpec(), 'ugos', 'x'), { x: undefined }),
      ],
      /choose from u, ugos with --east-variable/,
    ],
  ])('are refused where they differ (%#)', async (files, message) => {
    expect(await catchRefusal(readField(files))).toMatch(message);
  });
});

describe('speed and direction', () => {
  const polar = (angle: number, attributes: VariableSpec['attributes'], speed = 2) => {
    const map = (value: number, own: VariableSpec['attributes']) => ({
      dimensions: ['time', 'lat', 'lon'],
      values: Array(12).fill(value),
      attributes: own,
    });
    return changeSpec(currentSpec([0]), {
      u: undefined,
      v: undefined,
      speed: map(speed, { units: 'm/s' }),
      direction: map(angle, { units: 'degrees', ...attributes }),
    });
  };
  const towards30 = { east: expect.closeTo(1, 12), north: expect.closeTo(Math.sqrt(3), 12) };
  const firstCell = async (input: DatasetSpec | DatasetSpec[]) => {
    const { east, north, warnings } = await readField(input);
    return { east: east[0][0], north: north[0][0], said: warnings.join(' ') };
  };

  test.each([
    [30, { standard_name: 'sea_water_velocity_to_direction' }],
    [30, { standard_name: 'direction_of_sea_water_velocity', comment: 'toward, from true north' }],
    [210, { standard_name: 'sea_water_velocity_from_direction' }],
    [210, { long_name: 'Direction from which the water comes, relative to north' }],
    [Math.PI / 6, { long_name: 'direction towards', units: 'radians' }],
    [60, { long_name: 'direction towards, counterclockwise from east' }],
  ])('%d with %o points to 30°', async (angle, attributes) => {
    const cell = await firstCell(polar(angle, attributes));
    expect(cell).toMatchObject(towards30);
    expect(cell.said).not.toMatch(/assumed/);
  });

  test('with no stated sense point towards, with a warning, also from two files', async () => {
    const spec = polar(30, { long_name: 'Direction, clockwise from true north' });
    const files = [
      changeSpec(spec, { speed: undefined }),
      changeSpec(spec, { direction: undefined }),
    ];
    expect(await firstCell(files)).toMatchObject({
      ...towards30,
      said: expect.stringContaining('towards is assumed'),
    });
  });

  test('make gaps of markers, and need no direction in a calm', async () => {
    for (const spec of [polar(999, {}), polar(30, {}, 999), polar(30, {}, -9)]) {
      expect((await firstCell(spec)).east).toBeNaN();
    }
    expect(await firstCell(polar(NaN, {}, 0))).toMatchObject({ east: 0, north: 0 });
  });

  test('are refused where the angle is ambiguous, or of waves', async () => {
    expect(await catchRefusal(readField(polar(30, { comment: 'anticlockwise' })))).toMatch(
      /whether from east or from north/,
    );
    expect(await catchRefusal(readField(polar(30, { long_name: 'wave direction' })))).toMatch(
      /no variable known as the eastward/,
    );
  });
});

/** Makes maps along two dimensions. Each holds the truth of an hour, and NaN gives an empty map. */
function layered(
  sizes: Record<string, number>,
  hours: number[],
  axes: Record<string, Partial<VariableSpec> | undefined>,
) {
  const component = (computeValue?: typeof computeTrueNorth) => ({
    dimensions: [...Object.keys(sizes), 'lat', 'lon'],
    values: hours.flatMap((hour) => makeTrueMap(hour, computeValue)),
  });
  return changeSpec(
    currentSpec(),
    { u: component(), v: component(computeTrueNorth), ...axes },
    sizes,
  );
}

describe('a forecast', () => {
  const date = (dimensions: string[], values: number[], standard_name = '') => ({
    dimensions,
    values,
    attributes: { units: SINCE, standard_name },
  });
  const step = (dimensions: string[], values: number[], units = 'hours') => ({
    dimensions,
    values,
    attributes: { units },
  });
  // The run of hour 0 is wrong about hour 2, which the run of hour 2 holds too.
  const runs = { time: date(['time'], [2, 0]), step: step(['step'], [0, 1, 2]) };
  const overlapping = [2, 3, 4, 0, 1, 9];

  test.each<[string, DatasetSpec, number[]]>([
    [
      'runs that overlap',
      layered({ time: 2, step: 3 }, overlapping, {
        ...runs,
        valid_time: date(['time', 'step'], [2, 3, 4, 0, 1, 2]),
      }),
      [0, 1, 2, 3, 4],
    ],
    ['no valid_time', layered({ time: 2, step: 3 }, overlapping, runs), [0, 1, 2, 3, 4]],
    [
      'a map that the latest run lacks',
      layered({ time: 2, step: 3 }, [NaN, 3, 4, 0, 1, 2], runs),
      [0, 1, 2, 3, 4],
    ],
    [
      'a scalar reference time and steps in minutes',
      layered({ step: 2 }, [2, 3], {
        time: date([], [1], 'forecast_reference_time'),
        step: step(['step'], [60, 120], 'minutes'),
      }),
      [2, 3],
    ],
    [
      'one step of several runs',
      layered({ time: 2 }, [3, 4], { time: date(['time'], [0, 1]), step: step([], [3]) }),
      [3, 4],
    ],
    [
      'a valid_time beside a time that is labelled time',
      layered({ time: 2 }, [3, 4], {
        time: date(['time'], [0, 1], 'time'),
        valid_time: date(['time'], [3, 4]),
      }),
      [3, 4],
    ],
    [
      'a count of model steps',
      layered({ time: 1 }, [3], { time: date(['time'], [3]), step: step(['time'], [540], '') }),
      [3],
    ],
    [
      'a time that is already valid',
      layered({ time: 2 }, [3, 4], {
        time: date(['time'], [3, 4], 'time'),
        forecast_reference_time: date([], [0]),
        forecast_period: step(['time'], [3, 4]),
      }),
      [3, 4],
    ],
  ])('with %s is dated by when it holds', async (_, spec, hours) => {
    expect(await readField(spec)).toMatchObject(makeExpectedField(hours));
  });

  test('in a file for each run takes the latest, whatever the order of the files', async () => {
    const run = (start: number, hours: number[]) =>
      layered({ step: 3 }, hours, {
        time: date([], [start], 'forecast_reference_time'),
        step: runs.step,
      });
    expect(await readField([run(2, [2, 3, 4]), run(0, [0, 1, 9])])).toMatchObject(
      makeExpectedField([0, 1, 2, 3, 4]),
    );
  });

  test('whose steps have no unit is refused', async () => {
    const spec = layered({ time: 2, step: 3 }, overlapping, {
      ...runs,
      step: step(['step'], [0, 1, 2], ''),
    });
    expect(await catchRefusal(readField(spec))).toMatch(/step has no unit such as hours/);
  });
});

test("ERA5's layers are merged, with the final one first", async () => {
  const spec = layered({ time: 3, expver: 2 }, [NaN, 0, 9, 1, 2, NaN], {
    expver: { dimensions: ['expver'], values: [5, 1] },
  });
  expect(await readField(spec)).toMatchObject(makeExpectedField());
});

test.each([
  ['THIRTY_DAY_MONTHS', '360_day'],
  ['360d', '360_day'],
  ['365d', 'noleap'],
  ['366d', 'all_leap'],
  ['NO_CALENDAR', 'standard'],
])('the calendar %s is %s', async (calendar, expected) => {
  const spec = changeSpec(currentSpec(), { time: { attributes: { units: SINCE, calendar } } });
  expect((await readField(spec)).timeScale.calendar).toBe(expected);
});
