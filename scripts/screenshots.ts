// Build first, and set SEAMEND_CHROMIUM if Playwright has no browser of its own.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { App } from '../e2e/support/app.ts';
import { LAUNCH_OPTIONS } from '../e2e/support/browser.ts';
import { startServer } from '../e2e/support/server.ts';

/** Opens the page on a server of its own. `take` saves it in docs/images. */
export async function takeScreenshots(
  tour: (app: App, take: (name: string) => Promise<void>) => Promise<void>,
): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'seamend-screenshots-'));
  const server = await startServer(folder);
  const browser = await chromium.launch(LAUNCH_OPTIONS);
  try {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 720 },
      reducedMotion: 'reduce',
    });
    const app = new App(page);
    const take = async (name: string): Promise<void> => {
      await app.settled();
      const path = fileURLToPath(new URL(`../docs/images/${name}.jpg`, import.meta.url));
      await page.screenshot({ path, quality: 78 });
    };
    await page.goto(server.url);
    await tour(app, take);
  } finally {
    await browser.close();
    await server.kill();
    await rm(folder, { recursive: true });
  }
}
