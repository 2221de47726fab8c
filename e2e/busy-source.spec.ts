import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { currents } from '../apps/server/src/testing/currents.ts';
import { distPath } from '../packages/core/src/package-files.ts';
import { classicBytes } from '../packages/core/src/testing/dataset-spec.ts';
import { forgetProxies } from '../packages/core/src/testing/no-proxy.ts';
import { listenOnLoopback, startProxy } from '../packages/core/src/testing/proxy.ts';
import { expect, test } from './support/fixtures.ts';
import { startServer } from './support/server.ts';

test.use({ webgl: false });

/** Starts a data server behind a proxy, both on loopback. While busy, it asks for ten minutes. */
async function startSource() {
  const state = { isBusy: false };
  const source = await listenOnLoopback(
    createServer((_, response) => {
      if (state.isBusy) response.writeHead(429, { 'retry-after': '600' }).end();
      else response.end(classicBytes(currents()));
    }),
  );
  const proxy = await startProxy(source.port, 'ann:secret');
  return {
    state,
    asked: proxy.asked,
    url: `http://127.0.0.1:${source.port}/fileServer/a.nc`,
    variable: `http://ann:secret@127.0.0.1:${proxy.port}`,
    close: () => [source, proxy].forEach(({ close }) => close()),
  };
}

test('a job goes through the proxy, shows its wait, and can be cancelled', async ({
  app,
  page,
  file,
  allowed,
}) => {
  const source = await startSource();
  process.env.HTTP_PROXY = source.variable;
  const server = await startServer(file('data')).finally(forgetProxies);
  try {
    allowed.origins.push(server.url);
    await page.goto(server.url);
    await page.getByLabel('Dataset URL').fill(source.url);
    await app.button('Scan').click();
    await expect(app.scan).toContainText('2020-01-01');
    source.state.isBusy = true;
    source.asked.length = 0;
    await app.button('Restore').click();
    await expect(page.getByText('is busy (status 429); trying again in 10 minutes.')).toBeVisible();
    expect(source.asked).toContain(`GET ${source.url}`);
    await app.button('Cancel').click();
    await expect(app.region('Result')).toContainText('cancelled');
  } finally {
    await page.goto('about:blank');
    await server.kill();
    source.close();
  }
});

test('the command tells of its wait, and Ctrl-C ends it', async () => {
  const source = await startSource();
  source.state.isBusy = true;
  const child = spawn(
    process.execPath,
    [distPath('cli.js'), 'restore', '-i', source.url, '-o', test.info().outputPath('a.nc')],
    {
      env: { ...process.env, http_proxy: source.variable },
    },
  );
  const exited = once(child, 'exit');
  const [said] = await once(child.stderr, 'data');
  child.kill('SIGINT');
  const [code] = await exited;
  source.close();
  expect(String(said)).toMatch(/^Waiting: .* trying again in 10 minutes/);
  expect([code, source.asked]).toEqual([130, [`GET ${source.url}`]]);
});
