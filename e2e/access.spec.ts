import { once } from 'node:events';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer, request, type RequestListener } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { DEFAULT_LIMITS } from '../packages/core/src/contracts/limits.ts';
import { test as base, expect, expectAccessible } from './support/fixtures.ts';
import { readColours, type Camera } from './support/pixels.ts';
import { startServer, type Server } from './support/server.ts';

const TOKEN = 'ebb and flow';

interface Fixtures {
  /** Starts a server with these flags, for this test. */
  start: (...flags: string[]) => Promise<Server>;
  /** Serves another site on loopback, and gives its origin. */
  site: (listener: RequestListener, upgradeTo?: () => string) => Promise<string>;
}

const test = base.extend<Fixtures>({
  start: async ({ file, allowed, page }, use) => {
    const servers: Server[] = [];
    await use(async (...flags) => {
      servers.push(await startServer(file('data'), '--log-level', 'error', ...flags));
      allowed.origins.push(servers.at(-1)!.url);
      return servers.at(-1)!;
    });
    await page.goto('about:blank');
    for (const server of servers) await server.kill();
  },
  site: async ({ allowed, page }, use) => {
    const http = createServer();
    await use(async (listener, upgradeTo) => {
      http.on('request', listener).on('upgrade', ({ url, rawHeaders }, socket) => {
        const upstream = connect(Number(new URL(upgradeTo!()).port), '127.0.0.1');
        const lines = rawHeaders.map((part, i) => part + (i % 2 ? '\r\n' : ': ')).join('');
        upstream.write(`GET ${url!.replace(/^\/\w+/, '')} HTTP/1.1\r\n${lines}\r\n`);
        socket
          .on('error', () => undefined)
          .pipe(upstream.on('error', () => undefined))
          .pipe(socket);
      });
      await once(http.listen(0, '127.0.0.1'), 'listening');
      allowed.origins.push(`http://127.0.0.1:${(http.address() as AddressInfo).port}`);
      return allowed.origins.at(-1)!;
    });
    // A page that is still loading from the site would log its closing as an error.
    await page.goto('about:blank');
    http.close().closeAllConnections();
  },
});

/** Collects violations of the policy, also those that the page catches and the console never sees. */
async function collectViolations(page: Page) {
  const violations: string[] = [];
  await page.exposeFunction('violated', (text: string) => violations.push(text));
  await page.addInitScript(`addEventListener('securitypolicyviolation', (event) =>
    violated([event.violatedDirective, event.blockedURI, event.sourceFile].join(' ')))`);
  return violations;
}

async function signIn(page: Page, token: string) {
  await page.getByLabel('Token').fill(token);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

async function tryTheApi(page: Page, root: string) {
  await page.goto(`${root}/api/docs`);
  await page.getByText('Ask whether the server is alive').click();
  await page.getByRole('button', { name: 'Try it out' }).click();
  await page.getByRole('button', { name: 'Execute' }).click();
  await expect(page.locator('.request-url')).toContainText(`${root}/api/health`);
  await expect(page.locator('.live-responses-table')).toContainText('"ok"');
}

test('the globe, its workers, tiles and a whole restoration break no rule of the policy', async ({
  app,
  page,
  start,
  site,
}) => {
  await page.goto('about:blank');
  await page.setContent('<body style="background: #336699">');
  const tile = await page.screenshot({ clip: { x: 0, y: 0, width: 8, height: 8 } });
  const tiles = await site((_, response) =>
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end(tile),
  );
  const { url } = await start('--tiles', `${tiles}/{z}/{x}/{y}.png`);
  const violations = await collectViolations(page);
  const asked: number[] = [];
  const count = (address: string) => address.includes(new URL(url).host) && asked.push(Date.now());
  page.on('request', (sent) => count(sent.url()));
  page.on('websocket', (socket) => socket.on('framesent', () => count(socket.url())));

  const afar: Camera = [-100, 20, 9000];
  await page.goto(`${url}#camera=${afar.join()}`);
  await expect.poll(() => readColours(app, afar, [[-100, 20]])).toEqual(['#336699']);
  expect(page.workers().length).toBeGreaterThan(0);
  await app.openSample();
  await app.restore();
  await app.button('Visualize').click();
  await app.button('Pause').click();
  await app.settled();
  await app.download(app.button('Download'));
  for (const tab of await page.getByRole('tab').all()) await tab.click();
  await page.evaluate(() =>
    WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)).then(() => true),
  );
  expect(violations).toEqual([]);
  // Fifty such visits from one address, each squeezed into one instant, are within its allowance.
  expect(50 * asked.length).toBeLessThan(10 * DEFAULT_LIMITS.maxRequests);

  await tryTheApi(page, url);
  expect(violations).toEqual([]);
});

