import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasPython, python, REAL_DATA } from '../testing/environment.ts';
import { findMaxDifference, read } from './testing/reading.ts';

const locateData = (name: string) => join(REAL_DATA ?? '', 'adcp', name);
const RAW = { screen: false, reference: 'bottom' };

/** Reads the columns of one of WinADCP's exports, by their headings. */
function exported(name: string) {
  const lines = readFileSync(locateData(`taiwan/${name}`), 'latin1').split(/\r?\n/);
  const headings = lines
    .find((line) => line.startsWith('Ens\t'))!
    .replace(/[" ]/g, '')
    .split('\t');
  const rows = lines.filter((line) => /^\d+\t/.test(line)).map((line) => line.split('\t'));
  const column = (heading: string, scale = 1) =>
    rows.map((row) => scale * parseFloat(row[headings.indexOf(heading)]));
  const clocks = rows.map((row) => {
    const [, year, month, day, hour, minute, second, hundredths] = row.map(Number);
    return Date.UTC(2000 + year, month - 1, day, hour, minute, second, 10 * hundredths);
  });
  const middle = (axis: string) =>
    column(`F${axis}`).map((first, i) => (first + column(`L${axis}`)[i]) / 2);
  return { column, clocks, middle };
}

describe.runIf(REAL_DATA)('the vendor’s exports', () => {
  test('cr2370: bottom track, GPS and the first bin agree to 2 mm/s', async () => {
    const { survey, profiles } = await read(locateData('taiwan/cr2370000_000000.LTA'), {
      ...RAW,
      reference: 'gps',
    });
    const ship = exported('ADCP_WEEK14_hw_bt_gps.txt');
    const water = exported('ADCP_WEEK14_hw_uv_gps.txt');
    const top = (values: Float32Array) => values.filter((_, at) => at % survey.bins === 0);
    const pairs: [ArrayLike<number>, number[]][] = [
      [survey.bottomU, ship.column('BTE', 1e-3)],
      [survey.bottomV, ship.column('BTN', 1e-3)],
      [survey.gpsU, ship.column('NVE', 1e-3)],
      [survey.gpsV, ship.column('NVN', 1e-3)],
      [top(profiles().u), water.column('Eas', 1e-3)],
      [top(profiles().v), water.column('Nor', 1e-3)],
    ];
    for (const [found, expected] of pairs)
      expect(findMaxDifference(found, expected)).toBeLessThan(0.002);
    expect([...survey.time]).toEqual(ship.clocks.map((clock) => clock - 8 * 3_600_000));
  });

  test('cr2252: every ensemble has its place, and a clock that is 12 to 15 s short of UTC+8', async () => {
    const { survey, warnings } = await read(locateData('taiwan/cr2252001_000000.LTA'));
    const { column, clocks, middle } = exported('ADCP_WEEK7_class.txt');
    expect([...survey.ensemble]).toEqual(column('Ens'));
    expect(
      findMaxDifference([...survey.lon, ...survey.lat], [...middle('Lon'), ...middle('Lat')]),
    ).toBeLessThan(1e-7);
    expect(
      findMaxDifference(
        survey.time,
        clocks.map((clock) => clock - 28_786_500),
      ),
    ).toBeLessThanOrEqual(1500);
    expect(warnings).toEqual([]);
  });
});

const TWIN = `
import json, sys, numpy as np, xarray as xr
twin = xr.open_dataset(sys.argv[1], decode_times=False, decode_timedelta=False)
def earth(v):
    v = v.astype(float)
    if twin.coord_sys == 'beam': v = np.einsum('ij,j...->i...', twin.beam2inst_orientmat.values, v)
    if twin.coord_sys == 'earth': return v
    return np.einsum('jit,j...t->i...t', twin.orientmat.values, v[:3])
plain = lambda a: [None if np.isnan(x) else float(x) for x in np.ravel(a)]
water = earth(twin.vel.values)
out = dict(u=water[0].T, v=water[1].T, ensemble=twin.number, clock=1000 * twin.time)
if 'vel_bt' in twin: out.update(zip(['bottomU', 'bottomV'], -earth(twin.vel_bt.values)))
if 'time_gps' in twin: out.update(fix=1000 * twin.time_gps, lon=twin.longitude_gps, lat=twin.latitude_gps)
print(json.dumps({name: plain(values) for name, values in out.items()}))`;

describe.runIf(REAL_DATA && hasPython('xarray', 'netCDF4'))('other decoders', () => {
  test.each(['vmdas01_wh.ENX', 'vmdas02_os.ENR', 'winriver02.PD0'])(
    '%s is as dolfyn reads it',
    async (name) => {
      const { survey } = await read(locateData(`mhkit/${name}`));
      const twin = python(TWIN, locateData(`mhkit/${name.replace(/\..*/, '.nc')}`));
      const off = (column: Exclude<keyof typeof survey, 'bins'>, expected = twin[column]) =>
        findMaxDifference(survey[column].slice(0, expected.length), expected);
      expect(off('ensemble')).toBe(0);
      for (const column of ['u', 'v', 'bottomU', 'bottomV'] as const) {
        if (twin[column]) expect(off(column)).toBeLessThan(1e-5);
      }
      // Its time and place are those of one fix, where ours are the ensemble's.
      expect(off('time', twin.fix ?? twin.clock)).toBeLessThan(twin.fix ? 1500 : 1);
      if (twin.fix) expect(Math.max(off('lon'), off('lat'))).toBeLessThan(5e-5);
    },
  );

  test('CODAS NetCDF is as netCDF4-python reads it, by any reference', async () => {
    const expected = python(
      `import json, sys, netCDF4
d = netCDF4.Dataset(sys.argv[1])
out = {name: d[name][:].ravel().tolist() for name in ['u', 'v', 'depth', 'lon', 'lat']}
print(json.dumps(dict(out, time=(1293840000e3 + 864e5 * d['time'][:]).tolist())))`,
      locateData('codas_oahu.nc'),
    );
    for (const reference of ['bottom', 'gps']) {
      const profiles = (await read(locateData('codas_oahu.nc'), { ...RAW, reference })).profiles();
      for (const name of ['u', 'v', 'depth', 'lon', 'lat', 'time'] as const) {
        expect(findMaxDifference(profiles[name], expected[name])).toBeLessThan(
          name === 'time' ? 1 : 1e-9,
        );
      }
    }
  });
});
