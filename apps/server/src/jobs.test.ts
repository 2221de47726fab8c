import { existsSync, mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { classicBytes } from '@seamend/core/testing/dataset-spec';
import { describe, expect, test } from 'vitest';
import { createTimeEstimator } from './jobs/time-left.ts';
import { serve } from './serve.ts';
import { currents } from './testing/currents.ts';
import {
  eventually,
  makeNetcdfFile,
  startHeldSource,
  QUICK,
  startServer,
  type Form,
} from './testing/harness.ts';

const BAY = makeNetcdfFile('bay.nc', currents());
const FORM_HEADERS = { 'content-type': 'multipart/form-data; boundary=b' };
const FORM_START = '--b\r\ncontent-disposition: form-data; name="file"; filename="a.nc"\r\n\r\nCDF';
const countFilled = ({ mask }: Record<string, number[]>) =>
  mask.filter((each) => each === 1).length;

describe('a job over HTTP', () => {
  test('restores an upload, and names the download after it', async () => {
    const server = await startServer();
    expect(await server.json('GET', 'health')).toMatchObject({ status: 'ok' });
    const id = await server.submit({ file: makeNetcdfFile('baía 1.nc', currents()) });
    expect(id).toMatch(/^[\da-f]{32}$/);
    expect((await server.result(id)).datasets.map(countFilled)).toEqual([27]);
    expect(await server.status(id)).toMatchObject({
      frames: 6,
      summary: { measuredCells: 1125, filledCells: 27 },
    });
    const { headers } = await server.call('HEAD', `jobs/${id}/result`);
    expect(headers.get('content-disposition')).toContain("UTF-8''ba%C3%ADa%201_restored.nc");
  });

  test('joins several files, or restores numbered ones into a zip', async () => {
    const server = await startServer();
    const file = [2, 1].map((day) =>
      makeNetcdfFile(`day${day}.nc`, currents({ firstHour: 24 * day })),
    );
    const joined = await server.result(await server.submit({ file }));
    expect(joined.datasets.map(({ time }) => time.length)).toEqual([12]);

    const options = JSON.stringify({ method: 'transport', minFileIndex: '1', maxFileIndex: '2' });
    const id = await server.submit({ file, options });
    expect((await server.result(id)).datasets.map(({ time }) => time[0])).toEqual([24, 48]);
    expect((await server.status(id)).resultName).toMatch(/\.zip$/);
  });

  test('validates', async () => {
    const server = await startServer();
    const id = await server.submit({ file: BAY, kind: 'validate', options: '{}' });
    expect(await server.ended(id)).toMatchObject({
      state: 'done',
      resultName: 'bay_validation.json',
    });
    const { methods } = await server.json('GET', `jobs/${id}/result`);
    expect(methods.map(({ method }) => method)).toEqual(['spacetime', 'transport']);
  });

  test('fails alone on a bad file, in one sentence and leaving no output', async () => {
    const server = await startServer();
    const cut = new File([classicBytes(currents()).subarray(0, 2000)], 'cut.nc');
    const id = await server.submit({ file: cut });
    const { state, error } = await server.ended(id);
    expect([state, error?.code]).toEqual(['failed', 'damaged-input']);
    expect(error?.message).toMatch(/^[^\n/]*cut\.nc[^\n/]*\.$/);
    expect((await server.call('GET', `jobs/${id}/result`)).status).toBe(409);
    const left = () => readdirSync(join(server.dataDir, 'jobs', id), { recursive: true }).sort();
    await eventually(left).toEqual(['job.json', 'output', 'output/outcome.json']);
    await server.result(await server.submit({ file: BAY }));
  });

  test('can be cancelled while it runs or waits, and the next one then starts', async () => {
    const [server, source] = [await startServer(), await startHeldSource()];
    const ids: string[] = [];
    for (let i = 0; i < 3; i++) ids.push(await server.submit({ url: source.url }));
    const next = await server.submit({ file: BAY });
    const states = async () =>
      (await Promise.all(ids.map(server.status))).map(({ state }) => state);
    await eventually(states).toEqual(['running', 'running', 'queued']);
    for (const id of [ids[2], ids[0]]) await server.call('POST', `jobs/${id}/cancel`);
    await server.result(next);
    expect(await states()).toEqual(['cancelled', 'running', 'cancelled']);
    expect(await server.json('POST', `jobs/${next}/cancel`)).toMatchObject({ state: 'done' });
  });

  test('is deleted with its upload, once no other job uses that', async () => {
    const server = await startServer();
    const first = await server.submit({ file: BAY });
    const second = await server.submit({ input: (await server.status(first)).input.id });
    await server.call('DELETE', `jobs/${first}`);
    expect((await server.call('GET', `jobs/${first}`)).status).toBe(404);
    await server.result(second);
    await server.call('DELETE', `jobs/${second}`);
    expect(['jobs', 'inputs'].flatMap((shelf) => readdirSync(join(server.dataDir, shelf)))).toEqual(
      [],
    );
  });

  test('reads nothing outside its upload', async () => {
    const server = await startServer();
    const outside = join(server.dataDir, 'private.nc');
    writeFileSync(outside, classicBytes(currents()));
    const id = await server.submit({
      file: new File([`<netcdf location="${outside}"/>`], 'a.ncml'),
    });
    expect((await server.ended(id)).error?.code).toBe('input-forbidden');
    const climber = await server.submit({ file: makeNetcdfFile('../../up.nc', currents()) });
    expect((await server.ended(climber)).input.names).toEqual(['up.nc']);
  });

  test('keeps a password in a URL to itself', async () => {
    const [server, source] = [await startServer(), await startHeldSource()];
    const id = await server.submit({ url: source.url.replace('//', '//me:hunter2@') });
    expect((await server.status(id)).input.names).toEqual([source.url]);
  });
});

describe('a request is refused, and nothing of it kept,', () => {
  test.each<[string, Form | undefined, RegExp]>([
    ['with no form', undefined, /must be a multipart form/],
    ['with no input', { options: QUICK }, /needs a "file" or a "url"/],
    ['with two inputs', { file: BAY, url: 'http://127.0.0.1/a.nc' }, /not both/],
    ['with a path as its URL', { url: '/data/bay.nc' }, /not a valid URL/],
    ['with a file URL', { url: 'file:///data/bay.nc' }, /only http: and https:/],
    ['with a name for a file', { file: 'bay.nc' }, /must hold a file/],
    ['with one name twice', { file: [BAY, BAY] }, /Two of the files are named bay.nc/],
    ['with an unknown field', { file: BAY, option: QUICK }, /has a field "option"/],
    ['with an unknown kind', { file: BAY, kind: 'mend' }, /restore or validate/],
    ['with options that are no JSON', { file: BAY, options: 'land=off' }, /must be JSON/],
    ['with a bad option', { file: BAY, options: '{"refineGrid":0}' }, /Refine grid.*at least 1/],
  ])('%s', async (_, form, message) => {
    const server = await startServer();
    const response = await server.call('POST', 'jobs', form);
    expect(response.status).toBe(400);
    expect((await response.json()).error.message).toMatch(message);
    expect(readdirSync(join(server.dataDir, 'inputs'))).toEqual([]);
  });

  test('when its upload is cut off', async () => {
    const server = await startServer();
    const response = await fetch(`${server.url}/api/jobs`, {
      method: 'POST',
      headers: FORM_HEADERS,
      body: FORM_START,
    });
    expect((await response.json()).error.message).toMatch(/cut off/);
    expect(readdirSync(join(server.dataDir, 'inputs'))).toEqual([]);
  });

  test('when its sender goes away', async () => {
    const server = await startServer();
    const stored = () => readdirSync(join(server.dataDir, 'inputs'), { recursive: true });
    const upload = request(`${server.url}/api/jobs`, { method: 'POST', headers: FORM_HEADERS });
    upload.on('error', () => undefined).write(FORM_START + 'x'.repeat(100_000));
    await eventually(() => stored().join()).toContain('a.nc');
    upload.destroy();
    await eventually(stored).toEqual([]);
  });

  test('when it names no job or input', async () => {
    const server = await startServer();
    for (const path of ['jobs', 'jobs/1', `jobs/${'0'.repeat(32)}/result`]) {
      expect((await server.json('GET', path)).error.code).toBe('not-found');
    }
    expect((await server.call('POST', 'jobs', { input: '../jobs' })).status).toBe(404);
  });
});

describe('the next server on a folder', () => {
  test('keeps finished jobs, and runs those that were interrupted', async () => {
    const [first, source] = [await startServer(), await startHeldSource()];
    const done = await first.submit({ file: BAY });
    const { datasets } = await first.result(done);
    const interrupted = await first.submit({ url: source.url });
    await first.close();

    source.release();
    const second = await startServer({ dataDir: first.dataDir });
    expect((await second.result(done)).datasets).toEqual(datasets);
    expect((await second.result(interrupted)).datasets).toEqual(datasets);
  });

  test('sweeps away old uploads that no job uses, and leaves jobs of a later format alone', async () => {
    const first = await startServer();
    const used = (await first.ended(await first.submit({ file: BAY }))).input.id;
    const [old, fresh] = await Promise.all(
      [0, 1].map(() => first.json('POST', 'inputs', { file: BAY })),
    );
    await first.close();
    for (const id of [used, old.id]) utimesSync(join(first.dataDir, 'inputs', id), 0, 0);
    const later = join(first.dataDir, 'jobs', 'f'.repeat(32));
    mkdirSync(later);
    writeFileSync(join(later, 'job.json'), '{"format": 99, "state": "queued"}');

    const second = await startServer({ dataDir: first.dataDir });
    await eventually(() => readdirSync(join(first.dataDir, 'inputs')).sort()).toEqual(
      [used, fresh.id].sort(),
    );
    expect((await second.call('GET', `jobs/${'f'.repeat(32)}`)).status).toBe(404);
    expect(existsSync(join(later, 'job.json'))).toBe(true);
  });

  test('says so if its port is taken, or its tile server is no template', async () => {
    const { url, dataDir } = await startServer();
    const settings = { port: Number(new URL(url).port), host: '127.0.0.1', dataDir };
    await expect(serve(settings)).rejects.toThrow(/another program uses that port/);
    await expect(serve({ ...settings, tiles: 'http://127.0.0.1/' })).rejects.toThrow(/\{z\}/);
  });
});

test('the time left follows the pace of the stage, and counts the datasets to come', () => {
  let now = 0;
  const estimate = createTimeEstimator(() => now);
  const at = (seconds: number, stage: 'reading' | 'filling', done: number) => {
    now = 1000 * seconds;
    return estimate({ stage, done, total: 100, dataset: 0, datasets: 2 }).secondsLeft;
  };
  expect([at(0, 'reading', 0), at(4, 'filling', 0)]).toEqual([undefined, undefined]);
  // This dataset needs 6 s more and will then have taken 12 s, as the next one will.
  expect(at(6, 'filling', 25)).toBe(18);
});
