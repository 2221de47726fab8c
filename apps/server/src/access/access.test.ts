import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import type { ServeOptions } from '@seamend/core/contracts/server-options';
import { scratchFolder } from '@seamend/core/testing/environment';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../serve.ts';
import { rawClient, type Headers } from '../testing/raw-client.ts';

const scratch = scratchFolder();

async function guarded(settings: Partial<ServeOptions> = {}) {
  const dataDir = mkdtempSync(join(scratch, 'data-'));
  const server = await serve({ port: 0, dataDir, logLevel: 'silent', ...settings });
  onTestFinished(() => server.close());
  return { ...rawClient(server.url), url: server.url };
}

describe('the Host', () => {
  test('may be an address or localhost, and no other name', async () => {
    const { verdict, send } = await guarded();
    for (const host of ['localhost:1', 'LOCALHOST.', 'a.localhost', '127.0.0.9', '[::1]:80']) {
      expect(await verdict({ host }), host).toBe(200);
    }
    const names = ['evil.test', 'localhost.evil.test', '127.0.0.1.evil.test', 'evillocalhost'];
    for (const host of [...names, 'evil.test@localhost', 'localhost/x']) {
      expect(await verdict({ host, origin: `http://${host}` }), host).toBe(403);
    }
    for (const path of ['/', '/api/health', '/nowhere']) {
      const { body } = await send(`GET ${path}`, { host: 'evil.test:8080' });
      expect(body).toContain('--allow-hosts evil.test');
    }
  });

  test('may be a name that the operator lists', async () => {
    const { verdict } = await guarded({ allowHosts: 'Sea.test:8443, *.lab.test,bølge.test' });
    const hosts = ['sea.test', 'a.b.lab.test:81', 'xn--blge-gra.test', 'lab.test', 'xsea.test'];
    const verdicts = await Promise.all(hosts.map((host) => verdict({ host })));
    expect(verdicts).toEqual([200, 200, 200, 403, 403]);
  });
});

