import { VERSION } from '@seamend/core/version';
import type { FastifyInstance } from 'fastify';
import type { Server } from 'socket.io';
import type { Services } from '../services.ts';

/** With less room than this, hardly any job would succeed. */
const MIN_FREE_BYTES = 2 ** 24;

export function addMonitoringRoutes(
  app: FastifyInstance,
  io: Server,
  { folder, jobs, cluster, metrics }: Services,
): void {
  app.get('/api/health', () => ({ status: 'ok', version: VERSION }));

  app.get('/api/ready', async (_, reply) => {
    const disk = await folder.freeBytes().then(
      (bytes) => bytes >= MIN_FREE_BYTES,
      () => false,
    );
    const checks = { disk, ...(cluster && { redis: cluster.isConnected() }) };
    const ready = Object.values(checks).every(Boolean);
    return reply.code(ready ? 200 : 503).send({ ready, ...checks });
  });

  metrics.addGauge('jobs_waiting', 'Jobs that wait, in the whole service.', () => jobs.waiting);
  metrics.addGauge('jobs_running', 'Jobs that this server runs.', () => jobs.scheduler.running);
  metrics.addGauge('sockets', 'Pages that are connected.', () => io.engine.clientsCount);
  metrics.addGauge('disk_free_bytes', 'The room left for the data folder.', () =>
    folder.freeBytes(),
  );
  if (cluster)
    metrics.addGauge('redis_up', 'Whether Redis is connected.', () =>
      Number(cluster.isConnected()),
    );
  app.get('/metrics', async (_, reply) => {
    const registry = metrics.collect();
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}

/** Times and logs each request. A read that succeeds is logged at the debug level. */
export function observeRequests(app: FastifyInstance, { metrics, access }: Services): void {
  app.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    // The pattern of the route is logged, since its path may hold an id.
    const labels = { method: request.method, route: request.routeOptions.url ?? 'none', status };
    metrics.requestSeconds.observe(labels, elapsedTime / 1000);
    const level = request.method === 'GET' && status < 400 ? 'debug' : 'info';
    const [ms, client] = [Math.round(elapsedTime), access.findAddress(request.raw)];
    request.log[level]({ ...labels, ms, client }, 'request');
    done();
  });
}
