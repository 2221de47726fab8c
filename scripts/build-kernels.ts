import { existsSync, readdirSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PriorConfig } from '../packages/core/src/gp/prior-config.ts';
import { distPath } from '../packages/core/src/package-files.ts';

const CORE = fileURLToPath(new URL('../packages/core/src', import.meta.url));
const METHODS = join(CORE, 'restore', 'methods');
/** Each folder is compiled to dist/NAME.wasm. A fill method's module takes the method's name. */
const MODULES = [
  ['kernels', join(CORE, 'numerics', 'assembly')],
  ['tracer', join(CORE, 'trace', 'assembly')],
  ...readdirSync(METHODS).map((name) => [name, join(METHODS, name, 'assembly')]),
].filter(([, folder]) => existsSync(folder));
const PRIORS_SUFFIX = '.priors.yaml';

interface Compiler {
  main(
    args: string[],
    io: {
      stderr: { write(chunk: unknown): void };
      writeFile(name: string, contents: string | Uint8Array): void;
    },
  ): Promise<{ error: Error | null }>;
}

async function readModificationTime(path: string): Promise<number> {
  return (await stat(path).catch(() => undefined))?.mtimeMs ?? 0;
}

async function compile(folder: string): Promise<Uint8Array> {
  // The compiler takes a second to load, which a fresh build need not pay.
  // Its name is hidden from the type checker, since its types redefine those of the language.
  const specifier = 'assemblyscript/asc';
  const asc = (await import(specifier)) as Compiler;
  let binary: Uint8Array | undefined;
  const flags = '-O3 --enable simd --runtime stub --importMemory --noAssert --outFile out.wasm';
  let messages = '';
  const { error } = await asc.main(['index.ts', '--baseDir', folder, ...flags.split(' ')], {
    stderr: { write: (chunk) => (messages += String(chunk)) },
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`The SIMD kernels did not compile:\n${messages}`);
  return binary;
}

/** Others may be reading the file, so it appears whole or not at all. */
async function replaceFile(target: string, contents: string | Uint8Array): Promise<void> {
  const partial = `${target}.${process.pid}`;
  await writeFile(partial, contents);
  await rename(partial, target);
}

/** Each NAME.priors.yaml ships for people to copy, and as JSON, which is read without a parser. */
async function buildPriors(): Promise<void> {
  await mkdir(distPath('priors'), { recursive: true });
  for (const path of await readdir(CORE, { recursive: true })) {
    if (!path.endsWith(PRIORS_SUFFIX)) continue;
    const name = basename(path, PRIORS_SUFFIX);
    const text = await readFile(join(CORE, path), 'utf8');
    await replaceFile(distPath('priors', `${name}.yaml`), text);
    await replaceFile(
      distPath('priors', `${name}.json`),
      JSON.stringify(PriorConfig.parse(text, path)),
    );
  }
}

/** Puts what the Gaussian-process engine reads at run time in dist/: its priors and its WASM. */
export async function buildKernels(): Promise<void> {
  await buildPriors();
  for (const [name, folder] of MODULES) {
    const target = distPath(`${name}.wasm`);
    // A module may take constants from a layout.ts beside its folder.
    const files = await readdir(dirname(folder), { recursive: true });
    const sources = files
      .filter((file) => /^assembly|^layout/.test(file))
      .map((file) => join(folder, '..', file));
    const changes = await Promise.all(
      [...sources, fileURLToPath(import.meta.url)].map(readModificationTime),
    );
    if ((await readModificationTime(target)) <= Math.max(...changes))
      await replaceFile(target, await compile(folder));
  }
}
