// The proxies and servers are on loopback, and the resolver is replaced and answers only with
// loopback, so nothing can leave this machine even if the code under test is broken.
import { execFileSync } from 'node:child_process';
import dns from 'node:dns';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http';
import https from 'node:https';
import { join } from 'node:path';
import tls from 'node:tls';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { hasOpenssl, scratchFolder } from '../../testing/environment.ts';
import { forgetProxies } from '../../testing/no-proxy.ts';
import { readAsServer } from '../../testing/policy.ts';
import { listenOnLoopback, startProxy } from '../../testing/proxy.ts';
import { catchRefusal } from '../../testing/reading.ts';
import { readCatalog } from '../dap/catalog.ts';
import { findProxy } from './proxy-settings.ts';
import { readBody, HttpClient } from './http-client.ts';

const scratch = scratchFolder();
const [OPEN, CLOSED] = ['127.0.0.2', '127.0.0.1'];
const LOGIN = 'ann:s3cret/@word';
const ENCODED = 'ann:s3cret%2F%40word';

beforeEach(() => {
  const lookUp = (name: string, ...rest: unknown[]) => {
    const address = name === 'data.test' ? OPEN : CLOSED;
    const reply = (rest[0] as dns.LookupOptions).all ? [[{ address, family: 4 }]] : [address, 4];
    process.nextTick(rest.at(-1) as () => void, null, ...reply);
  };
  vi.spyOn(dns, 'lookup').mockImplementation(lookUp as never);
  return () => {
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
  };
});

async function fetchText(url: string) {
  const http = new HttpClient({ retry: { firstPauseMs: 1 } });
  try {
    return await http.get(new URL(url), async ({ body }) => String(await readBody(body, 1000)));
  } finally {
    await http.close();
  }
}

/** Starts a server that names its Host header or redirects to `?to=`, and a proxy that leads to it. */
async function setUp(variable: string, { login = '', credentials = {} } = {}) {
  const seen: IncomingHttpHeaders[] = [];
  const answer: RequestListener = ({ url, headers }, response) => {
    seen.push(headers);
    const location = new URL(url!, 'http://unused').searchParams.get('to');
    if (location) response.writeHead(302, { location }).end();
    else if (url === '/echo') response.writeHead(403).end(`Denied for ${LOGIN}`);
    else response.end(`<catalog name="${headers.host}"/>`);
  };
  const target = await listenOnLoopback(
    'key' in credentials ? https.createServer(credentials, answer) : createServer(answer),
  );
  const proxy = await startProxy(target.port, login ? LOGIN : undefined);
  onTestFinished(() => [target, proxy].forEach(({ close }) => close()));
  vi.stubEnv(variable, `http://${login && `${login}@`}127.0.0.1:${proxy.port}`);
  return { ...proxy, seen, port: target.port };
}

test.each(['HTTP_PROXY', 'http_proxy'])('%s is asked by name, with its login', async (variable) => {
  const { asked, seen, port } = await setUp(variable, { login: ENCODED });
  const { name } = await readCatalog(`http://data.test:${port}/catalog.xml`);
  expect(name).toBe(`data.test:${port}`);
  expect(asked).toEqual([`GET http://data.test:${port}/catalog.xml`]);
  expect(seen[0].authorization).toBeUndefined();
  expect(dns.lookup).not.toHaveBeenCalledWith('data.test', expect.anything(), expect.anything());
});

test('NO_PROXY is applied afresh to each redirect, and the login stays with the proxy', async () => {
  const { asked, seen, port } = await setUp('HTTP_PROXY', { login: ENCODED });
  vi.stubEnv('no_proxy', '.inner.test');
  await fetchText(`http://data.test:${port}/?to=http://a.inner.test:${port}/`);
  expect([asked.length, seen.length]).toEqual([1, 2]);
  expect(seen[1]['proxy-authorization']).toBeUndefined();
});

test.each([
  ['*', 'https://a.org', true],
  ['b.org, a.org', 'https://x.A.org', true],
  ['.a.org', 'https://a.org', true],
  ['*.a.org', 'https://x.a.org.', true],
  ['a.org', 'https://nota.org', false],
  ['a.org:443', 'https://a.org', true],
  ['a.org:8443', 'https://a.org', false],
  ['10.0.0.0/8', 'https://10.2.3.4', true],
  ['10.0.0.0/8', 'https://11.2.3.4', false],
  ['::1', 'https://[::1]', true],
  ['[::1]:443', 'https://[::1]', true],
  [',', 'https://a.org', false],
])('NO_PROXY=%s excepts %s: %s', (NO_PROXY, url, isExcepted) => {
  const proxy = findProxy(new URL(url), { HTTPS_PROXY: 'proxy.test:3128', NO_PROXY });
  expect(proxy?.origin).toBe(isExcepted ? undefined : 'http://proxy.test:3128');
});

