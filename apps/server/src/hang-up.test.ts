import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { hasRedis } from '@seamend/core/testing/environment';
import { describe, expect, test } from 'vitest';
import { currents, longSeries } from './testing/currents.ts';
import {
  eventually,
  makeNetcdfFile,
  newDataDir,
  spawnServer,
  killAfterTest,
} from './testing/harness.ts';
import { freePort, listJobProcesses, startRedis, startSeamend } from './testing/processes.ts';

describe.skipIf(process.platform === 'win32')('at SIGHUP', () => {
  test('a server stops its job and its viewers, and leaves only the blocks to resume from', async () => {
    const dataDir = newDataDir();
    const server = await spawnServer(dataDir);
    const { id: input } = await server.json('POST', 'inputs', {
      file: makeNetcdfFile('a.nc', currents()),
    });
    await server.connect().ask('outline', { subject: { input, options: {} } });
    const id = await server.submit({ file: makeNetcdfFile('long.nc', longSeries(1280)) });
    const countFrames = async () => (await server.status(id)).frames;
    await eventually(countFrames).toBeGreaterThan(0);

    // A terminal sends it to the job's process too, which must leave the stopping to its server.
    process.kill(listJobProcesses(server)[0], 'SIGHUP');
    await eventually(countFrames).toBeGreaterThan((await countFrames()) + 64);
    expect(listJobProcesses(server)).toHaveLength(1);
    expect(await server.kill('SIGHUP')).toBe(0);

    expect(readdirSync(join(dataDir, 'scratch'))).toEqual([]);
    expect(readdirSync(join(dataDir, 'jobs', id))).toEqual(['blocks', 'job.json']);
    const blocks = readdirSync(join(dataDir, 'jobs', id, 'blocks'));
    expect(blocks.filter((name) => !name.endsWith('.result'))).toEqual([]);
  });

  test.skipIf(!hasRedis())('a worker exits as it does at SIGTERM', async () => {
    const port = await freePort();
    await killAfterTest(startRedis(port));
    const flags = ['--data-dir', newDataDir(), '--redis', `redis://127.0.0.1:${port}`];
    const worker = await killAfterTest(startSeamend(['worker', ...flags]));
    expect(await worker.kill('SIGHUP')).toBe(0);
  });
});
