import { once } from 'node:events';
import { readdirSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { runRestore } from '../jobs/restore/run.ts';
import { replaceBytes, makeZip } from '../testing/archives.ts';
import { currentSpec } from '../testing/current-spec.ts';
import { classicBytes } from '../testing/dataset-spec.ts';
import { hasPython, python, scratchFolder } from '../testing/environment.ts';
import { readAsServer } from '../testing/policy.ts';
import { writeTestFolder, readField, readValues, catchRefusal } from '../testing/reading.ts';
import { findPluginFolder } from './netcdf4/hdf5.ts';

const scratch = scratchFolder();
const hours = (...numbers: number[]) => classicBytes(currentSpec(numbers));
/** Valid data lie beside every upload, so only the guard can be the reason that they are not read. */
const outside = writeTestFolder(scratch, { 'other1.nc': hours(0), 'secret.txt': 'hunter2' });
const other = join(outside, 'other1.nc');
const climb = `../${basename(outside)}`;

function readUpload(files: Record<string, Buffer | string>) {
  const root = writeTestFolder(scratch, files);
  return readField(join(root, Object.keys(files)[0]), {}, { root, scratchParent: scratch });
}
const naming = (location: string) => `<netcdf location="${location}"/>`;
const joining = (inner: string) =>
  `<netcdf><aggregation type="joinExisting" dimName="time">${inner}</aggregation></netcdf>`;

describe('an upload reads nothing outside itself', () => {
  const locations = [
    other,
    `${climb}/other1.nc`,
    `./a/../${climb}/other1.nc`,
    `file:${climb}/other1.nc`,
    pathToFileURL(other).href,
    `FILE://localhost${other}`,
    `file:%2e%2e%2f${basename(outside)}%2fother1.nc`,
  ];
  test.each(locations.map((location, i) => [i + 1, location]))(
    'by NcML location or scan, spelling %i',
    async (_, location) => {
      const scan = `<scan location="${location.replace('other1.nc', '')}" suffix=".nc"/>`;
      for (const text of [naming(location), joining(naming(location)), joining(scan)]) {
        // On the command line it is read.
        await readField(join(writeTestFolder(scratch, { 'a.ncml': text }), 'a.ncml'));
      }
      readAsServer();
      for (const text of [naming(location), joining(naming(location)), joining(scan)]) {
        for (const content of [text, gzipSync(text), await makeZip({ 'a.ncml': text })]) {
          expect(await catchRefusal(readUpload({ a: content }))).toMatch(/^input-forbidden/);
        }
      }
    },
  );

  test('and cannot tell which files exist there', async () => {
    readAsServer();
    const [present, absent] = [outside, `${outside}-absent`].map((folder) =>
      catchRefusal(readUpload({ 'a.ncml': naming(join(folder, 'other1.nc')) })),
    );
    expect(await present).toBe(await absent);
  });

  test.each(['ftp', 'jar', 'gopher', 's3'])('by a location in %s:', async (scheme) => {
    readAsServer({ reach: ['127.0.0.1'] });
    const reading = readUpload({ 'a.ncml': naming(`${scheme}://127.0.0.1${other}`) });
    expect(await catchRefusal(reading)).toMatch(/only http: and https:/);
  });

  test('by an XML entity or an XInclude', async () => {
    readAsServer();
    const secret = pathToFileURL(join(outside, 'secret.txt')).href;
    const titled = (title: string) =>
      `<netcdf location="b.nc"><attribute name="title">${title}</attribute></netcdf>`;
    const laughs = Array.from(
      { length: 9 },
      (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`,
    );
    const documents = [
      `<!DOCTYPE netcdf [<!ENTITY e SYSTEM "${secret}">]>${titled('&e;')}`,
      `<!DOCTYPE netcdf [<!ENTITY % p SYSTEM "${secret}"> %p;]>${titled('&e;')}`,
      `<!DOCTYPE netcdf [<!ENTITY e0 "ha">${laughs.join('')}]>${titled('&e9;')}`,
      titled(`<xi:include href="${secret}" parse="text"/>`),
    ];
    for (const text of documents) {
      const refusal = await catchRefusal(readUpload({ 'a.ncml': text, 'b.nc': hours(0) }));
      expect(refusal).toMatch(/entity|not supported/i);
      expect(refusal).not.toContain('hunter2');
    }
  });

  test('by the name of a zip member, or a member that is a link', async () => {
    readAsServer();
    const zip = await makeZip({ 'xxx/a.nc': hours(0) });
    for (const start of ['/xx/', '../x', '..\\x', 'C:/x']) {
      const reading = readUpload({ 'a.zip': replaceBytes(zip, 'xxx/', start) });
      expect(await catchRefusal(reading), start).toMatch(/^input-forbidden/);
    }
    const linked = await makeZip({ 'a.nc': other }, true, { 'a.nc': 0o120777 });
    expect(await catchRefusal(readUpload({ 'a.zip': linked }))).toMatch(
      /^no-data.*a.nc is not NetCDF/,
    );
  });

  test('by a link, a glob or a file number', async () => {
    readAsServer();
    const root = writeTestFolder(scratch, { 'a1.nc': hours(0) });
    symlinkSync(other, join(root, 'a2.nc'));
    const numbered = { minFileIndex: '1', maxFileIndex: '2', method: 'transport', land: 'off' };
    const job = runRestore(join(root, 'a1.nc'), join(scratch, 'out.nc'), numbered, {
      root,
      threads: 1,
    });
    expect(await catchRefusal(job)).toMatch(/^input-forbidden: a2.nc/);
    for (const name of ['a1*', '{a1,b}.nc']) {
      expect(await catchRefusal(readField(join(root, name), {}, { root }))).toMatch(
        /^input-not-found/,
      );
    }
  });

  test.runIf(hasPython('h5py'))('by HDF5 storage that lies among the filters', async () => {
    const root = writeTestFolder(scratch, {});
    python(
      `import sys, h5py
with h5py.File(sys.argv[1], "w") as file: file.create_dataset("a", (4,), "u1", external=[(sys.argv[2], 0, 4)])`,
      join(root, 'a.nc'),
      join(findPluginFolder(), readdirSync(findPluginFolder())[0]),
    );
    expect(await catchRefusal(readValues(join(root, 'a.nc'), { root }))).toMatch(
      /^input-forbidden/,
    );
  });

  test('and a reader that was given no folder reads nothing at all', async () => {
    readAsServer();
    expect(await catchRefusal(readField(other))).toMatch(/^input-forbidden/);
  });
});

describe('a limit of the policy holds without being passed on, and names its flag:', () => {
  const declaring = (sizes: Record<string, number>) => `<netcdf>
    ${Object.entries(sizes)
      .map(([name, size]) => `<dimension name="${name}" length="${size}"/>`)
      .join('')}
    <variable name="time"><attribute name="units" value="hours since 2020-01-01"/><values start="0" incr="1"/></variable>
    <variable name="lat"><values start="0" incr="1e-9"/></variable>
    <variable name="lon"><values start="0" incr="1e-9"/></variable>
    <variable name="u" shape="time lat lon"><values start="0" incr="0"/></variable>
    <variable name="v" shape="time lat lon"><values start="0" incr="0"/></variable>
  </netcdf>`;

  test.each([
    ['unpacked-mb', { maxUnpackedMb: 1 }, () => gzipSync(Buffer.alloc(2 ** 21))],
    ['text-mb', { maxTextMb: 0.001 }, () => naming('b.nc') + ' '.repeat(2000)],
    ['files', { maxFiles: 1 }, () => makeZip({ a: hours(0), b: hours(1) })],
    ['nesting', { maxNesting: 1 }, () => gzipSync(gzipSync(hours(0)))],
    ['cells', { maxCells: 5 }, () => hours(0)],
    ['cells', {}, () => declaring({ time: 1, lat: 1e7, lon: 1e7 })],
    ['frames', { maxFrames: 3 }, () => makeZip({ a: hours(0, 1), b: hours(2, 3) })],
    ['frames', {}, () => declaring({ time: 1e12, lat: 2, lon: 2 })],
  ])('--max-%s, %o', async (flag, limits, content) => {
    readAsServer(limits);
    const refusal = await catchRefusal(readUpload({ a: await content() }));
    expect(refusal).toMatch(new RegExp(`^too-large: .*passes the limit.*--max-${flag}\\)`));
  });

  test('a zip is refused on the sum of its sizes, before its first member is looked at', async () => {
    readAsServer({ maxUnpackedMb: 1 });
    const part = 'x'.repeat(600_000);
    // Unpacking would find that the first member fails its checksum.
    const zip = replaceBytes(
      await makeZip({ a: `sound${part}`, b: part }, false),
      'sound',
      'spoil',
    );
    expect(await catchRefusal(readUpload({ zip }))).toMatch(/^too-large/);
  });

  test.each([
    ['cells', { maxCells: 1000 }, { refineGrid: 32 }],
    ['frames', { maxFrames: 5 }, { fillFrames: true }],
  ])('--max-%s, on what a restoration adds', async (flag, limits, options) => {
    readAsServer(limits);
    const root = writeTestFolder(scratch, { 'a.nc': hours(0, 1, 2, 9) });
    const job = runRestore(root, join(scratch, 'out.nc'), options, { root, threads: 1 });
    expect(await catchRefusal(job)).toContain(`--max-${flag}`);
  });
});

test('a thread inherits the policy of the one that starts it', async () => {
  readAsServer({ maxCells: 7 });
  const script = `const threads = require('node:worker_threads');
    threads.parentPort.postMessage(threads.getEnvironmentData('seamend-policy').limits.maxCells)`;
  expect(await once(new Worker(script, { eval: true, execArgv: [] }), 'message')).toEqual([7]);
});
