import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { writeAtomically } from '../formats/atomic-write.ts';
import { distPath } from '../package-files.ts';
import { interpolateViridis } from 'd3-scale-chromatic';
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

/** A colour bar from 0 to `top`, 300 pixels wide. A picture has only one. */
export function drawLegend(x: number, y: number, title: string, top: number): string {
  const stops = Array.from(
    { length: 11 },
    (_, i) => `<stop offset="${i / 10}" stop-color="${interpolateViridis(i / 10)}"/>`,
  );
  return `<g transform="translate(${x} ${y})">
    <linearGradient id="legend">${stops.join('')}</linearGradient>
    <rect width="300" height="14" fill="url(#legend)"/>
    <text y="32">0</text>
    <text x="150" y="32" text-anchor="middle">${title}</text>
    <text x="300" y="32" text-anchor="end">${top}</text>
  </g>`;
}

/** A round number that 99% of the values are below. */
export function topOf(values: Float64Array): number {
  const sorted = values.filter(Number.isFinite).sort();
  return Number((sorted[Math.floor(0.99 * sorted.length)] || 1).toPrecision(2));
}
