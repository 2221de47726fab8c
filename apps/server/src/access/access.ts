import type { IncomingMessage } from 'node:http';
import helmet from '@fastify/helmet';
import { readErrorMessage, SeamendError } from '@seamend/core/contracts';
import type { AccessOptions, Policy } from '@seamend/core/contracts/policy';
import { parseIpRange } from '@seamend/core/formats/http/addresses';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import type { Server, ServerOptions, Socket } from 'socket.io';
import type { DataFolder } from '../data-folder.ts';
import { chooseSecurityHeaders } from './security-headers.ts';
import { identifyCaller, type Caller } from './caller.ts';
import { drainBody } from './drain-body.ts';
import { EndedSessions, type Session } from './ended-sessions.ts';
import { parseListOption } from './list-option.ts';
import { RateLimit } from './rate-limit.ts';
import { askToSignIn, addSignInRoutes } from './sign-in-routes.ts';
import { AllowedSites } from './allowed-sites.ts';
import { Token } from './token.ts';

interface AccessSettings extends AccessOptions {
  host: string;
  tiles?: string;
}

/** A monitor must be answered whatever else comes from its address. */
const PROBE_PATHS = ['/api/health', '/api/ready'];
const SIGN_IN_ROUTES = ['POST /', 'GET /icon.svg'];
/** An open socket checks this often whether its session has been ended, on any server. */
const SESSION_CHECK_MS = 500;
/** Anyone can send a proxy's headers, so only this many senders are named in the log. */
const MAX_NAMED_PROXIES = 16;

/** Decides who is let in, alike for HTTP and for sockets. */
export class Access {
  readonly #sites: AllowedSites;
  readonly #proxies: string[];
  readonly #token: Token | undefined;
  readonly #maxRequests: number;
  readonly #requests: RateLimit;
  readonly #tiles: string | undefined;
  /**
   * Callers are remembered, since a socket's questions outlive the connection of its first request.
   */
  readonly #callers = new WeakMap<IncomingMessage, Caller>();
  /** This holds the session of each request that opened a socket with a cookie. */
  readonly #sessions = new WeakMap<IncomingMessage, Session>();
  readonly #namedProxies = new Set<string>();
  readonly #log: Logger;

