// Serves the page with hot reloading, and restarts the server when its source changes.
// Arguments go to `seamend serve`, as in `npm run dev -- --data-dir /tmp/trial`.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { parseArgs } from 'node:util';
import { createServer } from 'vite';
import { distPath } from '../packages/core/src/package-files.ts';
import { NODE_SOURCES, refreshNodeBuild } from './fresh-build.ts';

/** An editor saves a file in several steps, and a checkout changes many files. */
const SETTLE_MS = 200;

const flags = process.argv.slice(2);
const { values } = parseArgs({ options: { port: { type: 'string' } }, strict: false });
const port = String(values.port ?? process.env.SEAMEND_PORT ?? 8080);

let server: ChildProcess | undefined;

async function stopServer(): Promise<void> {
  if (server?.kill()) await once(server, 'exit');
}

async function restartServer(): Promise<void> {
  try {
    refreshNodeBuild();
  } catch {
    console.error('The build failed, so the server goes on as it was.');
    return;
  }
  await stopServer();
  server = spawn(process.execPath, [distPath('cli.js'), 'serve', '--port', port, ...flags], {
    // Its greeting would give the address of the page without hot reloading.
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  console.log(`The server has started on port ${port}.`);
}

let restarting = restartServer();
let timer: NodeJS.Timeout | undefined;
for (const folder of NODE_SOURCES) {
  watch(folder, { recursive: true }, (_, name) => {
    if (name?.endsWith('.test.ts')) return;
    clearTimeout(timer);
    timer = setTimeout(() => void (restarting = restarting.then(restartServer)), SETTLE_MS);
  });
}
process.once('exit', () => server?.kill());

const target = `http://127.0.0.1:${port}`;
const paths = ['/api', '/cesium', '/priors', '/sample', '/socket.io'];
const proxy = Object.fromEntries(paths.map((path) => [path, { target, ws: true }]));
const page = await createServer({ root: 'apps/web', server: { proxy } });
(await page.listen()).printUrls();
