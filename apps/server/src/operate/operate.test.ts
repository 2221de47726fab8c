import { traceOptions } from '@seamend/core/contracts';
import { expect, test } from 'vitest';
import { currents } from '../testing/currents.ts';
import {
  eventually,
  makeNetcdfFile,
  newDataDir,
  spawnServer,
  startServer,
} from '../testing/harness.ts';
import { readMetric } from '../testing/processes.ts';

const BAY = makeNetcdfFile('bay.nc', currents());

test('the log and the metrics tell of a job, but do not give its id away', async () => {
  const server = await spawnServer(newDataDir(), ['--log-level', 'debug']);
  expect(await server.json('GET', 'ready')).toEqual({ ready: true, disk: true });
  const id = await server.submit({ file: BAY });
  await server.result(id);
  await server.call('GET', `jobs/${id}/nothing`);
  await eventually(() => server.log).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ msg: 'request', route: '/api/jobs', status: 200 }),
      expect.objectContaining({ msg: 'request', status: 404 }),
      expect.objectContaining({ msg: 'job ended', job: id.slice(0, 8), state: 'done' }),
    ]),
  );
  expect(
    await readMetric(server.url, 'seamend_job_seconds_count{kind="restore",state="done"}'),
  ).toBe(1);
  expect(await readMetric(server.url, 'seamend_blocks_total{source="worked"}')).toBe(6);
  expect(await readMetric(server.url, 'process_resident_memory_bytes')).toBeGreaterThan(0);
  const metrics = await (await fetch(`${server.url}/metrics`)).text();
  expect(JSON.stringify(server.log) + metrics).not.toContain(id);
});

test('the OpenAPI document has the true options, and only routes that exist', async () => {
  const server = await startServer();
  const { paths, components } = await server.json('GET', 'docs/json');
  const { restoreOptions: restore, traceOptions: trace, JobStatus } = components.schemas;
  expect(restore.properties.method).toMatchObject({
    default: 'spacetime',
    enum: ['spacetime', 'transport'],
  });
  expect(Object.keys(trace.properties)).toEqual(Object.keys(traceOptions.shape));
  const status = await server.ended(await server.submit({ file: BAY }));
  expect(Object.keys(JobStatus.properties)).toEqual(expect.arrayContaining(Object.keys(status)));

  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods as object).map((method) => [method.toUpperCase(), path]),
  );
  expect(routes.length).toBeGreaterThan(8);
  for (const [method, path] of routes) {
    const response = await fetch(server.url + path.replace('{id}', '0'.repeat(32)), { method });
    expect(await response.text()).not.toContain('There is no route');
  }
});

test('a setting may come from the environment, and a flag overrides it', async () => {
  const through = ['env', 'SEAMEND_KEEP_DAYS=3', 'SEAMEND_PORT=nonsense'];
  const server = await spawnServer(newDataDir(), [], through);
  const { expires, created } = await server.ended(await server.submit({ file: BAY }));
  expect((Date.parse(expires!) - Date.parse(created)) / 86_400_000).toBeCloseTo(3, 2);
});
