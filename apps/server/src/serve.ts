import { isIPv6, type AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import multipart from '@fastify/multipart';
import staticFiles from '@fastify/static';
import { messageOf, SeamendError } from '@seamend/core/contracts';
import { distPath } from '@seamend/core/package-files';
import { VERSION } from '@seamend/core/version';
import Fastify from 'fastify';
import { DataFolder } from './data-folder.ts';
import { refuse } from './http-errors.ts';
import { InputStore } from './inputs/input-store.ts';
import { FORM_LIMITS, inputRoutes } from './inputs/routes.ts';
import { JobQueue } from './jobs/job-queue.ts';
import { jobRoutes } from './jobs/routes.ts';
import { landRoutes } from './land/routes.ts';
import { openSockets } from './viewing/sockets.ts';
import { Viewers } from './viewing/viewers.ts';

export interface ServeSettings {
  /** 0 picks a free one. */
  port: number;
  host: string;
  dataDir: string;
  /** For each job. All cores by default. */
  threads?: number;
  /** A tile server for the globe, as a URL with `{z}`, `{x}` and `{y}`. */
  tiles?: string;
}

export interface RunningServer {
  url: string;
  /** Unfinished jobs stop, and start again with the next server on the same folder. */
  close(): Promise<void>;
}

const SWEEP_INTERVAL_MS = 3_600_000;

export async function serve(settings: ServeSettings): Promise<RunningServer> {
  checkSettings(settings);
  const folder = await DataFolder.open(resolve(settings.dataDir));
  const inputs = new InputStore(folder);
  const jobs = await JobQueue.open(folder, inputs, settings.threads);
  const viewers = new Viewers(folder, inputs, jobs);

  const app = Fastify({ forceCloseConnections: true });
  app.setErrorHandler((error, _, reply) => refuse(reply, error));
  app.setNotFoundHandler(({ method, url }, reply) =>
    refuse(reply, new SeamendError('not-found', `There is no route ${method} ${url}.`)),
  );
  await app.register(multipart, { limits: FORM_LIMITS });
  await app.register(staticFiles, { root: distPath('web'), preCompressed: true });
  for (const name of ['sample', 'priors']) {
    await app.register(staticFiles, {
      root: distPath(name),
      prefix: `/${name}/`,
      decorateReply: false,
    });
  }
  app.get('/api/health', () => ({ status: 'ok', version: VERSION }));
  inputRoutes(app, inputs);
  jobRoutes(app, jobs, inputs);
  landRoutes(app);
  const sockets = openSockets(app.server, { inputs, jobs, viewers, tiles: settings.tiles });

  await app.listen({ port: settings.port, host: settings.host }).catch((cause: unknown) => {
    throw listenFailure(settings, cause);
  });
  jobs.start();
  const sweep = (): void => void folder.sweep((id) => jobs.uses(id)).catch(console.error);
  const sweeper = setInterval(sweep, SWEEP_INTERVAL_MS);
  sweep();

  return {
    url: urlOf(app.server.address() as AddressInfo),
    async close() {
      clearInterval(sweeper);
      sockets.close();
      await app.close();
      await Promise.all([jobs.close(), viewers.close()]);
    },
  };
}

function checkSettings({ tiles, threads }: ServeSettings): void {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new SeamendError('invalid-option', '--threads must be a whole number from 1.');
  }
  const parts = [/^https?:\/\//, /\{z\}/, /\{x\}/, /\{(y|reverseY)\}/];
  if (tiles !== undefined && !parts.every((part) => part.test(tiles))) {
    throw new SeamendError(
      'invalid-option',
      `--tiles must be an http or https URL with {z}, {x} and {y} in it, not ${tiles}.`,
    );
  }
}

function listenFailure({ host, port }: ServeSettings, cause: unknown): SeamendError {
  const reasons: Partial<Record<string, string>> = {
    EADDRINUSE: 'another program uses that port; choose another with --port',
    EACCES: 'that port needs privileges; choose one above 1023 with --port',
    EADDRNOTAVAIL: 'this machine has no such address',
  };
  const reason = reasons[(cause as NodeJS.ErrnoException).code ?? ''] ?? messageOf(cause);
  return new SeamendError('invalid-option', `Seamend cannot listen on ${host}:${port}: ${reason}.`);
}

function urlOf({ address, port }: AddressInfo): string {
  if (address === '0.0.0.0' || address === '::') return `http://localhost:${port}`;
  return `http://${isIPv6(address) ? `[${address}]` : address}:${port}`;
}
