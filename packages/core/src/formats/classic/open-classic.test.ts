import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { NetCDFReader } from 'netcdfjs';
import { describe, expect, test } from 'vitest';
import { currentSpec, makeExpectedField } from '../../testing/current-spec.ts';
import { classicBytes, type DatasetSpec } from '../../testing/dataset-spec.ts';
import { hasNcdump, scratchFolder } from '../../testing/environment.ts';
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
  readField,
  readValues,
  catchRefusal,
  expectNoCrash,
  readAllVariables,
  withDatasets,
} from '../../testing/reading.ts';

const scratch = scratchFolder();
const saved = (bytes: Uint8Array) => join(writeTestFolder(scratch, { 'a.nc': bytes }), 'a.nc');
const recorded = { ...currentSpec(), unlimited: 'time' };

describe.each([1, 2, 5] as const)('CDF-%d', (version) => {
  const types =
    version === 5 ? [...CLASSIC_TYPES, ...UNSIGNED_TYPES, 'int64', 'uint64'] : CLASSIC_TYPES;

  test('gives back any slice of any dataset', () =>
    fc.assert(
      fc.asyncProperty(randomDataset(types), randomCut, async (spec, cut) => {
        const slices = await withDatasets(saved(classicBytes(spec, version)), ([file]) =>
          readRandomSlices(file, cut),
        );
        expect(slices).toEqual(await readRandomSlices(spec, cut));
      }),
    ));

  test('is refused wherever it is cut off', async () => {
    const bytes = classicBytes(recorded, version);
    const path = saved(bytes);
    for (let length = bytes.length - 1; length >= 4; length -= 5) {
      truncateSync(path, length);
      expect(await catchRefusal(readValues(path))).toMatch(/^damaged-input: a\.nc .*truncated/);
    }
  });

  test('survives any damage', () =>
    fc.assert(
      fc.asyncProperty(mutateBytes(classicBytes(recorded, version)), async (bytes) => {
        await expectNoCrash(readField(saved(bytes)));
      }),
      { numRuns: 200 },
    ));
});

describe.runIf(hasNcdump())('as ncgen writes it', () => {
  const generated = (kind: string, cdl: string) => {
    const path = join(writeTestFolder(scratch, {}), 'a.nc');
    execFileSync('ncgen', ['-k', kind, '-o', path], { input: `netcdf a { ${cdl} }` });
    return readValues(path);
  };

  test.each(['nc3', 'nc6', 'nc5'])('%s records are padded to four bytes', async (kind) => {
    const cdl = `dimensions: t = UNLIMITED; x = 3;
      variables: byte b(t, x); short s(t, x); char c(t); double d(t, x); short fixed(x);
      data: b = -1, 2, -3, 4, -5, 6; s = -7, 8, 9, 10, 11, -300; c = "ab"; d = 1, 2, 3, 4, 5, 6.5; fixed = 3, 2, 1;`;
    expect(await generated(kind, cdl)).toEqual([
      {
        b: [-1, 2, -3, 4, -5, 6],
        s: [-7, 8, 9, 10, 11, -300],
        c: [97, 98],
        d: [1, 2, 3, 4, 5, 6.5],
        fixed: [3, 2, 1],
      },
    ]);
  });

  test('a lone record variable is not padded', async () => {
    const cdl =
      'dimensions: t = UNLIMITED; x = 3; variables: short s(t, x); data: s = 1, 2, 3, 4, 5, 6;';
    expect(await generated('nc3', cdl)).toEqual([{ s: [1, 2, 3, 4, 5, 6] }]);
  });
});

test('agrees with netcdfjs', async () => {
  const bytes = classicBytes(recorded);
  const [{ u }] = await readValues(saved(bytes));
  expect(u).toEqual(new NetCDFReader(bytes).getDataVariable('u').flat());
});

test('counts the records of a file that was streamed', async () => {
  expect(await readField(saved(classicBytes(recorded).fill(0xff, 4, 8)))).toMatchObject(
    makeExpectedField(),
  );
});

test('reads short and long runs of a large variable', async () => {
  const values = Array.from({ length: 40 * 3000 }, (_, i) => i);
  const spec: DatasetSpec = {
    dimensions: { y: 40, x: 3000 },
    variables: { a: { type: 'int32', dimensions: ['y', 'x'], values } },
  };
  await withDatasets(saved(classicBytes(spec)), async ([{ variables }]) => {
    for (const count of [2, 2900]) {
      const slice = await variables.get('a')!.read([
        { start: 1, count: 39 },
        { start: 7, count },
      ]);
      const inside = (i: number) => i >= 3000 && i % 3000 >= 7 && i % 3000 < 7 + count;
      expect([...slice].join()).toBe(values.filter(inside).join());
    }
  });
});

test('notices a file that shrinks while it is read', async () => {
  const path = saved(classicBytes(recorded));
  const reading = withDatasets(path, ([dataset]) => {
    truncateSync(path, 600);
    return readAllVariables(dataset);
  });
  expect(await catchRefusal(reading)).toMatch(
    /^input-changed: a\.nc changed while it was being read/,
  );
});
