import { VERSION } from '@seamend/core/version';
import type { FastifyInstance } from 'fastify';
import type { Server } from 'socket.io';
import type { Access } from '../access/access.ts';
import type { Cluster } from '../cluster/join-cluster.ts';
import type { DataFolder } from '../data-folder.ts';
import type { JobQueue } from '../jobs/job-queue.ts';
import { findRoutePattern } from './log.ts';
import type { Metrics } from './metrics.ts';

interface MonitoredServices {
  folder: DataFolder;
  jobs: JobQueue;
  io: Server;
  cluster: Cluster | undefined;
  metrics: Metrics;
}

/** With less room than this, hardly any job would succeed. */
const MIN_FREE_BYTES = 2 ** 24;

/** Serves the health, the readiness and the metrics of the server. */
export function addMonitoringRoutes(
  app: FastifyInstance,
  { folder, jobs, io, cluster, metrics }: MonitoredServices,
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
    const { type, body } = await metrics.text();
    return reply.type(type).send(body);
  });
}

/**
 * Times and logs each request. One that only read something and succeeded is logged at the debug
 * level.
 */
export function observeRequests(app: FastifyInstance, metrics: Metrics, access: Access): void {
  app.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const labels = { method: request.method, route: findRoutePattern(request), status };
    metrics.requestSeconds.observe(labels, elapsedTime / 1000);
    const level = request.method === 'GET' && status < 400 ? 'debug' : 'info';
    const [ms, client] = [Math.round(elapsedTime), access.findAddress(request.raw)];
    request.log[level]({ ...labels, ms, client }, 'request');
    done();
  });
}
