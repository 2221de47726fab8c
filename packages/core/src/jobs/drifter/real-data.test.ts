import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cleanSections } from '../../drifter/clean.ts';
import { readDrifters } from '../../drifter/read/read-drifters.ts';
import { mean } from '../../numerics/statistics.ts';
import { suggestEdits } from '../../drifter/qc/suggest.ts';
import { withOpenContext } from '../../formats/open-context.ts';
import { hasPython, python, REAL_DATA, scratchFolder } from '../../testing/environment.ts';
import { metresBetween } from '../../testing/traces.ts';
import { drifter } from '../library.ts';

const folder = scratchFolder();
const locateSample = (name: string) => join(REAL_DATA!, 'drifters', name);
const read = (name: string) =>
  withOpenContext({}, (context) => readDrifters([locateSample(name)], { year: 2024 }, context));

/**
 * This holds the rows of seconds, longitude and latitude, oldest first, for each file and each
 * drifter.
 */
const DECODING = `
import calendar, csv, json, os, sys, time, netCDF4, numpy as np, scipy.io
os.chdir(sys.argv[1])
def grouped(rows):
    drifters = {}
    for id, *fix in rows: drifters.setdefault(id, []).append([float(each) for each in fix])
    return list(drifters.values())
table = lambda name: csv.DictReader(open(name), skipinitialspace=True)
seconds = lambda text, form: calendar.timegm(time.strptime(text, form))
files = {
  'vineyard_raw.csv': grouped((r['ID'], calendar.timegm((2024, *(int(r[k]) for k in ('MTH', 'DAY', 'HR_GMT', 'MIN')), 0)), r['LON'], r['LAT'])
    for r in table('vineyard_raw.csv')),
  'coast_guard.csv': [rows[::-1] for rows in grouped((r['Asset Id'], seconds(r['Data Date (UTC)'], '%Y-%m-%d %H:%M:%S'), r['LONGITUDE'], r['LATITUDE'])
    for r in table('coast_guard.csv') if r['Asset Id'].isdigit())]}
for number in '134':
    name = 'North_Sea_Drifter%s_GPS.tab' % number
    rows = [line.split() for line in open(name, encoding='utf8') if line.startswith('2017')]
    files[name] = grouped((0, seconds(t, '%Y-%m-%dT%H:%M'), lon, lat) for t, lat, lon in rows)
mat = scipy.io.loadmat('raw_rho1_drifters.mat', squeeze_me=True)
files['raw_rho1_drifters.mat'] = [np.c_[(t - 719529) * 86400, x, y].tolist() for t, x, y in zip(mat['date'], mat['lon'], mat['lat'])]
for name in ('barents.nc', 'vineyard_246400711_clean.nc'):
    nc = netCDF4.Dataset(name)
    since = lambda t: netCDF4.date2num(netCDF4.num2date(t, nc['time'].units), 'seconds since 1970-01-01')
    files[name] = [np.c_[since(t.compressed()), x.compressed(), y.compressed()].tolist()
      for t, x, y in zip(*(np.ma.atleast_2d(nc[key][:]) for key in ('time', 'lon', 'lat')))]
print(json.dumps(files))`;

describe.skipIf(!REAL_DATA)('real drifters', () => {
  test.skipIf(!hasPython('scipy', 'netCDF4'))('are read as Python reads them', async () => {
    const files = Object.entries<number[][][]>(python(DECODING, locateSample('')));
    expect(files).toHaveLength(8);
    for (const [name, truths] of files) {
      const drifters = await read(name);
      expect(
        drifters.map(({ time }) => time.length),
        name,
      ).toEqual(truths.map(({ length }) => length));
      const wrong = drifters.flatMap(({ time, lon, lat }, k) =>
        truths[k].filter(
          ([t, x, y], i) => !(Math.abs(1000 * t - time[i]) < 2 && x === lon[i] && y === lat[i]),
        ),
      );
      expect(wrong, name).toEqual([]);
    }
  });

  test('off the Vineyard, once cleaned, agree with their owners’ version', async () => {
    const [[raw], [theirs]] = [
      await read('vineyard_raw.csv'),
      await read('vineyard_246400711_clean.nc'),
    ];
    const [ours, ...others] = await cleanSections(raw);
    expect(others).toEqual([]);
    // The published positions are the means of the fixes in each hour.
    const hours = ours.time.map((time) => time - (time % 3_600_000));
    const shared = theirs.time.filter((time) => time <= ours.time.at(-1)!);
    expect([...new Set(hours)]).toEqual([...shared]);
    const apart = shared.map((hour, i) => {
      const [lon, lat] = [ours.lon, ours.lat].map((all) =>
        mean(all.filter((_, k) => hours[k] === hour)),
      );
      return metresBetween([lon, lat], [theirs.lon[i], theirs.lat[i]]);
    });
    expect(Math.max(...apart)).toBeLessThan(0.01);
  });

  test.each([
    [1, 0],
    [3, 1],
    [4, 1],
  ])(
    'in the North Sea are aground where they lie still, and not at slack water: %i',
    async (number, groundings) => {
      const [track] = await read(`North_Sea_Drifter${number}_GPS.tab`);
      const { time, lon, lat } = track;
      const suggestions = await suggestEdits(track);
      const aground = suggestions.flatMap(({ fault, fixes }) =>
        fault === 'aground' ? [...fixes] : [],
      );
      // No tide leaves a drifter within 20 m for two hours.
      const still = [...time.keys()].filter((i) =>
        Array.from({ length: 13 }, (_, k) => i + k - 6).every(
          (j) => metresBetween([lon[i], lat[i]], [lon[j], lat[j]]) < 20,
        ),
      );
      expect(Math.sign(still.length)).toBe(groundings);
      expect(aground).toEqual(expect.arrayContaining(still));
      expect(aground.filter((i) => !still.some((j) => Math.abs(i - j) <= 12))).toEqual([]);
      expect(suggestions.filter(({ fault }) => fault === 'aboard' || fault === 'land')).toEqual([]);
    },
  );

  test('in the Barents Sea have the skill that TrajAn gives', async () => {
    const { comparisons } = await drifter(locateSample('barents.nc'), folder, {
      observed: 'UIB-2022-TILL-02',
    });
    expect(comparisons).toMatchObject([{ skill: expect.closeTo(0.832, 3) }]);
  });
});
