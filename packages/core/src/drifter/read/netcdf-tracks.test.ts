import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { hasPython, python, scratchFolder } from '../../testing/environment.ts';
import { catchRefusal, expectNoCrash, mutateBytes } from '../../testing/reading.ts';
import { createFileSaver, readTracks } from '../testing/reading.ts';

const folder = scratchFolder();
const saved = createFileSaver(folder);
const locateFile = (name: string) => join(folder, `${name}.nc`);

const TIMES = ['2024-06-14T00:00', '2024-06-14T01:00', '2024-06-14T02:00'];
const FLEET = [
  { id: 'a', time: TIMES, lon: [179.5, -179.75, -179.5], lat: [41, 42, 43] },
  { id: 'bb', time: TIMES.slice(1), lon: [10, 11], lat: [-5, -6] },
];

const FIXTURES = `
import netCDF4, numpy as np, os, sys
os.chdir(sys.argv[1])
N = np.nan
def save(stem, format='NETCDF4', **variables):
    with netCDF4.Dataset(stem + '.nc', 'w', format=format) as file:
        for key, (dimensions, values, *more) in variables.items():
            values, attributes = np.array(values), dict(*more)
            for dimension, length in zip(dimensions.split(), values.shape):
                if dimension not in file.dimensions: file.createDimension(dimension, length)
            kind = attributes.pop('kind', str if values.dtype.kind == 'U' else values.dtype)
            made = file.createVariable(key, kind, dimensions.split(), fill_value=attributes.pop('fill', None))
            made.setncatts(attributes)
            made[:] = np.ma.array(np.nan_to_num(values), mask=np.isnan(values)) if values.dtype.kind == 'f' else values
hours, role = dict(units='hours since 2024-06-14'), dict(cf_role='trajectory_id')
names = ('traj', ['a', 'bb'], role)
letters = ('traj letters', np.array(['a', 'bb'], 'S4').view('S1').reshape(2, 4), role)
time, lon, lat = np.array([[0., 1, 2, 1, 2], [179.5, 180.25, 180.5, 10, 11], [41, 42, 43, -5, -6]])
flat = lambda order: dict(time=('obs', time[order], hours), lon=('obs', lon[order]), lat=('obs', lat[order]))
counts = ('traj', np.array([3, 2], 'i4'), dict(sample_dimension='obs'))
save('contiguous', name=names, n=counts, **flat(slice(5)))
save('classic', 'NETCDF3_CLASSIC', name=letters, n=counts, **flat(slice(5)))
mixed = [0, 3, 1, 2, 4]
save('indexed', name=names, owner=('obs', [0, 1, 0, 0, 1], dict(instance_dimension='traj')), **flat(mixed))
save('labelled', platform=('obs', ['a', 'bb', 'a', 'a', 'bb']), **flat(mixed))
padded = lambda values: np.append(values, N).reshape(2, 3)
shifted = lambda values: np.insert(values, 3, N).reshape(2, 3)
save('incomplete', name=names, time=('traj obs', padded(time), hours),
    x=('traj obs', padded(lon), dict(standard_name='longitude', kind='i4', scale_factor=0.25, fill=-9)),
    y=('traj obs', padded(lat), dict(units='degrees_north', kind='f4', fill=-999)))
save('orthogonal', name=names, time=('time', time[:3], hours), lon=('traj time', shifted(lon)), lat=('traj time', shifted(lat)))
save('transposed', name=names, time=('time', time[:3], hours), lon=('time traj', shifted(lon).T), lat=('time traj', shifted(lat).T))
save('deployed', name=names, rowsize=('traj', [3, 2]), **flat(slice(5)),
    deploy_lon=('traj', [0., 0], dict(units='degrees_east')), deploy_lat=('traj', [0., 0], dict(units='degrees_north')))
save('single', name=('letters', np.array(['a'], 'S1'), role), **flat(slice(3)))
save('numbered', trajectory=('', 7, role), **flat(slice(3)))
save('worded', **dict(flat(slice(3)), time=('obs', ['2024-06-14T0%d:00:00Z' % i for i in range(3)])))
save('miscounted', name=names, n=('traj', [4, 2], dict(sample_dimension='obs')), **flat(slice(5)))
save('grid', time=('time', time[:3], hours), lon=('lon', lon[:2]), lat=('lat', lat[:3]))
save('model', **dict(flat(slice(3)), time=('obs', time[:3], dict(hours, calendar='360_day'))))
with netCDF4.Dataset('huge.nc', 'w') as file:
    file.createDimension('obs', 2**33)
    for key in ('time', 'lon', 'lat'): file.createVariable(key, 'f8', ['obs'], chunksizes=[8])
`;

describe.skipIf(!hasPython('netCDF4'))('CF trajectories', () => {
  beforeAll(() => python(FIXTURES, folder));

  test.each(
    'contiguous classic indexed labelled incomplete orthogonal transposed deployed'.split(' '),
  )('of several drifters: %s', async (name) =>
    expect(await readTracks(locateFile(name))).toEqual({ drifters: FLEET, warnings: '' }),
  );

  test.each([
    ['single', 'a'],
    ['numbered', '7'],
    ['worded', 'worded'],
  ])('of one: %s', async (name, id) =>
    expect((await readTracks(locateFile(name))).drifters).toEqual([{ ...FLEET[0], id }]),
  );

  test.each([
    ['miscounted', /counts 6 fixes.*has 5/],
    ['grid', /a grid, not tracks/],
    ['model', /model’s calendar/],
    ['huge', /too-large/],
  ])('are refused by their cause: %s', async (name, cause) =>
    expect(await catchRefusal(readTracks(locateFile(name)))).toMatch(cause),
  );

  test('that are cut off or damaged end in a result or a refusal', async () => {
    const bytes = readFileSync(locateFile('classic'));
    expect(await catchRefusal(readTracks(saved(bytes.subarray(0, -20))))).toMatch(/truncated/);
    await fc.assert(
      fc.asyncProperty(mutateBytes(bytes), async (bad) => {
        await expectNoCrash(readTracks(saved(bad)));
      }),
      { numRuns: 150 },
    );
  });
});
