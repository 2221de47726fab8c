import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { PYTHON } from './python.ts';

/** Makes a folder that is removed after the test file has run. Call it at the top of the file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'seamend-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Tells whether a command succeeds. If it does not, this says so loudly, and under CI=true it fails
 * the tests.
 */
function isAvailable(name: string, command: string, ...args: string[]) {
  if (spawnSync(command, args).status === 0) return true;
  if (process.env.CI === 'true') throw new Error(`${name} is missing, and CI skips nothing.`);
  process.stderr.write(`\n*** SKIPPED: the tests that need ${name}, which is not installed ***\n`);
  return false;
}

export const hasNcdump = () => isAvailable('ncdump and ncgen (netcdf-bin)', 'ncdump');

export const hasOpenssl = () => isAvailable('openssl', 'openssl', 'version');

export const hasRedis = () => isAvailable('redis-server', 'redis-server', '--version');

export { PYTHON };

export const hasPython = (...modules: string[]) =>
  isAvailable(`Python with ${modules.join(', ')}`, PYTHON, '-c', `import ${modules.join(', ')}`);

/** Runs a script, and parses what it prints as JSON. Anything on its stderr is a failure. */
export function python(script: string, ...args: string[]) {
  const run = spawnSync(PYTHON, ['-c', script, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (run.status !== 0 || run.stderr) throw new Error(run.stderr);
  return run.stdout.trim() ? JSON.parse(run.stdout) : undefined;
}

/** SEAMEND_TEST_DATA may name a folder of real files. The tests that read them are optional. */
export const REAL_DATA = process.env.SEAMEND_TEST_DATA || undefined;