test('each scheme has its own variable, and lower case comes first', () => {
  const environment = { HTTPS_PROXY: 'http://upper.test', https_proxy: 'http://lower.test' };
  expect(findProxy(new URL('https://a.org'), environment)?.origin).toBe('http://lower.test');
  expect(findProxy(new URL('http://a.org'), environment)).toBeUndefined();
});

test('no failure tells the proxy’s password', async () => {
  const { port, close } = await setUp('HTTP_PROXY', { login: ENCODED });
  const right = process.env.HTTP_PROXY!;
  const refusalWith = (value: string, path = '') => {
    vi.stubEnv('HTTP_PROXY', value);
    return catchRefusal(fetchText(`http://data.test:${port}/${path}`));
  };
  const refusals = [
    await refusalWith(right, 'echo'),
    await refusalWith(right.replace('word', 'x')),
    await refusalWith(right.replace(`${ENCODED}@`, '')),
    await refusalWith(right.replace(ENCODED, 'ann:1/s3cret')),
    await refusalWith(right.replace('http', 'socks5')),
  ];
  close();
  refusals.push(await refusalWith(right));
  expect(refusals).toEqual(
    [
      /403 Forbidden: "Denied for ann:…"/,
      /HTTP_PROXY names does not accept its user and password/,
      /HTTP_PROXY names asks for a login/,
      /HTTP_PROXY must name an http or https proxy/,
      /HTTP_PROXY must name an http or https proxy/,
      /HTTP_PROXY names could not be reached: the connection was refused/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(refusals.join()).not.toContain('s3cret');
});

test('the guard judges the target and each redirect, and pins the address', async () => {
  const { asked, port } = await setUp('HTTP_PROXY');
  vi.stubEnv('HTTPS_PROXY', process.env.HTTP_PROXY);
  // The proxy itself lies at the address that is closed.
  readAsServer({ reach: ['public', OPEN] });
  expect(await fetchText(`http://data.test:${port}/`)).toContain(`data.test:${port}`);
  for (const scheme of ['http', 'https']) {
    for (const host of [CLOSED, `[::ffff:${CLOSED}]`, 'inner.test']) {
      const url = `${scheme}://${host}:${port}/`;
      for (const first of [url, `http://data.test:${port}/?to=${encodeURIComponent(url)}`]) {
        expect(await catchRefusal(fetchText(first)), first).toMatch(/^input-forbidden/);
      }
    }
  }
  expect(asked).toHaveLength(7);
  expect(asked.filter((line) => !line.startsWith(`GET http://${OPEN}:${port}/`))).toEqual([]);
});

describe.runIf(hasOpenssl())('https', () => {
  /** Makes a certificate for data.test, and has this test's connections trust it. */
  function trustNewCertificate() {
    const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratch, name));
    const words =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=data.test';
    execFileSync('openssl', [...words.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
    const { connect } = tls;
    const trusting = (options: tls.ConnectionOptions) =>
      connect({ ...options, ca: readFileSync(cert) });
    vi.spyOn(tls, 'connect').mockImplementation(trusting as never);
    return { key: readFileSync(key), cert: readFileSync(cert) };
  }

  test('goes through a tunnel, in which the target’s certificate is still checked', async () => {
    const credentials = trustNewCertificate();
    const { asked, seen, port } = await setUp('HTTPS_PROXY', { login: ENCODED, credentials });
    expect(await fetchText(`https://data.test:${port}/`)).toContain('data.test');
    expect(await catchRefusal(fetchText(`https://other.test:${port}/`))).toMatch(/certificate/);
    readAsServer({ reach: [OPEN] });
    expect(await fetchText(`https://data.test:${port}/`)).toContain('data.test');
    expect(asked).toEqual(['data.test', 'other.test', OPEN].map((to) => `CONNECT ${to}:${port}`));
    expect(seen.map((headers) => headers['proxy-authorization'])).toEqual([undefined, undefined]);
  });

  test('tells of a login that the proxy refuses', async () => {
    const { port } = await setUp('https_proxy', { login: 'ann:wrong' });
    expect(await catchRefusal(fetchText(`https://data.test:${port}/`))).toMatch(
      /https_proxy names does not accept/,
    );
  });
});

test('the tests’ set-up takes the developer’s proxy out of the environment', async () => {
  const { asked, port } = await setUp('http_proxy');
  forgetProxies();
  await fetchText(`http://127.0.0.1:${port}/`);
  expect(asked).toEqual([]);
});
