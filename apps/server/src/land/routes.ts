import { MAX_LAND_LEVEL, SeamendError } from '@seamend/core/contracts';
import type { FastifyInstance } from 'fastify';
import { drawLandTile } from './land-paths.ts';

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
