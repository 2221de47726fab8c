import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { replaceBytes, makeZip } from '../../testing/archives.ts';
import { currentSpec, makeExpectedField } from '../../testing/current-spec.ts';
import { classicBytes } from '../../testing/dataset-spec.ts';
import { scratchFolder } from '../../testing/environment.ts';
import {
  writeTestFolder,
  mutateBytes,
  readField,
  catchRefusal,
  expectNoCrash,
} from '../../testing/reading.ts';
import type { OpenSettings } from '../open-context.ts';
import { expandNumberedInputs } from './numbered.ts';

const scratch = scratchFolder();
const hour = (number: number) => classicBytes(currentSpec([number]));
const read = (content: Uint8Array | string, settings?: OpenSettings) =>
  readField(join(writeTestFolder(scratch, { input: content }), 'input'), {}, settings);

describe('many files', () => {
  const folder = writeTestFolder(scratch, {
    'h0.nc': hour(0),
    'h1.txt': gzipSync(hour(1)),
    'deep/h2.nc': hour(2),
    'odd [name].nc': hour(3),
    '.hidden.nc': hour(4),
    README: 'Currents',
  });

  test('in a folder are told by content, and the others are named in a warning', async () => {
    const field = await readField(folder);
    expect(field).toMatchObject(makeExpectedField([0, 1, 2, 3]));
    expect(field.warnings).toContain('Files that hold no current maps are left out: README.');
  });

  test.each([
    ['h*', [0, 1]],
    ['**/h?.nc', [0, 2]],
    ['odd [name].nc', [3]],
  ])('match %s', async (pattern, hours) => {
    expect(await readField(join(folder, pattern))).toMatchObject(makeExpectedField(hours));
  });

  test('may be listed, also as file: addresses', async () => {
    const inputs = [join(folder, 'h0.nc'), pathToFileURL(join(folder, 'odd [name].nc')).href];
    expect(await readField(inputs)).toMatchObject(makeExpectedField([0, 3]));
  });

  test('in a zip may be packed again, and leave no temporary file', async () => {
    const inner = await makeZip({ 'h2.nc': hour(2) }, false);
    const zip = await makeZip({
      'a/h0.nc': hour(0),
      'a/h1.nc.gz': gzipSync(hour(1)),
      'b.zip': inner,
      '__MACOSX/._h0.nc': 'x',
    });
    const scratchParent = writeTestFolder(scratch, {});
    expect(await read(zip, { scratchParent })).toMatchObject({
      ...makeExpectedField(),
      warnings: [],
    });
    expect(readdirSync(scratchParent)).toEqual([]);
  });

  test.each([
    ['absent.nc', /^input-not-found: absent\.nc was not found/],
    ['*.cdf', /No file matches \*\.cdf/],
    ['READ*', /holds no dataset: README is not NetCDF/],
  ])('%s is refused', async (name, cause) => {
    expect(await catchRefusal(readField(join(folder, name)))).toMatch(cause);
  });
});

test.each([
  ['', /is empty/],
  ['<!DOCTYPE html><title>Log in</title>', /is a web page/],
  ['<?xml version="1.0"?><catalog/>', /is a THREDDS catalogue/],
  ['GRIB....', /is GRIB/],
  ['version https://git-lfs.github.com/spec/v1', /Git LFS pointer/],
  [Buffer.from('\x89HDF\n\x1a\n', 'latin1'), /transfer in text mode/],
  ['lon,lat,u,v', /is not NetCDF/],
])('a file of another kind is named for what it is (%#)', async (content, cause) => {
  expect(await catchRefusal(read(content))).toMatch(cause);
});

describe.each([
  ['gzip', gzipSync(hour(0))],
  ['zip', await makeZip({ 'a.nc': hour(0) }, false)],
])('a %s', (_, bytes) => {
  test('is refused when it is cut off', async () => {
    for (let length = 4; length < bytes.length; length += 23) {
      expect(await catchRefusal(read(bytes.subarray(0, length)))).toMatch(/^damaged-input/);
    }
  });

  test('gives the right values or none after any damage', () =>
    fc.assert(
      fc.asyncProperty(mutateBytes(bytes), async (mutated) => {
        const result = await expectNoCrash(read(mutated));
        if (!(result instanceof Error)) expect(result).toMatchObject(makeExpectedField([0]));
      }),
      { numRuns: 100 },
    ));

  test('may not unpack past the limit', async () => {
    const refusal = await catchRefusal(read(bytes, { limits: { unpackedBytes: 100 } }));
    expect(refusal).toMatch(/^too-large.*100 bytes downloaded or unpacked/);
  });
});

describe('reach', () => {
  const outside = writeTestFolder(scratch, { 'private.nc': hour(0) });

  test('nesting and members are limited', async () => {
    expect(
      await catchRefusal(read(gzipSync(gzipSync(hour(0))), { limits: { nesting: 1 } })),
    ).toMatch(/1 levels/);
    const zip = await makeZip({ a: hour(0), b: hour(1), c: hour(2) });
    expect(await catchRefusal(read(zip, { limits: { members: 2 } }))).toMatch(/2 files/);
  });

  test('a zip neither writes nor reads outside itself', async () => {
    const climbing = replaceBytes(await makeZip({ 'xx/a.nc': hour(0) }), 'xx/', '../');
    expect(await catchRefusal(read(climbing))).toMatch(/^input-forbidden/);
    const naming = await makeZip({
      'a.ncml': `<netcdf location="${join(outside, 'private.nc')}"/>`,
    });
    expect(await catchRefusal(read(naming))).toMatch(/^input-forbidden/);
  });

  test('no path, link, glob or file: address leaves the root', async () => {
    const root = writeTestFolder(scratch, {});
    const target = join(outside, 'private.nc');
    symlinkSync(target, join(root, 'link.nc'));
    const inputs = [
      target,
      outside,
      `${outside}/*`,
      pathToFileURL(target).href,
      root,
      `${root}/link.nc`,
      `${root}/../*/private.nc`,
      `${root}/{a,..}/*/private.nc`,
    ];
    for (const input of inputs) {
      expect(await catchRefusal(readField(input, {}, { root })), input).toMatch(/^input-forbidden/);
    }
  });
});

describe('numbered inputs', () => {
  test.each([
    ['d1/in001.nc', '9', '10', ['d1/in009.nc', 'd1/in010.nc']],
    ['in4.nc4', '4', '5', ['in4.nc4', 'in5.nc4']],
    ['2km_7_b.nc.gz', '08', '8', ['2km_08_b.nc.gz']],
    ['input', '003', '003', ['input003']],
    ['http://127.0.0.1:80/a1%20b.nc?v=2', '3', '3', ['http://127.0.0.1:80/a3%20b.nc?v=2']],
  ])('%s from %s to %s', (pattern, first, last, inputs) => {
    expect(expandNumberedInputs(pattern, first, last).map(({ input }) => input)).toEqual(inputs);
  });

  test.each([
    ['5', '4', /above the last/],
    ['a', '4', /must be digits/],
    ['0', '999999999', /passes the limit/],
  ])('from %s to %s are refused', (first, last, cause) => {
    expect(() => expandNumberedInputs('in1.nc', first, last)).toThrow(cause);
  });
});
