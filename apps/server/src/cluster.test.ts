import { hasRedis } from '@seamend/core/testing/environment';
import { describe, expect, test } from 'vitest';
import { currents, longSeries } from './testing/currents.ts';
import {
  eventually,
  makeNetcdfFile,
  startHeldSource,
  newDataDir,
  spawnServer,
  startServer,
  killAfterTest,
} from './testing/harness.ts';
import {
  freePort,
  readMetric,
  startRedis,
  startSeamend,
  type Program,
} from './testing/processes.ts';

const [BAY, LONG] = [
  makeNetcdfFile('bay.nc', currents()),
  makeNetcdfFile('long.nc', longSeries(1280)),
];
const WHOLE = { row: 0, column: 0, rows: 28, columns: 32, stride: 1 };
const TRACE = JSON.stringify({ spacingKm: 0.4, diffusivity: 2, ftle: false });

const blocksBy = ({ log }: Program) => log.filter(({ msg }) => msg === 'block worked').length;

/** Starts a Redis, and two servers that leave all blocks to two workers. */
async function startService() {
  const [port, dataDir] = [await freePort(), newDataDir()];
  const redis = await killAfterTest(startRedis(port));
  const flags = ['--redis', `redis://127.0.0.1:${port}`, '--log-level', 'debug'];
  const startWorker = () =>
    killAfterTest(startSeamend(['worker', '--data-dir', dataDir, '--threads', '1', ...flags]));
  const addServer = () => spawnServer(dataDir, [...flags, '--threads', '0']);
  const [servers, workers] = await Promise.all([
    Promise.all([addServer(), addServer()]),
    Promise.all([startWorker(), startWorker()]),
  ]);
  /** Gives the server that runs a job, and then the other. */
  const byRole = async (id: string) => {
    const runs = ({ log }: Program) =>
      log.some(({ msg, job }) => msg === 'job started' && id.startsWith(job as string));
    await eventually(() => servers.some(runs)).toBe(true);
    return runs(servers[0]) ? servers : servers.toReversed();
  };
  return { redis, restartRedis: () => killAfterTest(startRedis(port)), servers, workers, byRole };
}

describe.skipIf(!hasRedis())('two servers and two workers', { timeout: 400_000 }, () => {
  test('give the result of one machine, while a worker is killed and Redis restarted', async () => {
    const { redis, restartRedis, servers, workers, byRole } = await startService();
    const id = await servers[0].submit({ file: LONG });
    const [, other] = await byRole(id);
    const { socket, ask } = other.connect();
    const heard: { state: string; frames: number }[] = [];
    socket.on('status', (status) => heard.push(status));
    await ask('follow', { job: id });

    await eventually(() => Math.min(...workers.map(blocksBy))).toBeGreaterThan(0);
    await workers[0].kill('SIGKILL');
    await redis.kill('SIGKILL');
    await eventually(() => other.json('GET', 'ready')).toMatchObject({
      ready: false,
      redis: false,
    });
    const meanwhile = await other.submit({ file: BAY, options: '{}' });
    expect((await other.status(id)).state).not.toBe('done');
    await restartRedis();

    await eventually(() => heard.at(-1)?.state).toBe('done');
    expect(heard.some(({ state, frames }) => state === 'running' && frames > 0)).toBe(true);
    expect(await ask('frame', { subject: { job: id }, window: WHOLE, index: 1279 })).toBeDefined();
    const traced = await other.submit({ file: BAY, kind: 'trace', options: TRACE });

    const alone = await startServer();
    for (const [job, form] of [
      [id, { file: LONG }],
      [meanwhile, { file: BAY, options: '{}' }],
      [traced, { file: BAY, kind: 'trace', options: TRACE }],
    ] as const) {
      expect(await other.fingerprint(job)).toBe(await alone.fingerprint(await alone.submit(form)));
    }
    expect(await workers[1].kill('SIGTERM')).toBe(0);
    expect(await other.kill('SIGTERM')).toBe(0);
  });

  test('take over the job of a server that is killed, and cancel each other’s', async () => {
    const { servers, byRole } = await startService();
    const held = await servers[0].submit({ url: (await startHeldSource()).url });
    const [holder, canceller] = await byRole(held);
    expect(await canceller.json('POST', `jobs/${held}/cancel`)).toMatchObject({
      state: 'cancelled',
    });
    await eventually(() => readMetric(holder.url, 'seamend_jobs_running')).toBe(0);

    const file = makeNetcdfFile('long.nc', longSeries());
    const id = await servers[0].submit({ file });
    const [runner, heir] = await byRole(id);
    await eventually(async () => (await heir.status(id)).frames).toBeGreaterThan(0);
    await runner.kill('SIGKILL');
    const alone = await startServer();
    const expected = await alone.fingerprint(await alone.submit({ file }));
    expect(await heir.fingerprint(id)).toBe(expected);
    expect(await readMetric(heir.url, 'seamend_blocks_total{source="resumed"}')).toBeGreaterThan(0);
  });

  test('are not needed: a server with Redis works blocks itself, and reports their faults', async () => {
    const port = await freePort();
    await killAfterTest(startRedis(port));
    const [dataDir, redis] = [newDataDir(), ['--redis', `redis://127.0.0.1:${port}`]];
    const first = await spawnServer(dataDir, redis);
    await first.result(await first.submit({ file: BAY }));
    expect(await first.kill('SIGTERM')).toBe(0);

    const server = await spawnServer(dataDir, [...redis, '--threads', '0']);
    await killAfterTest(
      startSeamend(['worker', '--data-dir', dataDir, ...redis, '--max-job-memory-mb', '20']),
    );
    const { error } = await server.ended(await server.submit({ file: BAY }));
    expect(error).toMatchObject({ code: 'too-large', message: expect.stringMatching(/20 MiB/) });
  });
});

test('a Redis that is not there is told at the start', async () => {
  const redis = `redis://:secret@127.0.0.1:${await freePort()}`;
  await expect(startServer({ redis })).rejects.toThrow(
    /^Redis \(--redis\) cannot be used: .*ECONNREFUSED[^@]*$/,
  );
  await expect(startSeamend(['worker', '--data-dir', newDataDir()])).rejects.toThrow(
    /needs the --redis/,
  );
});
