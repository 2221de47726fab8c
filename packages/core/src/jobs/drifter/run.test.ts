import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SECTION_FORMATS } from '../../contracts/drifter-options.ts';
import { readTracks, createFileSaver } from '../../drifter/testing/reading.ts';
import { simulate } from '../../drifter/testing/simulate.ts';
import { hasPython, python, scratchFolder } from '../../testing/environment.ts';
import { catchRefusal } from '../../testing/reading.ts';
import { DEGREE, driftSpec, RADIANS } from '../../testing/traces.ts';
import { drifter, type DrifterOptions } from '../library.ts';

const folder = scratchFolder();
const saved = createFileSaver(folder);
const START = Date.UTC(2020, 0, 1);
const formatSecond = (seconds: number) => new Date(START + 1000 * seconds).toISOString();
let runs = 0;

async function run(input: string, options: DrifterOptions = {}) {
  const output = join(folder, `out-${++runs}`);
  const summary = await drifter(input, output, options);
  const paths = summary.files.map((file) => join(output, file));
  return { ...summary, output, paths, texts: paths.map((path) => readFileSync(path, 'utf8')) };
}

const saveTable = (header: string, count: number, rowAt: (i: number) => unknown[], name?: string) =>
  saved([header, ...Array.from({ length: count }, (_, i) => rowAt(i).join()), ''].join('\n'), name);

/** Makes a track from 150° W at steady speeds in m/s, with a fix every ten minutes. */
const steady = (east: number, north: number, count: number, lat = 0, id = 'a') =>
  saveTable('id,time,lon,lat', count, (i) => [
    id,
    formatSecond(600 * i),
    -150 + (600 * i * east) / DEGREE / Math.cos(lat * RADIANS),
    lat + (600 * i * north) / DEGREE,
  ]);

