import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { ServeOptions } from '@seamend/core/contracts/server-options';
import { hasPython, PYTHON } from '@seamend/core/testing/environment';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../testing/harness.ts';

/** Sends 48 MB, which no buffer of the system holds, and prints the status that it gets. */
const UPLOAD = String.raw`
import sys, urllib.error, urllib.request
url, way = sys.argv[1:]
field = b'other' if way == 'wrong field' else b'file'
parts = [b'--b\r\nContent-Disposition: form-data; name="' + field + b'"; filename="a.nc"\r\n\r\n']
parts += [b'x' * 1_000_000] * 48 + [b'\r\n--b--\r\n']
headers = {'Content-Type': 'application/json' if way == 'JSON' else 'multipart/form-data; boundary=b'}
if way == 'foreign': headers['Origin'] = 'http://other.test'
request = urllib.request.Request(url, iter(parts) if way == 'chunked' else b''.join(parts), headers)
try:
    print(urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request).status)
except urllib.error.HTTPError as error:
    print(error.code, error.read().decode())
`;

const upload = async (url: string, way: string) =>
  (await promisify(execFile)(PYTHON, ['-c', UPLOAD, url, way])).stdout;

describe.skipIf(!hasPython('urllib'))('Python’s urllib hears why its upload is refused:', () => {
  test.each<[string, string, Partial<ServeOptions>, RegExp]>([
    ['announced', 'jobs', { maxUploadMb: 1 }, /^413.*--max-upload-mb/],
    ['chunked', 'inputs', { maxUploadMb: 1 }, /^413.*--max-upload-mb/],
    ['JSON', 'drifters/list', { maxTextMb: 1 }, /^413.*16777216 bytes.*--max-text-mb/],
    ['no token', 'jobs', { token: 'abc' }, /^401/],
    ['foreign', 'jobs', {}, /^403/],
    ['wrong field', 'jobs', {}, /^400.*other/],
    ['no route', 'nowhere', {}, /^404/],
  ])('%s', async (way, route, settings, refusal) => {
    const { url, dataDir } = await startServer(settings);
    expect(await upload(`${url}/api/${route}`, way)).toMatch(refusal);
    expect(readdirSync(join(dataDir, 'inputs'))).toEqual([]);
  });

  test('too many requests', async () => {
    const server = await startServer({ maxRequests: 1 });
    const clock = vi.spyOn(performance, 'now').mockReturnValue(2 ** 30);
    onTestFinished(() => clock.mockRestore());
    for (let i = 0; i < 10; i++) await server.call('POST', 'access');
    expect(await upload(`${server.url}/api/jobs`, 'announced')).toMatch(/^429/);
  });
});

test('a refused sender that never ends is cut off, however fast it sends', async () => {
  const { url } = await startServer({ maxUploadMb: 1 });
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => undefined);
  socket.write(
    'POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: 99999999999\r\n\r\n',
  );
  const sending = setInterval(() => socket.write(Buffer.alloc(10_000)), 5);
  onTestFinished(() => clearInterval(sending));
  expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 413/);
  vi.advanceTimersByTime(30_000);
  await new Promise((resolve) => socket.once('close', resolve));
});
