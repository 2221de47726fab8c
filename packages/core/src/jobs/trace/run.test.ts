import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { trace, type TraceOptions } from '../../index.ts';
import { changeSpec } from '../../testing/current-spec.ts';
import { hasPython, python, scratchFolder } from '../../testing/environment.ts';
import { catchRefusal } from '../../testing/reading.ts';
import { steps } from '../../testing/restorations.ts';
import {
  DEGREE,
  driftSpec,
  flowSpec,
  meshAround,
  PACIFIC,
  saveFlow,
  traceSpec,
  type Current,
  type Mesh,
} from '../../testing/traces.ts';

const folder = scratchFolder();
const drift = saveFlow(folder, driftSpec());
const toMetresEast = (lon: number) => (lon - PACIFIC[0]) * DEGREE;
const daysToHours = (days: number) =>
  Math.round(86_400 * days - Date.UTC(2020, 0, 1) / 1000) / 3600;
const lonAfter = (hours: number) => PACIFIC[0] + (1800 * hours) / DEGREE;

describe('a particle stops', () => {
  it.each([
    ['rk4', 300],
    ['adaptive', 1],
  ] as const)('at the edge and at a gap, by %s within %d m', async (integrator, metres) => {
    const gappy = driftSpec((lon, lat) => (lat > 0.1 && lon > -149.9 ? [NaN, NaN] : [0.5, 0]));
    const { values, at, summary } = await traceSpec(folder, gappy, {
      points: '-150,0;-150,0.2;-150.3,0',
      integrator,
    });
    expect(values.fate).toEqual([3, 2, 0]);
    expect(summary.fates).toEqual({ adrift: 1, stranded: 0, in_gap: 1, outside: 1 });
    [20, 5].forEach((cells, i) => {
      const short = cells * 0.018 * DEGREE - toMetresEast(values.end_lon[i]);
      expect([short >= 0, short <= metres]).toEqual([true, true]);
      expect(1800 * daysToHours(values.end_time[i])).toBeCloseTo(
        toMetresEast(values.end_lon[i]),
        0,
      );
    });
    expect([5, 6, 24].map((hour) => Number.isNaN(at(1, hour)[0]))).toEqual([false, true, true]);
  });

  it('at the last frame before a gap opens', async () => {
    const { values, at } = await traceSpec(
      folder,
      driftSpec((_lon, _lat, t) => (t === 4 * 3600 ? [NaN, NaN] : [0.5, 0])),
      { points: '-150,0' },
    );
    expect([values.fate[0], daysToHours(values.end_time[0]), at(0, 4)[0]]).toEqual([2, 3, NaN]);
    expect(toMetresEast(at(0, 3)[0])).toBeCloseTo(5400, 6);
  });

  it('stranded, where the data end at a coast', async () => {
    const oregon = flowSpec(meshAround([-124.2, 44.5]), [0, 24], (lon) =>
      lon > -124.03 ? [NaN, NaN] : [0.5, 0],
    );
    expect(
      (await traceSpec(folder, oregon, { points: '-124.3,44.5' })).summary.fates.stranded,
    ).toBe(1);
  });

  it('at once, with a warning, if it is one of several and starts outside', async () => {
    const { summary, at } = await traceSpec(folder, drift, { points: '-150,0;30,10', hours: 1 });
    expect([at(1, 0), summary.unmoved, summary.fates.outside]).toEqual([[NaN, NaN], 1, 0]);
    expect(summary.warnings).toEqual([
      expect.stringMatching(/outside.*-150.36 to -149.64°E.*1 of 2/),
    ]);
  });
});

