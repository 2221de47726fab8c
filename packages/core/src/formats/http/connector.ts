import dns from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { buildConnector } from 'undici';
import { SeamendError } from '../../contracts/errors.ts';
import { policyInForce } from '../policy.ts';
import { excerpt } from '../text.ts';
import { isWithinReach } from './addresses.ts';

/**
 * Makes connections, to no address that the policy in force forbids. A name is looked up once, and
 * the socket is given only the answers that passed, so a second answer cannot lead it elsewhere.
 */
export function connectorOf(timeout: number): buildConnector.connector {
  const reach = policyInForce()?.reach;
  if (!reach) return buildConnector({ timeout });

  const lookup: LookupFunction = (name, options, answer) =>
    dns.lookup(name, { ...options, all: true }, (error, found) => {
      if (error) {
        answer(error, []);
        return;
      }
      const allowed = found.filter(({ address }) => isWithinReach(address, reach));
      if (allowed.length === 0) answer(outOfReach(name, reach), []);
      else if (options.all) answer(null, allowed);
      else answer(null, allowed[0].address, allowed[0].family);
    });
  const connect = buildConnector({ timeout, lookup });

  return (target, answer) => {
    const { hostname } = target;
    // An address is connected to without any lookup.
    const mayTry = isIP(hostname) ? isWithinReach(hostname, reach) : reach.length > 0;
    if (mayTry) connect(target, answer);
    else answer(outOfReach(hostname, reach), null);
  };
}

/** It does not tell where a name leads, which would map the server's network. */
function outOfReach(host: string, reach: readonly string[]): SeamendError {
  const fault = reach.includes('public') ? 'is not a public address' : 'is not an allowed address';
  return new SeamendError(
    'input-forbidden',
    `${excerpt(host, 253)} ${fault}, so this server may not fetch from it; upload the files, or have its range added to the server's --allow-fetch.`,
  );
}
