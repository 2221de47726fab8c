// Pauses are recorded and skipped, so nothing here waits in real time.
import dns from 'node:dns';
import { createServer } from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { readAsServer } from '../../testing/policy.ts';
import { listenOnLoopback } from '../../testing/proxy.ts';
import { catchRefusal } from '../../testing/reading.ts';
import { readCatalog } from '../dap/catalog.ts';
import { withOpenContext } from '../open-context.ts';
import { openSource } from '../source/open-source.ts';
import { watchWaits } from './waits.ts';

vi.mock('node:timers/promises', () => ({ setTimeout: vi.fn() }));
beforeEach(() => void vi.mocked(sleep).mockReset());
const pauses = () => vi.mocked(sleep).mock.calls.map(([ms]) => ms! / 1000);

type Refusal = [status: number, headers?: Record<string, string>, body?: string];

/** Serves an empty catalogue, once it has refused so many times. */
async function serve([status, headers, body]: Refusal, times = Infinity) {
  const paths: string[] = [];
  const { port, close } = await listenOnLoopback(
    createServer(({ url }, response) => {
      if (paths.push(url!) > times) response.end('<catalog name="ready"/>');
      else response.writeHead(status, headers).end(body);
    }),
  );
  onTestFinished(close);
  const origin = `http://127.0.0.1:${port}`;
  return { origin, catalog: `${origin}/thredds/catalog.xml`, paths, close };
}

const date = 'Sun, 06 Nov 1994 08:49:37 GMT';

test.each<[string, Refusal, number, number[]]>([
  ['503', [503], 3, [5, 30, 60]],
  ['429', [429], 3, [5, 30, 60]],
  ['ERDDAP’s words', [500, {}, 'Wait a minute, then try again.'], 2, [60, 60]],
  ['another error', [500], 3, [0.5, 1, 2]],
  ['seconds', [429, { 'retry-after': '120' }], 1, [120]],
  ['a short pause, many times', [503, { 'retry-after': '1' }], 7, [1, 1, 2, 4, 8, 16, 32]],
  ['a date', [503, { date, 'retry-after': 'Sun, 06 Nov 1994 08:50:52 GMT' }], 1, [75]],
  ['an RFC 850 date', [503, { date, 'retry-after': 'Sunday, 06-Nov-94 08:50:52 GMT' }], 1, [75]],
  ['an asctime date', [503, { date, 'retry-after': 'Sun Nov  6 08:50:52 1994' }], 1, [75]],
  ['a date that is past', [503, { 'retry-after': date }], 1, [0.5]],
  ['nonsense', [503, { 'retry-after': '-3' }], 1, [5]],
])('the pauses after %s', async (_, refusal, times, expected) => {
  const { catalog } = await serve(refusal, times);
  expect((await readCatalog(catalog)).name).toBe('ready');
  expect(pauses()).toEqual(expected);
});

test('a server that stays busy is given up, and is not then asked in another way', async () => {
  const { origin, paths } = await serve([503]);
  const opening = withOpenContext({}, (context) => openSource([`${origin}/a.nc`], context));
  expect(await catchRefusal(opening)).toMatch(
    /503 Service Unavailable; it was asked 4 times in 95 s/,
  );
  expect(paths).toEqual(Array(4).fill('/a.nc.dds'));
});

test('a request to come back much later is passed on at once', async () => {
  const { catalog, paths } = await serve([429, { 'retry-after': '3600' }]);
  expect(await catchRefusal(readCatalog(catalog))).toMatch(/try again in 60 minutes/);
  expect([paths.length, pauses()]).toEqual([1, []]);
});

test('a refused connection and an unknown host fail with no pause', async () => {
  const { catalog, close } = await serve([503]);
  close();
  expect(await catchRefusal(readCatalog(catalog))).toMatch(/connection was refused/);
  const unknown = Object.assign(new Error(), { code: 'ENOTFOUND' });
  const lookUp = (...rest: unknown[]) => process.nextTick(rest.at(-1) as () => void, unknown);
  const stub = vi.spyOn(dns, 'lookup').mockImplementation(lookUp as never);
  onTestFinished(() => stub.mockRestore());
  expect(await catchRefusal(readCatalog('http://data.test/catalog.xml'))).toMatch(
    /name is unknown/,
  );
  expect(pauses()).toEqual([]);
});

test('a long wait is announced, and ends when it is cancelled', async () => {
  const real = await vi.importActual<{ setTimeout: typeof sleep }>('node:timers/promises');
  vi.mocked(sleep).mockImplementation(real.setTimeout);
  const { catalog, origin } = await serve([429, { 'retry-after': '600' }]);
  const [controller, told] = [new AbortController(), [] as unknown[]];
  onTestFinished(
    watchWaits((sentence) => {
      told.push(sentence);
      setImmediate(() => controller.abort());
    }),
  );
  await expect(readCatalog(catalog, controller)).rejects.toMatchObject({ name: 'AbortError' });
  expect(told).toEqual([
    `${new URL(origin).host} is busy (status 429); trying again in 10 minutes.`,
    undefined,
  ]);
});

test('on a server, only work that can show a long wait makes one', async () => {
  readAsServer({ reach: ['127.0.0.1'] });
  const { catalog } = await serve([429, { 'retry-after': '60' }], 2);
  expect(await catchRefusal(readCatalog(catalog))).toMatch(/try again in 60 s/);
  onTestFinished(watchWaits(() => undefined));
  await readCatalog(catalog);
  expect(pauses()).toEqual([60]);
});

test.each([false, true])('each address gets seconds to answer (guarded: %s)', async (isGuarded) => {
  if (isGuarded) readAsServer({ reach: ['127.0.0.1'] });
  const { catalog } = await serve([503], 0);
  const connect = vi.spyOn(net, 'connect');
  onTestFinished(() => connect.mockRestore());
  await readCatalog(catalog);
  const options = connect.mock.calls[0][0] as unknown as net.TcpNetConnectOpts;
  expect(options.autoSelectFamilyAttemptTimeout).toBeGreaterThanOrEqual(2000);
});