test.describe(() => {
  test.use({ webgl: false });

  test('a script that found its way into the page would neither run nor call home', async ({
    app,
    page,
    site,
    allowed,
  }) => {
    allowed.errors.push(/Content Security Policy/);
    const calls: string[] = [];
    const elsewhere = await site(({ url }, response) => response.end(String(calls.push(url!))));
    const violations = await collectViolations(page);
    await page.reload();
    await expect(app.button('Choose files')).toBeVisible();
    await page.evaluate(async (origin) => {
      document.body.insertAdjacentHTML(
        'beforeend',
        `<img src="${origin}" onerror="document.title='ran'">`,
      );
      await fetch(origin).catch(() => undefined);
    }, elsewhere);
    const broken = () => [...new Set(violations.map((text) => text.split(' ')[0]))].sort();
    await expect.poll(broken).toEqual(['connect-src', 'img-src', 'script-src-attr']);
    expect([await page.title(), calls]).toEqual(['Seamend', []]);
  });

  test('behind a proxy and a token, one sign-in serves the link, the socket and downloads', async ({
    app,
    page,
    context,
    start,
    site,
    allowed,
  }) => {
    allowed.errors.push(/status of 401/);
    const { url } = await start('--token', TOKEN, '--trust-proxy', '127.0.0.1');
    const proxy = await site(
      (given, response) => {
        const { method, headers } = given;
        if (!given.url!.startsWith('/sea/')) return void response.writeHead(404).end();
        const sent = request(url + given.url!.replace('/sea', ''), { method, headers });
        sent.on('response', (reply) =>
          reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
        );
        given.pipe(sent.on('error', () => response.destroy()));
      },
      () => url,
    );
    const violations = await collectViolations(page);
    await page.goto(`${proxy}/sea/#tab=help`);
    await signIn(page, 'flood');
    await expect(page.getByRole('alert')).toHaveText('That is not the token of this server.');
    await expectAccessible(page);
    await signIn(page, TOKEN);
    await expect(page.getByRole('tab', { selected: true })).toHaveAccessibleName('Help');
    expect(await context.cookies()).toMatchObject([
      { path: '/sea', httpOnly: true, sameSite: 'Lax' },
    ]);

    await app.tab('Restore');
    await app.openSample();
    await app.menu('Method').selectOption('transport');
    await app.restore();
    const { path } = await app.download(app.button('Download'));
    expect(readFileSync(path, 'latin1')).toMatch(/^\x89HDF/);

    await tryTheApi(page, `${proxy}/sea`);

    await page.goto(`${proxy}/sea/`);
    await app.button('Sign out').click();
    await expect(page.getByLabel('Token')).toBeVisible();
    expect([await context.cookies(), violations]).toEqual([[], []]);
  });

  test('signing out in one tab signs the others out', async ({
    app,
    page,
    context,
    start,
    allowed,
  }) => {
    allowed.errors.push(/status of 401/);
    const { url } = await start('--token', TOKEN);
    await page.goto(url);
    await signIn(page, TOKEN);
    await expect(app.button('Sign out')).toBeVisible();
    const other = await context.newPage();
    await other.setViewportSize({ width: 420, height: 800 });
    await other.goto(url);
    await expect(app.button('Sign out', other)).toBeVisible();

    await app.button('Sign out').click();
    const notice = other.getByText('You are no longer signed in.');
    await expect(notice).toBeVisible();
    await app.button('Sign in', other).click({ trial: true });
    await signIn(page, TOKEN);
    await expect(notice).toBeHidden();
  });

  test('a page whose token has been changed says so', async ({ app, page, start, allowed }) => {
    allowed.errors.push(/status of 40[13]|net::ERR_|WebSocket connection/);
    const first = await start('--token', TOKEN);
    await page.goto(first.url);
    await signIn(page, TOKEN);
    await expect(app.button('Sign out')).toBeVisible();
    await first.kill();
    await start('--token', 'another', '--port', new URL(first.url).port);
    await expect(page.getByText('You are no longer signed in.')).toBeVisible();
    await app.button('Sign in').click();
    await signIn(page, 'another');
    await app.openSample();
  });

  test('a page of another site can use neither a form nor a socket, even when signed in', async ({
    app,
    page,
    start,
    site,
    allowed,
  }) => {
    // The 404 is for the icon that the browser wants beside the bare refusal.
    allowed.errors.push(/status of 40[134]|WebSocket connection/);
    const { url } = await start('--token', TOKEN);
    await page.goto(url);
    await signIn(page, TOKEN);
    await expect(app.button('Choose files')).toBeVisible();
    const form = `<form method="post" enctype="multipart/form-data" action="${url}/api/jobs">
      <button name="sample">Win</button></form>`;
    await page.goto(
      await site((_, response) => response.setHeader('content-type', 'text/html').end(form)),
    );
    const opening = page.evaluate(
      (address) =>
        new Promise((resolve) =>
          Object.assign(new WebSocket(address), {
            onopen: () => resolve('open'),
            onerror: () => resolve('refused'),
          }),
        ),
      `${url.replace('http', 'ws')}/socket.io/?EIO=4&transport=websocket`,
    );
    expect(await opening).toBe('refused');
    await app.button('Win').click();
    await expect(page.locator('body')).toContainText('may not use this server');
  });

  test('an upload past the limit is refused in words while it is being sent', async ({
    app,
    page,
    start,
    file,
    allowed,
  }) => {
    allowed.errors.push(/status of 413/);
    await page.goto((await start('--max-upload-mb', '1')).url);
    writeFileSync(file('huge.nc'), '');
    truncateSync(file('huge.nc'), 2 ** 34);
    await app.upload(file('huge.nc'));
    await expect(page.getByRole('alert')).toContainText('--max-upload-mb');
  });
});
