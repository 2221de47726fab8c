import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { App } from './app.ts';
import { startServer, type Server } from './server.ts';

interface Fixtures {
  app: App;
  /** Returns a path for a file of this test. */
  file: (name: string) => string;
  /** Tests of the form alone are quicker without the globe, and prove that it needs none. */
  webgl: boolean;
  /** Add to these what a test expects on purpose. Anything else fails it. */
  allowed: { origins: string[]; errors: RegExp[] };
}

export const test = base.extend<Fixtures, { server: Server }>({
  server: [
    async ({ browserName }, use) => {
      const folder = mkdtempSync(join(tmpdir(), `seamend-${browserName}-`));
      const server = await startServer(folder);
      await use(server);
      await server.kill();
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
  webgl: [true, { option: true }],
  allowed: ({ server }, use) => use({ origins: [server.url], errors: [] }),
  file: async ({ browserName }, use, { outputDir }) => {
    mkdirSync(join(outputDir, browserName), { recursive: true });
    await use((name) => join(outputDir, browserName, name));
  },
  app: async ({ page, server, webgl, allowed }, use) => {
    const errors: string[] = [];
    const requests: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(String(error)));
    page.on('request', (request) => requests.push(request.url()));
    page.on('websocket', (socket) => requests.push(socket.url().replace(/^ws/, 'http')));
    if (!webgl) await page.addInitScript(withoutWebgl);

    await page.goto(server.url);
    await use(new App(page));

    expect(errors.filter((text) => !allowed.errors.some((each) => each.test(text)))).toEqual([]);
    const origins = requests
      .filter((url) => !url.startsWith('data:'))
      .map((url) => new URL(url).origin);
    expect(origins.filter((origin) => !allowed.origins.includes(origin))).toEqual([]);
  },
});

function withoutWebgl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
  };
}

export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join()}`)).toEqual(
    [],
  );
}

export { expect };
