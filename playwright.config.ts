import { defineConfig } from '@playwright/test';
import { PATIENCE_MS } from './e2e/support/app.ts';
import { LAUNCH_OPTIONS } from './e2e/support/browser.ts';
import { forgetProxies } from './packages/core/src/testing/no-proxy.ts';

forgetProxies();

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './scripts/playwright-setup.ts',
  workers: 1,
  timeout: 3 * PATIENCE_MS,
  expect: { timeout: PATIENCE_MS },
  use: {
    launchOptions: LAUNCH_OPTIONS,
    viewport: { width: 1280, height: 720 },
    contextOptions: { reducedMotion: 'reduce' },
    screenshot: 'only-on-failure',
  },
});
