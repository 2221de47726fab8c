import {
  ClipType,
  EndType,
  JoinType,
  loadNativeClipperLibInstanceAsync,
  NativeClipperLibRequestedFormat,
  PolyFillType,
} from 'js-angusj-clipper';
import {
  encodeRings,
  TILE_EXTENT,
  tileDegrees,
  type Rings,
} from '../../packages/core/src/geo/land-tiles.ts';
import { measureSignedArea, UNITS_PER_DEGREE, UNITS_PER_KM, type Ring } from './water.ts';

const clipper = await loadNativeClipperLibInstanceAsync(NativeClipperLibRequestedFormat.WasmOnly);

/** A square has its north-west corner and its side in the units of a `WaterBody`. */
interface Square {
  x: number;
  y: number;
  side: number;
}

/**
 * Builds the file of a coastline, whose land is all that no layer of water covers.
 * @param layers The rings of the seas, of the lakes and of the rivers may overlap.
 * @param seamKm Each layer may stop this far short of the line along which it meets another.
 */
export function cutTiles(layers: Ring[][], finest: number, seamKm: number): Buffer {
  const seam = seamKm * UNITS_PER_KM;
  const columns = 2 ** (finest + 1);
  const tiles = new Array<Uint16Array>(columns * 2 ** finest);
  const descend = (whole: Ring[][], level: number, column: number, row: number): void => {
    const side = tileDegrees(level) * UNITS_PER_DEGREE;
    const square = { x: column * side, y: row * side, side };
    // The water just beyond a tile is kept, since a seam may run along its border.
    const reach = { x: square.x - 2 * seam, y: square.y - 2 * seam, side: side + 4 * seam };
    const parts = whole.map((rings) =>
      rings.map((ring) => clipRing(ring, reach)).filter((ring) => measureSignedArea(ring) !== 0),
    );
    if (level === finest) {
      tiles[row * columns + column] = encodeRings(outlineLand(parts, square, seam));
      return;
    }
    for (let k = 0; k < 4; k++) descend(parts, level + 1, 2 * column + (k & 1), 2 * row + (k >> 1));
  };
  descend(layers, 0, 0, 0);
  descend(layers, 0, 1, 0);

  const offsets = new Uint32Array(tiles.length + 1);
  offsets[0] = offsets.byteLength;
  tiles.forEach((tile, i) => (offsets[i + 1] = offsets[i] + tile.byteLength));
  return Buffer.concat([offsets, ...tiles].map(({ buffer }) => new Uint8Array(buffer)));
}

/** Clips a ring to a square by the Sutherland–Hodgman algorithm, which keeps its orientation. */
function clipRing(ring: Ring, square: Square): Ring {
  let points = ring;
  for (const axis of ['x', 'y'] as const) {
    for (const sign of [1, -1]) {
      const edge = square[axis] + (sign > 0 ? 0 : square.side);
      if (points.every((point) => sign * (point[axis] - edge) > 0)) continue;
      const kept: Ring = [];
      let from = points[points.length - 1];
      for (const to of points) {
        const before = sign * (from[axis] - edge);
        const after = sign * (to[axis] - edge);
        if (before > 0 !== after > 0) {
          const share = before / (before - after);
          kept.push({
            x: Math.round(from.x + share * (to.x - from.x)),
            y: Math.round(from.y + share * (to.y - from.y)),
          });
        }
        if (after > 0) kept.push(to);
        from = to;
      }
      points = kept;
    }
  }
  return points;
}

/** Outlines the land of one tile, in the tile's own integer coordinates. */
function outlineLand(layers: Ring[][], square: Square, seam: number): Rings {
  const scale = TILE_EXTENT / square.side;
  const place = (ring: Ring): Ring =>
    ring.map(({ x, y }) => ({
      x: Math.round((x - square.x) * scale),
      y: Math.round((y - square.y) * scale),
    }));
  const waters = layers
    .filter((rings) => rings.length > 0)
    .map((rings) => combine(ClipType.Union, rings.map(place), [], PolyFillType.Positive));
  const tile = [
    { x: 0, y: 0 },
    { x: TILE_EXTENT, y: 0 },
    { x: TILE_EXTENT, y: TILE_EXTENT },
    { x: 0, y: TILE_EXTENT },
  ];
  return [...waters, ...findSeams(waters, seam * scale)]
    .reduce((land, water) => combine(ClipType.Difference, land, water), [tile])
    .map((ring) => Uint16Array.from(ring.flatMap(({ x, y }) => [x, y])));
}

/**
 * Each layer was simplified alone, which leaves slivers of false land across the mouths of rivers
 * and lagoons. They would strand a plume, so whatever lies close to two layers counts as water.
 */
function findSeams(waters: Ring[][], width: number): Ring[][] {
  if (waters.length < 2) return [];
  const widened = waters.map(
    (rings) =>
      clipper.offsetToPaths({
        delta: width,
        offsetInputs: [{ data: rings, joinType: JoinType.Miter, endType: EndType.ClosedPolygon }],
      }) ?? [],
  );
  return widened.flatMap((one, i) =>
    widened.slice(0, i).map((other) => combine(ClipType.Intersection, one, other)),
  );
}

/** Applies a Boolean operation. Clipper's results are read by parity, since it may misorient a hole. */
function combine(
  clipType: ClipType,
  subject: Ring[],
  clip: Ring[],
  fill = PolyFillType.EvenOdd,
): Ring[] {
  if (subject.length === 0) return [];
  return clipper.clipToPaths({
    clipType,
    subjectInputs: [{ data: subject, closed: true }],
    clipInputs: clip.length > 0 ? [{ data: clip }] : [],
    subjectFillType: fill,
  });
}