describe('the Origin', () => {
  test('must be the server’s own, to the port', async () => {
    const { verdict, send, url } = await guarded();
    expect(await verdict({ origin: url })).toBe(200);
    for (const origin of [
      'http://evil.test',
      'http://127.0.0.1:1',
      'null',
      'file://',
      `${url}.a`,
    ]) {
      expect(await verdict({ origin }), origin).toBe(403);
    }
    const { body } = await send('POST /api/jobs', { origin: 'http://evil.test' });
    expect(body).toContain('--allow-origins http://evil.test');
  });

  test('of another site may link to the page, but not embed a route', async () => {
    const { send } = await guarded();
    const from = (dest: string) => ({ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': dest });
    expect((await send('GET /', from('document'))).status).toBe(200);
    expect((await send('GET /api/health', from('script'))).status).toBe(403);
    expect((await send('POST /api/access', from('document'))).status).toBe(403);
  });

  test('that the operator lists gets CORS headers, and still needs the token', async () => {
    const origin = 'https://portal.test';
    const { verdict, send } = await guarded({ allowOrigins: `${origin}/`, token: 'abc' });
    const preflight = await send('OPTIONS /api/jobs', { origin });
    expect(preflight).toMatchObject({
      status: 204,
      headers: { 'access-control-allow-origin': origin },
    });
    expect(preflight.headers).not.toHaveProperty('access-control-allow-credentials');
    expect(await verdict({ origin })).toBe(401);
    expect(await verdict({ origin, authorization: 'Bearer abc' })).toBe(200);
    expect(await verdict({ origin: 'http://portal.test', authorization: 'Bearer abc' })).toBe(403);
  });

  test('is known behind a proxy, whether that keeps, forwards or drops the Host', async () => {
    const { verdict } = await guarded({
      allowHosts: 'sea.test,*.lab.test',
      trustProxy: '127.0.0.1',
    });
    const origin = 'https://a.lab.test';
    expect(await verdict({ origin, host: 'a.lab.test' })).toBe(200);
    expect(await verdict({ origin, 'x-forwarded-host': 'a.lab.test' })).toBe(200);
    expect(await verdict({ origin: 'https://sea.test' })).toBe(200);
    expect(await verdict({ origin, host: 'b.lab.test' })).toBe(403);
    expect(await verdict({ origin: 'https://sea.test:8000', host: 'sea.test' })).toBe(403);
    // A page that has rebound its name can set this header, but not the other.
    expect(await verdict({ host: 'evil.test', 'x-forwarded-host': 'sea.test' })).toBe(403);
    expect(await verdict({ 'x-forwarded-host': 'evil.test' })).toBe(403);
  });
});

describe('with a token', () => {
  const token = 'correct horse+battery';
  const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
  const signIn = (server: Awaited<ReturnType<typeof guarded>>, given: string, more?: Headers) =>
    server.send('POST /', { ...FORM, ...more }, String(new URLSearchParams({ token: given })));
  const readCookie = ({ headers }: Awaited<ReturnType<typeof signIn>>) =>
    headers['set-cookie']![0].split(';')[0];

  test('only the probes are open', async () => {
    const { send } = await guarded({ token });
    const id = '0'.repeat(32);
    const routes = [
      ...['/', '/index.html', '/metrics', '/sample/', '/api/land/0/0/0', `/api/jobs/${id}`],
      ...['/api/health/../land/0/0/0', '/%61pi/land/0/0/0', '/api/land/0/0/0?/api/health'],
      `/api/land/0/0/0?token=${encodeURIComponent(token)}`,
    ].map((path) => `GET ${path}`);
    for (const route of [
      ...routes,
      'POST /api/jobs',
      'POST /api/inputs',
      `DELETE /api/inputs/${id}`,
    ]) {
      expect((await send(route)).status, route).toBe(401);
    }
    for (const probe of ['health', 'ready'])
      expect((await send(`GET /api/${probe}`)).status).toBe(200);
  });

  test('a program sends it as Bearer', async () => {
    const { verdict } = await guarded({ token });
    expect(await verdict({ authorization: `bearer ${token}` })).toBe(200);
    for (const given of [token, `Basic ${token}`, `Bearer ${token}x`, 'Bearer correct', 'Bearer']) {
      expect(await verdict({ authorization: given }), given).toBe(401);
    }
  });

  test('a browser signs in for a cookie, which every server with that token accepts', async () => {
    const [first, second, other] = await Promise.all(
      [token, token, 'x'].map((each) => guarded({ token: each })),
    );
    const wrong = await signIn(first, 'guess');
    expect(wrong).toMatchObject({ status: 401, body: expect.stringContaining('not the token') });
    expect(wrong.headers).not.toHaveProperty('set-cookie');

    const right = await signIn(first, token);
    expect(right.headers['set-cookie']![0]).toMatch(
      /^[\w=.]+; Max-Age=\d+; HttpOnly; SameSite=Lax$/,
    );
    const cookie = `theirs=1; ${readCookie(right)}`;
    expect(await second.verdict({ cookie })).toBe(200);
    expect(await other.verdict({ cookie })).toBe(401);
    expect(await first.verdict({ cookie, origin: 'http://127.0.0.1:1' })).toBe(403);
    expect(await first.verdict({ cookie: cookie.replace(/(?<=_\w+=)\d/, '9') })).toBe(401);

    const secure = await signIn(first, token, { host: 'localhost', origin: 'https://localhost' });
    expect(secure.headers['set-cookie']![0]).toMatch(/; Secure$/);
    expect((await signIn(first, token, { origin: 'http://evil.test' })).status).toBe(403);
  });

  test('a cookie lasts thirty days', async () => {
    const server = await guarded({ token });
    const cookie = readCookie(await signIn(server, token));
    const [now, clock] = [Date.now(), vi.spyOn(Date, 'now')];
    onTestFinished(() => clock.mockRestore());
    for (const [days, status] of [
      [29.9, 200],
      [30.1, 401],
    ]) {
      clock.mockReturnValue(now + days * 86_400_000);
      expect((await server.send('POST /api/access', { cookie })).status).toBe(status);
    }
  });

  test('guessing is slowed, but not those who are signed in', async () => {
    const server = await guarded({ token });
    const cookie = readCookie(await signIn(server, token));
    stopTheClock();
    const guess = async (given: string) =>
      (await server.send('POST /api/access', { authorization: `Bearer ${given}` })).status;
    for (let i = 0; i < 100; i++) expect(await guess(String(i))).toBe(401);
    expect(await guess(token)).toBe(429);
    expect(await server.verdict({ cookie })).toBe(200);
  });
});

/** No allowance refills, however slow the machine is. */
function stopTheClock() {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(2 ** 30);
  onTestFinished(() => clock.mockRestore());
}

describe('the request rate', () => {
  test('counts HTTP and socket questions together, and never the probes', async () => {
    const { send, open } = await guarded({ maxRequests: 1 });
    stopTheClock();
    const socket = (await open({}))!;
    for (let i = 0; i < 4; i++)
      expect(await socket.emitWithAck('setup', {})).toHaveProperty('answer');
    for (let i = 0; i < 5; i++) expect((await send('POST /api/access')).status).toBe(200);

    expect(await send('GET /')).toMatchObject({
      status: 429,
      headers: { 'retry-after': '1' },
      body: expect.stringContaining('--max-requests'),
    });
    expect((await socket.emitWithAck('setup', {})).error.code).toBe('too-many-requests');
    expect(await open({})).toBeUndefined();
    expect((await send('GET /api/health')).status).toBe(200);
  });

  test.each([
    ['127.0.0.0/8', 200],
    [undefined, 429],
  ])('tells clients apart only through a trusted proxy (%s)', async (trustProxy, status) => {
    const { send } = await guarded({ maxRequests: 1, trustProxy });
    stopTheClock();
    const from = async (hops: string) =>
      (await send('POST /api/access', { 'x-forwarded-for': hops })).status;
    for (let i = 0; i < 10; i++) await from(`198.51.100.${i}, 192.0.2.1:500${i}, 127.0.0.3`);
    expect([await from('192.0.2.1'), await from('192.0.2.2')]).toEqual([429, status]);
  });
});

test.each([
  ['https://tiles.test:8443/{z}/{x}/{y}.png?key=1', 'https://tiles.test:8443'],
  ['https://{s}.tiles.test/{z}/{x}/{y}', 'https://*.tiles.test'],
])('the content security policy allows no other site but that of %s', async (tiles, source) => {
  const { headers } = await (await guarded({ tiles })).send('GET /');
  const policy = String(headers['content-security-policy']);
  expect(policy).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/'unsafe-(inline|eval)'/);
  expect(new Set(policy.match(/http[^\s;]+/g))).toEqual(new Set([source]));
  expect(headers['x-content-type-options']).toBe('nosniff');
});

test.each<[Partial<ServeOptions>, RegExp]>([
  [{ token: ' ' }, /not blank/],
  [{ allowHosts: 'https://sea.test' }, /--allow-hosts takes names/],
  [{ allowHosts: '*sea.test' }, /--allow-hosts takes names/],
  [{ allowOrigins: 'portal.test' }, /--allow-origins takes sites/],
  [{ trustProxy: 'true' }, /--trust-proxy takes addresses/],
  [{ allowFetch: '10.0.0.0/33' }, /--allow-fetch takes ranges/],
  [{ maxCells: 0 }, /--max-cells.*at least 1/],
])('a server does not start with %o', async (settings, message) => {
  await expect(guarded(settings)).rejects.toThrow(message);
});
