import dns from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { buildConnector } from 'undici';
import { SeamendError } from '../../contracts/errors.ts';
import { findActivePolicy } from '../policy.ts';
import { excerpt } from '../text.ts';
import { isAllowedAddress } from './addresses.ts';

export interface SocketSettings {
  timeout: number;
  /** The next of a host's addresses is tried after this many milliseconds. */
  autoSelectFamilyAttemptTimeout: number;
  signal: AbortSignal;
}

/**
 * Makes connections, to no address that the policy in force forbids. A name is looked up once, and
 * the socket is given only the answers that passed, so a second answer cannot lead it elsewhere.
 */
export function createConnector(settings: SocketSettings): buildConnector.connector {
  const reach = findActivePolicy()?.reach;
  if (!reach) return buildConnector(settings);

  const lookup: LookupFunction = (name, options, answer) =>
    void lookUpAllowed(name, options, reach).then(
      (allowed) => {
        if (options.all) answer(null, allowed);
        else answer(null, allowed[0].address, allowed[0].family);
      },
      (error: unknown) => answer(error as Error, []),
    );
  const connect = buildConnector({ ...settings, lookup });

  return (target, answer) => {
    if (mayTry(target.hostname, reach)) connect(target, answer);
    else answer(makeForbiddenHostError(target.hostname, reach), null);
  };
}

/**
 * Finds the host to ask a proxy for, spelt as in a URL. Where the policy limits the addresses, it is
 * an address that passed, since the proxy's own look-up of a name could lead anywhere.
 */
export async function findAllowedHost(hostname: string): Promise<string> {
  const reach = findActivePolicy()?.reach;
  if (!reach || reach.includes('any')) return hostname;
  const bare = hostname.replace(/^\[(.*)\]$/, '$1');
  if (!mayTry(bare, reach)) throw makeForbiddenHostError(bare, reach);
  if (isIP(bare)) return hostname;
  const allowed = await lookUpAllowed(bare, {}, reach);
  // Many proxies have no route for IPv6.
  return allowed.find(({ family }) => family === 4)?.address ?? `[${allowed[0].address}]`;
}

/** An address is connected to without any look-up, so it is judged at once. */
const mayTry = (host: string, reach: readonly string[]): boolean =>
  isIP(host) ? isAllowedAddress(host, reach) : reach.length > 0;

const lookUpAllowed = (
  name: string,
  options: dns.LookupOptions,
  reach: readonly string[],
): Promise<dns.LookupAddress[]> =>
  new Promise((resolve, reject) =>
    dns.lookup(name, { ...options, all: true }, (error, found) => {
      const allowed = error ? [] : found.filter(({ address }) => isAllowedAddress(address, reach));
      if (allowed.length > 0) resolve(allowed);
      else reject(error ?? makeForbiddenHostError(name, reach));
    }),
  );

/** The message does not say where a name leads, since that would reveal the server's network. */
function makeForbiddenHostError(host: string, reach: readonly string[]): SeamendError {
  const fault = reach.includes('public') ? 'is not a public address' : 'is not an allowed address';
  return new SeamendError(
    'input-forbidden',
    `${excerpt(host, 253)} ${fault}, so this server may not fetch from it; upload the files, or have its range added to the server's {option:allowFetch}.`,
  );
}
