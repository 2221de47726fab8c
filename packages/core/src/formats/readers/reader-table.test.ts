import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { makeZip } from '../../testing/archives.ts';
import { currentSpec, makeExpectedField } from '../../testing/current-spec.ts';
import { memoryDataset } from '../../testing/dataset-spec.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { catchRefusal, readField, writeTestFolder } from '../../testing/reading.ts';
import { withOpenContext } from '../open-context.ts';
import { openDataFiles } from '../source/data-files.ts';
import { readWholeText } from '../source/local-files.ts';
import { readTables } from '../tables/read-table.ts';
import type { TableFile } from '../tables/rows.ts';
import { READERS } from './reader-table.ts';
import type { Reader } from './reader.ts';

/** The file lists the hours of the test field that it stands for. */
const hours: Reader = {
  name: 'GRIB',
  gives: 'dataset',
  matches: (head) => head.has('GRIB'),
  open: async (file, context) =>
    memoryDataset(
      currentSpec(JSON.parse((await readWholeText(file, context)).slice(4))),
      file.name,
    ),
};

const jsonRows: Reader = {
  name: 'rows of JSON',
  gives: 'table',
  matches: (head) => head.has('[['),
  async open(file, context) {
    const rows: unknown[][] = JSON.parse(await readWholeText(file, context));
    return [{ title: '', rows: rows.map((row, i) => ({ line: i + 1, cells: row.map(String) })) }];
  },
};

const scratch = scratchFolder();
(READERS as Reader[]).unshift(hours, jsonRows);
afterAll(() => void (READERS as Reader[]).splice(0, 2));

describe('one more row of the table of readers', () => {
  test('opens a gridded format as maps and as records, in folders and archives', async () => {
    const folder = writeTestFolder(scratch, {
      a: 'GRIB[0]',
      'b.gz': gzipSync('GRIB[1]'),
      'c.zip': await makeZip({ c: 'GRIB[2]' }),
    });
    expect(await readField(folder)).toMatchObject(makeExpectedField());
    const files = await withOpenContext({}, (context) => openDataFiles([folder], context));
    expect(files.map((file) => 'variables' in file && file.name)).toEqual(['a', 'b.gz', 'c']);
  });

  test('opens a tabular format as records, and as maps where it holds a grid', async () => {
    const cells = [10, 11].flatMap((lat) => [20, 21].map((lon) => [lat, lon]));
    const rows = cells.map(([lat, lon], i) => ['2020-01-01T00:00:00Z', lat, lon, i / 8, -0.5]);
    const text = JSON.stringify([['time', 'lat', 'lon', 'u', 'v'], ...rows]);
    const path = join(writeTestFolder(scratch, { 'a.gz': gzipSync(text) }), 'a.gz');
    expect(await readField(path)).toMatchObject({ east: [[0, 0.125, 0.25, 0.375]], lon: [20, 21] });
    const [table] = await withOpenContext({}, async (context) => {
      const [file] = await openDataFiles([path], context);
      const query = { columns: {}, position: { prefix: '', options: {} } };
      return readTables(file as TableFile, query, context);
    });
    expect([...table.lat]).toEqual([10, 10, 11, 11]);
  });

  test('is named when a file of no known format is refused', async () => {
    const path = join(writeTestFolder(scratch, { a: Buffer.alloc(99, 1) }), 'a');
    expect(await catchRefusal(readField(path))).toContain('a is not GRIB, NetCDF, NcML,');
    const opening = withOpenContext({}, (context) => openDataFiles([path], context));
    expect(await catchRefusal(opening)).toContain(
      'a is not a table, rows of JSON, an xlsx workbook, a MATLAB file, GRIB or NetCDF.',
    );
  });
});