  constructor(settings: AccessSettings, { limits }: Policy, folder: DataFolder, log: Logger) {
    this.#log = log;
    this.#sites = new AllowedSites(settings);
    this.#proxies = parseListOption(
      settings.trustProxy,
      'trustProxy',
      'addresses or ranges such as 127.0.0.1 or 172.16.0.0/12',
      (entry) => parseIpRange(entry) && entry,
    );
    this.#token =
      settings.token === undefined
        ? undefined
        : new Token(settings.token, new EndedSessions(folder));
    this.#maxRequests = limits.maxRequests;
    this.#requests = new RateLimit(limits.maxRequests);
    this.#tiles = settings.tiles;
  }

  /** Guards every route that is added afterwards. */
  async guard(app: FastifyInstance): Promise<void> {
    await app.register(helmet, chooseSecurityHeaders(this.#tiles));
    app.addHook('onRequest', async (request, reply) => this.#admit(request, reply));
    app.addHook('onSend', ({ raw }, _reply, _payload, done) => {
      if (!raw.complete) drainBody(raw);
      done();
    });
    if (this.#token) await addSignInRoutes(app, this.#token, ({ raw }) => this.#identify(raw));
    // A browser hides why a socket was refused, so the page asks here and meets the same checks.
    app.post('/api/access', () => ({ hasToken: this.#token !== undefined }));
  }

  get socketOptions(): Pick<ServerOptions, 'allowRequest' | 'cors'> {
    return {
      cors: { origin: this.#sites.origins },
      allowRequest: (request, answer) => {
        try {
          this.#checkSite(request);
          this.admitRequest(request);
          const session = this.#token?.check(request, this.#identify(request));
          if (session) this.#sessions.set(request, session);
        } catch (error) {
          answer(readErrorMessage(error), false);
          return;
        }
        answer(null, true);
      },
    };
  }

  /** Closes each socket once its session has ended. Its page then tries again, and learns why. */
  guardSockets(io: Server): void {
    io.engine.on('connection', (connection: Socket['conn']) => {
      const { request } = connection;
      if (!this.#sessions.has(request)) return;
      const timer = setInterval(() => {
        if (this.#isSignedOut(request)) connection.close(true);
      }, SESSION_CHECK_MS);
      connection.once('close', () => clearInterval(timer));
    });
  }

  /** Counts a request, or a question on the socket that it opened, against the rate limit. */
  admitRequest(request: IncomingMessage): void {
    if (this.#isSignedOut(request)) {
      throw new SeamendError('unauthorised', 'You are no longer signed in.');
    }
    const address = this.findAddress(request);
    if (this.#requests.isSpent(address)) {
      throw new SeamendError(
        'too-many-requests',
        `This address passes the limit of ${this.#maxRequests} requests a second (the server's {option:maxRequests}); wait a moment.`,
      );
    }
    this.#requests.spend(address);
  }

  findAddress(request: IncomingMessage): string {
    return this.#identify(request).address;
  }

  #admit(
    { raw, method, url, headers }: FastifyRequest,
    reply: FastifyReply,
  ): FastifyReply | undefined {
    this.#checkSite(raw);
    if (this.#sites.origins.includes(headers.origin ?? '')) {
      reply.headers(makeCrossSiteHeaders(headers.origin));
      if (method === 'OPTIONS') return reply.code(204).send();
    }
    const [path] = url.split('?');
    if (PROBE_PATHS.includes(path)) return undefined;
    // No cache between the server and the owner of a job may keep its data.
    if (path.startsWith('/api/')) reply.header('cache-control', 'private, no-cache');
    try {
      this.admitRequest(raw);
      if (!SIGN_IN_ROUTES.includes(`${method} ${path}`))
        this.#token?.check(raw, this.#identify(raw));
    } catch (error) {
      const needsToken = (error as SeamendError).code === 'unauthorised';
      reply.headers(needsToken ? { 'www-authenticate': 'Bearer' } : { 'retry-after': '1' });
      if (needsToken && path === '/') return askToSignIn(reply);
      throw error;
    }
    return undefined;
  }

  #isSignedOut(request: IncomingMessage): boolean {
    const session = this.#sessions.get(request);
    try {
      return session !== undefined && !this.#token?.isLive(session);
    } catch {
      // If the disk cannot say, the socket must ask to be let in again.
      return true;
    }
  }

  #warnOfProxy(address: string): void {
    if (this.#namedProxies.has(address) || this.#namedProxies.size >= MAX_NAMED_PROXIES) return;
    this.#namedProxies.add(address);
    this.#log.warn(
      { proxy: address },
      `X-Forwarded headers from ${address} are ignored, so all its users count as one. If it is your proxy, add ${address} to --trust-proxy.`,
    );
  }

  #checkSite(request: IncomingMessage): void {
    const { hosts } = this.#identify(request);
    for (const host of hosts) this.#sites.checkHost(host);
    this.#sites.checkOrigin(request, hosts);
  }

  #identify(request: IncomingMessage): Caller {
    const caller = this.#callers.get(request) ?? identifyCaller(request, this.#proxies);
    this.#callers.set(request, caller);
    if (caller.isUntrustedProxy) this.#warnOfProxy(caller.address);
    return caller;
  }
}

/** Another site's page must send the token itself, so these headers never allow the cookie. */
const makeCrossSiteHeaders = (origin = ''): Record<string, string> => ({
  'access-control-allow-origin': origin,
  'access-control-allow-methods': 'GET, POST, DELETE',
  'access-control-allow-headers': 'authorization, content-type, range',
  'access-control-expose-headers': 'content-disposition, retry-after',
  vary: 'origin',
});
