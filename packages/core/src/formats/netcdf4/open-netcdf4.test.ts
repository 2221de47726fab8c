import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { classicBytes } from '../../testing/dataset-spec.ts';
import { hasNcdump, hasPython, python, scratchFolder } from '../../testing/environment.ts';
import {
  CLASSIC_TYPES,
  randomCut,
  randomDataset,
  readRandomSlices,
  UNSIGNED_TYPES,
} from '../../testing/random-dataset.ts';
import {
  writeTestFolder,
  mutateBytes,
  readValues,
  catchRefusal,
  expectNoCrash,
  withDatasets,
} from '../../testing/reading.ts';

const scratch = scratchFolder();
const at = (name: string) => join(scratch, name);
const saved = (bytes: Uint8Array) => join(writeTestFolder(scratch, { 'a.nc': bytes }), 'a.nc');
const RAMP = Array.from({ length: 6 * 20 * 30 }, (_, i) => (i % 101) - 50);

test.runIf(hasNcdump())('gives back any slice of what nccopy converts and chunks', () =>
  fc.assert(
    fc.asyncProperty(
      randomDataset([...CLASSIC_TYPES, ...UNSIGNED_TYPES, 'int64']),
      randomCut,
      async (spec, cut) => {
        const classic = saved(classicBytes(spec, 5));
        const chunks = Object.entries(spec.dimensions).map(
          ([name, size]) => `${name}/${Math.ceil(size / 2)}`,
        );
        execFileSync('nccopy', ['-4', '-d1', '-M0', '-c', chunks.join(), classic, `${classic}4`]);
        await withDatasets(`${classic}4`, async ([dataset]) => {
          // The second read may be served from what the first read ahead.
          for (const each of [cut, cut.with(0, cut[0] + 1)]) {
            expect(await readRandomSlices(dataset, each)).toEqual(
              await readRandomSlices(spec, each),
            );
          }
        });
      },
    ),
    { numRuns: 20 },
  ),
);