describe('time', () => {
  it('is carried from leg to leg, with releases and records between the frames', async () => {
    const spec = driftSpec((_lon, _lat, t) => [t / 86_400, 0], steps(121, 0, 0.1));
    const { values, at } = await traceSpec(folder, spec, {
      points: '210,0',
      releaseEvery: 144,
      every: 48,
      releaseHours: 9.6,
      hours: 11.9,
    });
    const [releases, hours] = [values.release_time.map(daysToHours), values.time.map(daysToHours)];
    expect([releases, hours.slice(-2)]).toEqual([
      [0, 2.4, 4.8, 7.2, 9.6],
      [11.2, 11.9],
    ]);
    releases.forEach((release, i) => {
      const exact = hours.map((hour) =>
        hour < release ? NaN : expect.closeTo(75 * (hour ** 2 - release ** 2), 5),
      );
      expect(hours.map((_, time) => toMetresEast(at(i, time)[0] - 360))).toEqual(exact);
    });
  });

  it('may be held still, and a break in the frames is told of', async () => {
    const broken = driftSpec((_lon, _lat, t) => [t / 36_000, 0], [0, 1, 2, 7, 8]);
    const held = await traceSpec(folder, broken, {
      points: '-150,0',
      start: '2020-01-01T01:00',
      steady: true,
      hours: -20,
    });
    expect([toMetresEast(held.at(0)[0]), held.summary.warnings]).toEqual([
      expect.closeTo(-7200, 5),
      [],
    ]);
    const { summary } = await traceSpec(folder, broken, { points: '-150,0' });
    expect(summary.warnings).toEqual([
      expect.stringMatching(/no frame for 5 hours after 2020-01-01T02:00/),
    ]);
  });
});

describe('the wind', () => {
  const coarse: Mesh = {
    rows: 5,
    columns: 5,
    curved: true,
    at: (i, j) => [210 + 0.4 * (i - j), 0.4 * (i + j - 4)],
  };
  const windFile = (hours: number[], wind: Current, mesh = coarse) => {
    const named = (standard_name: string) => ({ attributes: { units: 'knots', standard_name } });
    return saveFlow(
      folder,
      changeSpec(flowSpec(mesh, hours, wind), {
        u: named('eastward_wind'),
        v: named('northward_wind'),
      }),
    );
  };

  it('adds its share, from a grid, a unit and times of its own', async () => {
    const wind = windFile([-1, 2.5, 6], (_lon, _lat, t) => [0, t === 9000 ? 36 : 0]);
    const { at, summary } = await traceSpec(folder, drift, {
      points: '-150,0',
      hours: 6,
      wind,
      windage: 3,
    });
    // The distance in nautical miles is the area of the triangle from −1 to 6 hours, less its first
    // hour.
    expect(at(0)[1] * DEGREE).toBeCloseTo(0.03 * 1852 * (126 - 18 / 3.5), 0);
    expect(toMetresEast(at(0)[0])).toBeCloseTo(10_800, 0);
    expect(summary.warnings).toEqual([]);
  });

  it('must cover the time, and leaves a gap where it does not cover the area', async () => {
    const options = {
      points: '-150,0',
      windage: 1,
      wind: windFile([0, 12], () => [1, 0], meshAround(PACIFIC, 9)),
    };
    expect(await catchRefusal(traceSpec(folder, drift, options))).toMatch(
      /no wind at 2020-01-02T00:00:00Z; it runs from/,
    );
    const { summary } = await traceSpec(folder, drift, { ...options, hours: 12 });
    expect([summary.fates.in_gap, summary.warnings]).toEqual([
      1,
      [expect.stringContaining('does not cover')],
    ]);
    expect(await catchRefusal(traceSpec(folder, drift, { ...options, wind: drift }))).toMatch(
      /known as the wind/,
    );
  });
});

