import { readFileSync } from 'node:fs';
import { distPath } from '@seamend/core/package-files';
import { expect, test } from 'vitest';
import { currents } from './testing/currents.ts';
import { eventually, makeNetcdfFile, startServer } from './testing/harness.ts';

const file = makeNetcdfFile('bay.nc', currents({ at: () => [0, 0.1] }));
const COUNT = 50_000;
const latOfSeed = (i: number) => 36.1 + (0.2 * i) / COUNT;
/** This text has 1.4 MB. */
const seeds = `lon,lat\n${Array.from({ length: COUNT }, (_, i) => `-124.600000000,${latOfSeed(i).toFixed(9)}\n`).join('')}`;
const makeComment = (megabytes: number) => `# ${'x'.repeat(megabytes * 2 ** 20)}\n`;

test('long seeds are traced and stored whole, and no status event repeats them', async () => {
  const server = await startServer();
  const options = JSON.stringify({ seeds, hours: 1 });
  const id = await server.submit({ file, kind: 'trace', options });
  const { socket, ask } = server.connect();
  const heard: { state: string; options: object }[] = [];
  socket.on('status', (status) => heard.push(status));
  expect((await ask('follow', { job: id })).options.seeds === seeds).toBe(true);

  const [{ lat }] = (await server.result(id)).datasets;
  expect(lat.at(-2)).toBeCloseTo(latOfSeed(COUNT - 1), 8);
  await eventually(() => heard.at(-1)?.state).toBe('done');
  expect(heard.some((status) => 'seeds' in status.options)).toBe(false);
  const next = await startServer({ dataDir: server.dataDir });
  expect((await next.status(id)).options.seeds === seeds).toBe(true);
  await server.call('DELETE', `jobs/${id}`);
  expect((await next.call('GET', `jobs/${id}`)).status).toBe(404);
});

test('long priors pass the socket, and reach a job as a file of options', async () => {
  const server = await startServer();
  const options = {
    priors: makeComment(2) + readFileSync(distPath('priors', 'spacetime.yaml'), 'utf8'),
  };
  const { id: input } = await server.json('POST', 'inputs', { file });
  const window = { row: 0, column: 0, rows: 12, columns: 16, stride: 1 };
  const subject = { input, options: {} };
  const preview = await server.connect().ask('preview', { subject, window, index: 0, options });
  expect(preview.filledCells).toBe(0);
  const sent = new File([JSON.stringify(options)], 'options.json', { type: 'application/json' });
  await server.result(await server.submit({ input, options: sent }));
});

test('past the limit, the form and the socket name it', async () => {
  const server = await startServer({ maxTextMb: 17 });
  const options = { priors: makeComment(17) };
  const refusal = /limit of 17825792 bytes.*--max-text-mb/;
  const reply = await server.call('POST', 'jobs', { file, options: JSON.stringify(options) });
  expect([reply.status, await reply.text()]).toEqual([413, expect.stringMatching(refusal)]);
  const { ask } = server.connect();
  await expect(ask('scan', { input: '0'.repeat(32), options })).rejects.toThrow(refusal);
});
