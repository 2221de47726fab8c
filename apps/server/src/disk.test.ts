import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeFrame } from '@seamend/core/contracts';
import { expect, test } from 'vitest';
import { loadBlockFile } from './blocks/block-files.ts';
import { currents, longSeries } from './testing/currents.ts';
import {
  eventually,
  makeNetcdfFile,
  newDataDir,
  spawnServer,
  startServer,
} from './testing/harness.ts';
import { readMetric } from './testing/processes.ts';

const LAYERS = ['east_vel', 'north_vel', 'east_err', 'north_err'];

const measureBytes = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => statSync(join(folder, name)))
    .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);

/** The frames are counted in the blocks, since a job goes on between its last status and its death. */
async function measureBlockBytesPerFrame(folder: string) {
  let [bytes, frames] = [0, 0];
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.result'))) {
    bytes += statSync(join(folder, name)).size;
    frames += ((await loadBlockFile(join(folder, name))) as { frames: unknown[] }).frames.length;
  }
  return bytes / frames;
}

test('a job resumes to the same bits from blocks smaller than its result, and keeps no copy of it', async () => {
  const form = { file: makeNetcdfFile('long.nc', longSeries(128)), options: '{}' };
  const dataDir = newDataDir();
  const first = await spawnServer(dataDir);
  const id = await first.submit(form);
  await eventually(async () => (await first.status(id)).frames).toBeGreaterThan(32);
  await first.kill('SIGKILL');
  const folder = join(dataDir, 'jobs', id);
  const bytesPerFrame = await measureBlockBytesPerFrame(join(folder, 'blocks'));

  const next = await spawnServer(dataDir);
  const resumed = await next.fingerprint(id);
  expect(await readMetric(next.url, 'seamend_blocks_total{source="resumed"}')).toBeGreaterThan(1);
  expect(resumed).toBe(await next.fingerprint(await next.submit(form)));
  const resultBytes = statSync(join(folder, 'output', 'result.nc')).size;
  expect(bytesPerFrame).toBeLessThan(resultBytes / 128);
  expect(measureBytes(join(folder, 'output', 'frames'))).toBeLessThan(0.05 * resultBytes);
});

test.each([
  ['from its result', 16, false],
  ['from its frames, if its grid is large', 21_000, true],
])('a finished job is viewed %s', async (_, columns, keepsFrames) => {
  const server = await startServer();
  const spec = currents({
    frames: 3,
    lon: [-130, 1e-4, columns],
    at: (column, row, frame) =>
      column > 14 || (column === 8 && row === 6)
        ? undefined
        : [0.1 * frame + row / 70, column / 30],
  });
  const id = await server.submit({ file: makeNetcdfFile('bay.nc', spec), options: '{}' });
  const [stored] = (await server.result(id)).datasets;
  const path = join(server.dataDir, 'jobs', id, 'output', 'frames', 'frames.bin');
  expect(existsSync(path)).toBe(keepsFrames);

  const { ask } = server.connect();
  const subject = { job: id };
  const locateCell = (frame: number, row: number, column: number) =>
    (frame * 12 + row) * columns + column;
  const window = { row: 0, column: 0, rows: 12, columns: 16, stride: 1 };
  const bytes = await ask('frame', { subject, window, index: 2 });
  const { cells, mask, layers } = decodeFrame(new Uint8Array(bytes).buffer);
  const places = Array.from(cells, (cell) => locateCell(2, cell >> 4, cell % 16));
  expect(places).toHaveLength(12 * 15);
  expect([mask, ...layers].map((each) => [...each])).toEqual(
    ['mask', ...LAYERS].map((name) => places.map((place) => stored[name][place])),
  );
  const { entries } = await ask('series', { subject, lon: -129.9992, lat: 36.24, index: 0 });
  expect(entries).toEqual(
    [0, 1, 2].map((frame) => ({
      mask: 1,
      values: LAYERS.map((name) => stored[name][locateCell(frame, 6, 8)]),
    })),
  );
});