describe('the output', () => {
  it('is the same on any number of threads', async () => {
    const swirl = saveFlow(
      folder,
      driftSpec(
        (lon, lat, t) => [Math.sin(30 * lat + t / 9000), Math.cos(30 * lon)],
        steps(61, 0, 0.02),
      ),
    );
    const options = {
      spacingKm: 0.85,
      diffusivity: 5,
      memoryHours: 1,
      interpolation: 'bilinear',
    } as const;
    const [one, three] = [
      await traceSpec(folder, swirl, options),
      await traceSpec(folder, swirl, options, { threads: 3 }),
    ];
    expect(one.summary.particles).toBeGreaterThan(8192);
    expect(
      JSON.stringify([three.values, three.summary]) === JSON.stringify([one.values, one.summary]),
    ).toBe(true);
  });

  it.runIf(hasPython('netCDF4', 'xarray'))('is a CF trajectory file to other readers', async () => {
    const { output } = await traceSpec(folder, drift, {
      points: '-150,0;-149.7,0',
      hours: 6,
      ftle: true,
      velocityGradient: true,
    });
    const script = `
import json, sys, netCDF4, xarray
nc = netCDF4.Dataset(sys.argv[1])
print(json.dumps([nc.featureType, int(nc.seamend_format), [nc[name].dimensions for name in ('lon', 'FTLE', 'VelocityGradient')],
  str(nc['lat'].dtype), nc['lon'][1].mask.tolist(), str(xarray.open_dataset(sys.argv[1]).time.values[-1])[:19]]))`;
    const dimensions = ['trajectory', 'time', 'dim', 'dir'];
    expect(python(script, output)).toEqual([
      'trajectory',
      1,
      [2, 3, 4].map((count) => dimensions.slice(0, count)),
      'float64',
      [false, false, false, false, true, true, true],
      '2020-01-01T06:00:00',
    ]);
  });

  it('may be CSV, whose last row for a particle tells where and why it stopped', async () => {
    await trace(drift, join(folder, 'paths.csv'), { points: '-150,0', every: 720, ftle: true });
    const rows = readFileSync(join(folder, 'paths.csv'), 'utf8')
      .trim()
      .split('\n')
      .map((row) => row.split(','));
    expect(rows[0]).toEqual([
      'trajectory',
      'time',
      'lon',
      'lat',
      'ftle_max',
      'ftle_min',
      'status',
      'point',
    ]);
    expect(
      rows
        .slice(1)
        .map(([, time, lon, , ftle, , status]) => [time, Number(lon), ftle === '', status]),
    ).toEqual([
      ['2020-01-01T00:00:00Z', -150, false, 'adrift'],
      ['2020-01-01T12:00:00Z', expect.closeTo(lonAfter(12), 9), false, 'adrift'],
      ['2020-01-01T22:10:00Z', expect.closeTo(lonAfter(22 + 1 / 6), 9), true, 'outside'],
    ]);
  });

  it('may be GeoJSON, which is cut at the dateline', async () => {
    const input = saveFlow(
      folder,
      flowSpec(meshAround([180, 0]), [0, 6], () => [0.5, 0]),
    );
    await trace(input, join(folder, 'paths.geojson'), {
      points: '179.95,0;180.1,0;0,0',
      every: 360,
    });
    const { features, seamend } = JSON.parse(readFileSync(join(folder, 'paths.geojson'), 'utf8'));
    const moved = (lon: number) => [expect.closeTo(lon + 10_800 / DEGREE, 9), 0];
    expect(features.map((feature: { geometry: object }) => feature.geometry)).toEqual([
      {
        type: 'MultiLineString',
        coordinates: [
          [
            [179.95, 0],
            [180, 0],
          ],
          [[-180, 0], moved(-180.05)],
        ],
      },
      { type: 'LineString', coordinates: [[-179.9, 0], moved(-179.9)] },
      { type: 'Point', coordinates: [0, 0] },
    ]);
    expect([features[2].properties.fate, seamend.format]).toEqual(['outside', 1]);
  });

  it('is not left behind by a cancellation', async () => {
    const abort = new AbortController();
    const control = { signal: abort.signal, threads: 1, onProgress: () => abort.abort() };
    await expect(
      trace(drift, join(folder, 'cancelled.nc'), { spacingKm: 0.8, hours: 0.1 }, control),
    ).rejects.toThrow(/abort/);
    expect(readdirSync(folder).filter((name) => /cancelled|part$/.test(name))).toEqual([]);
  });
});

it.each<[TraceOptions, RegExp]>([
  [
    { points: '-140,0' },
    /at -140°E, 0°N is outside the data, which cover -150.36 to -149.64°E and -0.36 to 0.36°N/,
  ],
  [{ box: '10,10,11,11' }, /The release is outside the data/],
  [
    { start: '2020-01-05' },
    /outside the data; the data run from 2020-01-01T00:00:00 to 2020-01-02T00:00:00/,
  ],
  [{ start: 'noon' }, /"noon", is not a time/],
  [{ start: '2020-01-02' }, /no frame after the start/],
  [{ hours: 30 }, /at most 24 hours/],
  [{ start: '2020-01-01T03:00', hours: -4 }, /would end at 2019-12-31T23:00:00.*at most 3 hours/],
  [{ hours: 0 }, /at least a second/],
  [{ every: 0.01 }, /longer interval/],
  [{ copies: 5 }, /needs a diffusivity/],
  [{ wind: 'wind.nc' }, /Windage .* is needed/],
])('refuses %j', async (options, message) => {
  expect(await catchRefusal(traceSpec(folder, drift, options))).toMatch(message);
});
