import { cp, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { distPath } from '../packages/core/src/package-files.ts';

const WEB = fileURLToPath(new URL('../apps/web', import.meta.url));
const CESIUM = join(WEB, 'node_modules/@cesium/engine');

/** What Cesium fetches while it runs, and where it expects that. It needs none of its imagery. */
const CESIUM_FILES = {
  Workers: 'Build/Workers',
  'Assets/approximateTerrainHeights.json': 'Source/Assets/approximateTerrainHeights.json',
  'Assets/IAU2006_XYS': 'Source/Assets/IAU2006_XYS',
  'Assets/Images': 'Source/Assets/Images',
  'LICENSE.md': 'LICENSE.md',
};

/** Bundles the page into dist/web. */
export async function buildWeb(): Promise<void> {
  await build({
    root: WEB,
    logLevel: 'warn',
    build: { outDir: distPath('web'), emptyOutDir: true },
  });
  await mkdir(distPath('web', 'cesium'));
  for (const [to, from] of Object.entries(CESIUM_FILES)) {
    await cp(join(CESIUM, from), distPath('web', 'cesium', to), { recursive: true });
  }
  for (const name of await readdir(distPath('web', 'assets'))) {
    const path = distPath('web', 'assets', name);
    if (/\.(js|css)$/.test(name)) await writeFile(`${path}.gz`, gzipSync(await readFile(path)));
  }
}
