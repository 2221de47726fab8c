import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { hasPython, python, scratchFolder } from '../../testing/environment.ts';
import { readAsServer } from '../../testing/policy.ts';
import { catchRefusal, expectNoCrash, mutateBytes } from '../../testing/reading.ts';
import { createFileSaver, readTracks } from '../testing/reading.ts';

const folder = scratchFolder();
const saved = createFileSaver(folder);
const locateFile = (name: string) => join(folder, `${name}.mat`);

const FIRST = {
  time: ['2024-06-14T00:00', '2024-06-14T00:10', '2024-06-14T00:20'],
  lon: [-70.5, -70.25, -70],
  lat: [41, 42, 43],
};
const SECOND = { ...FIRST, lon: [-69.5, -69.25, -69] };

const FIXTURES = `
import h5py, numpy as np, os, struct, sys, zlib
from scipy.io import savemat, loadmat
from scipy.io.matlab import MatlabObject
os.chdir(sys.argv[1])
time = 739417 + np.arange(3) / 144
lon, lat = np.array([-70.5, -70.25, -70]), np.array([41., 42, 43])
data = dict(lon=lon, lat=lat, timeM=time)
def cells(*items):
    array = np.empty(len(items), object)
    for i, item in enumerate(items): array[i] = item
    return array
savemat('struct.mat', dict(data=data))
savemat('compressed.mat', dict(note='é', data=data), do_compression=True, oned_as='column')
savemat('plain.mat', dict(longitude=lon.astype('f4'), latitude=lat.astype('i1'), t=time, lon0=-70))
savemat('nested.mat', dict(cruise=dict(gps=data, ship='Coriolis')))
savemat('datevec.mat', dict(lon=lon, lat=lat, time=[[2024, 6, 14, 0, m, 0] for m in (0, 10, 20)]))
savemat('datestr.mat', dict(lon=lon, lat=lat, time=['14-Jun-2024 00:%d0:00' % m for m in range(3)]))
savemat('matrix.mat', dict(M=np.c_[time, lon, lat]))
savemat('cells.mat', dict(lon=cells(lon, lon + 1), lat=cells(lat, lat), date=cells(time, time), id=cells('a', 'b')))
savemat('columns.mat', dict(lon=np.c_[lon, lon + 1], lat=np.c_[lat, lat], time=time, name=['a', 'b']))
savemat('rows.mat', dict(lon=[lon, lon + 1], lat=[lat, lat], time=[time, time], name=['a', 'b']))
fleet = [(lon, lat, time, 'a'), (lon + 1, lat, time, 'b')]
savemat('structs.mat', dict(data=np.array(fleet, [(key, object) for key in ('lon', 'lat', 'timeM', 'id')])))
savemat('cell of structs.mat', dict(data=cells(dict(data, id='a'), dict(data, lon=lon + 1, id='b'))))
savemat('uneven.mat', dict(data=dict(data, lat=lat[:2])))
savemat('nameless.mat', dict(a=lon, b=lat, c=time))
savemat('datetime.mat', dict(data, timeM=MatlabObject(np.zeros((1, 1), [('x', object)]), 'datetime')))
savemat('version 4.mat', data, format='4')
savemat('packed.mat', dict(data, pad=np.zeros(300_000)), do_compression=True)
savemat('bytes.mat', dict(data, pad=np.zeros(300_000, 'u1')), do_compression=True)
deep = data
for _ in range(40): deep = dict(inner=deep)
savemat('deep.mat', deep)

# SciPy writes only its machine's byte order, but reads either.
element = lambda kind, body: struct.pack('>II', kind, len(body)) + body + bytes(-len(body) % 8)
array = lambda name, values, shape: element(14, element(6, struct.pack('>II', 6, 0))
    + element(5, struct.pack('>ii', *shape)) + element(1, name.encode()) + element(9, values.astype('>f8').tobytes()))
head = b'MATLAB 5.0 MAT-file'.ljust(124) + b'\\1\\0MI'
open('big-endian.mat', 'wb').write(head + b''.join(array(*each, (3, 1)) for each in data.items()))
assert (loadmat('big-endian.mat')['lon'].ravel() == lon).all()
open('boastful.mat', 'wb').write(head + array('lon', lon, (2**31 - 1, 2**31 - 1)))

def put(group, name, value, kind='double'):
    if isinstance(value, str): value, kind = np.array([ord(c) for c in value], 'u2'), 'char'
    made = group.create_dataset(name, data=np.reshape(value, (-1, 1)), compression='gzip')
    if kind: made.attrs['MATLAB_class'] = np.bytes_(kind)
    return made
def modern(name, fill):
    with h5py.File(name + '.mat', 'w', userblock_size=512) as file:
        group = file.create_group('data')
        group.attrs['MATLAB_class'] = np.bytes_('struct')
        fill(file, group)
    with open(name + '.mat', 'r+b') as file: file.write(b'MATLAB 7.3 MAT-file'.ljust(124) + b'\\0\\2IM')
def lists(kind):
    def fill(file, group):
        refs = file.create_group('#refs#')
        for key, values in zip(('lon', 'lat', 'timeM', 'id'), zip(*fleet)):
            made = [put(refs, key + str(i), value).ref for i, value in enumerate(values)]
            put(group, key, np.array(made, h5py.ref_dtype), kind)
    return fill
rest = lambda group: [put(group, key, data[key]) for key in ('lat', 'timeM')]
modern('7.3', lambda file, group: [put(group, *each) for each in data.items()])
modern('7.3 cells', lists('cell'))
modern('7.3 structs', lists(None))
modern('7.3 huge', lambda file, group: group.create_dataset('lon', (2**40, 1), 'f8', chunks=(8, 1)))
modern('7.3 loop', lambda file, group: group.__setitem__('self', group))
lon.tofile('secret')
modern('7.3 stored outside', lambda file, group: (rest(group),
    group.create_dataset('lon', (3, 1), 'f8', external=[(os.path.abspath('secret'), 0, 24)])))
modern('7.3 link', lambda file, group: (rest(group),
    group.__setitem__('lon', h5py.ExternalLink(os.path.abspath('7.3.mat'), '/data/lon'))))
layout = h5py.VirtualLayout((3, 1), 'f8')
layout[:] = h5py.VirtualSource(os.path.abspath('7.3.mat'), '/data/lon', (3, 1))
modern('7.3 virtual', lambda file, group: (rest(group), group.create_virtual_dataset('lon', layout)))
`;