describe('a section', () => {
  const surroundings = {
    bathymetry: saved('lon,lat,depth\n-151,59,10\n-149,59,30\n-151,61,10\n-149,61,30\n'),
    tide: saveTable('time,level (m)', 240, (i) => [
      formatSecond(360 * (i - 60)),
      Math.cos(((i - 40) * Math.PI) / 60),
    ]),
  };

  test.skipIf(!hasPython('scipy', 'netCDF4', 'xarray'))(
    'opens in Python in each format',
    async () => {
      const paths = [];
      for (const format of SECTION_FORMATS)
        paths.push(
          (await run(steady(-0.5, 0, 13, 60, 'Bé 1'), { ...surroundings, format, auto: true }))
            .paths[0],
        );
      const tables = python(
        `
import csv, datetime as D, json, sys, netCDF4, scipy.io, xarray
names = 'lon lat u v speed heading depth sea_level time_after_high_tide'.split()
mat = scipy.io.loadmat(sys.argv[1], squeeze_me=True)
rows = list(csv.DictReader(open(sys.argv[2], encoding='utf8')))
nc, ds = netCDF4.Dataset(sys.argv[3]), xarray.open_dataset(sys.argv[3])
day = mat['time'][6]
stamp = D.datetime.fromordinal(int(day) - 366) + D.timedelta(seconds=round(day % 1 * 86400))
print(json.dumps([dict(time=str(time)[:19].replace(' ', 'T'), id=id, first=int(first), **{name: float(at(name)) for name in names})
  for time, id, first, at in [
    (stamp, mat['drifter'], mat['first_fix'], lambda name: mat[name][6]),
    (rows[6]['time'], rows[6]['drifter'], rows[0]['first_fix'], rows[6].get),
    (netCDF4.num2date(nc['time'][6], nc['time'].units), nc.drifter_id, nc.first_fix, lambda name: nc[name][6]),
    (ds.time.values[6], ds.drifter_id, ds.first_fix, lambda name: ds[name][6])]]))`,
        ...paths,
      );
      const lon = -150 - 3600 / DEGREE;
      const numbers = {
        lon,
        lat: 60,
        u: -0.5,
        v: 0,
        speed: 0.5,
        heading: 270,
        depth: 20 + 10 * (lon + 150),
        sea_level: 0,
        time_after_high_tide: 3,
      };
      const near = Object.entries(numbers).map(([name, value]) => [name, expect.closeTo(value, 6)]);
      expect(tables).toEqual(
        Array(4).fill({
          time: '2020-01-01T01:00:00',
          id: 'Bé 1',
          first: 1,
          ...Object.fromEntries(near),
        }),
      );
    },
  );

  test.each(SECTION_FORMATS)('is read back from %s as it was', async (format) => {
    const input = steady(0.3, 0.4, 5);
    const { paths } = await run(input, { ...surroundings, format });
    expect(await readTracks(paths[0])).toEqual(await readTracks(input));
  });

  test.each(['=1+1', '+1', '-1', '@SUM(A1)', '"x;=1"', '../=x'])(
    'makes no formula of the id %s',
    async (id) => {
      const rows = [id, 'b'].map((each) => `${each},${formatSecond(0)},1,2`);
      const { texts, paths, output } = await run(saved(['id,time,lon,lat', ...rows].join('\n')), {
        format: 'csv',
      });
      expect(
        texts[0]
          .split('\n')[1]
          .split(/[,;]/)
          .filter((cell) => /^"?[=+\-@]/.test(cell)),
      ).toEqual([]);
      expect(dirname(paths[0])).toBe(output);
    },
  );
});

describe('a faulty track', () => {
  const { time, lon, lat } = simulate(13);
  const local = (i: number) => new Date(time[i]).toISOString().slice(0, 19);
  const input = saveTable('Local time,lon,lat', time.length, (i) => [local(i), lon[i], lat[i]]);
  const asked = { timeZone: '+02:00', format: 'csv' } as const;

  test('is resampled only when given a step', async () => {
    const readTimes = async (options: DrifterOptions) =>
      (await run(input, { ...asked, auto: true, ...options })).texts.slice(0, -1).map((text) =>
        text
          .trim()
          .split('\n')
          .slice(1)
          .map((row) => Date.parse(row.split(',')[0])),
      );
    const own = new Set(time.map((each) => each - 7_200_000));
    expect((await readTimes({})).flat().filter((each) => !own.has(each))).toEqual([]);
    const steps = (await readTimes({ step: 777 })).flatMap((times) =>
      times.slice(1).map((each, i) => each - times[i]),
    );
    expect(new Set(steps)).toEqual(new Set([777_000]));
  });

  test('is cleaned again by its log alone, and never changed', async () => {
    const before = readFileSync(input);
    const first = await run(input, { ...asked, auto: true, step: 900 });
    expect(first.files.slice(0, 2)).toEqual(['track_000.csv', 'track_001.csv']);
    const again = await run(input, { log: first.texts.at(-1), format: 'csv', timeZone: undefined });
    expect(again.texts).toEqual(first.texts);
    expect(readFileSync(input)).toEqual(before);
    expect(await catchRefusal(run(steady(1, 0, 9), { log: first.texts.at(-1) }))).toMatch(
      /made on other data/,
    );
  });

  test('loses nothing without --auto, or to a kind that is rejected', async () => {
    const keptBy = async (options: DrifterOptions) => {
      const [{ sections, faults }] = (await run(input, { ...asked, ...options })).drifters;
      return { faults, kept: sections.reduce((count, { fixes }) => count + fixes, 0) };
    };
    const [none, all] = [await keptBy({}), await keptBy({ auto: true })];
    expect(none.kept).toBe(time.length);
    expect((await keptBy({ auto: true, reject: 'aground' })).kept).toBe(
      all.kept + all.faults.aground!,
    );
  });
});

test('a least depth cuts out the shoal, and its log needs no bathymetry', async () => {
  const bank = (i: number) => [-150.001 + 0.02 * (i >> 1), i % 2 ? 1 : -1, i >> 1 === 1 ? 0 : 20];
  const bathymetry = saveTable('lon,lat,depth', 8, bank);
  const input = steady(0.5, 0, 20);
  const { drifters, texts } = await run(input, { bathymetry, minDepth: 10, auto: true });
  // Fixes are 0.0027° apart, and the water is under 10 m from 0.009° to 0.029°.
  expect(drifters[0].sections.map(({ fixes }) => fixes)).toEqual([4, 9]);
  expect((await run(input, { log: texts.at(-1) })).drifters[0].sections).toEqual(
    drifters[0].sections,
  );
});

test('an input is never written over, and a refusal leaves nothing', async () => {
  const input = steady(1, 0, 3);
  const bathymetry = saved('lon,lat,depth\n0,0,1\n0,1,1\n1,0,1\n', 'track_000.csv');
  const writing = drifter(input, dirname(bathymetry), { bathymetry, format: 'csv' });
  expect(await catchRefusal(writing)).toMatch(/overwrite the input/);
  expect(readdirSync(dirname(bathymetry))).toHaveLength(1);
  expect(await catchRefusal(drifter(input, join(folder, 'none'), { step: 1e-4 }))).toMatch(/step/);
  expect(existsSync(join(folder, 'none'))).toBe(false);
});

describe('against a current of 0.5 m/s to the east', () => {
  const currents = saved(driftSpec(), 'flow.nc');
  const compared = async (input: string, options: DrifterOptions = {}) =>
    (await run(input, { currents, ...options })).comparisons[0];
  const near = (value: number) => expect.closeTo(value, 4);

  test('a drifter that slips north has the skill 1 − slip / speed', async () =>
    expect(await compared(steady(0.5, 0.1, 61))).toMatchObject({
      velocity: {
        ...{ fixes: 61, meanU: near(0), meanV: near(0.1), rms: near(0.1), correlation: near(1) },
        veering: near(-Math.atan(0.2) / RADIANS),
      },
      separations: [{ finalKm: near(3.6), meanKm: near(1.8), stopped: null }],
      skill: near(1 - 0.1 / Math.hypot(0.5, 0.1)),
    }));

  test('each new release starts on the track', async () => {
    const { separations } = await compared(steady(0.4, 0, 61), { restartHours: 4 });
    expect(separations).toMatchObject(
      [1.44, 1.44, 0.72].map((km) => ({ finalKm: near(km), skill: near(0.75) })),
    );
  });

  test('a virtual drifter is scored only until it leaves the field', async () => {
    const { comparisons, warnings } = await run(steady(0.1, 0, 145), { currents });
    // The field's edge is 40 km away.
    expect(comparisons[0].separations).toMatchObject([{ end: formatSecond(22 * 3600), skill: 0 }]);
    expect(warnings.join()).toMatch(/ended early/);
  });

  test('one that meets a gap at once is released again', async () => {
    const holed = driftSpec((_, __, seconds) => (seconds === 3600 ? [NaN, NaN] : [0.5, 0]));
    const { separations } = await compared(steady(0.5, 0, 37), {
      currents: saved(holed, 'flow.nc'),
    });
    expect(separations).toMatchObject([
      { start: formatSecond(7200), end: formatSecond(21_600), skill: near(1) },
    ]);
  });

  test('a current that changes is met at its own time', async () => {
    const rising = saved(
      driftSpec((_, __, seconds) => [1e-5 * seconds, 0]),
      'flow.nc',
    );
    const input = saveTable('time,lon,lat', 61, (i) => [
      formatSecond(600 * i),
      -150 + (5e-6 * (600 * i) ** 2) / DEGREE,
      0,
    ]);
    const { velocity, skill } = await compared(input, { currents: rising });
    // Only the two ends, whose velocity is that of one leg, are out, by 3 mm/s.
    expect([velocity?.rms, skill]).toEqual([near(0.003 * Math.sqrt(2 / 61)), near(1)]);
  });

  test('a track elsewhere is refused, with where the field is', async () =>
    expect(await catchRefusal(compared(steady(0.5, 0, 9, 30)))).toMatch(
      /no value along.*they run/,
    ));
});
