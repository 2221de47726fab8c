import { execFileSync } from 'node:child_process';
import { copyFile, mkdir, readdir, rm, stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { distPath } from '../packages/core/src/package-files.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const FONT = '@fontsource/inter/files/inter-latin-400-normal.woff2';

/** Each becomes dist/NAME.js. They and their chunks stay in one folder, which `distPath` needs. */
const ENTRIES = {
  index: 'packages/core/src/index.ts',
  worker: 'packages/core/src/jobs/worker.ts',
  cli: 'apps/cli/src/main.ts',
  'job-process': 'apps/server/src/job-process.ts',
  'job-thread': 'apps/server/src/job-thread.ts',
};

/** Bundles the library, the command and the threads. Dependencies stay outside. */
export async function buildNode(): Promise<void> {
  await mkdir(distPath(), { recursive: true });
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ENTRIES,
    outdir: distPath(),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(manifest.dependencies),
    // Puts constants in the place of their names. As variables they slow the inner loops.
    minifySyntax: true,
    metafile: true,
    logLevel: 'warning',
  });
  await copyFile(fileURLToPath(import.meta.resolve(FONT)), distPath('picture-font.woff2'));
  // A server that is running may still load the chunks of the last build, so only old ones go.
  const DAY_MS = 86_400_000;
  for (const name of await readdir(distPath())) {
    if (!name.endsWith('.js') || `dist/${name}` in metafile.outputs) continue;
    if ((await stat(distPath(name))).mtimeMs < Date.now() - DAY_MS) await rm(distPath(name));
  }
}

/** Writes the library's declarations to dist/types. */
export async function buildTypes(): Promise<void> {
  await rm(distPath('types'), { recursive: true, force: true });
  const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
  execFileSync(process.execPath, [tsc, '-p', 'packages/core/tsconfig.types.json'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
}
