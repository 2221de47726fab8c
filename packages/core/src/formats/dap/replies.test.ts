import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { changeSpec, currentSpec } from '../../testing/current-spec.ts';
import { formatDas, formatDds, encodeDods, parseConstraint } from '../../testing/dap-replies.ts';
import { startDapServer } from '../../testing/dap-server.ts';
import { memoryDataset } from '../../testing/dataset-spec.ts';
import { hasNcdump, REAL_DATA } from '../../testing/environment.ts';
import {
  CLASSIC_TYPES,
  randomCut,
  randomDataset,
  readRandomSlices,
  UNSIGNED_TYPES,
} from '../../testing/random-dataset.ts';
import { mutateBytes, withDatasets } from '../../testing/reading.ts';
import { parseDas } from './das.ts';
import { parseDataReply } from './data-reply.ts';
import { parseDds } from './dds.ts';
import { MalformedReply } from './tokens.ts';

test('any slice of any dataset comes back through a server', async () => {
  // DAP2 has no signed byte.
  const types = [...CLASSIC_TYPES.slice(1), ...UNSIGNED_TYPES];
  const cases = fc.sample(fc.tuple(randomDataset(types), randomCut));
  const server = await startDapServer(Object.fromEntries(cases.map(([spec], i) => [i, spec])));
  for (const [i, [spec, cut]] of cases.entries()) {
    const slices = await withDatasets(`${server.url}/thredds/dodsC/${i}`, ([each]) =>
      readRandomSlices(each, cut),
    );
    expect(slices).toEqual(await readRandomSlices(spec, cut));
  }
  await server.close();
});

test.runIf(hasNcdump())('the test server speaks DAP2 as ncdump understands it', async () => {
  const along = (type: 'int8' | 'int16') => ({ type, dimensions: ['lat'], values: [-3, 2, 1] });
  const server = await startDapServer({
    a: changeSpec(currentSpec([0]), { b: along('int8'), s: along('int16') }),
  });
  const { stdout } = await promisify(execFile)('ncdump', [`${server.url}/thredds/dodsC/a`]);
  await server.close();
  const text = stdout.replace(/\s+/g, ' ');
  expect(text).toContain('u = NaNf, -0.296875, -0.28125, -0.265625, -0.25, NaNf,');
  expect(text).toContain('b = -3, 2, 1 ; s = -3, 2, 1 ;');
});

test('a DDS may hold structures, bare dimensions, comments and tables', () => {
  const arrays = parseDds(`dataset { # a comment
    Structure { Byte a%20b[2]; } outer;
    Sequence { String site; } table;
    Grid { Array: Float32 3h[4][5]; Maps: Int32 y[4]; Float64 x[n = 5]; } speed;
  } name.nc;`);
  expect(
    arrays.map(({ path, role, dimensions }) => [
      path.join('.'),
      role,
      dimensions.map(({ name }) => name),
    ]),
  ).toEqual([
    ['outer.a%20b', 'plain', [undefined]],
    ['speed.3h', 'grid', ['y', 'n']],
    ['speed.y', 'map', ['y']],
    ['speed.x', 'map', ['n']],
  ]);
});

test('a DAS may hold lists, escapes and containers', () => {
  const tables = parseDas(String.raw`Attributes { u {
    Float32 fill nan, -Inf, 9.999E20, 0.1;
    String text "a \"b\" \\ c\012\302\260;}", "next";
    String bare word;
    inner { Int16 a%20b -4; }
  } }`);
  expect(Object.fromEntries(tables.get('u')!)).toEqual({
    fill: { type: 'float32', values: [NaN, -Infinity, Math.fround(9.999e20), Math.fround(0.1)] },
    text: 'a "b" \\ c\n°;}\nnext',
    bare: 'word',
  });
  expect(tables.get('u.inner')?.get('a b')).toEqual({ type: 'int16', values: [-4] });
});

describe('damaged replies', async () => {
  const names = { type: 'string' as const, dimensions: ['lat'], values: ['a', 'bcdef', 'ghij'] };
  const dataset = memoryDataset(changeSpec(currentSpec([0]), { names }));
  const all = parseConstraint(dataset, '');
  const upToEnd = (text: string) => Buffer.from(text.slice(0, text.lastIndexOf('}') + 1));
  const kinds: [string, Buffer, (bytes: Buffer) => unknown][] = [
    ['DDS', upToEnd(formatDds(dataset, all)), (bytes) => parseDds(bytes.toString())],
    ['DAS', upToEnd(formatDas(dataset)), (bytes) => parseDas(bytes.toString())],
    ['data', await encodeDods(dataset, all), parseDataReply],
  ];

  test.each(kinds)('a %s reply is known to be cut off, wherever it is', (_, bytes, parse) => {
    for (let length = 0; length < bytes.length; length++) {
      expect(() => parse(bytes.subarray(0, length)), `${length}`).toThrow('it ends too soon');
    }
  });

  test.each(kinds)('a %s reply survives any damage', (_, bytes, parse) => {
    const attempt = (mutated: Buffer) => {
      try {
        parse(mutated);
      } catch (error) {
        expect(error).toBeInstanceOf(MalformedReply);
      }
    };
    fc.assert(fc.property(mutateBytes(bytes), attempt), { numRuns: 1000 });
  });

  test('a huge length allocates nothing, and deep nesting does not overflow', () => {
    const huge = Buffer.from(
      'Dataset { Float64 a[4294967295]; } a;\nData:\n' + '\xff'.repeat(8),
      'latin1',
    );
    expect(() => parseDataReply(huge)).toThrow('it ends too soon');
    expect(() => parseDds('Dataset {' + 'Structure {'.repeat(1e5))).toThrow('nested too deeply');
  });
});

describe.runIf(REAL_DATA && hasNcdump())('captured replies', () => {
  const names =
    '1990-S1700101.HDF.WVC_Lat bears.nc ber-2002-10-01.nc data.nc fnoc1.nc ingrid pbug0001b saco1.nc test.01 test.02 test.03 test.06a test.sds4';

  test.each(names.split(' '))('%s holds the numbers that ncdump finds', async (name) => {
    const base = join(REAL_DATA!, 'dap', 'netcdf-c', name);
    expect(parseDas(readFileSync(`${base}.das`, 'latin1')).has('')).toBe(true);
    const { stdout } = await promisify(execFile)('ncdump', ['-p', '9,17', `file://${base}`]);
    const dumped = stdout
      .slice(stdout.indexOf('\ndata:\n') + 6)
      .split(';')
      .map((each) =>
        each
          .slice(each.indexOf('=') + 1)
          .split(',')
          .map(Number),
      );
    const arrays = parseDataReply(readFileSync(`${base}.dods`));
    const numeric = arrays.filter(({ type, role }) => type !== 'string' && role !== 'map');
    expect(numeric.length).toBeGreaterThan(0);
    for (const { values, path, type } of numeric) {
      // ncdump takes every integer as signed, and prints a fill value as "_".
      const Held =
        { uint8: Uint8Array, uint16: Uint16Array, uint32: Uint32Array, float32: Float32Array }[
          type as string
        ] ?? Float64Array;
      const same = (numbers: number[]) =>
        numbers.length === values.length &&
        numbers.some(Number.isFinite) &&
        numbers.every((number, i) => Number.isNaN(number) || Held.of(number)[0] === values[i]);
      expect(dumped.some(same), path.join('.')).toBe(true);
    }
  });
});
