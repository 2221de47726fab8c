import { open } from 'node:fs/promises';
import { distPath } from '../package-files.ts';

/**
 * These coastlines ship with the package, each cut into tiles at the level given. Level n has 2ⁿ⁺¹
 * × 2ⁿ square tiles, counted from 180°W and from the north pole, as Cesium's are. `inland` has
 * lakes and rivers as its only water, and tells where the others are less exact.
 */
export const COASTLINE_LEVELS = { coarse: 0, fast: 4, accurate: 7, inland: 5 } as const;
export type Coastline = keyof typeof COASTLINE_LEVELS;

/** The shores of lakes and rivers may be out by this much, in any of the coastlines. */
export const INLAND_SHORE_KM = 2;

/** Positions within a tile run from 0 to this, eastward and southward. */
export const TILE_EXTENT = 65_535;

export const tileDegrees = (level: number): number => 180 / 2 ** level;
export const coastlinePath = (coastline: Coastline): string => distPath('land', `${coastline}.bin`);

/** Each ring is a closed outline, as x, y, x, y, … Land lies inside an odd number of them. */
export type Rings = Uint16Array[];

/** A tile is stored as its rings, each after its length in two 16-bit words, low word first. */
export function encodeRings(rings: Rings): Uint16Array {
  const words = new Uint16Array(rings.reduce((size, ring) => size + 2 + ring.length, 0));
  let at = 0;
  for (const ring of rings) {
    words.set([ring.length & 0xffff, ring.length >>> 16], at);
    words.set(ring, at + 2);
    at += 2 + ring.length;
  }
  return words;
}

function decodeRings(words: Uint16Array): Rings {
  const rings: Rings = [];
  for (let at = 0; at < words.length;) {
    const end = at + 2 + words[at] + words[at + 1] * 0x10000;
    rings.push(words.subarray(at + 2, end));
    at = end;
  }
  return rings;
}

/** A coastline's file opens with the 32-bit byte offset of each tile, row by row, and of its end. */
export async function readLandTile(coastline: Coastline, x: number, y: number): Promise<Rings> {
  const file = await open(coastlinePath(coastline));
  try {
    const span = new Uint32Array(2);
    await file.read(span, 0, span.byteLength, 4 * (y * 2 ** (COASTLINE_LEVELS[coastline] + 1) + x));
    const words = new Uint16Array((span[1] - span[0]) / 2);
    await file.read(words, 0, words.byteLength, span[0]);
    return decodeRings(words);
  } finally {
    await file.close();
  }
}
