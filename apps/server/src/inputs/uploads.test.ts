import { once } from 'node:events';
import { readdirSync, readFileSync, statfsSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { currents } from '../testing/currents.ts';
import { eventually, makeNetcdfFile, QUICK, startServer } from '../testing/harness.ts';
import { rawClient } from '../testing/raw-client.ts';
import { startSlowSource } from '../testing/slow-source.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  // Linux has a device on which every write finds the disk full.
  const createWriteStream: typeof fs.createWriteStream = (path, options) =>
    String(path).endsWith('full.nc')
      ? fs.createWriteStream('/dev/full')
      : fs.createWriteStream(path, options);
  return { ...fs, createWriteStream };
});

type Server = Awaited<ReturnType<typeof startServer>>;

const BAY = makeNetcdfFile('bay.nc', currents());
const stored = ({ dataDir }: Server) =>
  ['inputs', 'scratch'].flatMap((shelf) => readdirSync(join(dataDir, shelf)));
const makeFormPart = (name: string, bytes: number) =>
  `--b\r\nContent-Disposition: form-data; name="file"; filename="${name}"\r\n\r\n${'x'.repeat(bytes)}\r\n`;

async function remote() {
  const source = await startSlowSource(currents());
  onTestFinished(() => source.close());
  return source;
}

/** Sends the start of a form, and never its end. */
async function unfinished({ url }: Server, start: string, length?: number) {
  const headers = { 'content-type': 'multipart/form-data; boundary=b' };
  const upload = request(`${url}/api/inputs`, { method: 'POST', headers, agent: false });
  if (length) upload.setHeader('content-length', length);
  upload.on('error', () => undefined).write(start);
  const [response] = (await once(upload, 'response')) as [IncomingMessage];
  const { error } = (await json(response)) as { error: { message: string } };
  upload.destroy();
  return `${response.statusCode}: ${error.message}`;
}

describe('an upload is refused before it has all come, and nothing of it kept,', () => {
  test.each([
    [
      'that announces too much',
      makeFormPart('a', 1),
      2 ** 21,
      /^413.*1048576 bytes.*--max-upload-mb/,
    ],
    [
      'whose files add up to too much',
      makeFormPart('a', 6e5) + makeFormPart('b', 6e5),
      0,
      /^413.*--max-upload-mb/,
    ],
    [
      'with too many files',
      ['a', 'b', 'c'].map((name) => makeFormPart(name, 99)).join(''),
      0,
      /^413.*--max-files/,
    ],
    [
      'with too long a name',
      makeFormPart('a'.repeat(999), 99),
      0,
      /^400: The name a{60}… is too long/,
    ],
  ])('%s', async (_, start, length, refusal) => {
    const server = await startServer({ maxUploadMb: 1, maxFiles: 2 });
    expect(await unfinished(server, start, length)).toMatch(refusal);
    expect(stored(server)).toEqual([]);
  });

  test('for which the disk has no room', async () => {
    const server = await startServer({ maxUploadMb: 2 ** 40 });
    const { blocks, bsize } = statfsSync(server.dataDir);
    expect(await unfinished(server, makeFormPart('a', 1), 2 * blocks * bsize)).toMatch(
      /^507.*too little room/,
    );
    expect(stored(server)).toEqual([]);
  });

  test.runIf(process.platform === 'linux')('that fills the disk', async () => {
    const server = await startServer();
    const start = makeFormPart('a.nc', 10) + makeFormPart('full.nc', 1e5);
    expect(await unfinished(server, start)).toMatch(/^507.*disk is full/);
    expect(stored(server)).toEqual([]);
    expect((await server.call('POST', 'inputs', { file: BAY })).status).toBe(200);
  });
});

test('a sender that writes on after a refusal is cut off', async () => {
  const server = await startServer({ token: 'abc' });
  const upload = request(`${server.url}/api/inputs`, { method: 'POST' });
  upload.on('error', () => undefined).on('response', (response) => response.resume());
  const sending = setInterval(() => upload.write('x'), 20);
  await eventually(() => upload.socket?.destroyed).toBe(true);
  clearInterval(sending);
});

