// Makes the pictures in docs/images from the built-in sample. Build first, and set SEAMEND_CHROMIUM
// if Playwright has no browser of its own.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { App } from '../e2e/support/app.ts';
import { LAUNCH_OPTIONS } from '../e2e/support/browser.ts';
import { startServer } from '../e2e/support/server.ts';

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
  await app.openSample();
  await app.view({ time: '2024-06-01T22:00:00' });
  await take('preview');

  await app.restore();
  await app.button('Swipe').click();
  await page.mouse.move(200, 20);
  await take('seamend');

  await app.button('Dark theme').click();
  await app.button('Swipe').click();
  await app.button('How good is it on my data?').click();
  await page.getByRole('table', { name: 'Scores' }).waitFor({ timeout: 0 });
  await app.view({
    layer: 'vorticity',
    probe: '-122.1,36.72',
    time: '2024-06-02T13:00:00',
    camera: '-122.25,36.55,230',
  });
  await page.getByText('95% band').waitFor();
  await page.getByText('Frame 38 of').waitFor();
  await take('probe');
} finally {
  await browser.close();
  await server.kill();
  await rm(folder, { recursive: true });
}
