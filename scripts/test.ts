// Runs the unit tests and then the browser tests, and ends with one count of both.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

const PLAYWRIGHT = fileURLToPath(import.meta.resolve('@playwright/test/cli'));
const VITEST = fileURLToPath(new URL('vitest.mjs', import.meta.resolve('vitest/package.json')));
const reports = mkdtempSync(join(tmpdir(), 'seamend-reports-'));

function succeeds(args: string[], settings: Record<string, string> = {}): boolean {
  const env = { ...process.env, ...settings };
  return spawnSync(process.execPath, args, { stdio: 'inherit', env }).status === 0;
}

/** A runner that fails outside any test, or leaves no report, still counts as one failure. */
function tallyOf(success: boolean, path: string, read: (report: never) => Tally): Tally {
  const tally = existsSync(path)
    ? read(JSON.parse(readFileSync(path, 'utf8')) as never)
    : { passed: 0, failed: 1, skipped: 0 };
  return { ...tally, failed: Math.max(tally.failed, Number(!success)) };
}

function unitTests(): Tally {
  const path = join(reports, 'unit.json');
  const success = succeeds([
    VITEST,
    'run',
    '--reporter=default',
    '--reporter=json',
    `--outputFile=${path}`,
  ]);
  return tallyOf(
    success,
    path,
    (report: Record<`num${'Passed' | 'Failed' | 'Pending'}Tests`, number>) => ({
      passed: report.numPassedTests,
      failed: report.numFailedTests,
      skipped: report.numPendingTests,
    }),
  );
}

/** From the setting, or on PATH, or else Playwright's own, which is downloaded if it can be. */
function findChromium(): string | undefined {
  if (process.env.SEAMEND_CHROMIUM) return process.env.SEAMEND_CHROMIUM;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  if (onPath) return onPath;
  const own = chromium.executablePath();
  if (!existsSync(own)) succeeds([PLAYWRIGHT, 'install', '--no-shell', 'chromium']);
  return existsSync(own) ? own : undefined;
}

function browserTests(): Tally {
  const browser = findChromium();
  if (!browser) {
    console.error(
      '\n*** SKIPPED: all the browser tests. Install Chromium, or set SEAMEND_CHROMIUM. ***\n',
    );
    return { passed: 0, failed: Number(process.env.CI === 'true'), skipped: 1 };
  }
  const path = join(reports, 'browser.json');
  const success = succeeds([PLAYWRIGHT, 'test', '--reporter=list,json'], {
    SEAMEND_CHROMIUM: browser,
    PLAYWRIGHT_JSON_OUTPUT_NAME: path,
  });
  type Report = { stats: Record<'expected' | 'unexpected' | 'flaky' | 'skipped', number> };
  return tallyOf(success, path, ({ stats }: Report) => ({
    passed: stats.expected + stats.flaky,
    failed: stats.unexpected,
    skipped: stats.skipped,
  }));
}

const tallies = [unitTests(), browserTests()];
rmSync(reports, { recursive: true });
const total = (key: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
if (!process.env.SEAMEND_TEST_DATA) {
  console.log('\nThe extra tests on real files did not run, since SEAMEND_TEST_DATA is not set.');
}
console.log(`\n${total('passed')} passed, ${total('failed')} failed, ${total('skipped')} skipped`);
process.exitCode = Number(total('failed') > 0);
