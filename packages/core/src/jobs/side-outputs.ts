// A command writes these files beside its main output.
import { extname } from 'node:path';

export function picturePath(output: string): string {
  const suffix = extname(output);
  return `${suffix && suffix !== '.png' ? output.slice(0, -suffix.length) : output}.png`;
}

export const regionsPath = (output: string): string =>
  `${output.slice(0, output.length - extname(output).length)}_regions.geojson`;
