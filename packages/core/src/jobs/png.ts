import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { writeAtomically } from '../formats/atomic-write.ts';
import { distPath } from '../package-files.ts';
import { picturePath } from './side-outputs.ts';

let renderer: Promise<void> | undefined;

/** Renders SVG to a PNG that is named after another output, and gives its path. */
export async function writePictureBeside(output: string, svg: string): Promise<string> {
  const path = picturePath(output);
  await (renderer ??= initWasm(
    readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')),
  ));
  const font = { fontBuffers: [await readFile(distPath('picture-font.woff2'))] };
  const image = new Resvg(svg, { font, background: 'white' }).render();
  await writeAtomically(path, (partial) => writeFile(partial, image.asPng()));
  return path;
}
