import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** Every IPv6 address that is given out for the internet lies in this range. */
const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
/** A network with only IPv6 reaches any IPv4 address as the end of this prefix (RFC 6052). */
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');

/** Parses an IP address. An IPv4 address that is mapped into IPv6 is taken as IPv4. */
export function parseIpAddress(text: string): Address | undefined {
  const bare = text.replace(/^\[(.*)\]$/, '$1').replace(/%.*/, '');
  if (!isIP(bare)) return undefined;
  // The URL parser leaves no dots in IPv6. ipaddr.js would take ::1.2.3.4 as ::ffff:1.2.3.4.
  return ipaddr.process(isIP(bare) === 4 ? bare : new URL(`http://[${bare}]`).host.slice(1, -1));
}

/** Parses a range such as 10.1.0.0/16, or one address. */
export function parseIpRange(text: string): [first: Address, bits: number] | undefined {
  const [, start = '', bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? ([] as undefined[]);
  const address = parseIpAddress(start);
  if (!address) return undefined;
  const width = address.kind() === 'ipv4' ? 32 : 128;
  const written = start.includes(':') ? 128 : 32;
  const length = width - written + Number(bits ?? written);
  return length >= 0 && length <= width ? [address, length] : undefined;
}

export function isInRanges(text: string, ranges: readonly string[]): boolean {
  const address = parseIpAddress(text);
  return ranges.some((each) => {
    const range = parseIpRange(each);
    return range && address?.kind() === range[0].kind() && address.match(range);
  });
}

export const isLoopback = (text: string): boolean => parseIpAddress(text)?.range() === 'loopback';

/** Tells whether an address lies on the open internet. Tunnels such as 6to4 and Teredo do not count. */
export function isPublic(text: string): boolean {
  const address = parseIpAddress(text);
  if (address instanceof ipaddr.IPv6) {
    if (address.match(NAT64)) return isPublic(address.toByteArray().slice(12).join('.'));
    if (!address.match(GLOBAL_UNICAST)) return false;
  }
  return address?.range() === 'unicast';
}

/** @param reach It lists the allowed ranges, "public" or "any", as `Policy.reach` does. */
export const isAllowedAddress = (address: string, reach: readonly string[]): boolean =>
  reach.includes('any') ||
  (reach.includes('public') && isPublic(address)) ||
  isInRanges(address, reach);
