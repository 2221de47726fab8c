import { unescape } from 'node:querystring';
import { SeamendError } from '../../contracts/errors.ts';
import { isInRanges } from './addresses.ts';

export interface ProxySettings {
  /** Messages name the proxy by this environment variable, and never by its address or login. */
  variable: string;
  origin: string;
  headers: { 'proxy-authorization'?: string };
  /** An error page of the proxy might repeat its password in any of these spellings. */
  secrets: string[];
}

type Environment = Partial<Record<string, string>>;

/** As in curl and Python, the name in lower case comes first. */
const findVariable = (name: string, environment: Environment): string | undefined =>
  [name, name.toUpperCase()].find((each) => environment[each] !== undefined);

export function findProxy(
  target: URL,
  environment: Environment = process.env,
): ProxySettings | undefined {
  const variable = findVariable(`${target.protocol.slice(0, -1)}_proxy`, environment);
  const text = variable && environment[variable]?.trim();
  const exceptions = environment[findVariable('no_proxy', environment) ?? 'no_proxy'] ?? '';
  if (!text || exceptions.split(/[\s,]+/).some((entry) => isExcepted(target, entry))) {
    return undefined;
  }
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  // An unescaped / ? or # in a password would make the user's name pass for the host.
  if (!url || !/^https?:$/.test(url.protocol) || /@/.test(url.pathname + url.search + url.hash)) {
    throw new SeamendError(
      'invalid-option',
      `${variable} must name an http or https proxy, such as http://user:password@proxy.example.org:3128, with any / ? or # of the password percent-encoded.`,
    );
  }
  const { origin, username, password } = url;
  if (!username && !password) return { variable, origin, headers: {}, secrets: [] };
  const login = encodeLogin(url);
  return {
    variable,
    origin,
    headers: { 'proxy-authorization': `Basic ${login}` },
    secrets: [login, password || username, unescape(password || username)],
  };
}

/** Encodes the user and password of an address for HTTP's Basic scheme. */
export const encodeLogin = ({ username, password }: URL): string =>
  Buffer.from(unescape(`${username}:${password}`)).toString('base64');

export const findPort = ({ port, protocol }: URL): string =>
  port || (protocol === 'https:' ? '443' : '80');

/** An entry of NO_PROXY is `*`, a domain, an address or a range of addresses, and may have a port. */
function isExcepted(target: URL, entry: string): boolean {
  if (entry === '*') return true;
  const [, host = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? ([] as undefined[]);
  if (!host || (port !== undefined && port !== findPort(target))) return false;
  const domain = host.toLowerCase().replace(/^\*?\.|\.$/g, '');
  const name = target.hostname.replace(/\.$/, '');
  return `.${name}`.endsWith(`.${domain}`) || isInRanges(name, [host]);
}
