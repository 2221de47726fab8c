import {
  LAND_TILE_SIZE,
  MAX_LAND_LEVEL,
  SeamendError,
  type LandPaths,
} from '@seamend/core/contracts';
import {
  COASTLINE_LEVELS,
  readLandTile,
  TILE_EXTENT,
  type Coastline,
} from '@seamend/core/geo/land-tiles';
import type { FastifyInstance } from 'fastify';

/** Points nearer to each other than this, about half a pixel, are drawn as one. */
const MIN_SPACING = LAND_TILE_SIZE / 1024;
/** What lies this far outside a tile cannot show in it, even as the edge of a stroke. */
const MARGIN = LAND_TILE_SIZE / 64;

export function addLandRoutes(app: FastifyInstance): void {
  app.get<{ Params: Record<'level' | 'x' | 'y', string> }>(
    '/api/land/:level/:x/:y',
    async ({ params }, reply) => {
      const [level, x, y] = [params.level, params.x, params.y].map((text) =>
        /^\d+$/.test(text) ? Number(text) : Infinity,
      );
      if (level > MAX_LAND_LEVEL || x >= 2 ** (level + 1) || y >= 2 ** level) {
        throw new SeamendError('not-found', 'There is no such tile of land.');
      }
      const paths = await drawLandTile(level, x, y);
      return reply.header('cache-control', 'max-age=86400').send(paths);
    },
  );
}

/** Draws one tile of the map from the coastline that suits its level. */
async function drawLandTile(level: number, x: number, y: number): Promise<LandPaths> {
  const coastline: Coastline = level < 3 ? 'coarse' : level < 7 ? 'fast' : 'accurate';
  /** This many stored tiles, or this fraction of one, span a side of the drawn tile. */
  const ratio = 2 ** (COASTLINE_LEVELS[coastline] - level);
  const paths = { land: '', coast: '' };
  for (let row = Math.floor(y * ratio); row < (y + 1) * ratio; row++) {
    for (let column = Math.floor(x * ratio); column < (x + 1) * ratio; column++) {
      const placeX = (at: number): number => (column + at / TILE_EXTENT) / ratio - x;
      const placeY = (at: number): number => (row + at / TILE_EXTENT) / ratio - y;
      for (const ring of await readLandTile(coastline, column, row)) {
        const placed = Array.from(ring, (at, i) =>
          Math.round(LAND_TILE_SIZE * (i % 2 ? placeY : placeX)(at)),
        );
        addRing(ring, placed, paths);
      }
    }
  }
  return paths;
}

/** Adds a ring to the paths, without the points that would not be seen. */
function addRing(ring: Uint16Array, placed: number[], paths: LandPaths): void {
  const wrapped = (at: number): number => (at + ring.length) % ring.length;
  const findOutcode = (at: number): number =>
    computeOutcode(placed[at]) | (computeOutcode(placed[at + 1]) << 2);
  const isOnBorder = (at: number): boolean =>
    ring[at] % TILE_EXTENT === 0 || ring[at + 1] % TILE_EXTENT === 0;

  const kept = [0];
  for (let at = 2; at < ring.length; at += 2) {
    const last = kept[kept.length - 1];
    const isHidden = (findOutcode(last) & findOutcode(at) & findOutcode(wrapped(at + 2))) !== 0;
    const step = Math.hypot(placed[at] - placed[last], placed[at + 1] - placed[last + 1]);
    if (!isHidden && (step >= MIN_SPACING || isOnBorder(at))) kept.push(at);
  }
  if (kept.length < 3) return;

  const point = (at: number): string => `${placed[at]} ${placed[at + 1]}`;
  paths.land += `M${kept.map(point).join('L')}Z`;
  paths.coast += `M${point(kept[kept.length - 1])}`;
  kept.forEach((to, i) => {
    // An edge along the border of a stored tile is where the land was cut, and no coast.
    const from = kept[(i || kept.length) - 1];
    const isCut = [0, 1].some(
      (axis) => ring[from + axis] === ring[to + axis] && ring[to + axis] % TILE_EXTENT === 0,
    );
    paths.coast += `${isCut ? 'M' : 'L'}${point(to)}`;
  });
}

const computeOutcode = (at: number): number =>
  at < -MARGIN ? 1 : at > LAND_TILE_SIZE + MARGIN ? 2 : 0;
