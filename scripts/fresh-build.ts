// Threads, subprocesses and the browser run dist/, so the test runners build it before they start.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { distPath } from '../packages/core/src/package-files.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs steps of the build in a process of their own, which loads the source as it is now. */
export function runBuildSteps(...steps: string[]): void {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts', ...steps], {
    cwd: ROOT,
    stdio: 'inherit',
  });
}

/** Tells whether a file in some folders is newer than something that was built from them. */
export function isStale(built: string, folders: string[]): boolean {
  if (!existsSync(distPath(built))) return true;
  const { mtimeMs } = statSync(distPath(built));
  return folders.some((folder) =>
    ['.', ...readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })].some(
      (name) => statSync(join(ROOT, folder, name)).mtimeMs > mtimeMs,
    ),
  );
}

export const NODE_SOURCES = ['packages/core/src', 'apps/cli/src', 'apps/server/src'];

export function refreshNodeBuild(): void {
  // The coastlines, the sample and Cesium's files come from a whole build.
  if (!existsSync(distPath('web', 'cesium'))) runBuildSteps();
  if (isStale('worker.js', NODE_SOURCES)) runBuildSteps('kernels', 'node');
}