describe.runIf(hasPython('netCDF4', 'h5py'))('as Python writes it', () => {
  beforeAll(() =>
    python(
      `import bz2, ctypes.util, os, struct, sys, h5py, netCDF4, numpy as np
os.chdir(sys.argv[1])
ramp = (np.arange(3600) % 101 - 50).reshape(6, 20, 30)

with netCDF4.Dataset("orders.nc", "w") as nc:
    for name, size in zip("tyx", ramp.shape): nc.createDimension(name, size)
    for kind in ["i1", "i2", "i4", "i8", "f4", "f8"]:
        for sign, endian in [("<", "little"), (">", "big")]:
            if kind == "i1": sign, endian = "=", "native"
            if kind + endian in nc.variables: continue
            v = nc.createVariable(kind + endian, sign + kind, tuple("tyx"), endian=endian, fill_value=-99,
                                  zlib=True, shuffle=True, fletcher32=True)
            v[:] = ramp

for name, settings in dict(lzf=dict(compression="lzf"), szip=dict(compression="szip"), scaleoffset=dict(scaleoffset=0)).items():
    with h5py.File(name + ".nc", "w") as file:
        file.create_dataset("a", data=ramp.astype("i4"), chunks=(4, 20, 30), **settings)

# These chunks are packed by the codecs' own libraries, so that Python needs no HDF5 plugin.
raw, out = ramp.astype(">i4").tobytes(), ctypes.create_string_buffer(20000)
size, room = ctypes.c_size_t(len(raw)), ctypes.c_size_t(len(out))
def packed(library, function, *arguments):
    length = getattr(ctypes.CDLL(ctypes.util.find_library(library)), function)(*arguments)
    return out.raw[:length]
lz4 = packed("lz4", "LZ4_compress_default", raw, out, len(raw), len(out))
chunks = dict(zstd=(32015, (3,), packed("zstd", "ZSTD_compress", out, room, raw, size, 3)),
              bzip2=(307, (9,), bz2.compress(raw)),
              lz4=(32004, (0,), struct.pack(">qii", len(raw), len(raw), len(lz4)) + lz4))
for code, name in {0: "blosclz", 1: "lz4", 4: "zlib", 5: "zstd"}.items():
    chunk = packed("blosc", "blosc_compress_ctx", 5, 1, ctypes.c_size_t(4), size, raw, out, room, name.encode(), ctypes.c_size_t(0), 1)
    chunks["blosc_" + name] = (32001, (2, 2, 4, len(raw), 5, 1, code), chunk)
for name, (number, settings, chunk) in chunks.items():
    with h5py.File(name + ".nc", "w") as file:
        a = file.create_dataset("a", ramp.shape, ">i4", chunks=ramp.shape, compression=number,
                                compression_opts=settings, allow_unknown_filter=True)
        a.id.write_direct_chunk((0, 0, 0), chunk)
with h5py.File("unknown-filter.nc", "w") as file:
    a = file.create_dataset("a", (4,), "i4", chunks=(4,), compression=400, allow_unknown_filter=True)
    a.id.write_direct_chunk((0,), bytes(16))

with netCDF4.Dataset("model.nc", "w") as nc:
    nc.title = "Ærø, 55°N"
    nc.setncattr_string("keywords", ["één", "two"])
    nc.big = np.int64(2**40)
    nc.createDimension("time", None); nc.createDimension("x", 2); nc.createDimension("letters", 3)
    nc.createVariable("time", "i8", "time")[:] = [1, 2, 2**50]
    nc.createVariable("short", "f4", ("time", "x"), fill_value=-1)[0] = [7, 8]
    nc.createVariable("names", str, "x")[:] = np.array(["å", "b"], object)
    nc.createVariable("text", "S1", ("x", "letters"))[:] = [list("ab\\0"), list("cde")]
    nc.createVariable("scalar", "f8")[...] = 2.5
    nc.createVariable("x", "f4", ("time", "x"))[:] = [[1, 2], [3, 4], [5, 6]]
    nc.createGroup("inner").createVariable("u", "i2", "x")[:] = [3, 4]
    nc.createVariable("flag", nc.createEnumType("u1", "kind", dict(good=1, bad=4)), "x")[:] = [1, 4]

with h5py.File("blocked.nc", "w", userblock_size=1024) as file: file["a"] = [1, 2]
open("private.bin", "wb").write(b"1234")
with h5py.File("external.nc", "w") as file:
    file.create_dataset("a", (4,), "u1", external=[(os.path.abspath("private.bin"), 0, 4)])
with h5py.File("virtual.nc", "w") as file:
    file["own"] = [5]
    layout = h5py.VirtualLayout((2,), "i8")
    layout[:] = h5py.VirtualSource(os.path.abspath("blocked.nc"), "a", (2,))
    file.create_virtual_dataset("virtual", layout)
with h5py.File("chain.nc", "w") as file:
    file["linked"] = h5py.ExternalLink(os.path.abspath("blocked.nc"), "a")
    file["soft"] = h5py.SoftLink("/linked")
with h5py.File("loops.nc", "w") as file:
    for i in range(30): file[f"loop{i}"] = file["/"]
    file["own"] = [5]`,
      scratch,
    ),
  );

  test('every type is read in either byte order', async () => {
    const [values] = await readValues(at('orders.nc'));
    expect(Object.values(values)).toEqual(Array(11).fill(RAMP));
    await withDatasets(at('orders.nc'), ([{ variables }]) => {
      for (const { attributes } of variables.values()) {
        expect(attributes.get('_FillValue')).toMatchObject({ values: [-99] });
      }
    });
  });

  test.each('zstd bzip2 lz4 lzf szip scaleoffset blosc_lz4 blosc_zstd blosc_blosclz'.split(' '))(
    'the filter %s is undone',
    async (name) => expect(await readValues(at(`${name}.nc`))).toEqual([{ a: RAMP }]),
  );

  test('an unknown filter is refused, and gives no zeros', async () => {
    expect(await catchRefusal(readValues(at('unknown-filter.nc')))).toMatch(
      /^unsupported-input.*filter/,
    );
    expect(await catchRefusal(readValues(at('blosc_zlib.nc')))).toMatch(
      /^unsupported-input.*blosc_zlib/,
    );
  });

  test('groups, text, scalars and variables that stop short are read', async () => {
    expect(await readValues(at('model.nc'))).toEqual([
      {
        time: [1, 2, 2 ** 50],
        short: [7, 8, -1, -1, -1, -1],
        names: ['å', 'b'],
        text: [97, 98, 0, 99, 100, 101],
        scalar: [2.5],
        x: [1, 2, 3, 4, 5, 6],
        'inner/u': [3, 4],
        flag: [1, 4],
      },
    ]);
    await withDatasets(at('model.nc'), ([{ attributes, variables }]) => {
      expect(Object.fromEntries(attributes)).toEqual({
        title: 'Ærø, 55°N',
        keywords: 'één\ntwo',
        big: { type: 'int64', values: [2 ** 40] },
      });
      expect(variables.get('x')?.dimensions).toEqual(['time', 'x']);
    });
  });

  test('the signature may follow a user block', async () => {
    expect(await readValues(at('blocked.nc'))).toEqual([{ a: [1, 2] }]);
  });

  test('nothing leads to another file', async () => {
    expect(await readValues(at('virtual.nc'))).toEqual([{ own: [5] }]);
    for (const name of ['external.nc', 'chain.nc']) {
      expect(await catchRefusal(readValues(at(name)))).toMatch(/^input-forbidden.*in other files/);
    }
  });

  test('groups that contain themselves are refused', async () => {
    expect(await catchRefusal(readValues(at('loops.nc')))).toMatch(/groups/);
  });

  test('a file that is cut off is refused', async () => {
    const bytes = readFileSync(at('orders.nc'));
    for (const length of [8, 40, 500, bytes.length >> 1, bytes.length - 1]) {
      expect(await catchRefusal(readValues(saved(bytes.subarray(0, length))))).toMatch(
        /^damaged-input/,
      );
    }
  });

  test('a chunk that fails its checksum is refused', async () => {
    const bytes = readFileSync(at('orders.nc'));
    bytes[bytes.length - 20] ^= 1;
    expect(await catchRefusal(readValues(saved(bytes)))).toMatch(/^damaged-input/);
  });

  test('a damaged heap, on which the library loops, is refused', async () => {
    const bytes = readFileSync(at('model.nc'));
    const heap = bytes.indexOf('GCOL');
    const path = saved(bytes.fill(0, heap + 16, heap + 32));
    const reading = readValues(path, { limits: { parseMs: 200 } });
    expect(await catchRefusal(reading)).toMatch(/is damaged: it could not be read within 0.2 s/);
    expect(await readValues(at('zstd.nc'))).toEqual([{ a: RAMP }]);
  });

  test('any damage is survived, and leaves the library sound', async () => {
    await fc.assert(
      fc.asyncProperty(mutateBytes(readFileSync(at('model.nc'))), async (bytes) => {
        await expectNoCrash(readValues(saved(bytes)));
      }),
      { numRuns: 150 },
    );
    expect(await readValues(at('zstd.nc'))).toEqual([{ a: RAMP }]);
  });

  test.each(['zstd.nc', 'unknown-filter.nc'])(
    'a path that held %s and is written again is read anew',
    async (name) => {
      const path = saved(readFileSync(at(name)));
      await expectNoCrash(readValues(path));
      writeFileSync(path, readFileSync(at('blocked.nc')));
      expect(await readValues(path)).toEqual([{ a: [1, 2] }]);
    },
  );
});
