import type { IncomingMessage } from 'node:http';
import { parseIpAddress, isInRanges } from '@seamend/core/formats/http/addresses';

/** A caller is the sender of a request, as seen through any trusted proxies. */
export interface Caller {
  address: string;
  /** This holds the `Host` header, and the one that a trusted proxy was given. */
  hosts: string[];
  isSecure: boolean;
  /** Whether it has a proxy's headers, which were ignored since `address` is not trusted. */
  isUntrustedProxy: boolean;
}

export function identifyCaller(
  { socket, headers }: IncomingMessage,
  proxies: readonly string[],
): Caller {
  let address = socket.remoteAddress ?? '';
  const isProxied = isInRanges(address, proxies);
  const readForwarded = (name: string): string[] =>
    isProxied ? (String(headers[`x-forwarded-${name}`] ?? '').match(/[^\s,]+/g) ?? []) : [];
  // Each proxy appends the address that it saw. What lies before an untrusted one may be invented.
  for (const hop of readForwarded('for').reverse()) {
    const seen = parseIpAddress(hop) ?? parseIpAddress(hop.replace(/:\d+$/, ''));
    if (!seen || !isInRanges(address, proxies)) break;
    address = seen.toString();
  }
  return {
    address: parseIpAddress(address)?.toString() ?? address,
    hosts: [headers.host ?? '', ...readForwarded('host').slice(0, 1)],
    isSecure: readForwarded('proto').at(0) === 'https' || /^https:/.test(headers.origin ?? ''),
    isUntrustedProxy:
      !isProxied && ['for', 'host', 'proto'].some((name) => `x-forwarded-${name}` in headers),
  };
}
