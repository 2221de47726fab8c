import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { currents } from '../testing/currents.ts';
import { eventually, makeNetcdfFile, startHeldSource, startServer } from '../testing/harness.ts';

type Server = Awaited<ReturnType<typeof startServer>>;

const METRES_PER_DEGREE = (6_371_008.8 * Math.PI) / 180;
/**
 * The current runs north at 0.5 m/s for five hours, with a hole that only the restoration lets a
 * particle cross.
 */
const STREAM = makeNetcdfFile(
  'stream.nc',
  currents({
    at: (column, row) => (Math.abs(column - 8) <= 1 && row === 6 ? undefined : [0, 0.5]),
  }),
);
const DRIFTER = new File(
  ['time,lon,lat\n2020-01-01T00:00Z,-124.7,36.1\n2020-01-01T01:00Z,-124.7,36.11'],
  'buoy.csv',
);

async function restore(server: Server) {
  const from = await server.submit({ file: STREAM });
  const input = (await server.ended(from)).input.id;
  const order = (options = {}, through = from) => ({
    kind: 'trace',
    input,
    from: through,
    options: JSON.stringify({ points: '-124.6,36.18', ...options }),
  });
  return { from, input, order };
}

async function expectCrossed(server: Server, trace: string) {
  const [{ lat }] = (await server.result(trace)).datasets;
  expect(lat[5]).toBeCloseTo(36.18 + 9000 / METRES_PER_DEGREE, 4);
}

/** Gives the server a calm wind, from a source that answers nothing until it is released. */
async function holdWind(server: Server) {
  const source = await startHeldSource(currents({ names: ['u10', 'v10'], at: () => [0, 0] }));
  const { id } = await server.json('POST', 'inputs', { url: source.url });
  return { ...source, id, options: { wind: id, windage: 1 } };
}

const listStored = ({ dataDir }: Server) =>
  ['jobs', 'inputs'].flatMap((shelf) => readdirSync(join(dataDir, shelf)));

describe('when a restoration is deleted', () => {
  test('its running and queued traces finish, also after a restart and without the upload', async () => {
    const first = await startServer({ jobs: 1 });
    const { from, input, order } = await restore(first);
    const wind = await holdWind(first);
    const running = await first.submit(order(wind.options));
    await eventually(() => first.status(running)).toMatchObject({ state: 'running' });
    const queued = await first.submit(order());
    expect((await first.call('DELETE', `jobs/${from}`)).status).toBe(204);
    expect((await first.call('DELETE', `inputs/${input}`)).status).toBe(204);
    await first.close();

    wind.release();
    const next = await startServer({ dataDir: first.dataDir });
    await expectCrossed(next, running);
    await expectCrossed(next, queued);
    for (const route of ['', '/result']) {
      expect((await next.call('GET', `jobs/${from}${route}`)).status).toBe(404);
    }
  });

  test('a finished trace is viewed and run again, and the last one takes it off the disk', async () => {
    const server = await startServer();
    const { from, order } = await restore(server);
    const trace = await server.submit(order());
    await server.ended(trace);
    const { ask } = server.connect();
    const counts = await ask('counts', { subject: { job: from } });
    await server.call('DELETE', `jobs/${from}`);

    expect(await ask('counts', { subject: { job: trace } })).toEqual(counts);
    await expect(ask('counts', { subject: { job: from } })).rejects.toThrow(/deleted/);
    const { error } = await server.json('POST', 'jobs', order());
    expect(error.message).toMatch(/^The restoration was deleted/);
    const again = await server.submit(order({}, trace));
    await server.call('DELETE', `jobs/${trace}`);
    await expectCrossed(server, again);
    await server.call('DELETE', `jobs/${again}`);
    expect(listStored(server)).toEqual([]);
  });

  test('a comparison with it says so', async () => {
    const server = await startServer();
    const { from } = await restore(server);
    const { id: input } = await server.json('POST', 'inputs', { file: DRIFTER });
    await server.call('DELETE', `jobs/${from}`);
    const reply = await fetch(`${server.url}/api/drifters/comparison`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ input, restoration: from, range: { from: 0, to: 1 } }),
    });
    expect((await reply.json()).error.message).toMatch(/^The restoration was deleted/);
  });
});

test('a restoration that expires is kept until its traces do', async () => {
  const first = await startServer();
  const { from, order } = await restore(first);
  const trace = await first.submit(order());
  await first.ended(trace);
  await first.close();
  const expire = (id: string) => {
    const path = join(first.dataDir, 'jobs', id, 'output', 'outcome.json');
    const outcome = JSON.parse(readFileSync(path, 'utf8'));
    writeFileSync(path, JSON.stringify({ ...outcome, expires: '2020-01-01T00:00:00Z' }));
  };

  expire(from);
  const second = await startServer({ dataDir: first.dataDir });
  await eventually(async () => (await second.call('GET', `jobs/${from}`)).status).toBe(404);
  const again = await second.submit(order({}, trace));
  await expectCrossed(second, again);
  await second.close();

  [trace, again].forEach(expire);
  await startServer({ dataDir: first.dataDir });
  await eventually(() => readdirSync(join(first.dataDir, 'jobs'))).toEqual([]);
});

test('a job whose upload or wind is deleted says which', async () => {
  const server = await startServer();
  const { order } = await restore(server);
  const wind = await holdWind(server);
  const [trace, restoration] = [
    await server.submit(order(wind.options)),
    await server.submit({ input: wind.id }),
  ];
  await server.call('DELETE', `inputs/${wind.id}`);
  expect([await server.status(trace), await server.status(restoration)]).toMatchObject([
    { state: 'cancelled', error: { message: expect.stringMatching(/Wind were deleted/) } },
    { state: 'cancelled', error: { message: expect.stringMatching(/input was deleted/) } },
  ]);
  const plume = { kind: 'plume', options: JSON.stringify({ synthetic: true, drifters: wind.id }) };
  for (const [form, option] of [
    [order(wind.options), 'wind'],
    [plume, 'drifters'],
  ] as const) {
    expect((await server.json('POST', 'jobs', form)).error).toMatchObject({
      option,
      message: expect.stringMatching(new RegExp(`${option}, which was deleted`, 'i')),
    });
  }
});
