import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withOpenContext } from '../formats/open-context.ts';
import { openSource } from '../formats/source/open-source.ts';
import { cellLat } from '../geo/grid.ts';
import { hasPython, python, REAL_DATA } from '../testing/environment.ts';
import { readField } from '../testing/reading.ts';
import { openField } from './current-field.ts';

/** Has netCDF4-python compute the count, mean latitude and mean velocity of an input's cells. */
type Decoded = Record<'measured' | 'lat' | 'east' | 'north', number> & { first: string };

const grids = join(REAL_DATA ?? '', 'grids');
const decodings: Record<string, Decoded> = REAL_DATA
  ? JSON.parse(readFileSync(join(grids, 'expected.json'), 'utf8'))
  : {};

describe.runIf(REAL_DATA)('real files', () => {
  test.each(Object.entries(decodings).filter(([, { measured }]) => measured))(
    '%s is read as netCDF4-python reads it',
    (name, expected) =>
      withOpenContext({}, async (context) => {
        const datasets = await openSource([join(grids, name)], context);
        const { grid, times, unit, read } = await openField(
          datasets,
          { qualityFlags: false },
          context,
        );
        const sums = { measured: 0, lat: 0, east: 0, north: 0 };
        for (const { east, north } of await read({ start: 0, count: times.length })) {
          east.forEach((value, cell) => {
            if (Number.isNaN(value)) return;
            sums.measured++;
            sums.lat += cellLat(grid, cell);
            sums.east += value * unit.metresPerSecond;
            sums.north += north[cell] * unit.metresPerSecond;
          });
        }
        expect(sums.measured).toBe(expected.measured);
        expect(sums.lat / sums.measured).toBeCloseTo(expected.lat, 4);
        expect(sums.east / sums.measured).toBeCloseTo(expected.east, 6);
        expect(sums.north / sums.measured).toBeCloseTo(expected.north, 6);
        expect(Math.abs(times[0] - Date.parse(`${expected.first}Z`))).toBeLessThan(60_000);
      }),
  );

  test.runIf(REAL_DATA && hasPython('netCDF4')).each([
    [
      'eu_node_biscay/HFR-EUSKOOS-TOTL_2019_04_15_0900.nc',
      { qualityFlags: true },
      'EWCT',
      'nc["QCflag"][:] < 3',
    ],
    [
      'hfr_rtv_midatl_6km_oi_maracoos_2022_02_21_1200.nc',
      { qualityFlags: true },
      'u',
      'nc["qc_primary_flag"][:] < 3',
    ],
    ['hfrnet_hawaii_6km.nc', { maxDop: 0.505 }, 'u', 'nc["hdop"][:] < 0.505'],
  ])('%s is screened by %j as Python screens it', async (name, options, east, rule) => {
    const path = join(grids, 'radar', name);
    const [all, kept] = python(
      `import netCDF4, numpy, sys
nc = netCDF4.Dataset(sys.argv[1])
measured = numpy.isfinite(nc["${east}"][:].filled(numpy.nan))
print([int(measured.sum()), int((measured & (${rule}).filled(True)).sum())])`,
      path,
    );
    expect(kept).toBeLessThan(all);
    expect((await readField(path, options)).east[0].filter(Number.isFinite)).toHaveLength(kept);
  });
});
