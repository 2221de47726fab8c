import type { IncomingMessage } from 'node:http';
import helmet from '@fastify/helmet';
import { messageOf, SeamendError } from '@seamend/core/contracts';
import type { AccessOptions, Policy } from '@seamend/core/contracts/policy';
import { rangeOf } from '@seamend/core/formats/http/addresses';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ServerOptions } from 'socket.io';
import { browserRules } from './browser-rules.ts';
import { callerOf, type Caller } from './caller.ts';
import { listOf } from './lists.ts';
import { RateLimit } from './rate-limit.ts';
import { askToSignIn, signInRoutes } from './sign-in-routes.ts';
import { Sites } from './sites.ts';
import { Token } from './token.ts';

export interface AccessSettings extends AccessOptions {
  host: string;
  tiles?: string;
}

/** A monitor must be answered whatever else comes from its address. */
const PROBES = ['/api/health', '/api/ready'];
const SIGN_IN = ['POST /', 'GET /icon.svg'];
const LINGER_MS = 2000;

/** Decides who is let in, alike for HTTP and for sockets. */
export class Access {
  readonly #sites: Sites;
  readonly #proxies: string[];
  readonly #token: Token | undefined;
  readonly #maxRequests: number;
  readonly #requests: RateLimit;
  readonly #tiles: string | undefined;
  /** A socket's questions outlive the connection of its first request. */
  readonly #callers = new WeakMap<IncomingMessage, Caller>();

  constructor(settings: AccessSettings, { limits }: Policy) {
    this.#sites = new Sites(settings);
    this.#proxies = listOf(
      settings.trustProxy,
      'trustProxy',
      'addresses or ranges such as 127.0.0.1 or 172.16.0.0/12',
      (entry) => rangeOf(entry) && entry,
    );
    this.#token = settings.token === undefined ? undefined : new Token(settings.token);
    this.#maxRequests = limits.maxRequests;
    this.#requests = new RateLimit(limits.maxRequests);
    this.#tiles = settings.tiles;
  }

  /** Covers every route that is added afterwards. */
  async guard(app: FastifyInstance): Promise<void> {
    await app.register(helmet, browserRules(this.#tiles));
    app.addHook('onRequest', async (request, reply) => this.#admit(request, reply));
    app.addHook('onResponse', ({ raw }, _, done) => {
      if (!raw.complete) discardBody(raw);
      done();
    });
    if (this.#token) await signInRoutes(app, this.#token, ({ raw }) => this.#callerOf(raw));
    // A browser tells a page nothing of why a socket was refused. This meets the same checks.
    app.post('/api/access', () => ({ hasToken: this.#token !== undefined }));
  }

  get socketOptions(): Pick<ServerOptions, 'allowRequest' | 'cors'> {
    return {
      cors: { origin: this.#sites.origins },
      allowRequest: (request, answer) => {
        try {
          this.#checkSite(request);
          this.admitQuestion(request);
          this.#token?.check(request, this.#callerOf(request));
        } catch (error) {
          answer(messageOf(error), false);
          return;
        }
        answer(null, true);
      },
    };
  }

  /** Counts a request, or a question on the socket that it opened. */
  admitQuestion(request: IncomingMessage): void {
    const address = this.addressOf(request);
    if (this.#requests.isSpent(address)) {
      throw new SeamendError(
        'too-many-requests',
        `This address passes the limit of ${this.#maxRequests} requests a second (the server's --max-requests); wait a moment.`,
      );
    }
    this.#requests.spend(address);
  }

  addressOf(request: IncomingMessage): string {
    return this.#callerOf(request).address;
  }

  #admit(
    { raw, method, url, headers }: FastifyRequest,
    reply: FastifyReply,
  ): FastifyReply | undefined {
    this.#checkSite(raw);
    if (this.#sites.origins.includes(headers.origin ?? '')) {
      reply.headers(crossSiteHeaders(headers.origin));
      if (method === 'OPTIONS') return reply.code(204).send();
    }
    const [path] = url.split('?');
    if (PROBES.includes(path)) return undefined;
    // What a job holds is for no cache between here and its owner.
    if (path.startsWith('/api/')) reply.header('cache-control', 'private, no-cache');
    try {
      this.admitQuestion(raw);
      if (!SIGN_IN.includes(`${method} ${path}`)) this.#token?.check(raw, this.#callerOf(raw));
    } catch (error) {
      const needsToken = (error as SeamendError).code === 'unauthorised';
      reply.headers(needsToken ? { 'www-authenticate': 'Bearer' } : { 'retry-after': '1' });
      if (needsToken && path === '/') return askToSignIn(reply);
      throw error;
    }
    return undefined;
  }

  #checkSite(request: IncomingMessage): void {
    const { hosts } = this.#callerOf(request);
    for (const host of hosts) this.#sites.checkHost(host);
    this.#sites.checkOrigin(request, hosts);
  }

  #callerOf(request: IncomingMessage): Caller {
    const caller = this.#callers.get(request) ?? callerOf(request, this.#proxies);
    this.#callers.set(request, caller);
    return caller;
  }
}

/** Another site's page sends the token itself: it is never lent the cookie. */
const crossSiteHeaders = (origin = ''): Record<string, string> => ({
  'access-control-allow-origin': origin,
  'access-control-allow-methods': 'GET, POST, DELETE',
  'access-control-allow-headers': 'authorization, content-type, range',
  'access-control-expose-headers': 'content-disposition, retry-after',
  vary: 'origin',
});

/** A sender who is refused halfway gets time to hear why, but may not go on sending for ever. */
function discardBody(request: IncomingMessage): void {
  const { socket } = request;
  request.unpipe().resume();
  setTimeout(() => request.complete || socket.destroy(), LINGER_MS).unref();
}
