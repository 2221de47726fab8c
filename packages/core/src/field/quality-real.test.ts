import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasPython, python, REAL_DATA } from '../testing/environment.ts';
import { readField } from '../testing/reading.ts';

const radar = join(REAL_DATA ?? '', 'grids/radar');

describe.runIf(REAL_DATA && hasPython('netCDF4'))('a limit on the dilution of real radars', () => {
  test.each([
    ['eu_node_biscay/HFR-EUSKOOS-TOTL_2019_04_15_0900.nc', 2, 'EWCT', 'nc["GDOP"][:]'],
    [
      'maracoos_hourly/RU_MARA_20190101T000000Z.nc',
      0.6,
      'u',
      'numpy.hypot(nc["u_err"][:], nc["v_err"][:])',
    ],
    ['hfr_rtv_midatl_6km_oi_maracoos_2022_02_21_1200.nc', 0.85, 'u', 'nc["total_errors"][:]'],
    [
      'imos_turquoise/IMOS_ACORN_V_20240101T000000Z_TURQ_FV01_1-hour-avg.nc',
      2,
      'UCUR',
      '2 ** 0.5 / numpy.sin(numpy.radians(nc["GDOP"][:]))[None]',
    ],
  ])('keeps in %s the cells that Python keeps', async (name, maxDop, east, rule) => {
    const [kept, unknown] = python(
      `import netCDF4, numpy, sys
nc = netCDF4.Dataset(sys.argv[1])
dop = (${rule})[numpy.isfinite(nc["${east}"][:].filled(numpy.nan))].filled(-1)
print([int(((dop > 0) & (dop <= ${maxDop})).sum()), int((dop <= 0).sum())])`,
      join(radar, name),
    );
    const field = await readField(join(radar, name), { maxDop });
    expect(field.east[0].filter(Number.isFinite)).toHaveLength(kept);
    expect(Number(/cannot pass[^:]*: (\d+)/.exec(field.warnings.join())?.[1] ?? 0)).toBe(unknown);
  });

  test('keeps the CODAR vectors that have enough radials', async () => {
    const path = join(radar, 'catalonia_tuv/TOTL_ROSE_2023_03_02_1100.tuv');
    const [kept, all] = python(
      `import numpy, sys
radials = numpy.loadtxt(sys.argv[1], comments="%")[:, 7:]
larger = numpy.maximum(radials.max(1), radials.sum(1) / 2)
print([int((1 / larger + 1 / (radials.sum(1) - larger) <= 0.9 ** 2).sum()), len(radials)])`,
      path,
    );
    expect(kept).toBeLessThan(all);
    expect((await readField(path, { maxDop: 0.9 })).east[0].filter(Number.isFinite)).toHaveLength(
      kept,
    );
  });
});
