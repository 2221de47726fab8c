import type { IncomingMessage } from 'node:http';
import { hostname } from 'node:os';
import { SeamendError } from '@seamend/core/contracts';
import type { AccessOptions } from '@seamend/core/contracts/policy';
import { parseIpAddress, isLoopback } from '@seamend/core/formats/http/addresses';
import { excerpt } from '@seamend/core/formats/text';
import { parseListOption } from './list-option.ts';

/** Checks the name by which a request reached the server, and the site whose page sent it. */
export class AllowedSites {
  /** These are the other sites whose pages may call. The server's own page needs no entry. */
  readonly origins: string[];
  /** The hosts keep any port that the operator gave. */
  readonly #hosts: string[];
  readonly #names: string[];

  constructor({ host, allowHosts, allowOrigins }: AccessOptions & { host: string }) {
    this.#hosts = parseListOption(
      allowHosts,
      'allowHosts',
      'names such as seamend.example.org or *.example.org',
      (entry) => (/^\*$|^(\*\.)?[^*]+$/.test(entry) ? parseHost(entry)?.host : undefined),
    );
    this.origins = parseListOption(
      allowOrigins,
      'allowOrigins',
      'sites such as https://portal.example.org',
      (entry) => /^https?:\/\/[^/*@?#]+\/?$/.test(entry) && URL.parse(entry)?.origin,
    );
    const machine = host === 'localhost' || isLoopback(host) ? [] : [hostname()];
    const own = [host, ...machine, ...machine.map((name) => `${name.split('.')[0]}.local`)];
    this.#names = ['localhost', '*.localhost', ...own, ...this.#hosts].flatMap(
      (each) => parseHostName(each) ?? [],
    );
  }

  /**
   * Another site can point a name of its own at this server, and its page then counts as ours (DNS
   * rebinding). It cannot do so with an address.
   */
  checkHost(host: string): void {
    const name = parseHostName(host);
    if (name === undefined) throw forbidden('The request has no valid Host header.');
    const isListed = this.#names.some((each) =>
      each.startsWith('*') ? name.endsWith(each.slice(1)) : name === each,
    );
    if (isListed || parseIpAddress(name)) return;
    const shown = excerpt(name, 253);
    throw forbidden(
      `The server does not answer to the name ${shown}; start it with {option:allowHosts} ${shown}.`,
    );
  }

  /** A program sends neither of these headers, and a page can neither hide nor forge them. */
  checkOrigin({ method, headers }: IncomingMessage, hosts: readonly string[]): void {
    const { origin, 'sec-fetch-site': site = 'none', 'sec-fetch-dest': destination } = headers;
    if (site === 'same-origin') return;
    if (origin === undefined) {
      if (site === 'none' || (method === 'GET' && destination === 'document')) return;
      throw forbidden('A page of another site may link to this server, but not embed it.');
    }
    if (this.origins.includes(origin)) return;
    const page = URL.parse(origin);
    const isOwn = (host: string): boolean =>
      URL.parse(`${page?.protocol ?? ''}//${host}`)?.origin === origin;
    if (site === 'none' && page?.host && [...hosts, ...this.#hosts].some(isOwn)) return;
    const shown = excerpt(origin, 270);
    throw forbidden(
      page?.host
        ? `Pages of ${shown} may not use this server; if that is its own address behind a proxy, or a site that you trust, start it with {option:allowOrigins} ${shown}.`
        : 'A page that belongs to no site, such as a local file, may not use this server.',
    );
  }
}

const parseHost = (text: string): URL | null =>
  /[/\\@?#]/.test(text) ? null : URL.parse(`http://${text}`);

const parseHostName = (host: string): string | undefined =>
  parseHost(host)?.hostname.replace(/\.$/, '');

const forbidden = (message: string): SeamendError => new SeamendError('forbidden', message);
