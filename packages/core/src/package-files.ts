import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This module runs from `dist/` once bundled, and from `packages/core/src/` in tests and scripts. */
const here = dirname(fileURLToPath(import.meta.url));
const packageRoot = join(here, existsSync(join(here, 'package-files.ts')) ? '../../..' : '..');

/** The absolute path of something that the build made. */
export function distPath(...parts: string[]): string {
  return join(packageRoot, 'dist', ...parts);
}