test('a file keeps only the last part of its name, and all its bytes', async () => {
  const server = await startServer({ maxFiles: 2000 });
  const odd = ['../../a.nc', '/tmp/b.nc', 'C:\\data\\c.nc', 'd\u0007.nc', '{e,..}.nc', 'ø.nc'];
  const many = Array.from({ length: 1100 }, (_, i) => `z${1000 + i}`);
  const file = [...odd, ...many].map((name, i) => new File([String(i)], name));
  const { id, names } = await server.json('POST', 'inputs', { file });
  const kept = ['a.nc', 'b.nc', 'c.nc', 'd_.nc', '{e,..}.nc', 'ø.nc', ...many];
  expect(names).toEqual(kept.toSorted());
  const folder = join(server.dataDir, 'inputs', id, 'files');
  expect(kept.map((name) => Number(readFileSync(join(folder, name))))).toEqual([...kept.keys()]);
  expect((await server.call('POST', 'inputs', { file: new File(['x'], '..') })).status).toBe(400);
});

test('a deleted upload is gone at once: its jobs stop, and their results stay', async () => {
  const [server, source] = [await startServer(), await remote()];
  source.hold();
  const [done, running] = [
    await server.submit({ file: BAY }),
    await server.submit({ url: source.url }),
  ];
  const { datasets } = await server.result(done);
  for (const job of [done, running]) {
    const { id } = (await server.status(job)).input;
    expect((await server.call('DELETE', `inputs/${id}`)).status).toBe(204);
    expect((await server.call('DELETE', `inputs/${id}`)).status).toBe(404);
    expect((await server.call('POST', 'jobs', { input: id })).status).toBe(404);
  }
  expect(stored(server)).toEqual([]);
  expect((await server.status(running)).state).toBe('cancelled');
  expect((await server.result(done)).datasets).toEqual(datasets);
});

test('nothing lists ids, and one id leads to no other', async () => {
  const server = await startServer();
  const [mine, theirs] = await Promise.all([0, 1].map(() => server.submit({ file: BAY })));
  const [, { input }] = await Promise.all([server.ended(mine), server.ended(theirs)]);
  const { send } = rawClient(server.url);
  const paths = [
    ...['/api/jobs', '/api/jobs/', '/api/jobs/*', '/api/inputs', `/api/jobs/${theirs.slice(0, 8)}`],
    ...['/metrics', '/api/ready', '/sample/', `/api/jobs/${mine}`, `/api/jobs/${mine}/view/`],
    ...[1, 2, 3, 4].flatMap((up) =>
      ['/', '%2f', '%5c'].map(
        (slash) => `/api/jobs/${mine}/view/${`..${slash}`.repeat(up)}${theirs}${slash}job.json`,
      ),
    ),
  ];
  for (const path of paths) {
    const { body } = await send(`GET ${path}`);
    for (const secret of [input.id, server.dataDir]) expect(body, path).not.toContain(secret);
    if (!path.includes(theirs)) expect(body, path).not.toContain(theirs);
  }
  const naming = `<netcdf location="../../${input.id}/files/bay.nc"/>`;
  const thief = await server.submit({ file: new File([naming], 'a.ncml') });
  expect((await server.ended(thief)).error?.code).toBe('input-forbidden');
});

test('jobs, scans and viewers all obey the server’s reach and limits', async () => {
  const server = await startServer({ allowFetch: 'public', maxCells: 9, maxRefinement: 2 });
  const { ask } = server.connect();
  const source = await remote();
  for (const [form, refusal] of [
    [{ url: source.url }, /--allow-fetch/],
    [{ file: BAY }, /--max-cells/],
  ] as const) {
    const { input, error } = await server.ended(await server.submit(form));
    expect(error?.message).toMatch(refusal);
    const reading = { input: input.id, options: {} };
    await expect(ask('scan', reading)).rejects.toThrow(refusal);
    await expect(ask('outline', { subject: reading })).rejects.toThrow(refusal);
  }
  const options = JSON.stringify({ ...JSON.parse(QUICK), refineGrid: 3 });
  const { error } = await server.json('POST', 'jobs', { file: BAY, options });
  expect(error).toMatchObject({ code: 'too-large', option: 'refineGrid' });
});
