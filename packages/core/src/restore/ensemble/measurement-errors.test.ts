import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MASK } from '../../contracts/mask.ts';
import { restore } from '../../index.ts';
import type { DatasetSpec, VariableSpec } from '../../testing/dataset-spec.ts';
import { hasPython, python, REAL_DATA, scratchFolder } from '../../testing/environment.ts';
import { writeTestFolder } from '../../testing/reading.ts';
import {
  disc,
  makeSquareGrid,
  readAll,
  restoreSpec,
  seriesSpec,
  sampleOnGrid,
} from '../../testing/restorations.ts';

const folder = scratchFolder();
const grid = makeSquareGrid(8, 8);
const OPTIONS = { method: 'transport', uncertainty: true, members: 2 } as const;

/** Makes a current of about 0.2 m/s. Each error is `first[0]`, but for the cells that `first` lists. */
function stating(first: number[], attributes: VariableSpec['attributes'], hour = 0): DatasetSpec {
  const spec = seriesSpec(
    grid,
    [hour],
    (x, y) => [0.12 + 1e-5 * x, 0.16 - 1e-5 * y],
    disc(4, 4, 1),
  );
  const values = sampleOnGrid(grid, [hour], (x, y) => first[8 * y + x] ?? first[0]);
  spec.variables.u_err = spec.variables.v_err = {
    dimensions: ['time', 'lat', 'lon'],
    values,
    attributes,
  };
  return spec;
}

describe('stated errors', () => {
  const NORMALISED = { units: '1', long_name: 'Normalized uncertainty' };
  const RMS = 0.2 / Math.SQRT2;

  it.each<[string, number[], VariableSpec['attributes'], number[], RegExp]>([
    ['sound', [0.05, 0.6], { units: 'm/s' }, [0.05, 0.6], /^$/],
    ['9.99 cm/s, which is no marker', [5, 9.99], { units: 'cm/s' }, [0.05, 0.0999], /^$/],
    [
      'markers',
      [0.05, 9.99, 999, -1, 32.767],
      { units: 'm/s' },
      Array(5).fill(0.05),
      /median error: 4\.$/,
    ],
    ['markers in cm/s', [5, 99, 999], { units: 'cm/s' }, [0.05, 0.05, 0.05], /median error: 2\.$/],
    ['cm/s labelled m/s', [2.5, 4, 999], { units: 'm s-1' }, [0.025, 0.04, 0.025], /read as cm\/s/],
    ['mm/s labelled m/s', [40, 60], { units: 'm/s' }, [0.04, 0.06], /read as mm\/s/],
    ['m/s labelled cm/s', [0.04, 0.06], { units: 'cm/s' }, [0.04, 0.06], /read as m\/s/],
    ['large, but not clearly wrong', [0.7], { units: 'm/s' }, [0.7], /check their unit/],
    ['variances', [25, 16], { units: 'cm2 s-2' }, [0.05, 0.04], /square roots/],
    ['variances, with carets', [0.0025], { units: 'm^2/s^2' }, [0.05], /square roots/],
    ['normalised variances', [0.25, 1], NORMALISED, [RMS / 2, RMS], /over that of the signal/],
    [
      'fractions with no description',
      [0.25, 1],
      { units: '1' },
      [RMS / 2, RMS],
      /over that of the signal/,
    ],
    [
      'dilutions',
      [0.5, 999],
      { units: '1', long_name: 'GDOP mapping error' },
      [0.04, 0.04],
      /median error: 1\.$/,
    ],
  ])('that are %s', async (_, first, attributes, expected, warning) => {
    const { values, summary } = await restoreSpec(folder, stating(first, attributes), OPTIONS);
    expect(values.east_err.slice(0, expected.length)).toEqual(
      expected.map((each) => expect.closeTo(each, 4)),
    );
    expect(summary.warnings.join(' ')).toMatch(warning);
  });

  it('are scaled by the signal variance, where the file states it', async () => {
    const spec = stating([0.25], NORMALISED);
    spec.dimensions.parameters = 2;
    spec.variables.processing_parameters = {
      dimensions: ['parameters'],
      values: [66, 400],
      attributes: { comment: '1) Data error variance (cm2 s-2)\n2) Signal variance (cm2 s-2)\n' },
    };
    expect((await restoreSpec(folder, spec, OPTIONS)).values.north_err[0]).toBeCloseTo(0.1, 6);
  });

  it('are judged file by file, and a frame of markers borrows from the others', async () => {
    const units = { units: 'm/s' };
    const files = {
      'a.nc': stating([3], units),
      'b.nc': stating([0.03], units, 1),
      'c.nc': stating([9.99], units, 2),
    };
    const output = join(folder, 'series.nc');
    await restore(
      writeTestFolder(folder, files),
      output,
      { uncertainty: true, members: 2 },
      { threads: 1 },
    );
    const { east_err } = (await readAll(output)).values;
    for (const frame of [0, 1, 2]) expect(east_err[64 * frame]).toBeCloseTo(0.03, 6);
  });

  it('are refused when none can be believed', () =>
    expect(restoreSpec(folder, stating([9.99], { units: 'm/s' }), OPTIONS)).rejects.toThrow(
      /no stated error that can be believed/,
    ));
});

describe.runIf(REAL_DATA && hasPython('netCDF4'))('the errors of real radars', () => {
  it.each([
    ['eu_node_biscay/HFR-EUSKOOS-TOTL_2019_04_15_0900.nc', 'EWCT', 'nc["EWCS"][:] / 100'],
    [
      'imos_turquoise/IMOS_ACORN_V_20240101T000000Z_TURQ_FV01_1-hour-avg.nc',
      'UCUR',
      'numpy.ma.masked_greater(nc["UCUR_sd"][:], 9)',
    ],
    ['maracoos_hourly/RU_MARA_20190101T000000Z.nc', 'u', '(420 * nc["u_err"][:]) ** 0.5'],
    ['hfr_rtv_midatl_6km_oi_maracoos_2022_02_21_1200.nc', 'u', '(0.042 * nc["u_err"][:]) ** 0.5'],
    ['hfrnet_hawaii_6km.nc', 'u', '0.08 * nc["dopx"][:]'],
  ])('in %s are those that Python works out', async (name, east, rule) => {
    const path = join(REAL_DATA ?? '', 'grids/radar', name);
    const [mean, largest] = python(
      `import netCDF4, numpy, sys
nc = netCDF4.Dataset(sys.argv[1])
errors = (${rule})[numpy.isfinite(nc["${east}"][:].filled(numpy.nan))].astype(float)
errors = errors.filled(numpy.ma.median(errors))
print([float(errors.mean()), float(errors.max())])`,
      path,
    );
    const { output } = await restore(path, join(folder, name.replace('/', '-')), OPTIONS, {
      threads: 1,
    });
    const { east_err, mask } = (await readAll(output)).values;
    const errors = east_err.filter((_, cell) => mask[cell] === MASK.measured);
    expect(errors.reduce((sum, error) => sum + error) / errors.length / mean).toBeCloseTo(1, 3);
    expect(Math.max(...errors) / largest).toBeCloseTo(1, 4);
  });
});