describe.skipIf(!hasPython('scipy', 'h5py'))('a MATLAB file', () => {
  beforeAll(() => python(FIXTURES, folder));

  test.each(['struct', 'compressed', 'plain', 'nested', 'datevec', 'datestr', 'big-endian', '7.3'])(
    'holds one drifter: %s',
    async (name) => expect((await readTracks(locateFile(name))).drifters).toMatchObject([FIRST]),
  );

  test.each(['cells', 'columns', 'rows', 'structs', 'cell of structs', '7.3 cells', '7.3 structs'])(
    'holds several: %s',
    async (name) =>
      expect((await readTracks(locateFile(name))).drifters).toEqual([
        { id: 'a', ...FIRST },
        { id: 'b', ...SECOND },
      ]),
  );

  test.each([
    ['matrix', { lonColumn: '2', latColumn: '3', timeColumn: '1' }],
    ['nameless', { lonColumn: 'a', latColumn: 'b', timeColumn: 'c' }],
  ])('asks for what it does not name: %s', async (name, answers) => {
    expect(await catchRefusal(readTracks(locateFile(name)))).toMatch(/--lon-column from/);
    expect((await readTracks(locateFile(name), answers)).drifters).toMatchObject([FIRST]);
  });

  test.each([
    ['uneven', /differ in length: 3, 2 and 3/],
    ['datetime', /datetime.*save datenum\(timeM\)/],
    ['version 4', /no MATLAB file of version 5 to 7.3/],
    ['deep', /nested over 32 deep/],
    ['boastful', /not as many values as its size says/],
    ['packed', /too-large.*--max-table-mb/],
    ['bytes', /too-large.*--max-table-mb/],
    ['7.3 huge', /too-large.*--max-table-mb/],
    ['7.3 loop', /nested over 32 deep/],
    ['7.3 stored outside', /keeps values in other files/],
    ['7.3 link', /other files|named as the longitude/],
    ['7.3 virtual', /other files|not plain numbers/],
  ])('is refused by its cause: %s', async (name, cause) => {
    readAsServer({ maxTableMb: 1 });
    expect(await catchRefusal(readTracks(locateFile(name), {}, { root: folder }))).toMatch(cause);
  });

  test.each(['struct', 'compressed', '7.3'])('that is cut off is refused: %s', async (name) => {
    const bytes = readFileSync(locateFile(name));
    for (const length of [130, 140, bytes.length >> 1, bytes.length - 9]) {
      const cut = saved(bytes.subarray(0, length), 'cut.mat');
      expect(await catchRefusal(readTracks(cut))).toMatch(/damaged or truncated/);
    }
  });

  test.each([
    ['structs', 200],
    ['cells', 100],
    ['compressed', 30],
    ['7.3 cells', 40],
  ])('that is damaged ends in a result or a refusal: %s', (name, numRuns) =>
    fc.assert(
      fc.asyncProperty(
        mutateBytes(readFileSync(locateFile(name))),
        async (bytes) => void (await expectNoCrash(readTracks(saved(bytes, 'bad.mat')))),
      ),
      { numRuns },
    ),
  );
});
